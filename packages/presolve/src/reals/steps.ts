// The way back. Steps are undone last first, so a step may read any column that was still there when it was made.

import { FractionSum, narrowFraction } from "@cutplane/problem/internal";
import type { Column, Row } from "./matrix.ts";
import { greater, isMissing, lesser, minus, quotients, type Rational, times } from "./rational.ts";

/** Gives one variable its value. For a ray, every constant counts as 0, since a ray is a solution of those rows. */
export type Step = (values: Rational[], isRay: boolean) => void;

const same = (limit: Rational): Rational => limit;
const inRay = (limit: Rational): Rational => (isMissing(limit) ? limit : 0);

export function fixingStep({ index }: Column, value: Rational): Step {
  return (values, isRay) => {
    values[index] = isRay ? 0 : value;
  };
}

/** It must be undone first, and reads Booleans only. */
export function productStep({ index }: Column, factors: readonly number[]): Step {
  return (values, isRay) => {
    values[index] = Number(!isRay && factors.every((literal) => values[literal >> 1] !== (literal & 1)));
  };
}

/** From now on, the column counts in this unit. */
export function scalingStep({ index }: Column, unit: Rational): Step {
  return (values) => {
    values[index] = times(unit, values[index]);
  };
}

/** From now on, `kept` stands for `kept + factor · merged`. Both are real. */
export function splittingStep(kept: Column, merged: Column, factor: Rational): Step {
  const limits = [kept.lower, kept.upper, merged.lower, merged.upper];
  const [sum, part] = [kept.index, merged.index];
  return (values, isRay) => {
    const [least, most, from, to] = limits.map(isRay ? inRay : same);
    const { lower, upper } = quotients(factor, minus(values[sum], most), minus(values[sum], least));
    values[part] = lesser(greater(0, greater(from, lower)), lesser(to, upper));
    values[sum] = minus(values[sum], times(factor, values[part]));
  };
}

/** Gives a real the value nearest to 0 that its bounds and these rows allow, as they are now. */
export function settlingStep(column: Column, rows: Iterable<Row>): Step {
  const { index, lower: least, upper: most } = column;
  const copies = Array.from(rows, ({ terms, lower, upper }) => ({
    lower,
    upper,
    own: terms.get(column) ?? 0,
    variables: Array.from(terms.keys(), (each) => each.index),
    coefficients: [...terms.values()],
  }));
  return (values, isRay) => {
    const constant = isRay ? inRay : same;
    let [from, to] = [constant(least), constant(most)];
    values[index] = 0;
    for (const { lower, upper, own, variables, coefficients } of copies) {
      const sum = new FractionSum();
      for (const [at, each] of variables.entries()) sum.add(coefficients[at], values[each]);
      const rest = narrowFraction(sum.reduced());
      const allowed = quotients(own, minus(constant(lower), rest), minus(constant(upper), rest));
      [from, to] = [greater(from, allowed.lower), lesser(to, allowed.upper)];
    }
    values[index] = lesser(greater(0, from), to);
  };
}
