// A reader states some constraints, such as SOS, by rows over Booleans of its own. Solutions neither show nor need them.

import { compareFractions, isFraction, type Rational, toFraction } from "./fraction.ts";
import type { Assignment, MixedAssignment } from "./problem.ts";
import type { HelperRule } from "./variables.ts";

/** The values with every helper's chosen anew. Given a ray, they suit every point along it. */
export function withHelpers(
  helpers: ReadonlyMap<number, HelperRule>,
  values: MixedAssignment,
  ray: Assignment = [],
): Rational[] {
  const all = Array.from(values);
  for (const [helper, { variable, equals, requires }] of helpers) {
    const [target, step] = typeof equals === "number" ? [all[equals], ray[equals]] : [equals, 0];
    const staysEqual = areEqual(all[variable], target) && areEqual(ray[variable] ?? 0, step ?? 0);
    all[helper] = staysEqual && (requires === undefined || all[requires] === 1) ? 1 : 0;
  }
  return all;
}

/** False for what is no value, which the check reports. */
function areEqual(a: Rational, b: Rational): boolean {
  const isValue = (value: Rational): boolean =>
    typeof value === "bigint" || Number.isSafeInteger(value) || isFraction(value);
  return isValue(a) && isValue(b) && compareFractions(toFraction(a), toFraction(b)) === 0;
}
