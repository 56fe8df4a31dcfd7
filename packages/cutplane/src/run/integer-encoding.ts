import type { LaidOut } from "@cutplane/encoding/internal";
import { subtract, type Terms } from "@cutplane/problem/internal";
import type { Config } from "../options/row.ts";
import type { Run } from "../parts/plan.ts";

export type IntegerEncoding = Exclude<Config["integers"], "auto">;

/**
 * While the bits of integers make up at most this share of the terms, they are a few slacks in long 0-1 sums. Cutting
 * planes do well on those, and the passes that must see every constraint can stay. An estimate.
 */
const NEARLY_BINARY = 0.25;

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

/** A propagator cannot be switched off for an explanation, and needs its integers whole. */
export function postsGlobals(asked: Config["integers"], run: Run): boolean {
  return !run.explaining && encodingFor(asked, false, run) !== "binary";
}

/** A proof, a trace and a log speak of the problem's bits, and of no variable that a search has made. */
export function encodingFor(asked: Config["integers"], nearlyBinary: boolean, run: Run = {}): IntegerEncoding {
  if (run.proving || run.tracing || run.recording) return "binary";
  if (asked !== "auto") return asked;
  return nearlyBinary ? "binary" : "lazy";
}
