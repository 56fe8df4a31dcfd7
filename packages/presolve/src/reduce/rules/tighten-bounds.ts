import { absolute, type Bounds, multiply } from "@cutplane/problem/internal";
import { greater, isMissing, lesser, minus, times, widthOf } from "../limits.ts";
import type { Column, Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import type { LinearRule } from "../linear/rounds.ts";

/** A cycle of rows can move bounds one unit at a time. After this many changes, a column's range must halve. */
const FREE_TIGHTENINGS = 16;
/** Rows can multiply each other's bounds without end where nothing holds them from the other side. */
const LARGEST_NEW_BOUND = 2 ** 128;

/** Takes from each column the values at which one of its rows cannot hold. */
export const tightenBounds: LinearRule = {
  counter: "tightenedBounds",
  *apply(model: LinearModel) {
    const visit = (row: Row): void => tightenBy(model, row);
    // A chain of rows carries lower bounds one way, and upper bounds the other.
    yield* model.eachChangedRow(visit);
    yield* model.eachChangedRow(visit, [...model.rows].reverse());
  },
};

function tightenBy(model: LinearModel, row: Row): void {
  const room = lesser(minus(row.upper, row.least.value), minus(row.most.value, row.lower));
  if (room < 0) model.isInfeasible = true;
  for (const [column, coefficient] of row.terms) {
    // Under a proof each new bound costs the whole row, so the work may run out within it.
    if (model.deductions ? model.isOver : model.isInfeasible) return;
    const reach = times(absolute(coefficient), widthOf(column));
    if (reach <= room && !isMissing(reach)) continue;
    const possible = row.possibleValues(column, coefficient);
    const bounds = { lower: greater(possible.lower, column.lower), upper: lesser(possible.upper, column.upper) };
    if (!isWorthwhile(column, bounds) || !model.restrictBy(row, column, bounds.lower, bounds.upper)) continue;
    column.tightenings++;
    model.found++;
  }
}

function isWorthwhile(column: Column, bounds: Bounds): boolean {
  const [before, after] = [widthOf(column), widthOf(bounds)];
  if (after <= 0) return true;
  const isHuge = (side: keyof Bounds): boolean =>
    bounds[side] !== column[side] && absolute(bounds[side]) > LARGEST_NEW_BOUND;
  if (isMissing(before) && (isHuge("lower") || isHuge("upper"))) return false;
  return column.tightenings < FREE_TIGHTENINGS || (!isMissing(after) && multiply(2, after) <= before);
}
