import { absolute, multiply, negate, subtract } from "@cutplane/problem/internal";
import { isMissing, minus } from "../limits.ts";
import type { Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import type { LinearRule } from "../linear/rounds.ts";
import { sideOf } from "../linear/rule-proof.ts";

/**
 * Say that the sum of an inequality can pass its side by at most `excess`. A column with a larger coefficient satisfies the
 * row by one step away from its worst bound, and still does so with the coefficient `excess`. The side moves so that
 * the row is the same at that bound.
 */
export const tightenBigM: LinearRule = {
  counter: "tightenedBigMs",
  apply: (model: LinearModel) => model.eachChangedRow((row) => tighten(model, row)),
};

function tighten(model: LinearModel, row: Row): void {
  const isAtMost = isMissing(row.lower);
  if (isAtMost === isMissing(row.upper)) return;
  const excess = isAtMost ? minus(row.most.value, row.upper) : minus(row.lower, row.least.value);
  if (excess <= 0 || isMissing(excess)) return;
  const before = model.found;
  for (const [column, coefficient] of row.terms) {
    if (absolute(coefficient) <= excess) continue;
    const smaller = coefficient < 0 ? negate(excess) : excess;
    const worst = coefficient > 0 === isAtMost ? column.upper : column.lower;
    model.setCoefficient(row, column, smaller);
    model.addConstant(row, multiply(subtract(coefficient, smaller), worst));
    model.found++;
  }
  const side = sideOf(row.index, isAtMost);
  if (model.found > before) model.deductions?.push((proof) => proof.saturate(side, excess));
}
