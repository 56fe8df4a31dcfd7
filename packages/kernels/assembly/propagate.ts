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

/** How far down the trail lists are fetched before their visit. Tuned. */
const LOOKAHEAD = 3;
/** As many watches as a mask has bits. */
const BATCH_BYTES = 64 * WATCH_BYTES;
/** Neither a reference nor a negated span, since spans lie past the header. */
const MOVED = NONE - 1;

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
    fetchAhead();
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

/** WebAssembly has no prefetch, but loads that nothing waits for overlap with the visit. They change nothing. */
function fetchAhead(): void {
  const last = header(TRAIL_SIZE) - 1;
  const next = intAt(header(TRAIL), min(header(HEAD) + LOOKAHEAD, last)) ^ 1;
  intAt(header(BINARY_POOL), load<i32>(spanOf(header(BINARY_SPANS), next), START));
  intAt(header(LONG_POOL), load<i32>(spanOf(header(LONG_SPANS), next), START));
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

/**
 * Returns a conflict, NONE, or the negated span of a list that is too full to take a watch. No processor can predict
 * which blockers are true, so a batch of watches is sifted, and later closed up, without a branch for each.
 */
function visitLong(falsified: i32): i32 {
  const span = spanOf(header(LONG_SPANS), falsified);
  addToHeader(WORK, watchCount(span));
  const end = addressOf(header(LONG_POOL), load<i32>(span, END));
  let batch = addressOf(header(LONG_POOL), load<i32>(span, START));
  let kept = batch;
  let outcome = NONE;
  while (batch < end) {
    const batchEnd = min(end, batch + BATCH_BYTES);
    let open: u64 = 0;
    let moved: u64 = 0;
    if (outcome === NONE) open = inline.always(unblocked(batch, batchEnd));
    for (; open !== 0; open &= open - 1) {
      const result = inline.always(visitWatch(batch + WATCH_BYTES * i32(ctz(open)), falsified));
      if (result === MOVED) moved |= open & -open;
      else if (result !== NONE) {
        outcome = result;
        break;
      }
    }
    if (moved === 0 && kept === batch) {
      kept = batch = batchEnd;
      continue;
    }
    for (; batch < batchEnd; batch += WATCH_BYTES, moved >>= 1) {
      store<i64>(kept, load<i64>(batch));
      kept += WATCH_BYTES * (~i32(moved) & 1);
    }
  }
  store<i32>(spanOf(header(LONG_SPANS), falsified), (kept - header(LONG_POOL)) >> 2, END);
  return outcome;
}

/** A bit for each watch whose blocker is not true, the first lowest. It also fetches their clauses, all at once. */
function unblocked(start: i32, end: i32): u64 {
  let bits: u64 = 0;
  let watch = end;
  do {
    watch -= WATCH_BYTES;
    const isOpen = truthOf(load<i32>(watch, BLOCKER)) !== TRUE;
    bits = 2 * bits + u64(isOpen);
    load<i32>(recordOf(load<i32>(watch) & -i32(isOpen)), FIRST);
  } while (watch > start);
  return bits;
}

/** Returns MOVED if the watch has gone to another list, and else what `visitLong` does. */
function visitWatch(watch: i32, falsified: i32): i32 {
  // An earlier watch of the batch may have made it true.
  if (truthOf(load<i32>(watch, BLOCKER)) === TRUE) return NONE;
  const clause = recordOf(load<i32>(watch));
  const other = load<i32>(clause, FIRST) ^ load<i32>(clause, SECOND) ^ falsified;
  if (truthOf(other) === TRUE) {
    store<i32>(watch, other, BLOCKER);
    return NONE;
  }
  const found = findWatch(clause);
  if (found === NONE) {
    store<i32>(watch, other, BLOCKER);
    if (truthOf(other) === FALSE) return load<i32>(watch);
    inline.always(assign(other, load<i32>(watch)));
    return NONE;
  }
  const replacement = load<i32>(clause + found, THIRD);
  const target = spanOf(header(LONG_SPANS), replacement);
  const last = load<i32>(target, END);
  if (last === load<i32>(target, LIMIT)) return -target;
  store<i32>(clause, found >> 2, 4 * CURSOR);
  store<i32>(clause, other, FIRST);
  store<i32>(clause, replacement, SECOND);
  store<i32>(clause + found, falsified, THIRD);
  const added = addressOf(header(LONG_POOL), last);
  store<i32>(target, last + 2, END);
  store<i32>(added, load<i32>(watch));
  store<i32>(added, other, BLOCKER);
  return MOVED;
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
