import type { Format, Problem } from "@cutplane/problem";
import { checkFormat, decomposed } from "@cutplane/problem/internal";
import { writeDimacs } from "./dimacs.ts";
import { writeLp } from "./lp.ts";
import { writeMps } from "./mps.ts";
import { writeOpb, writeWbo } from "./opb.ts";

export interface WriteOptions {
  /** For OPB: write only what the competitions allow (linear, `min:`, `>=`, `=`, `x1..xN`). */
  readonly strict?: boolean;
  /** Told when names change, or the objective's sign, offset or scale. Comments in the text say so too. */
  readonly onWarning?: (message: string) => void;
}

const CHUNK_LENGTH = 1 << 16;

/**
 * The problem's text, in chunks. What the format lacks (products, integers, soft rows, global constraints) is encoded
 * with helper variables. Throws a `RangeError` at once if the format cannot hold the problem.
 */
export function writeProblem(problem: Problem, format: Format, options: WriteOptions = {}): Iterable<string> {
  const { strict = false, onWarning = () => {} } = options;
  checkFormat(format);
  if (strict && format !== "opb") throw new RangeError("only OPB has a strict form");
  if (format !== "lp" && format !== "mps") problem.store.variables.requireBounds(format.toUpperCase());
  const rows = decomposed(problem);
  if (format === "opb") return inChunks(writeOpb(rows, strict, onWarning));
  if (format === "cnf" || format === "wcnf") return inChunks(writeDimacs(rows, format === "wcnf", onWarning));
  return inChunks({ wbo: writeWbo, lp: writeLp, mps: writeMps }[format](rows, onWarning));
}

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}
