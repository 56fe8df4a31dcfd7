import { absolute, decimalText, type Exact, floorDivide, multiply, narrow, powerOfTen } from "./exact.ts";

/** What whole units are divided by: `10^decimals * divisor`. */
export interface Scale {
  readonly decimals: number;
  /** 1 if absent. The 3 of a third. */
  readonly divisor?: Exact;
}

/** Enough for the nearest double. */
const SPARE_DIGITS = 19;

export function scaleOf({ decimals, divisor = 1 }: Scale): Exact {
  return multiply(powerOfTen(decimals), divisor);
}

/** The inverse of `valueText`: the nearest number of units. */
export function unitsOf(text: string, scale: Scale): bigint {
  const [whole, fraction = ""] = text.split(".");
  const denominator = 10n ** BigInt(fraction.length);
  return BigInt(floorDivide(2n * BigInt(whole + fraction) * BigInt(scaleOf(scale)) + denominator, 2n * denominator));
}

/**
 * The value of so many units as a decimal. One that does not end is rounded far below the size of a unit, so the texts
 * of two values compare as the values do.
 */
export function valueText(units: Exact, { decimals, divisor = 1 }: Scale): string {
  if (divisor === 1) return decimalText(units, decimals);
  // A quotient that ends has at most as many more decimals as the divisor has bits.
  const bits = divisor.toString(2).length;
  const widened = multiply(units, powerOfTen(bits));
  if (BigInt(widened) % BigInt(divisor) === 0n) return decimalText(floorDivide(widened, divisor), decimals + bits);
  const places = String(divisor).length + SPARE_DIGITS;
  const rounded = (2n * BigInt(absolute(units)) * 10n ** BigInt(places) + BigInt(divisor)) / (2n * BigInt(divisor));
  return decimalText(narrow(units < 0 ? -rounded : rounded), decimals + places);
}
