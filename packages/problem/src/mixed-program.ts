import type { Fraction } from "./fraction.ts";
import type { Program, ProgramHost } from "./program.ts";
import type { ProgramReals } from "./program-reals.ts";

export interface MixedProgram extends Program {
  readonly reals: ProgramReals;
}

/** What hosts of both kinds have. A real's entry of `best` is only near its value, and `restrict` gets integers alone. */
export type SearchHost = Omit<ProgramHost, "limit" | "lower" | "offer" | "raiseLower">;

/** The solve that a search of a `MixedProgram` works for. A solution is wanted if it costs strictly less than the best. */
export interface MixedHost extends SearchHost {
  /** In the exact costs. Null before there is a solution. Each better one is a new object. */
  readonly bestCost: Fraction | null;
  /** Checks a point, by column, and takes it if it is a wanted solution. */
  offerExact(values: readonly Fraction[]): "taken" | "no better" | "infeasible";
  /** The caller has proved that no wanted solution costs less. It may be weaker than a bound that is known. */
  raiseBound(cost: Fraction): void;
  /** The caller has found a solution that stays one along a ray of the reals, on which the cost falls. Closes the host. */
  concludeUnbounded(point: readonly Fraction[], ray: readonly Fraction[]): void;
}
