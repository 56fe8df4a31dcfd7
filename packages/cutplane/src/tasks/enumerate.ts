import type { Budget, Task } from "./budget.ts";
import { addClause, type Goal, type SolverLike, search } from "./search.ts";

/** What a listener returns for a solution that is not to count. */
export const REPEAT: unique symbol = Symbol("repeat");

export interface Enumerating {
  /** Any two solutions differ in one of these 0-1 variables. */
  readonly bits: readonly number[];
  readonly count: number;
  /** `isNextBest` is false only for the last one, if the search was stopped before it had proved that. */
  onSolution(values: Uint8Array, isNextBest: boolean): unknown;
}

/** Why an enumeration ended: there are no more solutions, it has `count` of them, or its budget ran out. */
export type Ending = "exhausted" | "enough" | "stopped";

/**
 * Reports distinct solutions, best first.
 * The clauses that exclude them hang on a guard, which is switched off for good at the end.
 */
export function* enumerateSolutions(solver: SolverLike, goal: Goal, what: Enumerating, budget: Budget): Task<Ending> {
  const guard = 2 * solver.addVariables(1);
  const guarded = { ...goal, assumptions: [...(goal.assumptions ?? []), guard] };
  try {
    for (let found = 0; found < what.count; ) {
      const { status, best } = yield* search(solver, guarded, budget);
      if (status === "unsatisfiable") return "exhausted";
      if (best === null) return "stopped";
      const isNextBest = goal.objectives.length === 0 || status === "optimal";
      if (what.onSolution(best, isNextBest) !== REPEAT) found++;
      if (!isNextBest) return "stopped";
      addClause(solver, [guard ^ 1, ...what.bits.map((bit) => 2 * bit + best[bit])]);
    }
    return "enough";
  } finally {
    addClause(solver, [guard ^ 1]);
  }
}
