import { add, type Exact, multiply, subtract } from "@cutplane/problem/internal";
import { greater, isMissing, lesser, minus } from "../limits.ts";
import type { Column, Row } from "./matrix.ts";
import { type RuleProof, sideOf } from "./rule-proof.ts";
import type { Step } from "./steps.ts";
import { SweptModel } from "./swept-model.ts";

/**
 * The hard linear rows and the objective of a problem, in a form that rules change in place. After every change it has
 * the problem's best value, or is unbounded or infeasible as the problem is, and `steps` lead back from its solutions.
 * A bound is a constraint like any other, whether it was given or derived.
 */
export class LinearModel extends SweptModel<Row, Column> {
  /** The constant of the objective. */
  offset: Exact = 0;
  readonly steps: Step[] = [];
  /** Kept only for a proof, which repeats them in order. */
  deductions: ((proof: RuleProof) => void)[] | undefined;
  private readonly fixed: Column[] = [];

  setCoefficient(row: Row, column: Column, coefficient: Exact): void {
    const old = row.terms.get(column);
    if (old !== undefined) row.count(column, old, -1);
    if (coefficient === 0) {
      row.terms.delete(column);
      column.rows.delete(row);
    } else {
      row.terms.set(column, coefficient);
      column.rows.set(row, coefficient);
      row.count(column, coefficient, 1);
    }
    row.changedAt = this.clock;
    this.spend(2);
  }

  addTerm(row: Row, column: Column, coefficient: Exact): void {
    this.setCoefficient(row, column, add(row.terms.get(column) ?? 0, coefficient));
  }

  setSides(row: Row, lower: Exact, upper: Exact): void {
    if (isMissing(lower)) this.noteLoss(row, false);
    if (isMissing(upper)) this.noteLoss(row, true);
    row.lower = lower;
    row.upper = upper;
    row.changedAt = this.clock;
    if (lower > upper) this.isInfeasible = true;
  }

  /** Adds a constant to the sum, by taking it from the sides. */
  addConstant(row: Row, constant: Exact): void {
    this.setSides(row, minus(row.lower, constant), minus(row.upper, constant));
  }

  setBounds(column: Column, lower: Exact, upper: Exact): void {
    for (const [row, coefficient] of column.rows) row.count(column, coefficient, -1);
    column.lower = lower;
    column.upper = upper;
    for (const [row, coefficient] of column.rows) {
      row.count(column, coefficient, 1);
      row.changedAt = this.clock;
    }
    this.spend(2 * column.rows.size);
    if (lower > upper) this.isInfeasible = true;
    else if (lower === upper) this.fixed.push(column);
  }

  /** Intersects the bounds with these. Returns whether that has changed them. */
  restrict(column: Column, lower: Exact, upper: Exact): boolean {
    if (lower <= column.lower && upper >= column.upper) return false;
    this.setBounds(column, greater(lower, column.lower), lesser(upper, column.upper));
    return true;
  }

  /** Like `restrict`, for the bounds that a row gives one of its columns. */
  restrictBy(row: Row, column: Column, lower: Exact, upper: Exact): boolean {
    for (const isUpper of this.deductions ? [false, true] : []) {
      if (isUpper ? upper >= column.upper : lower <= column.lower) continue;
      const side = sideOf(row.index, isUpper === (row.terms.get(column) as Exact) > 0);
      const variable = column.index;
      this.deductions?.push((proof) => proof.bound(side, variable));
      // The line of the proof has every term.
      this.spend(row.terms.size);
    }
    return this.restrict(column, lower, upper);
  }

  /** Has a proof restate the row without the fixed columns, and divided. */
  noteDivision({ index, lower, upper }: Row, divisor: Exact): void {
    if (!isMissing(lower)) this.deductions?.push((proof) => proof.divide(sideOf(index, false), divisor));
    if (!isMissing(upper)) this.deductions?.push((proof) => proof.divide(sideOf(index, true), divisor));
  }

  /** Has a proof forget a side, if the row has it. */
  noteLoss({ index, lower, upper }: Row, isUpper: boolean): void {
    if (!isMissing(isUpper ? upper : lower)) this.deductions?.push((proof) => proof.drop(sideOf(index, isUpper)));
  }

  removeRow(row: Row): void {
    this.noteLoss(row, false);
    this.noteLoss(row, true);
    for (const column of row.terms.keys()) column.rows.delete(row);
    this.spend(row.terms.size);
    row.terms.clear();
    row.isRemoved = true;
  }

  /** Takes the column out of its rows and the objective, as if it were 0. A step must give it its value. */
  removeColumn(column: Column): void {
    for (const row of column.rows.keys()) this.setCoefficient(row, column, 0);
    column.cost = 0;
    column.lower = column.upper = 0;
    column.isRemoved = true;
  }

  /** Takes `factor` times an equality from the objective. */
  reduceCosts(equality: Row, factor: Exact): void {
    if (factor === 0) return;
    for (const [column, coefficient] of equality.terms) {
      column.cost = subtract(column.cost, multiply(factor, coefficient));
    }
    this.offset = add(this.offset, multiply(factor, equality.lower));
  }

  /** Adds what the column contributes at this value to the constants of its rows and of the objective. */
  addConstantsOf(column: Column, value: Exact): void {
    for (const [row, coefficient] of column.rows) this.addConstant(row, multiply(coefficient, value));
    this.offset = add(this.offset, multiply(column.cost, value));
  }

  /** A fixed column keeps its value as its bounds. */
  removeFixedColumns(): void {
    for (let column = this.fixed.pop(); column !== undefined; column = this.fixed.pop()) {
      const value = column.lower;
      if (column.isRemoved || value !== column.upper) continue;
      this.addConstantsOf(column, value);
      this.removeColumn(column);
      column.lower = column.upper = value;
    }
  }
}
