// The rows and columns of a `LinearModel`, which alone changes them. Each coefficient is in both its row and its column.
// Every column is an integer: reals have a model of their own.

import { add, type Bounds, type Exact, multiply, subtract } from "@cutplane/problem/internal";
import { isMissing, minus, times, wholeQuotients } from "../limits.ts";

export class Column {
  readonly index: number;
  lower: Exact;
  upper: Exact;
  /** In an objective that is minimised. */
  cost: Exact = 0;
  readonly rows: Map<Row, Exact> = new Map();
  /** It also occurs where the model does not see it, so it may lose only values that no solution has. */
  isPinned = false;
  isRemoved = false;
  /** How often rows have tightened its bounds. */
  tightenings = 0;

  constructor(index: number, { lower, upper }: Bounds) {
    this.index = index;
    this.lower = lower;
    this.upper = upper;
  }

  get isBoolean(): boolean {
    return this.lower === 0 && this.upper === 1;
  }

  least(coefficient: Exact): Exact {
    return times(coefficient, coefficient < 0 ? this.upper : this.lower);
  }

  most(coefficient: Exact): Exact {
    return times(coefficient, coefficient < 0 ? this.lower : this.upper);
  }

  /** The bounds that follow from its rows, one at a time, and the bounds of the other columns. */
  impliedBounds(): Bounds {
    let [lower, upper]: Exact[] = [-Infinity, Infinity];
    for (const [row, coefficient] of this.rows) {
      const possible = row.possibleValues(this, coefficient);
      if (possible.lower > lower) lower = possible.lower;
      if (possible.upper < upper) upper = possible.upper;
    }
    return { lower, upper };
  }
}

/** A sum of limits that are all missing in the same direction, if at all. Any of them can be taken out again. */
class LimitSum {
  private finite: Exact = 0;
  private missing = 0;
  private readonly infinity: number;

  constructor(infinity: number) {
    this.infinity = infinity;
  }

  get value(): Exact {
    return this.missing > 0 ? this.infinity : this.finite;
  }

  count(limit: Exact, sign: 1 | -1): void {
    if (isMissing(limit)) this.missing += sign;
    else this.finite = add(this.finite, multiply(sign, limit));
  }

  without(limit: Exact): Exact {
    if (isMissing(limit)) return this.missing > 1 ? this.infinity : this.finite;
    return this.missing > 0 ? this.infinity : subtract(this.finite, limit);
  }
}

/** `lower ≤ Σ terms ≤ upper`. No coefficient is 0. */
export class Row {
  /** The row of the problem that it comes from. */
  readonly index: number;
  lower: Exact = -Infinity;
  upper: Exact = Infinity;
  readonly terms: Map<Column, Exact> = new Map();
  /** The range of the sum, by the bounds of its columns. */
  readonly least: LimitSum = new LimitSum(-Infinity);
  readonly most: LimitSum = new LimitSum(Infinity);
  /** The model's clock when the row, or a bound of one of its columns, last changed. */
  changedAt = 0;
  isRemoved = false;

  constructor(index: number) {
    this.index = index;
  }

  get isEquality(): boolean {
    return this.lower === this.upper;
  }

  /** Adds a term to the range of the sum, or takes it out. */
  count(column: Column, coefficient: Exact, sign: 1 | -1): void {
    this.least.count(column.least(coefficient), sign);
    this.most.count(column.most(coefficient), sign);
  }

  /** Whether lowering a column with this coefficient can break the row. */
  resistsFall(coefficient: Exact): boolean {
    return !isMissing(coefficient > 0 ? this.lower : this.upper);
  }

  resistsRise(coefficient: Exact): boolean {
    return !isMissing(coefficient > 0 ? this.upper : this.lower);
  }

  /** Outside these whole values of a column, the row fails whatever the others are. */
  possibleValues(column: Column, coefficient: Exact): Bounds {
    const least = minus(this.lower, this.most.without(column.most(coefficient)));
    return wholeQuotients(coefficient, least, minus(this.upper, this.least.without(column.least(coefficient))));
  }

  /** At these whole values of a column, the row holds whatever the others are. Each end answers for one side. */
  safeValues(column: Column, coefficient: Exact): Bounds {
    const least = minus(this.lower, this.least.without(column.least(coefficient)));
    return wholeQuotients(coefficient, least, minus(this.upper, this.most.without(column.most(coefficient))));
  }
}
