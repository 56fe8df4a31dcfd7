// Lists: [result], values.

import type { Cause, IntegerConstraint, Integers, Point } from "@cutplane/integers";
import type { Argument, Global, Relaxation, Weighted } from "@cutplane/problem/internal";
import { postBoxTest } from "./box.ts";
import type { PropagatedKind, Shifted } from "./kind.ts";
import { compare, sumOf, truthOfAtLeast } from "./rows.ts";
import {
  atLeastLiteral,
  citeAtLeast,
  citeAtMost,
  comparisonLiteral,
  isWorthComparing,
  lowerOf,
  postClause,
  raise,
  spanOf,
  tryDifference,
  upperOf,
  valueAt,
} from "./shifted.ts";

/** A result of at most this span gets a clause for each of its bounds, and no propagator. */
const WIDEST_BY_CLAUSES = 8;

/** The result is the largest of the values. With no values there is no solution. */
export function maximum(values: readonly Argument[], result: Argument): Global {
  return { kind: MAXIMUM, lists: [[result], values], constants: [] };
}

export const MAXIMUM: Omit<Required<PropagatedKind>, "separate"> = {
  name: "maximum",
  holds: ({ lists: [[result], values] }) => values.includes(result) && values.every((value) => value <= result),
  roles: ({ lists: [[result]] }) => ({ result }),

  post({ lists: [[result], values] }, integers) {
    for (const value of values) postNoLess(integers, result, value);
    if (values.length === 0) postClause(integers, []);
    else if (values.length === 1) postNoLess(integers, values[0], result);
    else if (spanOf(integers, result) <= WIDEST_BY_CLAUSES) postReachedByClauses(integers, values, result);
    else {
      integers.addConstraint(new Reached(integers, values, result));
      if (isWorthComparing(integers, result)) postReachedByRows(integers, values, result);
    }
  },

  decompose({ lists: [[result], values] }, into) {
    for (const value of values) compare(into, result, ">=", value);
    into.require(sumOf(values.map((value) => truthOfAtLeast(into, value, result))), ">=", 1);
  },

  relax({ lists: [[result], values] }, into) {
    for (const value of values) compare(into, result, ">=", value);
    if (values.length > 0) requireNoMoreThanGains(values, result, into);
  },
};

/** As a row where that fits, since rows find a cycle of differences at once. */
function postNoLess(integers: Integers, larger: Shifted, smaller: Shifted): void {
  if (!tryDifference(integers, larger, smaller)) postBoxTest(integers, [larger, smaller], (box) => box[1] >= box[2]);
}

function postReachedByClauses(integers: Integers, values: readonly Shifted[], result: Shifted): void {
  for (let bound = lowerOf(integers, result); bound <= upperOf(integers, result); bound++) {
    const reaching = values.map((value) => atLeastLiteral(integers, value, bound));
    postClause(integers, [atLeastLiteral(integers, result, bound) ^ 1, ...reaching]);
  }
}

/** Around a cycle of differences, the propagator alone would lower the result by one step at a time. */
function postReachedByRows(integers: Integers, values: readonly Shifted[], result: Shifted): void {
  const reaching = values.map((value) => comparisonLiteral(integers, value, result, 0));
  postClause(integers, reaching);
}

/** The maximum is at most the highest lower bound, plus what each value has gained on its own. */
function requireNoMoreThanGains(values: readonly Argument[], result: Argument, into: Relaxation): void {
  const floor = values.reduce((most, value) => Math.max(most, into.lower(value)), into.lower(values[0]));
  const rising = values.filter((value) => into.upper(value) > floor);
  const base = rising.reduce((sum, value) => sum + BigInt(into.lower(value)), BigInt(-floor));
  const terms: Weighted[] = [[-1, result], ...sumOf(rising)];
  into.require(terms, ">=", base);
}

/** Some value reaches the result. */
class Reached implements IntegerConstraint {
  readonly views: readonly number[];
  readonly priority: number = 0;
  private readonly integers: Integers;
  private readonly values: readonly Shifted[];
  private readonly result: Shifted;

  private readonly allBelow: Cause = {
    explain: (reason, _note, _view, bound) => {
      for (const value of this.values) citeAtMost(reason, value, this.result.offset - bound);
    },
  };

  /** The note is the one value that can reach the result. */
  private readonly othersBelow: Cause = {
    explain: (reason, only, _view, bound) => {
      const others = this.values.filter((_, at) => at !== only);
      const needed = bound + this.values[only].offset;
      const level = others.reduce((most, value) => Math.max(most, upperOf(reason, value) + 1), needed);
      citeAtLeast(reason, this.result, level);
      for (const value of others) citeAtMost(reason, value, level - 1);
    },
  };

  constructor(integers: Integers, values: readonly Shifted[], result: Shifted) {
    this.integers = integers;
    this.values = values;
    this.result = result;
    this.views = [result.view, ...values.map(({ view }) => view ^ 1)];
  }

  propagate(): boolean {
    const { integers, values, result } = this;
    const lower = lowerOf(integers, result);
    let highest = lower - 1;
    let reaching = 0;
    let last = 0;
    for (let at = 0; at < values.length; at++) {
      const upper = upperOf(integers, values[at]);
      if (upper < lower) continue;
      highest = Math.max(highest, upper);
      reaching++;
      last = at;
    }
    if (!integers.setUpper(result.view, highest - result.offset, this.allBelow)) return false;
    return reaching > 1 || raise(integers, values[last], lower, this.othersBelow, last);
  }

  holds(point: Point): boolean {
    return this.values.some((value) => valueAt(point, value) >= valueAt(point, this.result));
  }
}
