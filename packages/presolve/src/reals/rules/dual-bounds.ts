import type { Column, Side } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import { ceilingOf, floorOf, greater, isBelow, isMissing, lesser, type Rational, signOf } from "../rational.ts";
import { settlingStep } from "../steps.ts";
import { MOST_TIGHTENINGS } from "./tighten-bounds.ts";

/**
 * A column can be moved in a direction that costs nothing, as far as every row that resists holds anyway. So that value
 * is a bound, and with no such row the column is fixed. Soft and conditional rows resist like any other.
 */
export const tightenDualBounds: MixedRule = {
  counter: "dualBounds",
  apply: (model: MixedModel) =>
    model.eachFreeColumn((column) => {
      if (freeDirections(column).some((direction) => push(model, column, direction))) model.found++;
    }),
};

/** Those in which the objective gets no worse. */
export function freeDirections({ cost }: Column): Side[] {
  return cost === 0 ? [-1, 1] : [signOf(cost) > 0 ? -1 : 1];
}

function push(model: MixedModel, column: Column, direction: Side): boolean {
  const end = column.extreme(1, direction);
  let enough: Rational = end;
  for (const [row, coefficient] of column.rows) {
    if (isMissing(row.sideAgainst(coefficient, direction))) continue;
    const { lower, upper } = row.safeValues(column, coefficient);
    if (direction < 0) enough = greater(enough, column.isReal ? lower : ceilingOf(lower));
    else enough = lesser(enough, column.isReal ? upper : floorOf(upper));
    if (!(direction < 0 ? isBelow(enough, column.upper) : isBelow(column.lower, enough))) return false;
  }
  if (isMissing(enough)) return removeWithRows(model, column);
  if (enough !== end && column.tightenings++ >= MOST_TIGHTENINGS) return false;
  return direction < 0 ? model.restrict(column, -Infinity, enough) : model.restrict(column, enough, Infinity);
}

/**
 * Nothing stops the real in one direction, so it can satisfy all its rows. With a cost it stays: it is what makes the
 * problem unbounded, if there is a solution.
 */
function removeWithRows(model: MixedModel, column: Column): boolean {
  if (column.cost !== 0 || !column.isReal) return false;
  const rows = [...column.rows.keys()];
  model.removeColumn(column, settlingStep(column, rows));
  for (const row of rows) model.removeRow(row);
  return true;
}
