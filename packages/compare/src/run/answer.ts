import { checkAssignment, InputError, type Problem, parseAnswer } from "@cutplane/formats";
import { isSameValue, rayFault } from "@cutplane/formats/internal";
import { compareDecimals, improving, isBetter } from "../decimal.ts";
import type { Answer, Solution } from "../store/record.ts";
import { checkNearly } from "./near-check.ts";
import type { Input } from "./stage.ts";
import type { Transcript } from "./transcript.ts";

interface Circumstances {
  /** The solver was killed, perhaps in the middle of its model. */
  readonly cutShort: boolean;
  readonly roundsValues: boolean;
}

/** Holds what a solver said against the instance, in exact arithmetic. */
export async function checkAnswer(transcript: Transcript, input: Input, circumstances: Circumstances): Promise<Answer> {
  const status = input.hidesObjective && transcript.status === "satisfiable" ? "optimal" : transcript.status;
  const claimsSolution = (status !== "unsatisfiable" && status !== "unknown") || transcript.solutions.length > 0;
  const bare: Answer = { status, model: null, objective: null, sense: null, solutions: [] };
  if (!claimsSolution && (transcript.bound === undefined || status === "unsatisfiable")) return bare;
  if (claimsSolution && transcript.statuses.has("unsatisfiable")) {
    return { ...bare, model: "invalid", fault: "it claims both a solution and that there is none" };
  }
  let problem: Problem;
  try {
    problem = await input.problem();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...bare, model: "unchecked", fault: `the instance cannot be read: ${firstLine(error)}` };
  }
  const sense = problem.hasObjective ? senseOf(problem) : null;
  const inOwnUnits = (printed: readonly Solution[]): Solution[] =>
    sense === null ? [] : printed.map(({ seconds, value }) => ({ seconds, value: input.objective(value) }));
  const solutions = inOwnUnits(transcript.solutions);
  const objective = circumstances.roundsValues ? null : (solutions.at(-1)?.value ?? null);
  const bounds = improving(inOwnUnits(transcript.bounds), sense === "min" ? "max" : "min");
  const bound = circumstances.roundsValues ? undefined : bounds.at(-1)?.value;
  // An optimum supersedes a weaker bound. One that contradicts it is kept, to be held against the run.
  const isSuperseded = (value: string): boolean =>
    status === "optimal" && objective !== null && isBetter(value, objective, senseOf(problem));
  const facts: Pick<Answer, "sense" | "bound" | "bounds" | "arithmetic"> = {
    sense,
    ...(bound !== undefined && !isSuperseded(bound) && { bound }),
    ...(bounds.length > 0 && { bounds }),
    ...(problem.store.variables.reals.size > 0 && { arithmetic: circumstances.roundsValues ? "floating" : "exact" }),
  };
  if (!claimsSolution) return { ...bare, ...facts };
  const claim: Answer = { status, model: "unchecked", objective, ...facts, solutions };

  const verdict = checkModel(claim, problem, transcript, input);
  if (verdict.fault !== undefined && verdict.model === "unchecked") return verdict;
  if (verdict.model === "valid" || (transcript.modelLines.length > 0 && !circumstances.cutShort)) return verdict;
  return status === "unknown" || circumstances.cutShort ? claim : { ...claim, fault: "it printed no model" };
}

function checkModel(claim: Answer, problem: Problem, transcript: Transcript, input: Input): Answer {
  const { rayLines } = transcript;
  const modelLines = input.isConverted ? transcript.modelLines : linesFor(problem, transcript);
  const invalid = (fault: string): Answer => ({ ...claim, model: "invalid", fault });
  if (modelLines.length === 0 && problem.variableCount > 0) return claim;
  try {
    const assignment = input.assignment(problem, modelLines);
    const { violation, objective } = (claim.arithmetic === "floating" ? checkNearly : checkAssignment)(
      problem,
      assignment,
    );
    if (violation !== null) return invalid(`its model is no solution: ${violation.message}`);
    if (misstates(claim, objective, problem))
      return invalid(`it claims the value ${claim.objective}, but its model has ${objective}`);
    if (claim.status === "unbounded") {
      if (rayLines.length === 0) return { ...claim, fault: "it printed no ray" };
      const proof = parseAnswer(problem, ["s UNBOUNDED", "v", ...modelLines, ...rayLines].join("\n"), "model");
      const fault = rayFault(problem, proof.exactAssignment ?? assignment, proof.ray ?? []);
      if (fault !== null) return invalid(`its ray is wrong: ${fault}`);
    }
    return { ...claim, model: "valid", objective };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return invalid(`its model cannot be read: ${firstLine(error)}`);
  }
}

/** A model that its adapter has rounded to 0 and 1 will do only for Booleans. */
function linesFor(problem: Problem, { modelLines, printedValues }: Transcript): readonly string[] {
  const { integers, reals } = problem.store.variables;
  if (printedValues.size === 0 || integers.size === 0) return modelLines;
  return Array.from(
    printedValues,
    ([name, text]) => `v ${name}=${reals.has(problem.findVariable(name)) ? text : Math.round(Number(text))}`,
  );
}

/** Without an `s` line, the last model may be an earlier one. Short of the optimum, it may be better than announced. */
function misstates({ status, objective: claimed, sense }: Answer, actual: string | null, problem: Problem): boolean {
  if (status === "unknown" || claimed === null || actual === null || sense === null) return false;
  if (isSameValue(problem, claimed, actual)) return false;
  return status === "optimal" ? compareDecimals(claimed, actual) !== 0 : isBetter(claimed, actual, sense);
}

function senseOf(problem: Problem): "min" | "max" {
  return problem.sense === "maximize" ? "max" : "min";
}

function firstLine(error: Error): string {
  return error.message.split("\n")[0];
}
