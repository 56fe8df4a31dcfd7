// Lists: [value]. Constants: low and high of each range, in order and with gaps between them.

import { type Argument, constantArgument, type Global } from "@cutplane/problem/internal";
import type { PropagatedKind } from "./kind.ts";
import { compare, not, requireBounds, truthOfAtLeast } from "./rows.ts";
import { equalsLiteral, postClause, spanOf, valuesOf } from "./shifted.ts";
import { joined, postRanges, type Range } from "./value-clauses.ts";

/** Up to this span each hole gets a false value literal, so that constraints on values see it. */
const WIDEST_BY_VALUE = 256;

/** The value is in one of the ranges, which include both ends and may overlap. */
export function domain(value: Argument, ranges: readonly Range[]): Global {
  return { kind: DOMAIN, lists: [[value]], constants: joined(ranges).flat() };
}

export const DOMAIN: PropagatedKind = {
  name: "domain",
  holds: ({ lists: [[value]], constants }) => includes(constants, value),

  post({ lists: [[value]], constants }, integers) {
    postRanges(integers, value, rangesIn(constants));
    if (spanOf(integers, value) > WIDEST_BY_VALUE) return;
    for (const candidate of valuesOf(integers, value)) {
      if (!includes(constants, candidate)) postClause(integers, [equalsLiteral(integers, value, candidate) ^ 1]);
    }
  },

  decompose(operands, into) {
    const [[value]] = operands.lists;
    const ranges = rangesIn(operands.constants);
    DOMAIN.relax?.(operands, into);
    for (let at = 1; at < ranges.length; at++) {
      const isBeyond = truthOfAtLeast(into, value, constantArgument(ranges[at][0]));
      compare(into, value, "<=", constantArgument(ranges[at - 1][1]), [not(isBeyond)]);
    }
  },

  relax({ lists: [[value]], constants }, into) {
    if (constants.length === 0) into.require([], ">=", 1);
    else requireBounds(into, value, constants[0], constants[constants.length - 1]);
  },
};

function rangesIn(ends: readonly number[]): Range[] {
  return Array.from({ length: ends.length / 2 }, (_, at) => [ends[2 * at], ends[2 * at + 1]]);
}

function includes(ends: readonly number[], value: number): boolean {
  return ends.some((low, at) => at % 2 === 0 && low <= value && value <= ends[at + 1]);
}
