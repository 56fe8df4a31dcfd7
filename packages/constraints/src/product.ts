// Lists: [left, right, result].
// A product of doubles is rounded only beyond 2^53, and stays beyond it. So comparing one with a bound is exact.

import type { Integers } from "@cutplane/integers";
import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Global,
  type Relaxation,
  type Weighted,
} from "@cutplane/problem/internal";
import { greatestSize, leastSize } from "./absolute.ts";
import { type Box, postBoxTest } from "./box.ts";
import type { PropagatedKind, Shifted } from "./kind.ts";
import { compare, not, spanIn } from "./rows.ts";
import { atLeastLiteral, guardAgainstCycles, lowerOf, postBounds, postClause, spanOf, upperOf } from "./shifted.ts";

/** A square's relaxation has this many lines from below, spread over the range. */
const SQUARE_LINES = 8;

export function product(left: Argument, right: Argument, result: Argument): Global {
  return { kind: PRODUCT, lists: [[left, right, result]], constants: [] };
}

export const PRODUCT: PropagatedKind = {
  name: "product",
  holds: ({ lists: [[left, right, result]] }) => left * right === result,
  roles: ({ lists: [[, , result]] }) => ({ result }),

  post({ lists: [[left, right, result]] }, integers) {
    if (postScaled(integers, left, right, result) || postScaled(integers, right, left, result)) return;
    const isTruth = (factor: Shifted): boolean => lowerOf(integers, factor) === 0 && upperOf(integers, factor) === 1;
    if (isTruth(left)) guardAgainstCycles(integers, atLeastLiteral(integers, left, 1), right, result);
    if (isTruth(right)) guardAgainstCycles(integers, atLeastLiteral(integers, right, 1), left, result);
    if (isTruth(left) && isTruth(right)) postConjunction(integers, left, right, result);
    else if (left.view === right.view && left.offset === right.offset)
      postBoxTest(integers, [left, result], admitsSquare);
    else postBoxTest(integers, [left, right, result], admitsProduct);
  },

  decompose: ({ lists: [[left, right, result]] }, into) => requireProduct(left, right, result, into),

  /** McCormick's rows: the product of two distances from bounds has a known sign. */
  relax({ lists: [[left, right, result]] }, into) {
    const corner = cornerRows(left, right, result, into);
    const [lower, upper] = [into.lower(left), into.upper(left)];
    corner(lower, into.lower(right), ">=");
    corner(upper, into.upper(right), ">=");
    corner(lower, into.upper(right), "<=");
    if (left.variable !== right.variable || left.sign !== right.sign || left.offset !== right.offset) {
      corner(upper, into.lower(right), "<=");
      return;
    }
    // No whole number lies strictly between two neighbours.
    const step = Math.ceil((upper - lower) / SQUARE_LINES);
    for (let value = lower; value < upper; value += step) corner(value, value + 1, ">=");
  },
};

/** Writes the narrower factor in binary. Each bit then switches a copy of the other on or off. */
export function requireProduct(left: Argument, right: Argument, result: Argument, into: Decomposition): void {
  const [narrow, wide] = spanIn(into, left) <= spanIn(into, right) ? [left, right] : [right, left];
  const base = into.lower(narrow);
  const span = spanIn(into, narrow);
  const times = (factor: number): Weighted[] => [
    [-1, result],
    [factor, wide],
  ];
  if (span === 1) into.require(times(base), "=", 0);
  else if (span === 2)
    for (const value of [base, base + 1]) into.require(times(value), "=", 0, [into.equals(narrow, value)]);
  else {
    const expansion: Weighted[] = [[1, narrow]];
    const total = times(base);
    for (let weight = 1; weight < span; weight *= 2) {
      const bit = into.helper(0, 1);
      const copy = into.helper(Math.min(0, into.lower(wide)), Math.max(0, into.upper(wide)));
      compare(into, copy, "=", wide, [bit]);
      compare(into, copy, "=", constantArgument(0), [not(bit)]);
      expansion.push([-weight, bit]);
      total.push([weight, copy]);
    }
    into.require(expansion, "=", base);
    into.require(total, "=", 0);
  }
}

/** Returns a function that compares (left − a)·(right − b) with 0. */
function cornerRows(left: Argument, right: Argument, result: Argument, into: Relaxation) {
  return (a: number, b: number, relation: ">=" | "<="): void => {
    const terms: Weighted[] = [
      [1, result],
      [0 - b, left],
      [0 - a, right],
    ];
    into.require(terms, relation, -BigInt(a) * BigInt(b));
  };
}

/** Posts the linear equation that a fixed factor leaves. Returns false if there is none, or its numbers are too large. */
function postScaled(integers: Integers, factor: Shifted, value: Shifted, result: Shifted): boolean {
  const scale = lowerOf(integers, factor);
  if (spanOf(integers, factor) > 1 || !Number.isSafeInteger(2 * scale * value.offset)) return false;
  const views = [value.view, result.view];
  const degree = result.offset - scale * value.offset;
  return [1, -1].every((sign) => integers.addRow({ views, weights: [sign * scale, -sign], degree: sign * degree }));
}

function postConjunction(integers: Integers, left: Shifted, right: Shifted, result: Shifted): void {
  postBounds(integers, result, 0, 1);
  const [first, second, both] = [left, right, result].map((truth) => atLeastLiteral(integers, truth, 1));
  postClause(integers, [both ^ 1, first]);
  postClause(integers, [both ^ 1, second]);
  postClause(integers, [both, first ^ 1, second ^ 1]);
}

function admitsSquare(box: Box): boolean {
  const least = leastSize(box[0], box[1]);
  const greatest = greatestSize(box[0], box[1]);
  return least * least <= box[3] && greatest * greatest >= box[2];
}

function admitsProduct(box: Box): boolean {
  const lowLow = box[0] * box[2];
  const lowHigh = box[0] * box[3];
  const highLow = box[1] * box[2];
  const highHigh = box[1] * box[3];
  return (
    Math.min(lowLow, lowHigh, highLow, highHigh) <= box[5] && Math.max(lowLow, lowHigh, highLow, highHigh) >= box[4]
  );
}
