// Rows that several decompositions and relaxations share.

import type { Relation } from "@cutplane/problem";
import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Relaxation,
  reflected,
  type Weighted,
} from "@cutplane/problem/internal";

export function spanIn(into: Relaxation, argument: Argument): number {
  return into.upper(argument) - into.lower(argument) + 1;
}

export function sumOf(terms: readonly Argument[]): Weighted[] {
  return terms.map((term) => [1, term]);
}

export function not(truth: Argument): Argument {
  return reflected(truth, 1);
}

export function compare(
  into: Relaxation,
  left: Argument,
  relation: Relation,
  right: Argument,
  when?: readonly Argument[],
): void {
  into.require(sumOf([left, reflected(right)]), relation, 0, when);
}

export function requireBounds(into: Relaxation, argument: Argument, lower: number, upper: number): void {
  if (into.lower(argument) < lower) into.require([[1, argument]], ">=", lower);
  if (into.upper(argument) > upper) into.require([[1, argument]], "<=", upper);
}

/** The truth of left ≥ right. It is tied both ways, so it adds no solutions. */
export function truthOfAtLeast(into: Decomposition, left: Argument, right: Argument): Argument {
  if (into.lower(left) >= into.upper(right)) return constantArgument(1);
  if (into.upper(left) < into.lower(right)) return constantArgument(0);
  const truth = into.helper(0, 1);
  compare(into, left, ">=", right, [truth]);
  compare(into, left, "<", right, [not(truth)]);
  return truth;
}
