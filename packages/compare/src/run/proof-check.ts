import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { encode } from "@cutplane/formats";
import { compareDecimals } from "../decimal.ts";
import type { ProofChecker } from "../plan/experiment.ts";
import { fillTemplate } from "../plan/template.ts";
import type { Answer, ProofCheck } from "../store/record.ts";
import { CheckerOutput, type Conclusion } from "./checker-output.ts";
import { conclusionOfOldProof } from "./old-proof.ts";
import type { Input } from "./stage.ts";
import { type Exit, supervise } from "./supervise.ts";

export interface ProvedRun {
  readonly answer: Answer;
  readonly input: Input;
  /** Where the solver was told to write it. */
  readonly proof: string;
  readonly scratch: string;
  /** If so, a formula beside the proof is in units that we know. */
  readonly isCutplane: boolean;
}

type Finding = Omit<ProofCheck, "bytes" | "seconds">;

/** CakePB explains on standard error, and exits with 0. */
const complaint = /fail|error|invalid|unable|cannot|no such file/i;

/** Checks the proof of an unsatisfiable or optimal answer. Any other answer is shown by its model, or claims nothing. */
export async function checkProof(checker: ProofChecker, run: ProvedRun): Promise<ProofCheck | undefined> {
  const { answer, input, proof, scratch } = run;
  if (answer.status !== "unsatisfiable" && answer.status !== "optimal") return undefined;
  if (!existsSync(proof)) return { result: "rejected", bytes: 0, seconds: 0, message: "no proof was written" };
  const bytes = statSync(proof).size;
  const formula = existsSync(`${proof}.opb`) ? `${proof}.opb` : input.file;
  const output = new CheckerOutput();
  const exit = await supervise({
    command: fillTemplate(checker.command, { file: formula, proof }),
    directory: checker.directory,
    limits: { seconds: checker.seconds, megabytes: null },
    stopSignal: "SIGTERM",
    scratch,
    log: join(scratch, "checker-log"),
    onLine: (line) => output.addOutput(line),
    onErrorLine: (line) => output.addError(line),
  });
  const finding = failureOf(exit, output, checker) ?? (await judge(output, run, formula));
  return { ...finding, bytes, seconds: exit.seconds };
}

function failureOf(exit: Exit, output: CheckerOutput, checker: ProofChecker): Finding | null {
  const { objection, lastError, lastLine, conclusions } = output;
  const rejected = (message: string): Finding => ({ result: "rejected", message: message.slice(0, 300) });
  if (exit.signal !== null || output.ranOutOfMemory) return { result: "unfinished" };
  if (exit.seconds >= checker.seconds && (exit.code !== 0 || conclusions.length === 0)) return { result: "unfinished" };
  if (exit.code !== 0 && !(exit.code === 1 && output.isTrivial)) {
    return rejected(lastError || lastLine || `exit status ${exit.code}`);
  }
  if (objection !== undefined) return rejected(objection);
  return conclusions.length === 0 && complaint.test(lastError) ? rejected(lastError) : null;
}

/** A checker accepts a correct proof of less than was claimed, so its verdict is held against the answer. */
async function judge(output: CheckerOutput, run: ProvedRun, formula: string): Promise<Finding> {
  const { conclusions: stated, stepsAreRight } = output;
  const conclusions = [...stated];
  if (stated.length === 0) {
    if (stepsAreRight === undefined) return { result: "unconfirmed", message: "the checker printed no known verdict" };
    const shown = await conclusionOfOldProof(run.proof, formula, stepsAreRight);
    if (shown === null) return { result: "unconfirmed", message: "the checker does not say what the proof shows" };
    conclusions.push(shown);
  }
  const isEncoded = formula !== run.input.file;
  if (run.answer.status === "optimal" && isEncoded && !run.isCutplane) {
    return { result: "unconfirmed", message: "the proof is about the solver's own encoding, whose units are unknown" };
  }
  if (run.answer.status === "optimal" && run.answer.arithmetic !== undefined) {
    return {
      result: "unconfirmed",
      message: "the proof is about a problem without the reals, whose units are unknown",
    };
  }
  for (const conclusion of conclusions) {
    const verdict = conclusion.line;
    if (await isAnswer(conclusion, run, isEncoded)) continue;
    // Version 1 has no way to conclude from a solution alone.
    if (stated.length === 0 && conclusion.kind === "nothing" && (await anySolutionIsOptimal(run))) {
      return { result: "unconfirmed", message: "the checker does not say what the proof shows" };
    }
    return { result: "rejected", message: "it does not conclude the answer", verdict };
  }
  return { result: "verified", verdict: conclusions[0].line };
}

async function isAnswer(conclusion: Conclusion, run: ProvedRun, isEncoded: boolean): Promise<boolean> {
  const { status, objective } = run.answer;
  if (status === "unsatisfiable") return conclusion.kind === "unsatisfiable";
  if (conclusion.kind === "satisfiable") return anySolutionIsOptimal(run);
  if (conclusion.kind !== "bounds" || objective === null) return false;
  const { lower, upper } = conclusion;
  if (lower !== upper || !/\d/.test(upper)) return false;
  return compareDecimals(await inOwnUnits(BigInt(upper), run.input, isEncoded), objective) === 0;
}

async function anySolutionIsOptimal({ answer, input }: ProvedRun): Promise<boolean> {
  if (answer.status !== "optimal" || answer.model !== "valid") return false;
  return input.hidesObjective || (encode(await input.problem()).objective?.literals.length ?? 0) === 0;
}

/** A checker's objective is minimised. That of an encoded formula is also scaled, and lacks its constant. */
async function inOwnUnits(bound: bigint, input: Input, isEncoded: boolean): Promise<string> {
  if (!isEncoded && input.isConverted) return input.objective(`${bound}`);
  const problem = await input.problem();
  if (!isEncoded) return `${problem.sense === "maximize" ? -bound : bound}`;
  const encoding = encode(problem);
  return encoding.objectiveText(bound + (encoding.objective?.offset ?? 0n));
}
