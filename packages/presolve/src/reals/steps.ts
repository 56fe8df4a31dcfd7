// The way back. Steps are undone last first, so a step may read any column that was still there when it was made.

import type { Column, Row } from "./matrix.ts";
import { greater, isMissing, lesser, minus, plus, quotients, type Rational, times } from "./rational.ts";

/** Gives one variable its value. For a ray, every constant counts as 0, since a ray is a solution of those rows. */
export type Step = (values: Rational[], isRay: boolean) => void;

export function fixingStep({ index }: Column, value: Rational): Step {
  return (values, isRay) => {
    values[index] = isRay ? 0 : value;
  };
}

/** From now on, the column counts in this unit. */
export function scalingStep({ index }: Column, unit: Rational): Step {
  return (values) => {
    values[index] = times(unit, values[index]);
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
    const constant = (limit: Rational): Rational => (isRay && !isMissing(limit) ? 0 : limit);
    let [from, to] = [constant(least), constant(most)];
    values[index] = 0;
    for (const { lower, upper, own, variables, coefficients } of copies) {
      const rest = variables.reduce<Rational>((sum, each, at) => plus(sum, times(coefficients[at], values[each])), 0);
      const allowed = quotients(own, minus(constant(lower), rest), minus(constant(upper), rest));
      [from, to] = [greater(from, allowed.lower), lesser(to, allowed.upper)];
    }
    values[index] = lesser(greater(0, from), to);
  };
}
