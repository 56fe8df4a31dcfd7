import { ParallelFinder } from "../../reduce/linear/parallel.ts";
import type { Column, Row } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import { greater, lesser, quotients, ratio } from "../rational.ts";

/** Of two binding rows that are multiples of each other, the first takes the sides of the second. */
export const mergeParallelRows: MixedRule = {
  counter: "parallelRows",
  isSlow: true,
  apply(model: MixedModel) {
    const finder = new ParallelFinder<Row, Column>(({ terms }) => terms);
    return model.each(model.rows, (row) => {
      model.spend(row.terms.size);
      if (row.isBinding && row.terms.size > 1) finder.offer(row, (earlier) => merge(model, earlier, row));
    });
  },
};

function merge(model: MixedModel, kept: Row, row: Row): boolean {
  const [[column, coefficient]] = kept.terms;
  const { lower, upper } = quotients(ratio(row.terms.get(column) ?? 0, coefficient), row.lower, row.upper);
  model.setSides(kept, greater(kept.lower, lower), lesser(kept.upper, upper));
  model.removeRow(row);
  model.found++;
  return true;
}
