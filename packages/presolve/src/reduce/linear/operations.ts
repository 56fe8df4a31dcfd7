// Changes to a `LinearModel` that several rules make.

import { absolute, type Exact, greatestCommonDivisor, multiply } from "@cutplane/problem/internal";
import { floorOf, minus, wholeQuotients } from "../limits.ts";
import type { Column, Row } from "./matrix.ts";
import type { LinearModel } from "./model.ts";
import { rescalingStep, settlingStep } from "./steps.ts";

/** Divides a row by the gcd of its coefficients, and rounds its sides inward. Returns whether that is above 1. */
export function divideByGcd(model: LinearModel, row: Row): boolean {
  let divisor: Exact = 0;
  for (const coefficient of row.terms.values()) {
    const size = absolute(coefficient);
    if (size !== divisor) divisor = divisor === 0 || size === 1 ? size : greatestCommonDivisor(divisor, size);
    if (divisor === 1) return false;
  }
  if (divisor === 0) return false;
  model.noteDivision(row, divisor);
  for (const [column, coefficient] of row.terms) model.setCoefficient(row, column, floorOf(coefficient, divisor));
  const { lower, upper } = wholeQuotients(divisor, row.lower, row.upper);
  model.setSides(row, lower, upper);
  return true;
}

/** Turns a row with one column into bounds. Returns whether it is such a row. */
export function absorbSingleton(model: LinearModel, row: Row): boolean {
  if (row.terms.size !== 1) return false;
  const [[column, coefficient]] = row.terms;
  const { lower, upper } = wholeQuotients(coefficient, row.lower, row.upper);
  model.restrictBy(row, column, lower, upper);
  model.removeRow(row);
  return true;
}

/**
 * Removes a column that has no cost and no other row, and widens the sides by what it could contribute. Its steps must
 * not be able to jump over the gap between the sides.
 */
export function removeSlack(model: LinearModel, row: Row, column: Column, coefficient: Exact): void {
  model.steps.push(settlingStep(column));
  model.spend(row.terms.size);
  model.setSides(row, minus(row.lower, column.most(coefficient)), minus(row.upper, column.least(coefficient)));
  model.removeColumn(column);
  if (row.lower <= row.least.value && row.most.value <= row.upper) model.removeRow(row);
}

/** Replaces a column x by x′, where x = origin + stride·x′. Every solution must have such an x. */
export function rescale(model: LinearModel, column: Column, origin: Exact, stride: Exact): void {
  model.steps.push(rescalingStep(column.index, origin, stride));
  model.addConstantsOf(column, origin);
  for (const [row, coefficient] of column.rows) model.setCoefficient(row, column, multiply(coefficient, stride));
  column.cost = multiply(column.cost, stride);
  const { lower, upper } = wholeQuotients(stride, minus(column.lower, origin), minus(column.upper, origin));
  model.setBounds(column, lower, upper);
}
