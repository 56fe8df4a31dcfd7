// Exact arithmetic on fractions that are mostly whole, which then cost no more than in `limits.ts`.
// A whole number is never a `Fraction` here. As a bound or a side, ±Infinity stands for a missing one.

import {
  add,
  addFractions,
  divideFractions,
  type Exact,
  floorDivide,
  greatestCommonDivisor,
  leastCommonMultiple,
  multiply,
  multiplyFractions,
  narrow,
  narrowFraction,
  negate,
  type Rational,
  toFraction,
} from "@cutplane/problem/internal";
import * as whole from "../reduce/limits.ts";

export type { Rational };

export interface Interval {
  readonly lower: Rational;
  readonly upper: Rational;
}

export function isWhole(value: Rational): value is Exact {
  return typeof value !== "object";
}

export function isMissing(limit: Rational): boolean {
  return isWhole(limit) && whole.isMissing(limit);
}

export function numeratorOf(value: Rational): Exact {
  return narrow(isWhole(value) ? value : value.numerator);
}

export function denominatorOf(value: Rational): Exact {
  return isWhole(value) ? 1 : narrow(value.denominator);
}

export function canonical(value: Rational): Rational {
  return denominatorOf(value) === 1 ? numeratorOf(value) : value;
}

/** For a divisor that divides the dividend. */
export function quotient(dividend: Exact, divisor: Exact): Exact {
  if (typeof dividend === "number" && typeof divisor === "number") return dividend / divisor + 0;
  return narrow(BigInt(dividend) / BigInt(divisor));
}

export function ratio(numerator: Exact, denominator: Exact): Rational {
  const common = multiply(greatestCommonDivisor(numerator, denominator), denominator < 0 ? -1 : 1);
  const [top, bottom] = [quotient(numerator, common), quotient(denominator, common)];
  return bottom === 1 ? top : { numerator: BigInt(top), denominator: BigInt(bottom) };
}

export function signOf(value: Rational): number {
  const top = isWhole(value) ? value : value.numerator;
  return top < 0 ? -1 : Number(top > 0);
}

export function negated(value: Rational): Rational {
  return isWhole(value) ? negate(value) : { numerator: -value.numerator, denominator: value.denominator };
}

/** Reducing a result from scratch would then take a long gcd, which the arithmetic of `Fraction` mostly avoids. */
function isLong(value: Rational): boolean {
  return typeof denominatorOf(value) === "bigint";
}

/** If both are missing, the first decides. */
export function plus(a: Rational, b: Rational): Rational {
  if (isWhole(a) && isWhole(b)) return whole.plus(a, b);
  if (isMissing(a) || b === 0) return a;
  if (isMissing(b) || a === 0) return b;
  if (isLong(a) || isLong(b)) return narrowFraction(addFractions(toFraction(a), toFraction(b)));
  const [ofA, ofB] = [denominatorOf(a), denominatorOf(b)];
  return ratio(add(multiply(numeratorOf(a), ofB), multiply(numeratorOf(b), ofA)), multiply(ofA, ofB));
}

export function minus(a: Rational, b: Rational): Rational {
  return plus(a, negated(b));
}

export function times(factor: Rational, limit: Rational): Rational {
  if (isWhole(factor) && isWhole(limit)) return whole.times(factor, limit);
  if (isMissing(limit)) return times(signOf(factor), limit);
  if (isLong(factor) || isLong(limit)) return narrowFraction(multiplyFractions(toFraction(factor), toFraction(limit)));
  const top = multiply(numeratorOf(factor), numeratorOf(limit));
  return ratio(top, multiply(denominatorOf(factor), denominatorOf(limit)));
}

export function over(limit: Rational, divisor: Rational): Rational {
  if (divisor === 1 || divisor === -1 || isMissing(limit)) return times(signOf(divisor), limit);
  if (isLong(limit) || isLong(divisor)) return narrowFraction(divideFractions(toFraction(limit), toFraction(divisor)));
  const top = multiply(numeratorOf(limit), denominatorOf(divisor));
  return ratio(top, multiply(denominatorOf(limit), numeratorOf(divisor)));
}

export function isBelow(a: Rational, b: Rational): boolean {
  if (isWhole(a) && isWhole(b)) return a < b;
  if (isMissing(a) || isMissing(b)) return a === -Infinity || b === Infinity;
  return multiply(numeratorOf(a), denominatorOf(b)) < multiply(numeratorOf(b), denominatorOf(a));
}

export function areEqual(a: Rational, b: Rational): boolean {
  if (isWhole(a) || isWhole(b)) return a === b;
  return a.numerator === b.numerator && a.denominator === b.denominator;
}

export function lesser(a: Rational, b: Rational): Rational {
  return isBelow(b, a) ? b : a;
}

export function greater(a: Rational, b: Rational): Rational {
  return isBelow(a, b) ? b : a;
}

export function floorOf(limit: Rational): Exact {
  return isWhole(limit) ? limit : floorDivide(limit.numerator, limit.denominator);
}

export function ceilingOf(limit: Rational): Exact {
  return negate(floorOf(negated(limit)));
}

/** Only to judge whether a step pays. */
export function roughly(value: Rational): number {
  return isWhole(value) ? Number(value) : Number(value.numerator) / Number(value.denominator);
}

/** The largest number of which both are whole multiples, or 0 if both are 0. A missing limit counts as 0. */
export function commonUnit(unit: Rational, limit: Rational): Rational {
  if (isMissing(limit)) return unit;
  const top = greatestCommonDivisor(numeratorOf(unit), numeratorOf(limit));
  return ratio(top, leastCommonMultiple(denominatorOf(unit), denominatorOf(limit)));
}

/** The x with `least ≤ factor·x ≤ most`. */
export function quotients(factor: Rational, least: Rational, most: Rational): Interval {
  const [first, second] = [over(least, factor), over(most, factor)];
  return signOf(factor) < 0 ? { lower: second, upper: first } : { lower: first, upper: second };
}
