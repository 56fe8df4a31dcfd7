import type { Row, Side } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import { areEqual, isBelow, isMissing, quotients } from "../rational.ts";

/**
 * Removes the sides that bounds imply, and turns a row with one column into bounds. A row that holds only at the bounds
 * of its columns fixes them, and a row that cannot hold makes its condition false.
 */
export const removeRedundantRows: MixedRule = {
  counter: "redundantRows",
  *apply(model: MixedModel) {
    yield* model.each(model.rows, (row) => resolveCondition(model, row));
    yield* model.eachChangedRow((row) => {
      model.normalize(row);
      if (row.isBinding ? reduceBinding(model, row) : reduceOptional(model, row)) model.found++;
    });
  },
};

function resolveCondition(model: MixedModel, row: Row): void {
  if (row.isBinding || row.condition < 0) return;
  const { isRemoved, lower } = model.columns[row.condition >> 1];
  if (!isRemoved) return;
  model.found++;
  if (lower === (row.condition & 1)) model.removeRow(row);
  else {
    row.isBinding = true;
    row.changedAt = model.clock;
  }
}

function cannotHold({ lower, upper, least, most }: Row): boolean {
  return isBelow(most.value, lower) || isBelow(upper, least.value);
}

function reduceOptional(model: MixedModel, row: Row): boolean {
  if (row.condition >= 0 && cannotHold(row)) {
    model.restrict(model.columns[row.condition >> 1], row.condition & 1, row.condition & 1);
  } else if (isBelow(row.least.value, row.lower) || isBelow(row.upper, row.most.value)) return false;
  model.removeRow(row);
  return true;
}

function reduceBinding(model: MixedModel, row: Row): boolean {
  const [least, most] = [row.least.value, row.most.value];
  const lower = isBelow(least, row.lower) ? row.lower : -Infinity;
  const upper = isBelow(row.upper, most) ? row.upper : Infinity;
  if (cannotHold(row)) model.isInfeasible = true;
  else if (row.terms.size === 1) {
    const [[column, coefficient]] = row.terms;
    const values = quotients(coefficient, lower, upper);
    model.restrict(column, values.lower, values.upper);
  } else if (areEqual(least, upper)) force(model, row, -1);
  else if (areEqual(most, lower)) force(model, row, 1);
  else if (!isMissing(lower) || !isMissing(upper)) {
    if (lower === row.lower && upper === row.upper) return false;
    model.setSides(row, lower, upper);
    return true;
  }
  model.removeRow(row);
  return true;
}

function force(model: MixedModel, row: Row, side: Side): void {
  for (const [column, coefficient] of row.terms) {
    const value = column.extreme(coefficient, side);
    model.restrict(column, value, value);
  }
}
