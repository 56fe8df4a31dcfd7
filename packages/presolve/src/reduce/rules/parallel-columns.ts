import { absolute, type Exact, multiply } from "@cutplane/problem/internal";
import { plus, wholeQuotients, widthOf } from "../limits.ts";
import type { Column, Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import { ParallelFinder } from "../linear/parallel.ts";
import type { LinearRule } from "../linear/rounds.ts";
import { mergingStep } from "../linear/steps.ts";

/** Where y has k times the cost and the coefficients of x, one column stands for x + k·y. Two Booleans stay apart. */
export const mergeParallelColumns: LinearRule = {
  counter: "parallelColumns",
  isSlow: true,
  apply(model: LinearModel) {
    const finder = new ParallelFinder<Column, Row>((column) => column.rows);
    return model.eachFreeColumn((column) => {
      if (column.rows.size === 0) return;
      model.spend(column.rows.size);
      let hasAbsorbed = false;
      finder.offer(column, (earlier) => {
        if (hasAbsorbed || (earlier.isBoolean && column.isBoolean)) return false;
        if (merge(model, earlier, column)) return true;
        // The column that stays must be remembered.
        hasAbsorbed = merge(model, column, earlier);
        return false;
      });
    });
  },
};

function merge(model: LinearModel, kept: Column, merged: Column): boolean {
  const factor = wholeRatio(merged, kept);
  if (factor === null || merged.cost !== multiply(factor, kept.cost)) return false;
  // x must fill the gaps between the multiples of k.
  if (plus(widthOf(kept), 1) < absolute(factor)) return false;
  model.steps.push(mergingStep(kept, merged, factor));
  model.setBounds(kept, plus(kept.lower, merged.least(factor)), plus(kept.upper, merged.most(factor)));
  model.removeColumn(merged);
  model.found++;
  return true;
}

/** Of two parallel columns. */
function wholeRatio(multiple: Column, unit: Column): Exact | null {
  const [[row, coefficient]] = unit.rows;
  const target = multiple.rows.get(row) ?? 0;
  const { lower, upper } = wholeQuotients(coefficient, target, target);
  return lower === upper ? lower : null;
}
