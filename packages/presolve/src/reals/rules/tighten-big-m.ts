import { absolute, negate, subtract } from "@cutplane/problem/internal";
import type { Row } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import { ceilingOf, denominatorOf, isBelow, isMissing, minus, signOf, times } from "../rational.ts";

/** A row is multiplied by at most this to take a fractional coefficient. Otherwise that is rounded up. */
const LARGEST_SCALE = 1024;

/**
 * If the sum of an inequality can pass its side by at most `excess`, an integer with a larger coefficient satisfies it one
 * step away from its worst bound, and needs no more than `excess` for that. At that bound the row stays the same.
 */
export const tightenBigM: MixedRule = {
  counter: "tightenedBigMs",
  apply: (model: MixedModel) =>
    model.eachChangedRow((row) => {
      if (row.isBinding && isMissing(row.lower) !== isMissing(row.upper)) tighten(model, row);
    }),
};

function tighten(model: MixedModel, row: Row): void {
  const side = isMissing(row.lower) ? 1 : -1;
  const excess = side > 0 ? minus(row.most.value, row.upper) : minus(row.lower, row.least.value);
  if (signOf(excess) <= 0 || isMissing(excess)) return;
  const scale = denominatorOf(excess) <= LARGEST_SCALE ? denominatorOf(excess) : 1;
  const enough = ceilingOf(times(scale, excess));
  const large = [...row.terms].filter(
    ([{ isReal }, value]) => !isReal && isBelow(enough, times(scale, absolute(value))),
  );
  if (large.length === 0) return;
  model.scaleRow(row, scale);
  for (const [column] of large) {
    const old = row.terms.get(column) ?? 0;
    const smaller = old < 0 ? negate(enough) : enough;
    model.setCoefficient(row, column, smaller);
    model.addConstant(row, times(subtract(old, smaller), column.extreme(old, side)));
  }
  model.found += large.length;
}
