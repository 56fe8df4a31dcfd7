// The integer functions that expressions can apply. Each is total on the arguments that its builder gives it.

import { absolute, element, maximum, minimum, product, quotient, remainder } from "@cutplane/constraints/internal";
import type { Argument, Global } from "@cutplane/problem/internal";

/** Both ends are included. */
export interface Range {
  readonly lower: bigint;
  readonly upper: bigint;
}

export interface Operation {
  /** As the user calls it. */
  readonly name: string;
  apply(values: readonly bigint[]): bigint;
  /** Holds every result, so that a helper with these bounds rules out no solution. */
  range(ranges: readonly Range[]): Range;
  define(values: readonly Argument[], result: Argument): Global;
}

/** The arguments of a global constraint stay below this in size. */
const LIMIT = 2n ** 50n;

export function fits({ lower, upper }: Range): boolean {
  return lower > -LIMIT && upper < LIMIT;
}

/** Returns the range, having made sure that a global constraint can take it. `user` names that in the error. */
export function fitting(range: Range, user: string): Range {
  if (fits(range)) return range;
  throw new RangeError(
    `${user} needs values below 2^50 in size, decimals counted as digits, and these go from ${range.lower} to ` +
      `${range.upper}: narrow the bounds or round the data`,
  );
}

const least = (values: readonly bigint[]): bigint => values.reduce((a, b) => (b < a ? b : a));
const most = (values: readonly bigint[]): bigint => values.reduce((a, b) => (b > a ? b : a));
const ends = ({ lower, upper }: Range): bigint[] => [lower, upper];
const hull = (values: readonly bigint[]): Range => ({ lower: least(values), upper: most(values) });
const largestSize = ({ lower, upper }: Range): bigint => most([-lower, upper]);

function extreme(name: string, pick: typeof least, define: Operation["define"]): Operation {
  const range = (ranges: readonly Range[]): Range => ({
    lower: pick(ranges.map(({ lower }) => lower)),
    upper: pick(ranges.map(({ upper }) => upper)),
  });
  return { name, apply: pick, range, define };
}

export const MINIMUM: Operation = extreme("min", least, minimum);
export const MAXIMUM: Operation = extreme("max", most, maximum);

export const ABSOLUTE: Operation = {
  name: "abs",
  apply: ([value]) => most([value, -value]),
  range: ([range]) => ({ lower: most([0n, range.lower, -range.upper]), upper: largestSize(range) }),
  define: ([value], result) => absolute(value, result),
};

/** The index comes first, and is within the entries that follow. */
export const ELEMENT: Operation = {
  name: "element",
  apply: (values) => values[1 + Number(values[0])],
  range: ([index, ...entries]) => hull(entries.slice(Number(index.lower), Number(index.upper) + 1).flatMap(ends)),
  define: ([index, ...entries], result) => element(index, entries, result),
};

export const PRODUCT: Operation = {
  name: "times",
  apply: ([left, right]) => left * right,
  range: ([left, right]) => hull(ends(left).flatMap((a) => ends(right).map((b) => a * b))),
  define: ([left, right], result) => product(left, right, result),
};

/** The divisor is never 0, though its range may hold 0. */
export const QUOTIENT: Operation = {
  name: "quotient",
  apply: ([dividend, divisor]) => dividend / divisor,
  range([dividend, { lower, upper }]) {
    // On each side of 0 the quotient is monotone in both arguments.
    const divisors = [lower, -1n, 1n, upper].filter((value) => value !== 0n && value >= lower && value <= upper);
    return hull(ends(dividend).flatMap((a) => divisors.map((b) => a / b)));
  },
  define: ([dividend, divisor], result) => quotient(dividend, divisor, result),
};

export const REMAINDER: Operation = {
  name: "remainder",
  apply: ([dividend, divisor]) => dividend % divisor,
  range([{ lower, upper }, divisor]) {
    const size = largestSize(divisor) - 1n;
    return hull([0n, lower < 0n ? most([lower, -size]) : 0n, upper > 0n ? least([upper, size]) : 0n]);
  },
  define: ([dividend, divisor], result) => remainder(dividend, divisor, result),
};
