import type { Inequality } from "./constraints/inequality.ts";

/**
 * Gives some of an engine's variables a meaning, and may hold others in reserve, unassigned. So it takes the decisions,
 * and says when the trail is a solution. `Best` is the incumbent.
 */
export interface TheoryOf<Best> {
  /** A `Search` starts or stops running. Only in between may a propagator add variables. */
  setSearching(isSearching: boolean): void;
  /** At a fixpoint: an unassigned literal, or NONE at a solution. `suggestion` is a decision heuristic's, or NONE. */
  decide(suggestion: number): number;
  /** May drop literals from what a learner has returned, if its meaning stays the same. Returns what to learn. */
  shorten(lessons: readonly Inequality[]): readonly Inequality[];
  /** The incumbent has a better solution, and the trail is at the root. */
  improved(incumbent: Best): void;
  marked(): void;
  retracted(): void;
}
