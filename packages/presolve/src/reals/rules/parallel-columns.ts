import { ParallelFinder } from "../../reduce/linear/parallel.ts";
import type { Column, Row, Side } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import { isMissing, minus, over, plus, type Rational, ratio, signOf, times } from "../rational.ts";
import { splittingStep } from "../steps.ts";

/**
 * Two reals whose columns are multiples of each other count in the rows only through one sum. If their costs agree, one
 * real stands for that sum. If not, and the cheaper has no bound in the way, the other is dominated and goes to its bound.
 */
export const mergeParallelColumns: MixedRule = {
  counter: "parallelColumns",
  isSlow: true,
  apply(model: MixedModel) {
    const finder = new ParallelFinder<Column, Row>(({ rows }) => rows);
    return model.eachFreeColumn((column) => {
      if (column.isReal && column.rows.size > 0) finder.offer(column, (earlier) => reduce(model, earlier, column));
    });
  },
};

function reduce(model: MixedModel, kept: Column, column: Column): boolean {
  const [[row, coefficient]] = kept.rows;
  const factor = ratio(column.rows.get(row) ?? 0, coefficient);
  if (minus(column.cost, times(factor, kept.cost)) === 0) merge(model, kept, column, factor);
  else if (!fixDominated(model, kept, column, factor) && !fixDominated(model, column, kept, over(1, factor)))
    return false;
  model.found++;
  return column.isRemoved;
}

/** `kept` becomes `kept + factor · column`. */
function merge(model: MixedModel, kept: Column, column: Column, factor: Rational): void {
  const end = (side: Side): Rational =>
    plus(kept.extreme(1, side), times(factor, column.extreme(signOf(factor), side)));
  model.removeColumn(column, splittingStep(kept, column, factor));
  model.setDomain(kept, end(-1), end(1));
}

/** A step of `column` does in the rows what `factor` steps of `rival` do. */
function fixDominated(model: MixedModel, rival: Column, column: Column, factor: Rational): boolean {
  const excess = signOf(minus(column.cost, times(factor, rival.cost)));
  const bound = column.extreme(excess, -1);
  if (isMissing(bound) || !isMissing(rival.extreme(excess * signOf(factor), 1))) return false;
  return model.restrict(column, bound, bound);
}
