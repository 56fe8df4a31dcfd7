import type { Firing, OptionDeclarations } from "../options/declaration.ts";

/**
 * What a part must be able to count on.
 * - `all-constraints`: it sees every constraint, so none is a custom one, and integers are in bits.
 * - `linear-constraints`, `binary-variables`: the problem has no others.
 * - `double-precision`: no row's numbers are too large for doubles.
 * - `final-problem`: no constraint is added to the problem or taken from it later.
 */
export type Need = "all-constraints" | "linear-constraints" | "binary-variables" | "double-precision" | "final-problem";

/** What every reduction, pass, technique, optimiser and decision heuristic states about itself. */
export interface PartDescription<Name extends string = string, Own extends OptionDeclarations = OptionDeclarations>
  extends Firing {
  /** In camel case. It names the part's switch, or its choice of `optimize` or `branching`. */
  readonly name: Name;
  /** One sentence, for the help. */
  readonly description: string;
  /** Whether the `auto` preset switches it on, or chooses it. */
  readonly auto?: boolean;
  /** Its own options, by name. One that has the part's name takes the place of its switch. */
  readonly options?: Own;
  /** What each of its counters in the statistics counts, by name. */
  readonly counters?: Readonly<Record<string, string>>;
  readonly needs?: readonly Need[];
  /** Whether every solution survives it, or only some optimal one. */
  readonly keeps: "all-solutions" | "an-optimum";
  /** Whether all that it derives is justified in a proof. */
  readonly writesProof: boolean;
  /** @internal It justifies its steps in a 3.0 proof, whatever `writesProof` and `keeps` say. */
  readonly writesKernelProof?: boolean;
  /** @internal On clauses without an objective, it adds only clauses that follow by unit propagation. */
  readonly writesDrat?: boolean;
  /** @internal It finds nothing to do in clauses without an objective. */
  readonly isIdleOnCnf?: boolean;
  /** @internal A reduction that copies a problem's store, with what its public methods do not show. */
  readonly readsStore?: boolean;
  /** @internal An option that must be on as well as its own switch. */
  readonly onlyWith?: string;
  /** @internal A technique that sees integers through the program, so that their encoding hides no row from it. */
  readonly readsProgram?: boolean;
  /** @internal The technique over whole integers that takes its place where both could run. */
  readonly givesWayTo?: string;
  /** @internal Among parts of its kind, the lowest goes first. */
  readonly order?: number;
}
