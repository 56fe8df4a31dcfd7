import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type Answer, checkAssignment, FORMATS, type Problem, parseAnswer } from "@cutplane/formats";
import { isSameValue, rayFault } from "@cutplane/formats/internal";
import { readProblemFile } from "@cutplane/formats/node";
import { type Command, Option } from "commander";
import { UsageError } from "../exit.ts";
import { refuseMiniZinc } from "../flatzinc/flags.ts";
import { literalDecimalsFlag, type ReadFlags } from "../read-flags.ts";

interface Verdict {
  readonly word: "valid" | "invalid" | "unchecked";
  readonly detail: string;
}

const EXAMPLES = `
Exit status: 0 if the model is valid, 1 if it is not or there is none to check.

Examples:
  cutplane check roster.opb answer.txt
  other-solver roster.opb | cutplane check roster.opb -`;

export function define(command: Command): void {
  command
    .argument("<FILE>", "The problem.")
    .argument("<ANSWER>", "A solver's output, with s, o and v lines; - is standard input.")
    .addOption(new Option("--format <name>", "The problem's format, if its name does not say.").choices(FORMATS))
    .addOption(literalDecimalsFlag())
    .addHelpText("after", EXAMPLES)
    .action(check);
}

async function check(file: string, answerFile: string, { format, literalDecimals }: ReadFlags): Promise<void> {
  if (file === "-" && answerFile === "-") throw new UsageError("only one of the two files can be standard input");
  refuseMiniZinc(file, format);
  const problem = await readProblemFile(file, {
    format,
    literalDecimals,
    onWarning: (message) => console.error(`warning: ${message}`),
  });
  const answer =
    answerFile === "-"
      ? parseAnswer(problem, await buffer(process.stdin), "<stdin>")
      : parseAnswer(problem, await readFile(answerFile), answerFile);
  const { word, detail } = judge(problem, answer);
  process.stdout.write(`${word}: ${detail}\n`);
  process.exitCode = word === "valid" ? 0 : 1;
}

function judge(problem: Problem, answer: Answer): Verdict {
  const { status, objective, missing, ray } = answer;
  const assignment = answer.exactAssignment ?? answer.assignment;
  const invalid = (detail: string): Verdict => ({ word: "invalid", detail });
  if (assignment === null) {
    if (status === "optimal" || status === "satisfiable" || status === "unbounded")
      return invalid("the answer claims a solution but has no v line");
    const detail = status === "unsatisfiable" ? "only a proof can show unsatisfiability" : "the answer has no v line";
    return { word: "unchecked", detail };
  }
  if (status === "unsatisfiable") return invalid("the answer claims unsatisfiability but has a model");
  if (missing.length > 0) {
    const others = missing.length > 1 ? ` and ${missing.length - 1} more` : "";
    return invalid(`the model leaves out ${JSON.stringify(problem.variableName(missing[0]))}${others}`);
  }
  const { violation, objective: actual } = checkAssignment(problem, assignment);
  if (violation !== null) return invalid(violation.message);
  if (actual !== null && objective !== null && !isSameValue(problem, objective, actual)) {
    return invalid(`the model's objective is ${actual}, but the last o line says ${objective}`);
  }
  const value = actual === null ? "" : `, with objective ${actual}`;
  const fault = ray === undefined ? null : rayFault(problem, assignment, ray);
  if (fault !== null) return invalid(`the ray is wrong: ${fault}`);
  const ofRay =
    ray === undefined ? " (without a ray, unboundedness is not checked)" : ", and the ray improves it without end";
  const caveat = status === "optimal" ? " (optimality is not checked)" : status === "unbounded" ? ofRay : "";
  return { word: "valid", detail: `the model satisfies every constraint${value}${caveat}` };
}
