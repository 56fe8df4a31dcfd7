import { add, type Exact, greatestCommonDivisor } from "@cutplane/problem/internal";
import type { LinearRule } from "../reduce/linear/rounds.ts";
import { SweptModel } from "../reduce/linear/swept-model.ts";
import type { Column, Row } from "./matrix.ts";
import {
  areEqual,
  ceilingOf,
  floorOf,
  greater,
  isBelow,
  lesser,
  minus,
  numeratorOf,
  plus,
  type Rational,
  ratio,
  times,
} from "./rational.ts";
import { fixingStep, type Step } from "./steps.ts";

/** Arithmetic on fractions takes about so many times as long as copying a term. */
export const SLOWNESS = 16;

export type MixedRule = LinearRule<MixedModel>;

/**
 * The hard linear rows of a problem, every other row with a real, and the objective. After every change it has the
 * problem's best value, or is unbounded or infeasible as the problem is, and `steps` lead back from its solutions.
 * An integer leaves it only by being fixed.
 */
export class MixedModel extends SweptModel<Row, Column> {
  /** The constant of the objective. */
  offset: Rational = 0;
  /** A multiple of the denominator of each cost. */
  costDenominator: Exact = 1;
  readonly steps: Step[] = [];
  protected override readonly slowness: number = SLOWNESS;
  private readonly fixed: Column[] = [];

  get reals(): Column[] {
    return this.columns.filter(({ isReal, isRemoved }) => isReal && !isRemoved);
  }

  setCoefficient(row: Row, column: Column, coefficient: Exact): void {
    const old = row.terms.get(column);
    if (old !== undefined) row.count(column, old, -1);
    if (coefficient !== 0) {
      row.count(column, coefficient, 1);
      row.terms.set(column, coefficient);
      column.rows.set(row, coefficient);
    } else if (row.terms.delete(column)) column.rows.delete(row);
    this.touch(row);
  }

  addTerm(row: Row, column: Column, coefficient: Exact): void {
    this.setCoefficient(row, column, add(row.terms.get(column) ?? 0, coefficient));
  }

  setSides(row: Row, lower: Rational, upper: Rational): void {
    [row.lower, row.upper] = [lower, upper];
    this.touch(row);
    this.isInfeasible ||= isBelow(upper, lower);
  }

  /** Adds a constant to the sum, by taking it from the sides. */
  addConstant(row: Row, constant: Rational): void {
    this.setSides(row, minus(row.lower, constant), minus(row.upper, constant));
  }

  /** By a positive factor that leaves the coefficients whole. */
  scaleRow(row: Row, factor: Rational): void {
    if (factor === 1) return;
    for (const [column, old] of row.terms) this.setCoefficient(row, column, numeratorOf(times(factor, old)));
    this.setSides(row, times(factor, row.lower), times(factor, row.upper));
  }

  /** Divides the row by the common divisor of its coefficients. A binding row of integers gets whole sides. */
  normalize(row: Row): void {
    let divisor: Exact = 0;
    for (const coefficient of row.terms.values()) {
      divisor = greatestCommonDivisor(divisor, coefficient);
      if (divisor === 1) break;
    }
    if (divisor > 1) this.scaleRow(row, ratio(1, divisor));
    if (!row.isBinding || row.realCount > 0) return;
    const [lower, upper] = [ceilingOf(row.lower), floorOf(row.upper)];
    if (lower !== row.lower || upper !== row.upper) this.setSides(row, lower, upper);
  }

  /** Sets what the column is. An integer's bounds are rounded inward. */
  setDomain(column: Column, lower: Rational, upper: Rational, isReal: boolean = column.isReal): void {
    for (const [row, coefficient] of column.rows) row.count(column, coefficient, -1);
    column.isReal = isReal;
    [column.lower, column.upper] = isReal ? [lower, upper] : [ceilingOf(lower), floorOf(upper)];
    for (const [row, coefficient] of column.rows) {
      row.count(column, coefficient, 1);
      this.touch(row);
    }
    if (isBelow(column.upper, column.lower)) this.isInfeasible = true;
    else if (areEqual(column.lower, column.upper)) this.fixed.push(column);
  }

  /** Intersects the bounds with these. Returns whether that has changed them. */
  restrict(column: Column, lower: Rational, upper: Rational): boolean {
    if (!isBelow(column.lower, lower) && !isBelow(upper, column.upper)) return false;
    this.setDomain(column, greater(lower, column.lower), lesser(upper, column.upper));
    return true;
  }

  removeRow(row: Row): void {
    row.isRemoved = true;
    this.spend(row.terms.size);
    for (const { rows } of row.terms.keys()) rows.delete(row);
    row.terms.clear();
  }

  /** Takes the column out of its rows and the objective, as if it were 0. `step` gives it its value. */
  removeColumn(column: Column, step: Step): void {
    this.steps.push(step);
    for (const row of column.rows.keys()) this.setCoefficient(row, column, 0);
    column.cost = 0;
    column.isRemoved = true;
  }

  /** A fixed column keeps its value as its bounds. */
  removeFixedColumns(): void {
    while (this.fixed.length > 0) {
      const column = this.fixed.pop() as Column;
      if (column.isRemoved || this.isInfeasible) continue;
      for (const [row, coefficient] of column.rows) this.addConstant(row, times(coefficient, column.lower));
      this.offset = plus(this.offset, times(column.cost, column.lower));
      this.removeColumn(column, fixingStep(column, column.lower));
    }
  }

  private touch(row: Row): void {
    row.changedAt = this.clock;
    this.spend(2);
  }
}
