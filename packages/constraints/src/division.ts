// What quotient and remainder share: dividend = divisor·quotient + remainder, where the remainder is smaller in size than
// the divisor and never of the opposite sign to the dividend.

import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Relaxation,
  reflected,
} from "@cutplane/problem/internal";
import { greatestSize } from "./absolute.ts";
import { requireProduct } from "./product.ts";
import { compare, not, sumOf, truthOfAtLeast } from "./rows.ts";
import type { Range } from "./value-clauses.ts";

export interface Division {
  readonly dividend: Argument;
  readonly divisor: Argument;
  readonly quotient: Argument;
  readonly remainder: Argument;
}

export function remainderRange(dividend: Argument, divisor: Argument, into: Relaxation): Range {
  const most = Math.max(0, greatestSize(into.lower(divisor), into.upper(divisor)) - 1);
  return [Math.max(0 - most, Math.min(0, into.lower(dividend))), Math.min(most, Math.max(0, into.upper(dividend)))];
}

export function requireDivision({ dividend, divisor, quotient, remainder }: Division, into: Decomposition): void {
  const zero = constantArgument(0);
  const multiple = into.helper(Math.min(0, into.lower(dividend)), Math.max(0, into.upper(dividend)));
  requireProduct(divisor, quotient, multiple, into);
  into.require(sumOf([multiple, remainder, reflected(dividend)]), "=", 0);
  const isNatural = truthOfAtLeast(into, dividend, zero);
  compare(into, remainder, ">=", zero, [isNatural]);
  compare(into, remainder, "<=", zero, [not(isNatural)]);
  // No remainder is smaller in size than a divisor of 0.
  const isPositive = truthOfAtLeast(into, divisor, zero);
  for (const signed of [remainder, reflected(remainder)]) {
    compare(into, signed, "<", divisor, [isPositive]);
    compare(into, signed, "<", reflected(divisor), [not(isPositive)]);
  }
}
