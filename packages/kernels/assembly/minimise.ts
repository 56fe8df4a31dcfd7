// The twin of `Minimiser`, which describes the search and its stack. EARLIEST holds complements, so that 0 is nowhere.

import { EARLIEST, LESSON, LEVEL, MARKED, POSITION, REASON, STACK, STACK_END, WORK } from "../src/layout.ts";
import { antecedentsEnd, open, ticksToOpen } from "./antecedents.ts";
import { COVERED, markOf, POISONED, setMark, UNMARKED } from "./marks.ts";
import { addressOf, addToHeader, header, intAt, setIntAt } from "./memory.ts";
import { isReadable, recordOf, sizeOf } from "./records.ts";

/** The length of MARKED. */
let markedCount = 0;
/** A reason could not be read, or did not fit on the stack. */
let hasGivenUp = false;

/** Shortens LESSON, and returns its new size. That means nothing unless `clearMarks` returns true. */
export function minimise(size: i32): i32 {
  const lesson = header(LESSON);
  markedCount = 0;
  hasGivenUp = false;
  for (let at = 1; at < size; at++) {
    const variable = intAt(lesson, at) >> 1;
    setIntAt(header(MARKED), markedCount++, variable);
    const entry = earliestEntry(variable);
    store<u32>(entry, max(load<u32>(entry), ~positionOf(variable)));
  }
  let kept = 1;
  // Giving up poisons nothing, so each further literal could walk the same chain again.
  for (let at = 1; at < size && !hasGivenUp; at++) {
    const literal = intAt(lesson, at);
    const isFirstOfLevel = positionOf(literal >> 1) === ~load<u32>(earliestEntry(literal >> 1));
    if (isFirstOfLevel || !isRedundant(literal)) setIntAt(lesson, kept++, literal);
  }
  return kept;
}

export function follows(literal: i32): bool {
  const variable = literal >> 1;
  if (markOf(variable) === COVERED || intAt(header(LEVEL), variable) === 0) return true;
  if (hasGivenUp || markOf(variable) === POISONED || positionOf(variable) < ~load<u32>(earliestEntry(variable)))
    return false;
  const isImplied = isRedundant(literal);
  mark(variable, isImplied ? COVERED : POISONED);
  return isImplied;
}

/** Returns false if it has given up since `minimise` began. */
export function clearMarks(): bool {
  for (let at = 0; at < markedCount; at++) {
    const variable = intAt(header(MARKED), at);
    setMark(variable, UNMARKED);
    store<u32>(earliestEntry(variable), 0);
  }
  return !hasGivenUp;
}

function isRedundant(candidate: i32): bool {
  const bottom = header(STACK) + 4;
  let top = header(STACK);
  let entry = candidate;
  while (true) {
    top = expand(entry, top);
    if (top === 0) return false;
    do {
      if (top === bottom) return true;
      top -= 4;
      entry = load<i32>(top);
      if (entry < 0) mark(~entry >> 1, COVERED);
    } while (entry < 0 || markOf(entry >> 1) === COVERED);
  }
}

/** Pushes a false literal's complement and its open antecedents. Returns the new top, or 0 if one is hopeless. */
function expand(literal: i32, from: i32): i32 {
  const ref = intAt(header(REASON), literal >> 1);
  const record = recordOf(ref);
  if (!isReadable(ref) || addressOf(from, sizeOf(record)) >= header(STACK_END)) {
    hasGivenUp = true;
    return 0;
  }
  addToHeader(WORK, inline.always(ticksToOpen(record, literal ^ 1)));
  store<i32>(from, ~literal);
  let top = from + 4;
  const start = inline.always(open(record, literal ^ 1));
  const end = antecedentsEnd;
  for (let at = start; at < end; at += 4) {
    const variable = load<i32>(at) >> 1;
    const known = markOf(variable);
    const isOpen = i32(known !== COVERED) & i32(variable !== literal >> 1) & i32(intAt(header(LEVEL), variable) !== 0);
    const isHopeless = i32(known === POISONED) | i32(positionOf(variable) < ~load<u32>(earliestEntry(variable)));
    if (isOpen & isHopeless) {
      poisonPath(from);
      return 0;
    }
    store<i32>(top, load<i32>(at));
    top += 4 * isOpen;
  }
  return top;
}

/** The candidate, at the bottom, stays covered. */
function poisonPath(last: i32): void {
  for (let step = header(STACK) + 4; step <= last; step += 4) {
    if (load<i32>(step) < 0) mark(~load<i32>(step) >> 1, POISONED);
  }
}

function mark(variable: i32, known: i32): void {
  setMark(variable, known);
  setIntAt(header(MARKED), markedCount++, variable);
}

function positionOf(variable: i32): u32 {
  return intAt(header(POSITION), variable);
}

function earliestEntry(variable: i32): i32 {
  return addressOf(header(EARLIEST), intAt(header(LEVEL), variable));
}
