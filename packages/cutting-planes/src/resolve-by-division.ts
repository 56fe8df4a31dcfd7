import type { Engine } from "@cutplane/core";
import { CARDINALITY } from "@cutplane/core";
import type { Accumulator } from "./accumulator.ts";

/** What a conflict is cut back to first when a step would overflow. */
const REDUCED_MAGNITUDE = 2 ** 29;
/** The product of two magnitudes of this size, each with one more per term, stays below NARROW_LIMIT. */
const SAFE_FACTOR = 2 ** 25;

/**
 * Cancels the negation of `pivot` in a violated constraint against the pivot's reason, divided so that it forces the
 * pivot with coefficient 1 and slack 0. The result is violated too. `scratch` is left holding the divided reason, or
 * empty if the stored one was added as it is.
 */
export function resolveByDivision(engine: Engine, conflict: Accumulator, pivot: number, scratch: Accumulator): void {
  const { store } = engine;
  const ref = engine.reasonOf(pivot >> 1);
  const multiplier = conflict.coefficientOf(pivot ^ 1);
  if (store.kind(ref) <= CARDINALITY && conflict.canAdd(2 * store.size(ref), multiplier)) {
    scratch.size = 0;
    conflict.addStored(ref, multiplier);
  } else {
    const reason = scratch.load(ref, pivot);
    reason.weakenAndDivide(reason.coefficientOf(pivot), pivot);
    reason.saturate();
    if (!conflict.canAdd(reason.magnitude, multiplier)) makeRoom(engine, conflict, reason, pivot);
    conflict.add(reason, conflict.coefficientOf(pivot ^ 1));
  }
  conflict.saturate();
}

function makeRoom(engine: Engine, conflict: Accumulator, reason: Accumulator, pivot: number): void {
  const fits = (): boolean => conflict.canAdd(reason.magnitude, conflict.coefficientOf(pivot ^ 1));
  engine.statistics.count("overflows");
  conflict.shrink(REDUCED_MAGNITUDE);
  if (!fits()) conflict.shrink(SAFE_FACTOR);
  if (!fits()) reason.shrink(SAFE_FACTOR, pivot);
  if (!fits()) throw new RangeError("a constraint has too many terms for conflict analysis");
}
