// Lists: [values].

import type { Integers } from "@cutplane/integers";
import { type Argument, type Global, type Relaxation, reflected } from "@cutplane/problem/internal";
import { HallIntervals } from "./hall-intervals.ts";
import type { PropagatedKind, Shifted } from "./kind.ts";
import { compare, spanIn, sumOf } from "./rows.ts";
import {
  comparisonLiteral,
  equalsLiteral,
  isWorthComparing,
  postAtLeast,
  postClause,
  spanOf,
  valuesOf,
} from "./shifted.ts";
import { addTo } from "./value-clauses.ts";

/** An argument gets a literal for each value if its span is at most this, and at most its share of the most literals. */
const WIDEST_BY_VALUE = 1024;
const MOST_LITERALS = 2 ** 17;
/** Very wide arguments are ordered in pairs if there are at most this many of them. */
const MOST_ORDERED = 16;
/** Rows by value are written while there are at most this many values for each argument. Pairs are smaller beyond. */
const DECOMPOSED_VALUES_EACH = 8;
/** An assignment with more room than this, or more cells, tells the LP too little for its size. */
const RELAXED_VALUES_EACH = 2;
const MOST_RELAXED_CELLS = 2 ** 15;

export function allDifferent(values: readonly Argument[]): Global {
  return { kind: ALL_DIFFERENT, lists: [values], constants: [] };
}

export const ALL_DIFFERENT: PropagatedKind = {
  name: "allDifferent",
  holds: ({ lists: [values] }) => new Set(values).size === values.length,

  post({ lists: [values] }, integers) {
    if (values.length < 2) return;
    if (new Set(values.map(({ view, offset }) => `${view} ${offset}`)).size < values.length) postClause(integers, []);
    const widest = Math.min(WIDEST_BY_VALUE, MOST_LITERALS / values.length);
    const narrow = values.filter((value) => spanOf(integers, value) <= widest);
    if (narrow.length > 1) postByValue(integers, narrow);
    const isCovered = narrow.length === values.length;
    if (!isCovered || values.length > 2) integers.addConstraint(new HallIntervals(integers, values, isCovered));
    const wide = values.filter((value) => isWorthComparing(integers, value));
    if (wide.length <= MOST_ORDERED) postOrders(integers, wide);
  },

  decompose({ lists: [values] }, into) {
    if (cellsOf(values, into) <= DECOMPOSED_VALUES_EACH * values.length ** 2) {
      requireAssignment(values, into);
      return;
    }
    for (const [at, left] of values.entries()) {
      for (const right of values.slice(0, at)) {
        const canMeet = into.lower(left) <= into.upper(right) && into.lower(right) <= into.upper(left);
        if (canMeet) compare(into, left, "!=", right);
      }
    }
  },

  relax({ lists: [values] }, into) {
    if (cellsOf(values, into) <= Math.min(RELAXED_VALUES_EACH * values.length ** 2, MOST_RELAXED_CELLS)) {
      requireAssignment(values, into);
      return;
    }
    requireLeastSum(values, into);
    requireLeastSum(
      values.map((value) => reflected(value)),
      into,
    );
  },
};

/** Each value is taken at most once, and at least once if there is none to spare. */
function postByValue(integers: Integers, values: readonly Shifted[]): void {
  const takers = new Map<number, number[]>();
  for (const shifted of values) {
    for (const value of valuesOf(integers, shifted)) addTo(takers, value, equalsLiteral(integers, shifted, value));
  }
  if (takers.size < values.length) postClause(integers, []);
  for (const literals of takers.values()) {
    const negations = literals.map((literal) => literal ^ 1);
    if (literals.length > 1) postAtLeast(integers, negations, literals.length - 1);
    if (takers.size === values.length) postClause(integers, literals);
  }
}

/** Where rows keep two values equal, bounds alone would refute one value at a time. */
function postOrders(integers: Integers, values: readonly Shifted[]): void {
  for (const [at, left] of values.entries()) {
    for (const right of values.slice(0, at)) comparisonLiteral(integers, left, right, 1);
  }
}

function cellsOf(values: readonly Argument[], into: Relaxation): number {
  return values.reduce((sum, value) => sum + spanIn(into, value), 0);
}

function requireAssignment(values: readonly Argument[], into: Relaxation): void {
  const takers = new Map<number, Argument[]>();
  for (const argument of values) {
    for (let value = into.lower(argument); value <= into.upper(argument); value++) addTo(takers, value, argument);
  }
  const isPermutation = takers.size === values.length;
  for (const [value, candidates] of takers) {
    if (candidates.length === 1 && !isPermutation) continue;
    const truths = candidates.map((argument) => into.equals(argument, value));
    into.require(sumOf(truths), isPermutation ? "=" : "<=", 1);
  }
}

/** The sum is least when each value, in the order of the lower bounds, is the first one free. */
function requireLeastSum(values: readonly Argument[], into: Relaxation): void {
  let taken = Number.NEGATIVE_INFINITY;
  let sum = 0n;
  for (const lower of values.map((value) => into.lower(value)).sort((a, b) => a - b)) {
    taken = Math.max(lower, taken + 1);
    sum += BigInt(taken);
  }
  into.require(sumOf(values), ">=", sum);
}
