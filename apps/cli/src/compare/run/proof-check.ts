import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ProofChecker } from "../plan/experiment.ts";
import { fillTemplate } from "../plan/template.ts";
import type { Answer, ProofCheck } from "../store/record.ts";
import type { Input } from "./stage.ts";
import { supervise } from "./supervise.ts";

/** A conclusion line can hold a whole solution. */
const TAIL_BYTES = 1 << 26;

export interface ProvedRun {
  readonly answer: Answer;
  readonly input: Input;
  /** Where the solver was told to write it. */
  readonly proof: string;
  readonly scratch: string;
}

/** Checks the proof of an unsatisfiable or optimal answer. Any other answer is shown by its model, or claims nothing. */
export async function checkProof(checker: ProofChecker, run: ProvedRun): Promise<ProofCheck | undefined> {
  const { answer, input, proof, scratch } = run;
  if (answer.status !== "unsatisfiable" && answer.status !== "optimal") return undefined;
  if (!existsSync(proof)) return { result: "rejected", bytes: 0, seconds: 0, message: "no proof was written" };
  const bytes = statSync(proof).size;
  const isEncoded = existsSync(`${proof}.opb`);
  let lastLine = "";
  const exit = await supervise({
    command: fillTemplate(checker.command, { file: isEncoded ? `${proof}.opb` : input.file, proof }),
    directory: checker.directory,
    limits: { seconds: checker.seconds, megabytes: null },
    stopSignal: "SIGTERM",
    scratch,
    log: join(scratch, "checker-log"),
    onLine: (line) => (lastLine = line.trim() || lastLine),
  });
  const { seconds } = exit;
  if (exit.code === 0 && exit.signal === null) {
    if (endsInAnswer(tailOf(proof, bytes), answer, isEncoded ? null : input))
      return { result: "verified", bytes, seconds };
    return { result: "rejected", bytes, seconds, message: "it does not conclude the answer" };
  }
  if (exit.signal !== null || seconds >= checker.seconds) return { result: "unfinished", bytes, seconds };
  const message = exit.errors.trim().split("\n").at(-1) || lastLine || `exit status ${exit.code}`;
  return { result: "rejected", bytes, seconds, message: message.slice(0, 300) };
}

/** A checker accepts a correct proof of less than was claimed. `input` is null if the proof has its own units. */
function endsInAnswer(tail: string, { status, objective }: Answer, input: Input | null): boolean {
  const [, kind, lower, upper] = /^conclusion (\w+)(?: ([^\s:]+)(?: : \S+)? ([^\s;]+))?/m.exec(tail) ?? [];
  // Version 1 has no conclusion: a refutation shows that nothing beats the last solution.
  if (kind === undefined) return /^c -?\d+( 0)?\s*$/m.test(tail);
  if (status === "unsatisfiable") return kind === "UNSAT" || (kind === "BOUNDS" && lower === "INF");
  if (kind !== "BOUNDS" || lower !== upper || upper === "INF") return false;
  return input === null || input.objective(upper) === objective;
}

function tailOf(path: string, size: number): string {
  const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
  const descriptor = openSync(path, "r");
  readSync(descriptor, tail, 0, tail.length, size - tail.length);
  closeSync(descriptor);
  return tail.toString("latin1");
}
