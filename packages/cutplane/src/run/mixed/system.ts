import {
  compareFractions,
  type Fraction,
  FractionSum,
  gcdOfBigints,
  narrowFraction,
  ONE,
  type RealBounds,
  ZERO,
} from "@cutplane/problem/internal";

export interface Column extends RealBounds {
  readonly isReal: boolean;
}

/** Coefficients by column. None is zero. */
export type Sum = ReadonlyMap<number, bigint>;

/** `lower ≤ sum ≤ upper`. A missing side is null. */
export interface Range {
  readonly sum: Sum;
  readonly lower: bigint | null;
  readonly upper: bigint | null;
}

export interface LinearRow extends Range {
  /** The row need hold only when this is true: twice a 0-1 column, plus 1 if negated. */
  readonly condition?: number | undefined;
}

/** Linear rows over integer and real columns, in exact numbers. The cost is minimised. */
export interface System {
  readonly columns: readonly Column[];
  readonly rows: readonly LinearRow[];
  readonly costs: Sum;
}

/** A value for each column. */
export type Point = readonly Fraction[];

export const BOOLEAN: Column = { lower: ZERO, upper: ONE, isReal: false };

export function addTo(sum: Map<number, bigint>, column: number, coefficient: bigint): void {
  const total = (sum.get(column) ?? 0n) + coefficient;
  if (total === 0n) sum.delete(column);
  else sum.set(column, total);
}

export function negated(sum: Sum): Map<number, bigint> {
  return new Map(Array.from(sum, ([column, coefficient]) => [column, -coefficient]));
}

export function valueAt(sum: Sum, values: readonly bigint[]): bigint {
  let total = 0n;
  for (const [column, coefficient] of sum) total += coefficient * values[column];
  return total;
}

/** The point as whole numbers over their least common denominator. */
export function scaled(point: Point): { readonly values: bigint[]; readonly denominator: bigint } {
  let common = 1n;
  for (const { denominator } of point) {
    if (common % denominator !== 0n) common *= denominator / gcdOfBigints(common, denominator);
  }
  return { values: point.map(({ numerator, denominator }) => numerator * (common / denominator)), denominator: common };
}

/** The cost of a solution, or null for any other point. */
export function costOfSolution({ columns, rows, costs }: System, point: Point): Fraction | null {
  if (!columns.every((column, at) => admits(column, point[at]))) return null;
  const values = point.map(narrowFraction);
  const totalOf = (sum: Sum): FractionSum => {
    const total = new FractionSum();
    for (const [column, coefficient] of sum) total.add(coefficient, values[column]);
    return total;
  };
  for (const { sum, lower, upper, condition } of rows) {
    if (condition !== undefined && (values[condition >> 1] === 0) !== ((condition & 1) === 1)) continue;
    const { numerator, denominator } = totalOf(sum).unreduced();
    if (lower !== null && numerator < lower * denominator) return null;
    if (upper !== null && numerator > upper * denominator) return null;
  }
  return totalOf(costs).reduced();
}

export function admits({ lower, upper, isReal }: Column, value: Fraction): boolean {
  if (!isReal && value.denominator !== 1n) return false;
  return (
    (lower === null || compareFractions(lower, value) <= 0) && (upper === null || compareFractions(value, upper) <= 0)
  );
}
