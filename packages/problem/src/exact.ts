import { Remainders } from "./remainders.ts";

/** An integer of any size. A `number` is always a safe integer. */
export type Exact = number | bigint;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
/** From here on, Lehmer's leaps are faster than single divisions. */
const LONG = 1n << 256n;
const SMALL_POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** The canonical form, a number whenever that is safe. Every function here returns it, so `===` compares results. */
export function narrow(value: Exact): Exact {
  return typeof value === "bigint" && value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

// Rounding is monotone, so a result in doubles that lies in the safe range was not rounded.

export function add(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= MAX_SAFE) return a + b;
  return narrow(BigInt(a) + BigInt(b));
}

export function multiply(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= MAX_SAFE) return a * b + 0;
  return narrow(BigInt(a) * BigInt(b));
}

export function negate(a: Exact): Exact {
  return typeof a === "number" ? 0 - a : -a;
}

export function subtract(a: Exact, b: Exact): Exact {
  return add(a, negate(b));
}

export function absolute(a: Exact): Exact {
  return a < 0 ? negate(a) : a;
}

/** The floor of `a / b`, for a positive `b`. */
export function floorDivide(a: Exact, b: Exact): Exact {
  if (b === 1) return a;
  const [dividend, divisor] = [BigInt(a), BigInt(b)];
  return narrow(dividend / divisor - (dividend % divisor < 0n ? 1n : 0n));
}

/** It is never negative. A remainder of doubles is exact, so this takes integers beyond the safe range too. */
export function gcdOfDoubles(a: number, b: number): number {
  let larger = Math.abs(a);
  let smaller = Math.abs(b);
  while (smaller > 0) {
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/** It is never negative. */
export function gcdOfBigints(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [a < 0n ? -a : a, b < 0n ? -b : b];
  if (larger >= LONG && smaller >= LONG) {
    const pair = new Remainders(smaller, larger % smaller);
    while (pair.smaller >= LONG) pair.advance(true, false);
    ({ larger, smaller } = pair);
  }
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

export function greatestCommonDivisor(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number") return gcdOfDoubles(a, b);
  return narrow(gcdOfBigints(BigInt(a), BigInt(b)));
}

/** For positive numbers. */
export function leastCommonMultiple(a: Exact, b: Exact): Exact {
  return a === b || b === 1 ? a : multiply(a, floorDivide(b, greatestCommonDivisor(a, b)));
}

export function powerOfTen(exponent: number): Exact {
  return SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/** `value / 10^decimals` in full, with no exponent and no trailing zero. */
export function decimalText(value: Exact, decimals: number): string {
  if (decimals === 0) return String(value);
  const digits = String(absolute(value)).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return `${value < 0 ? "-" : ""}${digits.slice(0, point)}${end > point ? `.${digits.slice(point, end)}` : ""}`;
}
