// The rows and columns of a `MixedModel`, which alone changes them. Coefficients are whole; all else may be a fraction.

import type { Exact } from "@cutplane/problem/internal";
import { areEqual, type Interval, isMissing, minus, plus, quotients, type Rational, times } from "./rational.ts";

export class Column {
  readonly index: number;
  isReal: boolean;
  /** The literals of the product that it stands for, if it is not a variable of the problem. It is then pinned. */
  factors: readonly number[] | null = null;
  lower: Rational = -Infinity;
  upper: Rational = Infinity;
  /** In an objective that is minimised. */
  cost: Rational = 0;
  readonly rows: Map<Row, Exact> = new Map();
  /** An integer that also occurs where the model does not see it. It may lose only values that no solution has. */
  isPinned = false;
  isRemoved = false;
  /** How often its bounds have been tightened short of fixing it, which could go on for ever. */
  tightenings = 0;

  constructor(index: number, isReal: boolean) {
    this.index = index;
    this.isReal = isReal;
  }

  /** The bound at which a term with this coefficient is least (`side` −1) or most (1). */
  extreme(coefficient: Exact, side: Side): Rational {
    return coefficient > 0 === side > 0 ? this.upper : this.lower;
  }
}

/** Lower or upper, down or up. */
export type Side = -1 | 1;

/** The least or the most that a sum can be, by the bounds of its columns. */
class Activity {
  private finite: Rational = 0;
  private unlimited = 0;
  private readonly side: Side;

  constructor(side: Side) {
    this.side = side;
  }

  get value(): Rational {
    return this.unlimited > 0 ? this.side * Infinity : this.finite;
  }

  /** Adds a term, or takes it out. */
  count(column: Column, coefficient: Exact, sign: 1 | -1): void {
    const bound = column.extreme(coefficient, this.side);
    if (isMissing(bound)) this.unlimited += sign;
    else if (bound !== 0) this.finite = (sign > 0 ? plus : minus)(this.finite, times(coefficient, bound));
  }

  without(column: Column, coefficient: Exact): Rational {
    const bound = column.extreme(coefficient, this.side);
    if (this.unlimited > Number(isMissing(bound))) return this.side * Infinity;
    return isMissing(bound) ? this.finite : minus(this.finite, times(coefficient, bound));
  }
}

/** `lower ≤ Σ terms ≤ upper`. No coefficient is 0. */
export class Row {
  /** The row of the problem that it comes from. */
  readonly index: number;
  /** If not, it is soft or has a condition. It then implies nothing, and is an equality or has one side. */
  isBinding: boolean;
  /** A literal, or −1. */
  condition = -1;
  lower: Rational = -Infinity;
  upper: Rational = Infinity;
  readonly terms: Map<Column, Exact> = new Map();
  realCount = 0;
  readonly least: Activity = new Activity(-1);
  readonly most: Activity = new Activity(1);
  /** The model's clock when the row, or a bound of one of its columns, last changed. */
  changedAt = 0;
  isRemoved = false;

  constructor(index: number, isBinding: boolean) {
    this.index = index;
    this.isBinding = isBinding;
  }

  get isEquation(): boolean {
    return this.isBinding && areEqual(this.lower, this.upper);
  }

  /** Whether a real with these bounds is better kept than turned into a range, which a problem states as two rows. */
  keepsSlack({ lower, upper }: Interval): boolean {
    return this.isEquation && this.realCount > 1 && this.terms.size > 2 && !isMissing(lower) && !isMissing(upper);
  }

  /** Adds a term to what is known of the sum, or takes it out. */
  count(column: Column, coefficient: Exact, sign: 1 | -1): void {
    if (column.isReal) this.realCount += sign;
    this.least.count(column, coefficient, sign);
    this.most.count(column, coefficient, sign);
  }

  /** The side that a column with this coefficient approaches as it moves in `direction`. */
  sideAgainst(coefficient: Exact, direction: Side): Rational {
    return coefficient > 0 === direction > 0 ? this.upper : this.lower;
  }

  /** Outside these values of a column, the row fails whatever the others are. */
  possibleValues(column: Column, coefficient: Exact): Interval {
    return this.valuesAt(column, coefficient, this.most, this.least);
  }

  /** At these values of a column, the row holds whatever the others are. Each end answers for one side. */
  safeValues(column: Column, coefficient: Exact): Interval {
    return this.valuesAt(column, coefficient, this.least, this.most);
  }

  private valuesAt(column: Column, coefficient: Exact, forLower: Activity, forUpper: Activity): Interval {
    const room = (side: Rational, rest: Activity): Rational =>
      isMissing(side) ? side : minus(side, rest.without(column, coefficient));
    return quotients(coefficient, room(this.lower, forLower), room(this.upper, forUpper));
  }
}
