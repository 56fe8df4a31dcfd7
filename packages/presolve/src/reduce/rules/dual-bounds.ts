import type { Exact } from "@cutplane/problem/internal";
import { greater, isMissing, lesser } from "../limits.ts";
import type { Column } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import type { LinearRule } from "../linear/rounds.ts";
import { sideOf } from "../linear/rule-proof.ts";
import { settlingStep } from "../linear/steps.ts";

/**
 * A column whose cost is not negative can be lowered in any solution, down to the value from which on every row that
 * resists holds anyway. So that value is an upper bound, and with no such row the column is fixed. Likewise upward.
 */
export const tightenDualBounds: LinearRule = {
  counter: "dualBounds",
  apply: (model: LinearModel) =>
    model.eachFreeColumn((column) => {
      if ((column.cost >= 0 && boundAbove(model, column)) || (column.cost <= 0 && boundBelow(model, column))) {
        model.found++;
      }
    }),
};

function boundAbove(model: LinearModel, column: Column): boolean {
  let enough: Exact = column.lower;
  for (const [row, coefficient] of column.rows) {
    if (row.resistsFall(coefficient)) enough = greater(enough, row.safeValues(column, coefficient).lower);
    if (enough >= column.upper) return false;
  }
  return isMissing(enough) ? removeWithRows(model, column) : settle(model, column, enough, true);
}

function boundBelow(model: LinearModel, column: Column): boolean {
  let enough: Exact = column.upper;
  for (const [row, coefficient] of column.rows) {
    if (row.resistsRise(coefficient)) enough = lesser(enough, row.safeValues(column, coefficient).upper);
    if (enough <= column.lower) return false;
  }
  return isMissing(enough) ? removeWithRows(model, column) : settle(model, column, enough, false);
}

function settle(model: LinearModel, column: Column, value: Exact, isUpper: boolean): boolean {
  if (model.deductions !== undefined) {
    const { index, cost } = column;
    const sides: number[] = [];
    for (const row of column.rows.keys()) {
      if (!isMissing(row.lower)) sides.push(sideOf(row.index, false));
      if (!isMissing(row.upper)) sides.push(sideOf(row.index, true));
      // The checker reads each of these rows.
      model.spend(row.terms.size);
    }
    model.deductions.push((proof) => proof.settle(index, isUpper ? -1n : 1n, value, cost, sides));
  }
  return isUpper ? model.restrict(column, -Infinity, value) : model.restrict(column, value, Infinity);
}

/**
 * Nothing stops the column in one direction, so it can satisfy all its rows. With a cost it stays: it is what makes the
 * problem unbounded, if there is a solution.
 */
function removeWithRows(model: LinearModel, column: Column): boolean {
  if (column.cost !== 0) return false;
  model.steps.push(settlingStep(column));
  for (const row of column.rows.keys()) model.removeRow(row);
  model.removeColumn(column);
  return true;
}
