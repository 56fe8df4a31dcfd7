import type { Exact } from "@cutplane/problem/internal";
import type { BasisStatus, Simplex, SimplexBounds } from "@cutplane/simplex";
import type { Ratio } from "./ratio.ts";

/** Yields about once a millisecond, each time the work since the last, at about 100,000 to the millisecond. */
export type Steps<Result> = Generator<number, Result, void>;

/** A bound or a side. A double stands for its exact value. Null or an infinity is no limit. */
export type Limit = Ratio | bigint | number | null;

/** Rows `rowLower ≤ a·x ≤ rowUpper` with whole coefficients, and whole costs, which are minimised. */
export interface ExactRows {
  readonly columnCount: number;
  readonly rowCount: number;
  /** Row r has the entries from `rowStarts[r]` up to `rowStarts[r + 1]`, over distinct columns. */
  readonly rowStarts: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly coefficients: ArrayLike<Exact>;
  readonly rowLower: ArrayLike<Limit>;
  readonly rowUpper: ArrayLike<Limit>;
  readonly costs: ArrayLike<Exact>;
}

/** Where each column and each row's activity sits. A `Simplex` is one. */
export interface ExactBasis {
  columnStatus(column: number): BasisStatus;
  rowStatus(row: number): BasisStatus;
}

/** It is read before the solve first yields, so its arrays and its basis may change meanwhile. */
export interface ExactQuery {
  /** By column. */
  readonly lower: ArrayLike<Limit>;
  readonly upper: ArrayLike<Limit>;
  /** Where to start. It may be singular, have too many or too few basic variables, or be plain wrong. */
  readonly basis?: ExactBasis | undefined;
}

/**
 * `point`, `value` and `ray` are in lowest terms. `duals` and `multipliers` need not be: they are by row, positive
 * where its lower side binds and negative where its upper side does.
 */
export type ExactResult =
  | {
      readonly status: "optimal";
      readonly point: Ratio[];
      readonly value: Ratio;
      readonly duals: Ratio[];
      readonly basis: ExactBasis;
    }
  /** No point within the bounds meets this sum of rows. It is all zero if two bounds or two sides cross. */
  | { readonly status: "infeasible"; readonly multipliers: Ratio[] }
  /** From `point`, every step along `ray` stays feasible and lowers the cost. */
  | { readonly status: "unbounded"; readonly point: Ratio[]; readonly ray: Ratio[] };

/** The floating-point engine. It only suggests bases. */
export type FloatLp = ExactBasis & Pick<Simplex, "work" | "addRow" | "setBasis" | "solve" | "farkasRay">;

export type FloatLpFactory = (costs: Float64Array, bounds: SimplexBounds) => FloatLp;
