// The twin of `ClausePropagator.propagate`, which describes the watches. It walks addresses where that walks indices,
// and reads the header again where a local would cost a register.

import { CURSOR, LITERALS, SIZE } from "../../core/src/constraints/record.ts";
import { FALSE, NONE, TRUE } from "../../core/src/literal.ts";
import {
  BINARY_POOL,
  BINARY_SPANS,
  DECISION_LEVEL,
  HEAD,
  LEVEL,
  LONG_POOL,
  LONG_SPANS,
  POSITION,
  REASON,
  TRAIL,
  TRAIL_SIZE,
  WORK,
} from "../src/layout.ts";
import { BLOCKER, END, enlarge, LIMIT, START, spanOf, WATCH_BYTES, watchCount } from "./lists.ts";
import { addressOf, addToHeader, header, intAt, setHeader, setIntAt, setTruth, truthOf } from "./memory.ts";
import { recordOf } from "./records.ts";

// Offsets of a clause's literals.
const FIRST = 4 * LITERALS;
const SECOND = FIRST + 4;
const THIRD = FIRST + 8;

/**
 * Returns a conflict or NONE, and leaves the watch visits in WORK. If the pool is full it stops before the literal at HEAD.
 *
 * A visit that meets a full list is broken off and started again. The watches that it has passed and kept all have true
 * blockers by then, so passing them a second time changes nothing.
 */
export function propagateClauses(): i32 {
  setHeader(WORK, 0);
  while (header(HEAD) < header(TRAIL_SIZE)) {
    const falsified = intAt(header(TRAIL), header(HEAD)) ^ 1;
    let outcome = visitBinary(falsified);
    if (outcome === NONE) outcome = inline.always(visitLong(falsified));
    if (outcome < NONE) {
      addToHeader(WORK, -watchCount(spanOf(header(BINARY_SPANS), falsified)));
      addToHeader(WORK, -watchCount(spanOf(header(LONG_SPANS), falsified)));
      if (enlarge(-outcome)) continue;
      return NONE;
    }
    addToHeader(HEAD, 1);
    if (outcome !== NONE) return outcome;
  }
  return NONE;
}

function visitBinary(falsified: i32): i32 {
  const span = spanOf(header(BINARY_SPANS), falsified);
  addToHeader(WORK, watchCount(span));
  const end = addressOf(header(BINARY_POOL), load<i32>(span, END));
  for (let watch = addressOf(header(BINARY_POOL), load<i32>(span, START)); watch < end; watch += WATCH_BYTES) {
    const other = load<i32>(watch, BLOCKER);
    if (truthOf(other) === TRUE) continue;
    if (truthOf(other) === FALSE) return load<i32>(watch);
    inline.always(assign(other, load<i32>(watch)));
  }
  return NONE;
}

/** Returns a conflict, NONE, or the negated span of a list that is too full to take a watch. */
function visitLong(falsified: i32): i32 {
  const span = spanOf(header(LONG_SPANS), falsified);
  addToHeader(WORK, watchCount(span));
  const end = addressOf(header(LONG_POOL), load<i32>(span, END));
  let read = addressOf(header(LONG_POOL), load<i32>(span, START));
  let kept = read;
  let outcome = NONE;
  for (; read < end; read += WATCH_BYTES) {
    if (truthOf(load<i32>(read, BLOCKER)) === TRUE) {
      store<i64>(kept, load<i64>(read));
      kept += WATCH_BYTES;
      continue;
    }
    const clause = recordOf(load<i32>(read));
    const other = load<i32>(clause, FIRST) ^ load<i32>(clause, SECOND) ^ falsified;
    if (truthOf(other) !== TRUE) {
      const found = findWatch(clause);
      if (found !== NONE) {
        const replacement = load<i32>(clause + found, THIRD);
        const target = spanOf(header(LONG_SPANS), replacement);
        const last = load<i32>(target, END);
        if (last === load<i32>(target, LIMIT)) {
          outcome = -target;
          break;
        }
        store<i32>(clause, found >> 2, 4 * CURSOR);
        store<i32>(clause, other, FIRST);
        store<i32>(clause, replacement, SECOND);
        store<i32>(clause + found, falsified, THIRD);
        const watch = addressOf(header(LONG_POOL), last);
        store<i32>(target, last + 2, END);
        store<i32>(watch, load<i32>(read));
        store<i32>(watch, other, BLOCKER);
        continue;
      }
      if (truthOf(other) === FALSE) {
        store<i32>(read, other, BLOCKER);
        outcome = load<i32>(read);
        break;
      }
      inline.always(assign(other, load<i32>(read)));
    }
    store<i32>(kept, load<i32>(read));
    store<i32>(kept, other, BLOCKER);
    kept += WATCH_BYTES;
  }
  for (; read < end; read += WATCH_BYTES, kept += WATCH_BYTES) store<i64>(kept, load<i64>(read));
  store<i32>(spanOf(header(LONG_SPANS), falsified), (kept - header(LONG_POOL)) >> 2, END);
  return outcome;
}

/** How many bytes past the third literal lies one that is not false, or NONE. The search goes round from the cursor. */
function findWatch(clause: i32): i32 {
  const resume = 4 * load<i32>(clause, 4 * CURSOR);
  const end = 4 * (load<i32>(clause, 4 * SIZE) - 2);
  let at = resume;
  do {
    if (truthOf(load<i32>(clause + at, THIRD)) !== FALSE) return at;
    at = select(0, at + 4, at + 4 === end);
  } while (at !== resume);
  return NONE;
}

function assign(literal: i32, reason: i32): void {
  const variable = literal >> 1;
  const size = header(TRAIL_SIZE);
  setTruth(literal, TRUE);
  setTruth(literal ^ 1, FALSE);
  setIntAt(header(LEVEL), variable, header(DECISION_LEVEL));
  setIntAt(header(POSITION), variable, size);
  setIntAt(header(REASON), variable, reason);
  setIntAt(header(TRAIL), size, literal);
  setHeader(TRAIL_SIZE, size + 1);
}
