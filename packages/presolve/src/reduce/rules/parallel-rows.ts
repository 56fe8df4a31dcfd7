import { isBounded } from "@cutplane/problem/internal";
import { greater, lesser, wholeQuotients } from "../limits.ts";
import type { Column, Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import { divideByGcd } from "../linear/operations.ts";
import { ParallelFinder } from "../linear/parallel.ts";
import type { LinearRule } from "../linear/rounds.ts";
import { sideOf } from "../linear/rule-proof.ts";

/** Makes one row of those that are multiples of each other. Two inequalities may turn out to be an equality. */
export const mergeParallelRows: LinearRule = {
  counter: "parallelRows",
  isSlow: true,
  apply(model: LinearModel) {
    const finder = new ParallelFinder<Row, Column>((row) => row.terms);
    return model.each(model.rows, (row) => {
      model.spend(2 * row.terms.size);
      if (row.terms.size > 0) finder.offer(row, (earlier) => merge(model, earlier, row));
    });
  },
};

function merge(model: LinearModel, kept: Row, row: Row): boolean {
  // Without common factors, the two sums are equal or opposite.
  for (const each of [kept, row]) if (divideByGcd(model, each)) model.found++;
  const [[column, coefficient]] = row.terms;
  const isOpposite = kept.terms.get(column) !== coefficient;
  const { lower, upper } = wholeQuotients(isOpposite ? -1 : 1, row.lower, row.upper);
  const both = { lower: greater(kept.lower, lower), upper: lesser(kept.upper, upper) };
  // A range would be written as two rows again, and meanwhile hide both from the rules for inequalities.
  if (both.lower < both.upper && isBounded(both) && !isBounded(kept) && !isBounded(row)) return false;
  const takeSide = (isUpper: boolean): void => {
    const [side, by] = [sideOf(kept.index, isUpper), sideOf(row.index, isUpper !== isOpposite)];
    model.noteLoss(kept, isUpper);
    model.deductions?.push((proof) => proof.move(by, side));
  };
  if (lower > kept.lower) takeSide(false);
  if (upper < kept.upper) takeSide(true);
  model.setSides(kept, both.lower, both.upper);
  model.removeRow(row);
  model.found++;
  return true;
}
