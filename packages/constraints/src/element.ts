// Lists: [index, result], entries.

import type { Integers } from "@cutplane/integers";
import type { Argument, Global, Relaxation, Weighted } from "@cutplane/problem/internal";
import { ElementBounds } from "./element-bounds.ts";
import type { PropagatedKind, Shifted } from "./kind.ts";
import { compare, requireBounds, spanIn, sumOf } from "./rows.ts";
import {
  canTake,
  equalsLiteral,
  guardAgainstCycles,
  lowerOf,
  postBounds,
  postClause,
  spanOf,
  valuesOf,
} from "./shifted.ts";
import { postFunction } from "./value-clauses.ts";

/** Variable entries are tied to the result value by value while that takes at most this many pairs. */
const MOST_PAIRS = 1024;
const WIDEST_BY_VALUE = 32;

/** result = entries[index], which counts from 0. An index outside the entries is no solution. */
export function element(index: Argument, entries: readonly Argument[], result: Argument): Global {
  return { kind: ELEMENT, lists: [[index, result], entries], constants: [] };
}

export const ELEMENT: PropagatedKind = {
  name: "element",
  holds: ({ lists: [[index, result], entries] }) => entries[index] === result,
  roles: ({ lists: [[index, result], entries] }) => ({ result, lookup: { index, entries } }),

  post({ lists: [[index, result], entries] }, integers) {
    postBounds(integers, index, 0, entries.length - 1);
    const places = integers.engine.inconsistent ? [] : valuesOf(integers, index);
    if (places.every((place) => spanOf(integers, entries[place]) === 1)) {
      if (places.length > 0) postFunction(integers, index, (place) => lowerOf(integers, entries[place]), result);
      return;
    }
    const choices = places.map((place) => equalsLiteral(integers, index, place));
    const candidates = places.map((place) => entries[place]);
    const span = spanOf(integers, result);
    if (span <= 2 || (span <= WIDEST_BY_VALUE && span * places.length <= MOST_PAIRS)) {
      for (const [at, entry] of candidates.entries()) postEqualWhen(integers, choices[at], entry, result);
    }
    for (const [at, entry] of candidates.entries()) guardAgainstCycles(integers, choices[at], entry, result);
    if (span > 1) integers.addConstraint(new ElementBounds(integers, index, choices, candidates, result));
  },

  decompose({ lists: [[index, result], entries] }, into) {
    for (const [choice, entry] of requireHull(index, entries, result, into))
      compare(into, result, "=", entry, [choice]);
  },

  relax({ lists: [[index, result], entries] }, into) {
    requireHull(index, entries, result, into);
  },
};

function postEqualWhen(integers: Integers, choice: number, entry: Shifted, result: Shifted): void {
  for (const value of valuesOf(integers, result)) {
    const isResult = equalsLiteral(integers, result, value);
    const isEntry = equalsLiteral(integers, entry, value);
    postClause(integers, [choice ^ 1, isResult ^ 1, isEntry]);
    if (canTake(integers, entry, value)) postClause(integers, [choice ^ 1, isResult, isEntry ^ 1]);
  }
}

/**
 * Bounds the result by the chosen entry's bounds, which says all if the entries are constant. Otherwise it returns what
 * is left to say: each entry, with the truth that it is chosen.
 */
function requireHull(
  index: Argument,
  entries: readonly Argument[],
  result: Argument,
  into: Relaxation,
): [choice: Argument, entry: Argument][] {
  const first = Math.max(0, into.lower(index));
  const options = entries
    .slice(first, Math.max(0, into.upper(index) + 1))
    .map((entry, at): [Argument, Argument] => [into.equals(index, first + at), entry]);
  requireBounds(into, index, 0, entries.length - 1);
  if (options.length < spanIn(into, index)) into.require(sumOf(options.map(([choice]) => choice)), "=", 1);
  const gapTo = (side: "lower" | "upper"): Weighted[] => [
    [-1, result],
    ...options.map(([choice, entry]): Weighted => [into[side](entry), choice]),
  ];
  if (options.every(([, entry]) => spanIn(into, entry) === 1)) {
    into.require(gapTo("lower"), "=", 0);
    return [];
  }
  into.require(gapTo("lower"), "<=", 0);
  into.require(gapTo("upper"), ">=", 0);
  return options;
}
