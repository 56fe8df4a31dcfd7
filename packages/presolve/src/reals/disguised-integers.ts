import { type Exact, leastCommonMultiple } from "@cutplane/problem/internal";
import type { Work } from "../reduce/reduction.ts";
import type { Column } from "./matrix.ts";
import type { MixedModel } from "./model.ts";
import { denominatorOf, isMissing, numeratorOf, over, type Rational, roughly, times } from "./rational.ts";
import { scalingStep } from "./steps.ts";
import { findUnits, type Units } from "./units.ts";

/** With more values, an integer costs the engine more than a real costs branch and cut. */
const MOST_VALUES = 2 ** 22;
const LARGEST_COST_DENOMINATOR = 1e6;

/**
 * Makes integers of all the reals, or of none: beside other reals they would only be more to branch on. Unless `always`,
 * flows and reals with very many values stay too, since branch and cut has cuts for them. Returns how many it has made.
 */
export function* unmaskIntegers(model: MixedModel, always: boolean, keepsAll: boolean): Work<number> {
  const hasFlows = model.rows.some((row) => !row.isRemoved && row.realCount > (row.isEquation ? 1 : 2));
  if (hasFlows && !always) return 0;
  const units = yield* findUnits(model, keepsAll);
  if (units === null || !(always || areCoarse(units))) return 0;
  // No limit on work may stop this halfway.
  model.workLeft = Infinity;
  yield* model.each([...units.keys()], (column) => makeInteger(model, column, units.get(column) ?? 1));
  return units.size;
}

function areCoarse(units: Units): boolean {
  let denominator: Exact = 1;
  for (const [column, unit] of units) {
    denominator = leastCommonMultiple(denominator, denominatorOf(times(unit, column.cost)));
    if (denominator > LARGEST_COST_DENOMINATOR || !(reachOf(column) / roughly(unit) <= MOST_VALUES)) return false;
  }
  return true;
}

/** The width of its range or, if that has no end, the most that one number of a row can move it. */
function reachOf({ lower, upper, rows }: Column): number {
  if (!isMissing(lower) && !isMissing(upper)) return roughly(upper) - roughly(lower);
  let reach = 0;
  for (const [row, coefficient] of rows) {
    for (const value of [row.lower, row.upper, ...row.terms.values()]) {
      if (!isMissing(value)) reach = Math.max(reach, Math.abs(roughly(value) / Number(coefficient)));
    }
  }
  return reach;
}

function makeInteger(model: MixedModel, column: Column, unit: Rational): void {
  model.steps.push(scalingStep(column, unit));
  for (const [row, coefficient] of column.rows) {
    const scaled = times(unit, coefficient);
    model.scaleRow(row, denominatorOf(scaled));
    model.setCoefficient(row, column, numeratorOf(scaled));
  }
  column.cost = times(unit, column.cost);
  model.setDomain(column, over(column.lower, unit), over(column.upper, unit), false);
}
