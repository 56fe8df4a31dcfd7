// Checks a proof that a problem is unbounded. Like the check of a solution, it reads the problem as the user stated it.

import { isTrue, mixedSumOf, rationalHolds } from "./check.ts";
import { add, type Exact, multiply } from "./exact.ts";
import type { Assignment, MixedAssignment, Problem } from "./problem.ts";
import { ABOVE, AT_LEAST, AT_MOST, BELOW } from "./relation.ts";
import { HARD, type Terms } from "./store.ts";
import { printable, quote } from "./text.ts";

/**
 * Null if a solution stays one however often the ray is added to it, and its value improves without end. Otherwise the
 * first fault. The solution must have passed its own check. The ray is whole, also for reals: any multiple of it serves.
 */
export function rayFault(problem: Problem, solution: MixedAssignment, ray: Assignment): string | null {
  const { store } = problem;
  const { variables, objective } = store;
  for (let variable = 0; variable < variables.count; variable++) {
    const step = ray[variable];
    const { lower, upper } = variables.bounds(variable);
    const isWhole = typeof step === "bigint" || Number.isSafeInteger(step);
    if (!isWhole) return `${quote(variables.name(variable))} has no integer step`;
    if ((step < 0 && lower !== -Infinity) || (step > 0 && upper !== Infinity)) {
      return `it takes ${quote(variables.name(variable))} past its bound`;
    }
  }
  // So no Boolean moves, and conditions, products and parities stay as they are.
  const slopeOf = ({ atoms, coefficients }: Terms, start: number, end: number): Exact => {
    let slope: Exact = 0;
    for (let i = start; i < end; i++) {
      if (atoms.get(i) >= 0) slope = add(slope, multiply(coefficients.get(i), ray[atoms.get(i) >> 1]));
    }
    return slope;
  };
  let penalty: Exact = 0;
  for (let row = 0; row < store.rowCount; row++) {
    const condition = store.conditions.get(row);
    if (store.isParity(row) || (condition !== undefined && !isTrue(condition, solution as Assignment))) continue;
    const [start, end, relation, bound] = [
      store.start(row),
      store.ends.get(row),
      store.relation(row),
      store.bounds.get(row),
    ];
    const [sum, slope] = [mixedSumOf(store, store.terms, start, end, solution), slopeOf(store.terms, start, end)];
    const movesAway =
      rationalHolds(sum, slope > 0 ? AT_LEAST : AT_MOST, bound) && relation & (slope > 0 ? ABOVE : BELOW);
    if (rationalHolds(sum, relation, bound) && (slope === 0 || movesAway)) continue;
    if (store.weights.get(row) === HARD)
      return `it does not keep constraint ${printable(store.label(row) ?? `${row + 1}`)}`;
    penalty = add(penalty, store.weights.get(row));
  }
  // The weights of soft rows have a finite sum, which any gain outgrows.
  if (store.top !== null && penalty >= store.top) return "it does not keep the cost below the top cost";
  const gain = objective === null ? 0 : slopeOf(objective.terms, 0, objective.terms.length);
  return (objective?.maximize ? gain > 0 : gain < 0) ? null : "it does not improve the objective";
}
