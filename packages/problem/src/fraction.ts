import { decimalText, type Exact, gcdOfBigints, narrow } from "./exact.ts";

/** A rational number, in lowest terms with a positive denominator. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A value of a variable. Only a real may have a Fraction. */
export type Rational = Exact | Fraction;

export const ZERO: Fraction = { numerator: 0n, denominator: 1n };
export const ONE: Fraction = { numerator: 1n, denominator: 1n };

/** Reduces the quotient. The denominator may have either sign. */
export function fraction(numerator: Exact, denominator: Exact = 1n): Fraction {
  const [top, bottom] = [BigInt(numerator), BigInt(denominator)];
  if (bottom === 1n) return { numerator: top, denominator: 1n };
  if (bottom === 0n) throw new RangeError("a denominator cannot be 0");
  const divisor = bottom < 0n ? -gcdOfBigints(top, bottom) : gcdOfBigints(top, bottom);
  return { numerator: top / divisor, denominator: bottom / divisor };
}

/** Whether it has the fields of a Fraction and a positive denominator. */
export function isFraction(value: unknown): value is Fraction {
  const { numerator, denominator } = (value ?? {}) as Partial<Fraction>;
  return typeof numerator === "bigint" && typeof denominator === "bigint" && denominator > 0n;
}

export function toFraction(value: Rational): Fraction {
  return typeof value === "object" ? value : fraction(value);
}

/** The canonical form of a value: an `Exact` whenever it is whole. */
export function narrowFraction(value: Fraction): Rational {
  return value.denominator === 1n ? narrow(value.numerator) : value;
}

export function addFractions(a: Fraction, b: Fraction): Fraction {
  if (a.denominator === b.denominator) return fraction(a.numerator + b.numerator, a.denominator);
  // Only a factor that the denominators share can cancel.
  const shared = gcdOfBigints(a.denominator, b.denominator);
  const numerator = a.numerator * (b.denominator / shared) + b.numerator * (a.denominator / shared);
  const divisor = shared === 1n ? 1n : gcdOfBigints(numerator, shared);
  return { numerator: numerator / divisor, denominator: (a.denominator / shared) * (b.denominator / divisor) };
}

export function negateFraction({ numerator, denominator }: Fraction): Fraction {
  return { numerator: -numerator, denominator };
}

export function subtractFractions(a: Fraction, b: Fraction): Fraction {
  return addFractions(a, negateFraction(b));
}

export function multiplyFractions(a: Fraction, b: Fraction): Fraction {
  const [first, second] = [gcdOfBigints(a.numerator, b.denominator), gcdOfBigints(b.numerator, a.denominator)];
  return {
    numerator: (a.numerator / first) * (b.numerator / second),
    denominator: (a.denominator / second) * (b.denominator / first),
  };
}

export function divideFractions(a: Fraction, { numerator, denominator }: Fraction): Fraction {
  if (numerator === 0n) throw new RangeError("a divisor cannot be 0");
  const sign = numerator < 0n ? -1n : 1n;
  return multiplyFractions(a, { numerator: sign * denominator, denominator: sign * numerator });
}

/** -1, 0 or 1, as `a` is below, equal to or above `b`. */
export function compareFractions(a: Fraction, b: Fraction): number {
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  return left < right ? -1 : left > right ? 1 : 0;
}

export function floorOfFraction({ numerator, denominator }: Fraction): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

export function ceilingOfFraction(value: Fraction): bigint {
  return -floorOfFraction(negateFraction(value));
}

/** The exact value of a finite double: 0.1 gives 3602879701896397 / 2^55. */
export function fractionOfDouble(value: number): Fraction {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number`);
  let [scaled, bits] = [value, 0n];
  for (; !Number.isInteger(scaled); bits++) scaled *= 2;
  return { numerator: BigInt(scaled), denominator: 1n << bits };
}

/** Ties go to the even one. Beyond the range of doubles it is infinite. */
export function nearestDouble(value: Fraction): number {
  return rounded(value, 0);
}

/** The greatest double that is at most the value. */
export function doubleBelow(value: Fraction): number {
  return rounded(value, -1);
}

/** The least double that is at least the value. */
export function doubleAbove(value: Fraction): number {
  return rounded(value, 1);
}

const LEAST_EXPONENT = -1074;

function rounded({ numerator, denominator }: Fraction, direction: number): number {
  if (denominator === 1n && typeof narrow(numerator) === "number") return Number(numerator);
  if (numerator < 0n) return 0 - rounded({ numerator: -numerator, denominator }, -direction);
  const over = (exponent: number): bigint[] =>
    exponent < 0 ? [numerator << BigInt(-exponent), denominator] : [numerator, denominator << BigInt(exponent)];
  // The value is `units` of 2^exponent and a rest, where `units` has 53 bits unless the double is subnormal.
  let exponent = Math.max(numerator.toString(2).length - denominator.toString(2).length - 53, LEAST_EXPONENT);
  let [top, bottom] = over(exponent);
  if (top >= bottom << 53n) [top, bottom] = over(++exponent);
  const units = top / bottom;
  const twiceRest = 2n * (top - units * bottom);
  const isNearerAbove = twiceRest > bottom || (twiceRest === bottom && (units & 1n) === 1n);
  const goesUp = direction === 0 ? isNearerAbove : direction > 0 && twiceRest > 0n;
  const result = Number(goesUp ? units + 1n : units) * 2 ** exponent;
  return direction < 0 ? Math.min(result, Number.MAX_VALUE) : result;
}

/** How many decimals the value has, or -1 if they never end. */
export function decimalPlaces({ denominator }: Fraction): number {
  const twos = (denominator & -denominator).toString(2).length - 1;
  let [rest, fives] = [denominator >> BigInt(twos), 0];
  for (; rest % 5n === 0n; fives++) rest /= 5n;
  return rest === 1n ? Math.max(twos, fives) : -1;
}

/** A decimal where that is exact, and else `p/q`. */
export function fractionText(value: Rational): string {
  if (typeof value !== "object") return String(value);
  const { numerator, denominator } = value;
  const places = decimalPlaces(value);
  if (places < 0) return `${numerator}/${denominator}`;
  return decimalText((numerator * 10n ** BigInt(places)) / denominator, places);
}

/** The exact value of text such as `-3`, `0.25`, `1e-7` or `2/3`, or null. */
export function parseFraction(text: string): Fraction | null {
  const quotient = /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(text);
  if (quotient !== null) return fraction(BigInt(quotient[1]), BigInt(quotient[2]));
  const decimal = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i.exec(text);
  if (decimal === null) return null;
  const [, sign, whole, decimals = "", exponent = "0"] = decimal;
  const [digits, shift] = [BigInt(sign + whole + decimals), BigInt(Number(exponent) - decimals.length)];
  return shift < 0n ? fraction(digits, 10n ** -shift) : fraction(digits * 10n ** shift);
}
