import type { Exact } from "@cutplane/problem/internal";
import type { Column, Row, Side } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import { isBelow, isMissing, minus, times } from "../rational.ts";
import { settlingStep } from "../steps.ts";
import { freeDirections } from "./dual-bounds.ts";

/**
 * A real without a cost that is in one row leaves it, and widens its sides. A real that only one row keeps from getting
 * cheaper makes that row an equation, which substitution can then solve for it.
 */
export const removeSingletonColumns: MixedRule = {
  counter: "singletonColumns",
  apply: (model: MixedModel) =>
    model.eachFreeColumn((column) => {
      if (!column.isReal) return;
      if (absorb(model, column) || freeDirections(column).some((way) => makeTight(model, column, way))) model.found++;
    }),
};

function absorb(model: MixedModel, column: Column): boolean {
  if (column.cost !== 0 || column.rows.size !== 1) return false;
  const [[row, coefficient]] = column.rows;
  if (!row.isBinding || row.keepsSlack(column)) return false;
  const reach = (side: Side) => times(coefficient, column.extreme(coefficient, side));
  model.removeColumn(column, settlingStep(column, [row]));
  model.setSides(row, minus(row.lower, reach(1)), minus(row.upper, reach(-1)));
  return true;
}

/** If the row implies the column's bound, then in any solution the column can move until the row stops it. */
function makeTight(model: MixedModel, column: Column, direction: Side): boolean {
  let only: [Row, Exact] | undefined;
  for (const entry of column.rows) {
    if (isMissing(entry[0].sideAgainst(entry[1], direction))) continue;
    if (only !== undefined) return false;
    only = entry;
  }
  if (only === undefined) return false;
  const [row, coefficient] = only;
  if (!row.isBinding || row.isEquation) return false;
  const { lower, upper } = row.possibleValues(column, coefficient);
  if (direction < 0 ? isBelow(lower, column.lower) : isBelow(column.upper, upper)) return false;
  const side = row.sideAgainst(coefficient, direction);
  model.setSides(row, side, side);
  return true;
}
