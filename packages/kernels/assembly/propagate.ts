// The twin of `ClausePropagator.propagate`, which describes the watches. It walks addresses where that walks indices.

import { CURSOR, LITERALS, SIZE } from "../../core/src/constraints/record.ts";
import { FALSE, NONE, TRUE } from "../../core/src/literal.ts";
import {
  BINARY_POOL,
  BINARY_SPANS,
  HEAD,
  LEVEL,
  LONG_POOL,
  LONG_POOL_ABANDONED,
  LONG_POOL_LENGTH,
  LONG_POOL_USED,
  LONG_SPANS,
  POSITION,
  REASON,
  TRAIL,
  TRAIL_SIZE,
  WORDS,
  WORK,
} from "../src/layout.ts";
import { addressOf, header, intAt, setHeader, setIntAt, setTruth, truthOf } from "./memory.ts";

const WATCH_BYTES = 8;
const SPAN_BYTES = 16;
const START = 0;
const END = 4;
const LIMIT = 8;
const SMALLEST_LIST = 4;
const FIRST_LITERAL = 4 * LITERALS;
/** In place of a conflict: a list could not grow. */
const POOL_FULL = -2;

/**
 * Returns a conflict or NONE, and leaves the watch visits in WORK. If the pool is full it stops before the literal at
 * HEAD. The watches of that literal that were visited and stay have true blockers, so a second visit changes nothing.
 */
export function propagateClauses(level: i32): i32 {
  setHeader(WORK, 0);
  while (header(HEAD) < header(TRAIL_SIZE)) {
    const falsified = intAt(header(TRAIL), header(HEAD)) ^ 1;
    let visits = lengthOf(header(BINARY_SPANS), falsified);
    let conflict = visitBinary(falsified, level);
    if (conflict === NONE) {
      visits += lengthOf(header(LONG_SPANS), falsified);
      conflict = visitLong(falsified, level);
    }
    if (conflict === POOL_FULL) {
      const toRepeat = lengthOf(header(BINARY_SPANS), falsified) + lengthOf(header(LONG_SPANS), falsified);
      setHeader(WORK, header(WORK) + visits - toRepeat);
      return NONE;
    }
    setHeader(WORK, header(WORK) + visits);
    setHeader(HEAD, header(HEAD) + 1);
    if (conflict !== NONE) return conflict;
  }
  return NONE;
}

function visitBinary(falsified: i32, level: i32): i32 {
  const span = header(BINARY_SPANS) + SPAN_BYTES * falsified;
  const end = addressOf(header(BINARY_POOL), load<i32>(span, END));
  for (let watch = addressOf(header(BINARY_POOL), load<i32>(span, START)); watch < end; watch += WATCH_BYTES) {
    const other = load<i32>(watch, 4);
    const state = truthOf(other);
    if (state === TRUE) continue;
    if (state === FALSE) return load<i32>(watch);
    inline.always(assign(other, load<i32>(watch), level));
  }
  return NONE;
}

function visitLong(falsified: i32, level: i32): i32 {
  const span = header(LONG_SPANS) + SPAN_BYTES * falsified;
  const end = addressOf(header(LONG_POOL), load<i32>(span, END));
  let read = addressOf(header(LONG_POOL), load<i32>(span, START));
  let kept = read;
  let conflict = NONE;
  while (read < end) {
    const watch = load<i64>(read);
    store<i64>(kept, watch);
    read += WATCH_BYTES;
    kept += WATCH_BYTES;
    if (truthOf((watch >> 32) as i32) === TRUE) continue;

    const ref = watch as i32;
    const clause = addressOf(header(WORDS), ref);
    const other = load<i32>(clause, FIRST_LITERAL) ^ load<i32>(clause, FIRST_LITERAL + 4) ^ falsified;
    const otherState = truthOf(other);
    store<i32>(kept - 4, other);
    if (otherState === TRUE) continue;

    const found = findWatch(clause);
    if (found !== NONE) {
      const replacement = load<i32>(found);
      if (!push(replacement, ref, other)) {
        conflict = POOL_FULL;
        break;
      }
      store<i32>(clause, (found - clause - FIRST_LITERAL - 8) >> 2, 4 * CURSOR);
      store<i32>(clause, other, FIRST_LITERAL);
      store<i32>(clause, replacement, FIRST_LITERAL + 4);
      store<i32>(found, falsified);
      kept -= WATCH_BYTES;
    } else if (otherState === FALSE) {
      conflict = ref;
      break;
    } else {
      inline.always(assign(other, ref, level));
    }
  }
  for (; read < end; read += WATCH_BYTES, kept += WATCH_BYTES) store<i64>(kept, load<i64>(read));
  store<i32>(span, (kept - header(LONG_POOL)) >> 2, END);
  return conflict;
}

/** The address of an unwatched literal that is not false, or NONE. */
function findWatch(clause: i32): i32 {
  const third = clause + FIRST_LITERAL + 8;
  const last = addressOf(clause + FIRST_LITERAL, load<i32>(clause, 4 * SIZE));
  const resume = addressOf(third, load<i32>(clause, 4 * CURSOR));
  for (let at = resume; at < last; at += 4) if (truthOf(load<i32>(at)) !== FALSE) return at;
  for (let at = third; at < resume; at += 4) if (truthOf(load<i32>(at)) !== FALSE) return at;
  return NONE;
}

function assign(literal: i32, reason: i32, level: i32): void {
  const variable = literal >> 1;
  const size = header(TRAIL_SIZE);
  setTruth(literal, TRUE);
  setTruth(literal ^ 1, FALSE);
  setIntAt(header(LEVEL), variable, level);
  setIntAt(header(POSITION), variable, size);
  setIntAt(header(REASON), variable, reason);
  setIntAt(header(TRAIL), size, literal);
  setHeader(TRAIL_SIZE, size + 1);
}

function lengthOf(spans: i32, literal: i32): i32 {
  const span = spans + SPAN_BYTES * literal;
  return (load<i32>(span, END) - load<i32>(span, START)) >> 1;
}

/** Returns false, and changes nothing, if the pool is full. */
function push(literal: i32, ref: i32, blocker: i32): bool {
  const span = header(LONG_SPANS) + SPAN_BYTES * literal;
  if (load<i32>(span, END) === load<i32>(span, LIMIT) && !enlarge(span)) return false;
  const end = load<i32>(span, END);
  const watch = addressOf(header(LONG_POOL), end);
  store<i32>(watch, ref);
  store<i32>(watch, blocker, 4);
  store<i32>(span, end + 2, END);
  return true;
}

function enlarge(span: i32): bool {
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
  setHeader(LONG_POOL_ABANDONED, header(LONG_POOL_ABANDONED) + length);
  return true;
}
