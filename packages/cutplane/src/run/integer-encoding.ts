import type { LaidOut } from "@cutplane/encoding/internal";
import { type Store, subtract, type Terms } from "@cutplane/problem/internal";
import type { Config } from "../options/row.ts";
import type { Run } from "../parts/plan.ts";

export type IntegerEncoding = Exclude<Config["integers"], "auto">;

/**
 * While the bits of integers make up at most this share of the terms, they are a few slacks in long 0-1 sums. Cutting
 * planes do well on those, and the passes that must see every constraint can stay. An estimate.
 */
const NEARLY_BINARY = 0.25;

/** The share of the rows with integers that must be differences, for a proof to follow them whole. An estimate. */
const MOSTLY_DIFFERENCES = 0.9;

/** Whether a problem with general integers is a 0-1 problem in the main. */
export function isNearlyBinary({ store, mark }: LaidOut): boolean {
  const widths = new Map<number, number>();
  for (const [variable, { lower, upper }] of store.variables.integers) {
    widths.set(variable, subtract(upper, lower).toString(2).length);
  }
  let [bits, others] = [0, 0];
  const weigh = ({ atoms }: Terms, end: number): void => {
    for (let at = 0; at < end; at++) {
      const width = widths.get(atoms.get(at) >> 1);
      if (width === undefined) others++;
      else bits += width;
    }
  };
  weigh(store.terms, store.start(mark.rows));
  if (store.objective !== null) weigh(store.objective.terms, store.objective.terms.length);
  return others > 0 && bits <= NEARLY_BINARY * (bits + others);
}

/**
 * Whether nearly all rows with integers have two of them, of equal weight, and at most one other term, as in a schedule.
 * Branch and cut writes no proof, so elsewhere a proof is better served by bits, which the LP can read.
 */
export function isMostlyDifferences(store: Store): boolean {
  if (store.globals.size > 0) return false;
  const { atoms, coefficients } = store.terms;
  let [rows, differences] = [0, 0];
  for (let row = 0; row < store.rowCount; row++) {
    const [start, end] = [store.start(row), store.ends.get(row)];
    const sizes: number[] = [];
    for (let at = start; at < end; at++) {
      if (store.variables.integers.has(atoms.get(at) >> 1)) sizes.push(Math.abs(Number(coefficients.get(at))));
    }
    // A bound, with a condition or without, suits either encoding.
    if (sizes.length === 0 || end - start === 1) continue;
    rows++;
    if (sizes.length === 2 && sizes[0] === sizes[1] && end - start <= 3) differences++;
  }
  return rows > 0 && differences >= MOSTLY_DIFFERENCES * rows;
}

/** A propagator cannot be switched off for an explanation, writes no proof, and needs its integers whole. */
export function postsGlobals(asked: Config["integers"], run: Run): boolean {
  return !run.explaining && !run.proving && encodingFor(asked, false, run) !== "binary";
}

/** A trace, a log and a proof before 3.0 speak of the problem's bits, and of no variable that a search has made. */
export function encodingFor(asked: Config["integers"], prefersBits: boolean, run: Run = {}): IntegerEncoding {
  if ((run.proving && !run.kernelProof) || run.tracing || run.recording) return "binary";
  if (asked !== "auto") return asked;
  return prefersBits ? "binary" : "lazy";
}
