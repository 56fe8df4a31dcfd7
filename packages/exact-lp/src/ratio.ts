import { bitsOf, fractionOfDouble, ONE, ZERO } from "@cutplane/problem/internal";
import { type Meter, OPERATION, wordsOf } from "./meter.ts";

/** A fraction with a positive denominator. It need not be in lowest terms, since a gcd costs far more than a product. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

// Zeros are mostly this very object, which loops skip without reading it.
export { ONE, ZERO };

export function whole(value: bigint): Ratio {
  return value === 0n ? ZERO : { numerator: value, denominator: 1n };
}

/** The exact value of a finite double. */
export function ratioOfDouble(value: number): Ratio {
  return value === 0 ? ZERO : value === 1 ? ONE : fractionOfDouble(value);
}

export function signOf({ numerator }: Ratio): number {
  return numerator > 0n ? 1 : numerator < 0n ? -1 : 0;
}

export function negated(value: Ratio): Ratio {
  return value.numerator === 0n ? ZERO : { numerator: -value.numerator, denominator: value.denominator };
}

export function difference(a: Ratio, b: Ratio, meter: Meter): Ratio {
  if (b.numerator === 0n) return a;
  if (a.denominator === b.denominator) return { numerator: a.numerator - b.numerator, denominator: a.denominator };
  return {
    numerator: meter.times(a.numerator, b.denominator) - meter.times(b.numerator, a.denominator),
    denominator: meter.times(a.denominator, b.denominator),
  };
}

export function compare(a: Ratio, b: Ratio, meter: Meter): number {
  if (a === b) return 0;
  const left = meter.times(a.numerator, b.denominator);
  const right = meter.times(b.numerator, a.denominator);
  return left > right ? 1 : left < right ? -1 : 0;
}

/** `|a / b|`, for a `b` that is not zero. */
export function absoluteQuotient(a: Ratio, b: Ratio, meter: Meter): Ratio {
  if (a.numerator === 0n) return ZERO;
  return {
    numerator: meter.times(abs(a.numerator), b.denominator),
    denominator: meter.times(abs(b.numerator), a.denominator),
  };
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The bits to drop from a number so that a double holds it with room to spare. */
function excessOf(value: bigint): number {
  return Math.abs(Number(value)) < 2 ** 500 ? 0 : bitsOf(value) - 64;
}

function headOf(value: bigint, excess: number): number {
  return Number(excess === 0 ? value : value >> BigInt(excess));
}

/** About log₂ of the absolute value, whatever its size. */
export function magnitudeOf({ numerator, denominator }: Ratio): number {
  const [above, below] = [excessOf(numerator), excessOf(denominator)];
  return Math.log2(Math.abs(headOf(numerator, above) / headOf(denominator, below))) + above - below;
}

/** About `value · 2^shift`. It is infinite if that is too large. */
export function scaledDouble({ numerator, denominator }: Ratio, shift: number): number {
  if (numerator === 0n) return 0;
  const [above, below] = [excessOf(numerator), excessOf(denominator)];
  return (headOf(numerator, above) / headOf(denominator, below)) * 2 ** (shift + above - below);
}

/** The work of `magnitudeOf` or `scaledDouble`. */
export function conversionWork({ numerator, denominator }: Ratio): number {
  return OPERATION + 2 * (wordsOf(numerator) + wordsOf(denominator));
}
