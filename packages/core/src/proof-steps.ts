import type { Derivation } from "./constraints/derivation.ts";

/**
 * Names a constraint that the checker holds. An engine's id is a handle, and the others are negative. A `Derivation`
 * cites either kind, so `engine.add(inequality.citing(handle))` adds what a handle says, term for term.
 */
export type Handle = number;

/** Σ coefficients[i]·literals[i] ≥ degree, with any signs, zeros and repeats. What is left out is 1, as in a clause. */
export interface Claim {
  readonly literals: ArrayLike<number>;
  readonly coefficients?: ArrayLike<number> | ArrayLike<bigint>;
  readonly degree?: number | bigint;
}

/** Maps variables to literals or constants. */
export type Substitution = ReadonlyMap<number, number | boolean>;

/** Gets the negation of what is to be shown, and returns a contradiction. Its steps are forgotten afterwards. */
export type Refutation = (negation: Handle) => Handle;

/** The inside of a redundancy step. */
export interface Subproof {
  /** The negation of the claim. */
  readonly negation: Handle;
  /** Shows that the target holds under the witness; by propagation, unless there is a `refute`. */
  goal(target: Handle | "claim" | "objective", refute?: Refutation): void;
}

/** Redundancy steps in which one literal takes over from another. Between them the checker may gain only units. */
export interface Exchanges {
  /**
   * Derives ¬worse, and returns a handle that need not be deleted. `better` is made true instead, unless it is NONE. In
   * each saturated constraint it must do all that `worse` does: alone, or because `exclusion` forbids both.
   */
  falsify(worse: number, better: number, exclusion: Handle | null): Handle;
}

/** Lines of a 3.0 proof about constraints that the engine need not hold. The engine must rest during a subproof. */
export interface ProofSteps {
  /** A variable that only the proof has. Its literals are made as usual, but are too large to index an array. */
  newVariable(): number;
  /** The unit constraint of a literal that is true at the engine's root. */
  unit(literal: number): Handle;
  /**
   * By propagation: of the claim's negation, of each hint once and in order, and, unless it is a clause, of the negation
   * again. The last of these must be violated; for a claim that is no clause, any may be if the writer knows all their
   * terms. Root units count only if listed. Without hints the writer finds them, among all whose terms it knows.
   */
  rup(claim: Claim, hints?: readonly Handle[]): Handle;
  /** Like `rup` without hints, but faster if these constraints, each applied once and in order, give the conflict. */
  rupGuessing(claim: Claim, guesses: readonly Handle[]): Handle;
  /**
   * By cutting planes. The writer knows the terms only if it gets the `result`. That must propagate just as the real one
   * does: if the checker finds more, it may meet the conflict before the last hint, and reject a later `rup`.
   */
  pol(derivation: Derivation, result?: Claim): Handle;
  byContradiction(claim: Claim, refute: Refutation): Handle;
  /**
   * By redundancy. The goals are the claim, the objective and each constraint that the witness touches. The checker
   * needs no subproof of one that always holds, that it has, or that the claim's negation implies term by term.
   */
  red(claim: Claim, witness: Substitution, prove?: (subproof: Subproof) => void): Handle;
  /** Deletes the input rows that the engine no longer has, and reads all other constraints. */
  exchanges(): Exchanges;
  /**
   * Deletes the input rows that the engine no longer has. Then, by permutation of literals: whether it maps each
   * constraint with known terms to another, so that a `red` with it need not show those.
   */
  areSymmetries(witnesses: readonly Substitution[]): boolean[];
  /** The constraints with known terms that have one of these variables. It reads them all, premises of open subproofs too. */
  mentioning(variables: { has(variable: number): boolean }): Handle[];
  /** The constraints that a `red` with this witness must show, or null unless each follows by propagation. It reads all. */
  goalsByPropagation(witness: Substitution): Handle[] | null;
  /** One more handle of the same constraint, to be given up on its own. */
  share(handle: Handle): Handle;
  /** Gives up a handle that a step has returned. The constraint goes once no id of the engine shares it. */
  delete(handle: Handle): void;
}
