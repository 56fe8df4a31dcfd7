// Objective values travel as text, since they need not fit a double: a decimal, or `p/q` where reals make that necessary.

import { compareFractions, type Fraction, nearestDouble, parseFraction } from "@cutplane/formats/internal";

/** What a floating-point solver may be off by, relative to the size of a value. */
export const TOLERANCE = 1e-6;

export function isDecimal(text: string): boolean {
  return parseFraction(text) !== null;
}

/** Exact: negative, zero or positive as `left` is below, equal to or above `right`. */
export function compareDecimals(left: string, right: string): number {
  return compareFractions(exactly(left), exactly(right));
}

export function isBetter(value: string, than: string, sense: "min" | "max"): boolean {
  return compareDecimals(value, than) === (sense === "min" ? -1 : 1);
}

/** The items that are better than all before them. */
export function improving<Item extends { readonly value: string }>(
  items: readonly Item[],
  sense: "min" | "max",
): Item[] {
  const kept: Item[] = [];
  for (const item of items) {
    if (kept.length === 0 || isBetter(item.value, kept[kept.length - 1].value, sense)) kept.push(item);
  }
  return kept;
}

/** Whether they agree within the tolerance. */
export function isClose(left: string, right: string): boolean {
  const [a, b] = [left, right].map(numberOf);
  return Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(b));
}

export function numberOf(text: string): number {
  return text.includes("/") ? nearestDouble(exactly(text)) : Number(text);
}

export function exactly(text: string): Fraction {
  const value = parseFraction(text);
  if (value === null) throw new RangeError(`not a decimal number: ${text}`);
  return value;
}
