import { absolute, type Exact, multiply } from "@cutplane/problem/internal";
import { isMissing, plus, widthOf } from "../limits.ts";
import type { Column, Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import { removeSlack } from "../linear/operations.ts";
import type { LinearRule } from "../linear/rounds.ts";

/** Removes integers that occur in one row: slacks, and those that stand for a part of the objective. */
export const removeSingletonColumns: LinearRule = {
  counter: "singletonColumns",
  apply: (model: LinearModel) =>
    model.eachFreeColumn((column) => {
      if (column.rows.size !== 1 || column.isBoolean) return;
      const [[row, coefficient]] = column.rows;
      const isSlack = column.cost === 0 ? leavesNoGap(row, coefficient) : standsForSum(row, column, coefficient);
      if (!isSlack) return;
      model.spend(row.terms.size);
      if (column.cost !== 0) {
        const side = bindingSide(row, column, coefficient);
        model.setSides(row, side, side);
        model.reduceCosts(row, multiply(coefficient, column.cost));
      }
      removeSlack(model, row, column, coefficient);
      model.found++;
    }),
};

/** Whether steps of this size cannot jump over the whole numbers between the sides. */
function leavesNoGap(row: Row, coefficient: Exact): boolean {
  return absolute(coefficient) <= plus(widthOf(row), 1);
}

/** The side toward which the column's cost drives the sum. */
function bindingSide(row: Row, column: Column, coefficient: Exact): Exact {
  return column.cost > 0 === coefficient > 0 ? row.lower : row.upper;
}

/**
 * Whether the cost drives the column, in steps of 1, until the row is tight, as in min z with z ≥ sum: its own bound must
 * never stop it first. Then the objective's bound by its terms also gets no weaker.
 */
function standsForSum(row: Row, column: Column, coefficient: Exact): boolean {
  if (absolute(coefficient) !== 1 || isMissing(bindingSide(row, column, coefficient))) return false;
  const { lower, upper } = row.possibleValues(column, coefficient);
  return column.cost > 0 ? lower >= column.lower : upper <= column.upper;
}
