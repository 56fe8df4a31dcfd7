// Checks what a user says about new variables.

import { kindOf, toBigInt } from "./integers.ts";
import { isList } from "./lists.ts";
import { fitting } from "./operations.ts";
import type { Integer, Nested, Shape } from "./types.ts";

export interface Domain {
  readonly lower: Integer;
  readonly upper: Integer;
  /** Its values, if there are holes between the bounds. */
  readonly values: readonly number[] | null;
}

/** From two bounds, or from a list of values. */
export function domainOf(first: Integer | Iterable<Integer> = -Infinity, upper?: Integer): Domain {
  if (!isList(first)) {
    return {
      lower: first === -Infinity ? first : toBigInt(first, "a lower bound"),
      upper: upper === undefined || upper === Infinity ? Infinity : toBigInt(upper, "an upper bound"),
      values: null,
    };
  }
  if (upper !== undefined) throw new TypeError("a variable takes two bounds or a list of values, not both");
  const values = [...new Set(Array.from(first, (value) => toBigInt(value, "a variable's value")))];
  if (values.length === 0) throw new RangeError("a variable needs at least one value");
  values.sort((a, b) => (a < b ? -1 : 1));
  const range = { lower: values[0], upper: values[values.length - 1] };
  if (range.upper - range.lower < values.length) return { ...range, values: null };
  fitting(range, "a variable with a list of values");
  return { ...range, values: values.map(Number) };
}

/** Checks a bound of a real. `missing` is the infinity on its side. */
export function realBound(bound: number | bigint | undefined, missing: number, role: string): number | bigint {
  if (bound === undefined || bound === missing) return missing;
  return Number.isFinite(bound) ? bound : toBigInt(bound, role);
}

/** Arrays of this shape, filled with `name_0_0`, `name_0_1` and so on. */
export function namesOf(name: string, shape: Shape): Nested<string> {
  if (typeof name !== "string") throw new TypeError(`a name must be a string, not ${kindOf(name)}`);
  const lengths = [shape].flat();
  if (lengths.length === 0 || !lengths.every((length) => Number.isSafeInteger(length) && length >= 0)) {
    throw new RangeError("a shape must be a length, such as 8, or an array of lengths, such as [9, 9]");
  }
  const below = (prefix: string, depth: number): Nested<string> =>
    depth === lengths.length
      ? prefix
      : Array.from({ length: lengths[depth] }, (_, at) => below(`${prefix}_${at}`, depth + 1));
  return below(name, 0);
}
