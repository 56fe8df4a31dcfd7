import type { Derivation, Engine, Inequality, Objective } from "@cutplane/core";

/** All that a proof has shown. Numbers of constraints may be ABSENT. */
export interface Ending {
  /** Whether the solve has a definite answer. */
  readonly isClosed: boolean;
  readonly goal: Objective | undefined;
  readonly best: { readonly values: Uint8Array; readonly value: bigint | null } | undefined;
  readonly lower: { readonly value: bigint; readonly number: number } | undefined;
  readonly refutation: number;
  /** By how much the engine's objective values exceed the formula's. */
  readonly objectiveConstant: bigint;
}

/** Spells the steps of a proof in one version of the format. A step that adds a constraint returns its number. */
export interface Dialect {
  start(engine: Engine): void;
  /** Tells what the constraint with this number says. */
  know?(number: number, inequality: Inequality): void;
  objective?(objective: Objective): void;
  rup(inequality: Inequality): number;
  red(inequality: Inequality): number;
  pol(derivation: Derivation): number;
  sum(first: number, second: number): number;
  /** Adds the constraint that asks for a better solution. */
  solution(values: Uint8Array): number;
  compare(number: number, inequality: Inequality): void;
  delete(number: number): void;
  conclude(ending: Ending): void;
}
