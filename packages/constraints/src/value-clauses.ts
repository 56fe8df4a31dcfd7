// Clauses over value literals. Their number follows the values that are listed, and never the ranges between them.

import type { Integers } from "@cutplane/integers";
import type { Shifted } from "./kind.ts";
import { atLeastLiteral, equalsLiteral, postBounds, postClause, spanOf, valuesOf } from "./shifted.ts";

export type Range = readonly [low: number, high: number];

/** A function of one number is tabulated, beside its bounds propagator, if that has at most this many values. */
const MOST_TABULATED = 128;

/** The same values, as ranges that are in order, not empty, and have gaps between them. */
export function joined(ranges: readonly Range[]): Range[] {
  const result: [number, number][] = [];
  for (const [low, high] of ranges.filter(([low, high]) => low <= high).sort((a, b) => a[0] - b[0])) {
    const last = result[result.length - 1];
    if (last !== undefined && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else result.push([low, high]);
  }
  return result;
}

export function rangesOf(values: Iterable<number>): Range[] {
  return joined(Array.from(values, (value) => [value, value]));
}

/** The value is in one of these joined ranges. A bound that enters a gap jumps it. */
export function postRanges(integers: Integers, value: Shifted, ranges: readonly Range[]): void {
  if (ranges.length === 0) postClause(integers, []);
  else postBounds(integers, value, ranges[0][0], ranges[ranges.length - 1][1]);
  for (let at = 1; at < ranges.length; at++) {
    const entersGap = atLeastLiteral(integers, value, ranges[at - 1][1] + 1);
    postClause(integers, [entersGap ^ 1, atLeastLiteral(integers, value, ranges[at][0])]);
  }
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}

/** result = map(input), with every unsupported value of either removed. */
export function postFunction(
  integers: Integers,
  input: Shifted,
  map: (value: number) => number,
  result: Shifted,
): void {
  const sources = new Map<number, number[]>();
  for (const value of valuesOf(integers, input)) addTo(sources, map(value), equalsLiteral(integers, input, value));
  postRanges(integers, result, rangesOf(sources.keys()));
  for (const [image, literals] of sources) {
    const isImage = equalsLiteral(integers, result, image);
    for (const literal of literals) postClause(integers, [literal ^ 1, isImage]);
    postClause(integers, [isImage ^ 1, ...literals]);
  }
}

export function isWorthTabulating(integers: Integers, input: Shifted): boolean {
  return spanOf(integers, input) <= MOST_TABULATED;
}
