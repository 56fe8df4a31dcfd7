import { type Fraction, fractionText, narrow, nearestDouble } from "@cutplane/problem/internal";
import { toBigInt } from "./integers.ts";

/** The number `units / 10^decimals`. */
export interface Decimal {
  readonly units: bigint;
  readonly decimals: number;
}

/** Reads a caller's number by its shortest decimal text, so 0.1 is a tenth. `role` names it in the error. */
export function toDecimal(value: number | bigint, role: string): Decimal {
  if (!Number.isFinite(value) || Number.isInteger(value)) return { units: toBigInt(value, role), decimals: 0 };
  const [digits, exponent = "0"] = String(value).split("e");
  const [whole, fraction = ""] = digits.split(".");
  return { units: BigInt(whole + fraction), decimals: fraction.length - Number(exponent) };
}

/** The same amount in units that have `places` more decimals. */
export function shifted(units: bigint, places: number): bigint {
  return places === 0 ? units : units * 10n ** BigInt(places);
}

/** A whole value exactly, and any other as the nearest number. */
export function nearest(value: Fraction): number | bigint {
  return value.denominator === 1n ? narrow(value.numerator) : nearestDouble(value);
}

export function toWhole(value: Fraction): bigint {
  if (value.denominator === 1n) return value.numerator;
  throw new RangeError(`${fractionText(value)} is not whole: read it with value`);
}
