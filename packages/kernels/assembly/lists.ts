// The twin of `WatchLists`. Here a span is the address of a literal's entry in `spans`.

import { LONG_POOL, LONG_POOL_ABANDONED, LONG_POOL_LENGTH, LONG_POOL_USED } from "../src/layout.ts";
import { addToHeader, header, intAt, setHeader, setIntAt } from "./memory.ts";

// Offsets in a watch, and in a span.
export const BLOCKER = 4;
export const WATCH_BYTES = 8;
export const START = 0;
export const END = 4;
export const LIMIT = 8;

const SPAN_BYTES = 16;
const SMALLEST_LIST = 4;

export function spanOf(spans: i32, literal: i32): i32 {
  return spans + SPAN_BYTES * literal;
}

export function watchCount(span: i32): i32 {
  return (load<i32>(span, END) - load<i32>(span, START)) >> 1;
}

/** Gives a list of long clauses more room. Returns false, and changes nothing, if the pool is full. */
export function enlarge(span: i32): bool {
  const pool = header(LONG_POOL);
  const used = header(LONG_POOL_USED);
  const start = load<i32>(span, START);
  const length = load<i32>(span, END) - start;
  const room = max(SMALLEST_LIST, 2 * length);
  if (used + room > header(LONG_POOL_LENGTH)) return false;
  for (let at = 0; at < length; at++) setIntAt(pool, used + at, intAt(pool, start + at));
  store<i32>(span, used, START);
  store<i32>(span, used + length, END);
  store<i32>(span, used + room, LIMIT);
  setHeader(LONG_POOL_USED, used + room);
  addToHeader(LONG_POOL_ABANDONED, length);
  return true;
}
