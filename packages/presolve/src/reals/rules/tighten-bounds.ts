import type { Column } from "../matrix.ts";
import type { MixedModel, MixedRule } from "../model.ts";
import {
  ceilingOf,
  denominatorOf,
  floorOf,
  type Interval,
  isBelow,
  isMissing,
  negated,
  type Rational,
  ratio,
  roughly,
  times,
} from "../rational.ts";

export const MOST_TIGHTENINGS = 8;
/** A larger bound would cost a safe LP bound more than it saves. */
const LARGEST_BOUND = 1e10;
/** A real's bound moves only by at least this share of its range. */
const LEAST_GAIN = 0.01;
/** A bound with a larger denominator is rounded outward, to a double of `SHORT_BITS` bits or a whole number. */
const LARGEST_DENOMINATOR = 100;
const SHORT_BITS = 10;
const FINEST_GRID_BITS = 20;

/** Tightens each bound by each binding row, given the bounds of the other columns. */
export const tightenBounds: MixedRule = {
  counter: "tightenedBounds",
  apply: (model: MixedModel) =>
    model.eachChangedRow((row) => {
      if (!row.isBinding) return;
      for (const [column, coefficient] of row.terms) {
        if (tighten(model, column, row.possibleValues(column, coefficient))) model.found++;
        if (model.isInfeasible) return;
      }
    }),
};

function tighten(model: MixedModel, column: Column, possible: Interval): boolean {
  const lower = column.isReal ? possible.lower : ceilingOf(possible.lower);
  const upper = column.isReal ? possible.upper : floorOf(possible.upper);
  if (!isBelow(lower, column.upper) || !isBelow(column.lower, upper)) return model.restrict(column, lower, upper);
  if (column.tightenings >= MOST_TIGHTENINGS) return false;
  const [from, to] = [
    negated(worthwhile(column, negated(lower), negated(column.lower))),
    worthwhile(column, upper, column.upper),
  ];
  if (!model.restrict(column, from, to)) return false;
  column.tightenings++;
  return true;
}

/** A short upper bound at or above `found`, or none if that gains too little on `old`. */
function worthwhile({ isReal, lower, upper }: Column, found: Rational, old: Rational): Rational {
  if (!isBelow(found, old)) return Infinity;
  const size = Math.abs(roughly(found));
  if (!(size <= LARGEST_BOUND)) return Infinity;
  if (!isReal) return found;
  const range = isMissing(lower) || isMissing(upper) ? Math.max(size, 1) : roughly(upper) - roughly(lower);
  if (roughly(old) - roughly(found) < LEAST_GAIN * range) return Infinity;
  if (denominatorOf(found) <= LARGEST_DENOMINATOR) return found;
  const grid = 2 ** Math.min(FINEST_GRID_BITS, Math.max(0, SHORT_BITS - Math.ceil(Math.log2(size))));
  return ratio(ceilingOf(times(grid, found)), grid);
}
