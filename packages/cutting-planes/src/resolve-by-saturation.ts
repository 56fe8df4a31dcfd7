// Generalised resolution (Chai and Kuehlmann 2003), on a trail that ends in the pivot.
//
// Let the conflict have slack s < 0 and coefficient c on the pivot's negation. Let the reason have coefficient r on the
// pivot and slack r − need, where need > 0 is what its other non-false literals leave of its degree. Then
// r·conflict + c·reason has slack r·(c + s) − c·need, less what cancels between unassigned literals.
// Weakening a non-false literal keeps the need and lowers the degree, and saturation then lowers r alone. At r = need
// the reason has no slack, so the sum is violated at the latest there.

import { type Engine, FALSE, greatestCommonDivisor, NARROW_LIMIT, NONE, UNASSIGNED } from "@cutplane/core";
import type { Accumulator } from "./accumulator.ts";

/** The slack of r·conflict + c·reason. Exact if `canResolve`. */
export function resolventSlack(engine: Engine, conflict: Accumulator, reason: Accumulator, pivot: number): number {
  const c = conflict.coefficientOf(pivot ^ 1);
  const r = reason.coefficientOf(pivot);
  return r * conflict.slack + c * reason.slack - cancellation(engine, conflict, r, reason, c);
}

/** Whether r·conflict + c·reason is exact in doubles. */
export function canResolve(conflict: Accumulator, reason: Accumulator, pivot: number): boolean {
  const c = conflict.coefficientOf(pivot ^ 1);
  return reason.coefficientOf(pivot) * conflict.magnitude + c * reason.magnitude < NARROW_LIMIT;
}

/**
 * Weakens non-false literals of a freshly loaded reason, the smallest first, and saturates, until its resolvent with
 * the conflict is violated. With `usesCancellation`, which needs `canResolve`, literals that cancel count towards that
 * and go last. Without, rounding can only cause more weakening. Returns whether anything was weakened.
 */
export function weakenReason(
  engine: Engine,
  conflict: Accumulator,
  reason: Accumulator,
  pivot: number,
  usesCancellation: boolean,
): boolean {
  const { value } = engine.trail;
  const { literals, size } = reason;
  const c = conflict.coefficientOf(pivot ^ 1);
  let r = reason.coefficientOf(pivot);
  const allowance = c * (r - reason.slack);
  // At least what cancels now, since weakening and a smaller r only lower that.
  let cancelled = usesCancellation ? Number.POSITIVE_INFINITY : 0;
  for (let pass = usesCancellation ? 0 : 1; pass < 2; pass++) {
    for (let at = reason.size - 1; at >= 0; at--) {
      const literal = literals[at];
      if (value[literal] === FALSE || literal === pivot) continue;
      const cancels = usesCancellation && value[literal] === UNASSIGNED && conflict.indexOf(literal ^ 1) !== NONE;
      if (cancels && pass === 0) continue;
      const burden = r * (c + conflict.slack);
      if (burden >= allowance && burden < allowance + cancelled) {
        cancelled = cancellation(engine, conflict, r, reason, c);
      }
      if (burden < allowance + cancelled) return finish(reason, size);
      reason.weakenTerm(at);
      r = Math.min(r, reason.degree);
    }
  }
  return finish(reason, size);
}

/** Adds the least multiples in which the pivot cancels, and saturates. Returns false, and does nothing, on overflow. */
export function addReason(conflict: Accumulator, reason: Accumulator, pivot: number): boolean {
  const c = conflict.coefficientOf(pivot ^ 1);
  const r = reason.coefficientOf(pivot);
  const divisor = greatestCommonDivisor(c, r);
  if ((r / divisor) * conflict.magnitude + (c / divisor) * reason.magnitude >= NARROW_LIMIT) return false;
  conflict.multiply(r / divisor);
  conflict.add(reason, c / divisor);
  conflict.saturate();
  return true;
}

function finish(reason: Accumulator, sizeBefore: number): boolean {
  reason.saturate();
  return reason.size < sizeBefore;
}

/** What the slacks of r·conflict and c·reason count twice. */
function cancellation(engine: Engine, conflict: Accumulator, r: number, reason: Accumulator, c: number): number {
  const { value } = engine.trail;
  const { literals, coefficients, size } = reason;
  let sum = 0;
  for (let at = 0; at < size; at++) {
    if (value[literals[at]] !== UNASSIGNED) continue;
    sum += Math.min(r * conflict.coefficientOf(literals[at] ^ 1), c * coefficients[at]);
  }
  engine.statistics.ticks += size;
  return sum;
}
