import { add, type Exact, floorDivide, negate } from "@cutplane/problem/internal";
import type { Workspace } from "../contracts.ts";
import type { Row } from "../row.ts";
import { productAbove } from "./reals.ts";

/** A sum of rows has about 50 bits, which their coefficients share with their weights. */
const WIDEST = 2 ** 30;

/** `row` is about the LP's row over `divisor`, and holds wherever that does within the root bounds. */
interface NarrowRow {
  readonly row: Row;
  readonly divisor: number;
}

/** The LP's rows as the separators sum them. With reals, those that are too wide to be weighted are relaxed first. */
export class NarrowRows {
  private readonly known: WeakMap<Row, NarrowRow> = new WeakMap();
  private readonly workspace: Workspace;
  private readonly widest: number;

  constructor(workspace: Workspace, hasReals: boolean) {
    this.workspace = workspace;
    this.widest = hasReals ? WIDEST : Number.POSITIVE_INFINITY;
  }

  at(index: number): Row {
    return this.narrowed(index)?.row ?? this.workspace.relaxation.rows[index];
  }

  divisorAt(index: number): number {
    return this.narrowed(index)?.divisor ?? 1;
  }

  /** About the largest coefficient, without the sign. */
  largestAt(index: number): number {
    return this.workspace.relaxation.largestEntries[index] / this.divisorAt(index);
  }

  private narrowed(index: number): NarrowRow | null {
    const { rows, largestEntries } = this.workspace.relaxation;
    if (largestEntries[index] <= this.widest) return null;
    let narrowed = this.known.get(rows[index]);
    if (narrowed === undefined) {
      // A power of ten leaves the short decimals of a row exact.
      let divisor = 10;
      while (largestEntries[index] > divisor * this.widest) divisor *= 10;
      narrowed = { row: this.divided(rows[index], divisor), divisor };
      this.known.set(rows[index], narrowed);
    }
    return narrowed;
  }

  /** Each coefficient is rounded the way that moves the row's first finite side least. */
  private divided(row: Row, divisor: number): Row {
    const { domain, budget } = this.workspace;
    const sign = Number.isFinite(row.upper) ? 1 : -1;
    const rests = row.coefficients.map((coefficient, k) => {
      const rest = coefficient % divisor;
      if (rest === 0) return 0;
      const isFromLower = Math.abs(domain.rootLower[row.columns[k]]) <= Math.abs(domain.rootUpper[row.columns[k]]);
      return sign * rest > 0 === isFromLower ? rest : rest - Math.sign(rest) * divisor;
    });
    const quotients = row.coefficients.map(
      (coefficient, k) =>
        Math.trunc(coefficient / divisor) + (coefficient % divisor === rests[k] ? 0 : Math.sign(coefficient)),
    );
    budget.used += 40 * rests.length;
    return {
      columns: row.columns.filter((_, k) => quotients[k] !== 0),
      coefficients: quotients.filter((quotient) => quotient !== 0),
      lower: 0 - this.mostOf(row, -1, rests, divisor),
      upper: this.mostOf(row, 1, rests, divisor),
    };
  }

  /** An integer that `sign·(row − rests) / divisor` cannot exceed, or infinity. */
  private mostOf({ columns, lower, upper }: Row, sign: number, rests: Float64Array, divisor: number): number {
    const { rootLower, rootUpper } = this.workspace.domain;
    let most: Exact = sign > 0 ? upper : -lower;
    if (!Number.isFinite(most)) return Number.POSITIVE_INFINITY;
    for (let k = 0; k < columns.length; k++) {
      if (rests[k] === 0) continue;
      const bound = (sign * rests[k] > 0 ? rootLower : rootUpper)[columns[k]];
      if (!Number.isFinite(bound)) return Number.POSITIVE_INFINITY;
      most = add(most, productAbove(-sign * rests[k], bound));
    }
    const side = negate(floorDivide(negate(most), divisor));
    return typeof side === "number" ? side : Number.POSITIVE_INFINITY;
  }
}
