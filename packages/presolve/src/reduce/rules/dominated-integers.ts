import { add, type Exact, multiply, subtract } from "@cutplane/problem/internal";
import { isMissing } from "../limits.ts";
import type { Column, Row } from "../linear/matrix.ts";
import type { LinearModel } from "../linear/model.ts";
import type { LinearRule } from "../linear/rounds.ts";

/** The most columns that one is compared with. */
const MOST_RIVALS = 256;
/** Comparing pairs takes at most this share of the work that is left. */
const SHARE_OF_WORK = 0.25;

/**
 * x dominates y if moving a unit from y to x breaks no row and costs nothing. Then some best solution has y at its lower
 * bound or x at its upper one. y is fixed where the second case cannot arise, or has no need of y either.
 */
export const fixDominatedIntegers: LinearRule = {
  counter: "dominatedIntegers",
  isSlow: true,
  *apply(model: LinearModel) {
    // By column: a bit for each row that resists its fall, and its rise. They only filter the pairs.
    const falls = new Int32Array(model.columns.length);
    const rises = new Int32Array(model.columns.length);
    yield* model.eachFreeColumn(({ index, rows }) => {
      for (const [row, coefficient] of rows) {
        if (row.resistsFall(coefficient)) falls[index] |= 1 << row.index;
        if (row.resistsRise(coefficient)) rises[index] |= 1 << row.index;
      }
    });
    const reserve = (1 - SHARE_OF_WORK) * model.workLeft;
    yield* model.eachFreeColumn((worse) => {
      if (model.workLeft < reserve || isMissing(worse.lower)) return;
      let rivals = 0;
      for (const better of shortestNeed(worse)?.terms.keys() ?? []) {
        if (++rivals > MOST_RIVALS) break;
        if (((falls[worse.index] & ~falls[better.index]) | (rises[better.index] & ~rises[worse.index])) !== 0) continue;
        if (better === worse || better.isPinned || better.cost > worse.cost) continue;
        model.spend(better.rows.size + worse.rows.size);
        if (!dominates(better, worse) || !(isNeverFull(better) || isIdleBeside(worse, better))) continue;
        model.restrict(worse, worse.lower, worse.lower);
        model.found++;
        break;
      }
      model.spend(rivals >> 1);
    });
  },
};

/** The shortest row that resists the column's fall. Whatever dominates the column is in it. */
function shortestNeed(column: Column): Row | null {
  let shortest: Row | null = null;
  for (const [row, coefficient] of column.rows) {
    if (row.resistsFall(coefficient) && (shortest === null || row.terms.size < shortest.terms.size)) shortest = row;
  }
  return shortest;
}

function dominates(better: Column, worse: Column): boolean {
  for (const [row, coefficient] of worse.rows) {
    const change = subtract(better.rows.get(row) ?? 0, coefficient);
    if (change !== 0 && row.resistsRise(change)) return false;
  }
  for (const [row, coefficient] of better.rows) if (!worse.rows.has(row) && row.resistsRise(coefficient)) return false;
  return true;
}

/** Whether a move that keeps the rows and the other bounds also keeps the column's upper bound. */
function isNeverFull(column: Column): boolean {
  return column.impliedBounds().upper <= column.upper;
}

/** Whether, with `better` at its upper bound, neither a row nor the objective keeps `worse` above its lower bound. */
function isIdleBeside(worse: Column, better: Column): boolean {
  if (worse.cost < 0) return false;
  for (const [row, coefficient] of worse.rows) {
    if (!row.resistsFall(coefficient)) continue;
    // `better` has a coefficient of the same sign, so the sum is at its worst with both at their lower bounds.
    const own: Exact = better.rows.get(row) ?? 0;
    const rest = coefficient > 0 ? row.least.without(better.least(own)) : row.most.without(better.most(own));
    if (isMissing(rest)) return false;
    const sum = add(rest, multiply(own, better.upper));
    if (coefficient > 0 ? sum < row.lower : sum > row.upper) return false;
  }
  return true;
}
