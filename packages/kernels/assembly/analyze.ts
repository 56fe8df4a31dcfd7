// The twin of `ClauseLearner.analyze`, for conflicts whose reasons are all stored in doubles. It bumps only once it has a lesson,
// in the order in which its twin bumps on the way, so giving up on another kind of reason leaves no trace.

import { NONE } from "../../core/src/literal.ts";
import { LESSON, LEVEL, MET_CONSTRAINTS, MET_VARIABLES, REASON, TRAIL, WORK } from "../src/layout.ts";
import { antecedentsEnd, open, ticksToOpen } from "./antecedents.ts";
import { COVERED, markOf, setMark, UNMARKED } from "./marks.ts";
import { header, intAt, setHeader, setIntAt } from "./memory.ts";
import { clearMarks, minimise } from "./minimise.ts";
import { bumpVariable } from "./order.ts";
import { bumpConstraint, isReadable, recordOf } from "./records.ts";
import { shrink } from "./shrink.ts";

/** The lengths of LESSON, MET_VARIABLES and MET_CONSTRAINTS. */
let lessonSize = 0;
let metVariables = 0;
let metConstraints = 0;

/** Returns the size of the clause in LESSON, with the ticks in WORK; or 0 if it has given up. */
export function analyze(
  conflict: i32,
  trailSize: i32,
  level: i32,
  increment: f64,
  updatesQuality: bool,
  shrinks: bool,
): i32 {
  if (!derive(conflict, trailSize, level)) {
    for (let at = 0; at < metVariables; at++) setMark(intAt(header(MET_VARIABLES), at), UNMARKED);
    return 0;
  }
  let size = minimise(lessonSize);
  if (shrinks) size = shrink(size);
  if (!clearMarks()) return 0;
  for (let at = 0; at < metConstraints; at++) {
    bumpConstraint(intAt(header(MET_CONSTRAINTS), at), increment, updatesQuality);
  }
  for (let at = 0; at < metVariables; at++) bumpVariable(intAt(header(MET_VARIABLES), at));
  return size;
}

/** The twin of `Resolvent.derive`. Returns false at a reason that it cannot read. */
function derive(conflict: i32, trailSize: i32, level: i32): bool {
  lessonSize = 1;
  metVariables = metConstraints = 0;
  let ref = conflict;
  let pivot = NONE;
  let top = trailSize;
  let unresolved = 0;
  let ticks = 0;
  while (isReadable(ref)) {
    const record = recordOf(ref);
    setIntAt(header(MET_CONSTRAINTS), metConstraints++, record);
    ticks += inline.always(ticksToOpen(record, pivot));
    unresolved += addLiterals(record, pivot, level);
    do pivot = intAt(header(TRAIL), --top);
    while (markOf(pivot >> 1) === UNMARKED);
    setMark(pivot >> 1, UNMARKED);
    if (--unresolved === 0) {
      setIntAt(header(LESSON), 0, pivot ^ 1);
      setHeader(WORK, ticks + trailSize - top);
      return true;
    }
    ref = intAt(header(REASON), pivot >> 1);
  }
  return false;
}

/** Marks the clause's new variables, and puts those of lower levels in the lesson. Returns the number of the others. */
function addLiterals(record: i32, pivot: i32, currentLevel: i32): i32 {
  const start = inline.always(open(record, pivot));
  const end = antecedentsEnd;
  let met = metVariables;
  let size = lessonSize;
  for (let at = start; at < end; at += 4) {
    const literal = load<i32>(at);
    const variable = literal >> 1;
    const level = intAt(header(LEVEL), variable);
    // No branch on this could be predicted. So every literal is written past the ends, and only a new one moves them.
    const isOpen = i32(literal !== pivot) & i32(level !== 0);
    const isNew = isOpen & i32(markOf(variable) === UNMARKED);
    setMark(variable, isOpen * COVERED);
    setIntAt(header(MET_VARIABLES), met, variable);
    setIntAt(header(LESSON), size, literal);
    met += isNew;
    size += isNew & i32(level !== currentLevel);
  }
  const added = met - metVariables - (size - lessonSize);
  metVariables = met;
  lessonSize = size;
  return added;
}
