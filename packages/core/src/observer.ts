import type { Derivation } from "./constraints/derivation.ts";
import type { Inequality } from "./constraints/inequality.ts";
import type { ProofSteps } from "./proof-steps.ts";
import type { Objective } from "./search/objective.ts";

/** Sees every step of an engine, its `Host`, and changes none. The arguments are scratch: copy what must last. */
export interface ObserverOf<Host> {
  /** Whether inequalities must carry their derivations. */
  readonly needsDerivations?: boolean;
  /** @internal There only under a 3.0 proof. */
  readonly steps?: ProofSteps | undefined;
  /** @internal Work that must end before the engine gets a row. A run that stops sooner gives it none. */
  readonly preamble?: Iterator<void> | undefined;
  start?(engine: Host): void;
  /** A solve starts: the rows of its problem are in. */
  solving?(): void;
  variablesAdded?(count: number): void;
  /** A constraint is known from now on, for the reason in its `basis`. Every id passes here once, in rising order. */
  stated?(id: number, inequality: Inequality): void;
  /** The constraint just stated takes part in propagation from now on. The jump back that it needs has been made. */
  attached?(id: number, inequality: Inequality, learned: boolean): void;
  /** Nothing will propagate or cite this constraint again. A constraint that is never removed may be cited at any time. */
  removed?(id: number): void;
  /** Comes before `removed` for a stored constraint. Unless it is detached, it propagates until the next collection. */
  discarded?(id: number, isDetached: boolean): void;
  /** The constraint with this id can never hold. */
  contradiction?(id: number): void;
  decided?(literal: number): void;
  /** Propagation has ended without a conflict. */
  fixpoint?(): void;
  /** Propagation has ended in a conflict. */
  conflict?(ref: number): void;
  /** A learner has applied a named rule. `pivot` is the literal resolved on, or NONE. */
  rule?(name: string, result: Inequality, pivot: number): void;
  backjumped?(level: number): void;
  restarted?(): void;
  collected?(): void;
  marked?(): void;
  /** The engine is back at its latest mark. The constraints since then have been reported as removed. */
  retracted?(): void;
  objective?(objective: Objective): void;
  /** `values` has one byte for each variable of the problem. */
  solution?(values: Uint8Array, value: bigint | null): void;
  /** No solution that beats the best one costs less than `value`. `derivation` ends in a constraint that implies it. */
  lowerBound?(value: bigint, derivation: Derivation | null): void;
  /**
   * Follows a `lowerBound` whose derivation is too costly to give every time. Until the next one, `derive` states the
   * premises and returns it. Call that only once the search has ended. It calls `checkpoint` between steps, which
   * may throw to give up.
   */
  lowerBoundDeferred?(value: bigint, derive: (checkpoint?: () => void) => Derivation): void;
}
