// The twins of `VariableOrder`'s methods, and of the loop that refills it after a backjump.

import { FALSE, TRUE, UNASSIGNED } from "../../core/src/literal.ts";
import { ACTIVITY, ACTIVITY_LENGTH, HEAP, INCREMENT, PLACE, SAVED_PHASE, TRAIL } from "../src/layout.ts";
import { doubleAt, header, intAt, setDoubleAt, setIntAt, truthOf } from "./memory.ts";

const RESCALE_ABOVE = 1e100;

/** Puts the variables of `trail[start..end)` back in the heap, and saves their phases if asked. Returns its new size. */
export function releasePopped(start: i32, end: i32, heapSize: i32, savesPhases: bool): i32 {
  let size = heapSize;
  for (let at = end - 1; at >= start; at--) {
    const literal = intAt(header(TRAIL), at);
    const variable = literal >> 1;
    if (intAt(header(PLACE), variable) === 0) inline.always(siftUp(variable, size++));
    if (savesPhases) store<i8>(header(SAVED_PHASE) + variable, literal & 1 ? FALSE : TRUE);
  }
  return size;
}

/** Takes assigned variables off the top of the heap. Returns its new size. */
export function skipAssigned(heapSize: i32): i32 {
  const heap = header(HEAP);
  let size = heapSize;
  while (size > 0 && truthOf(2 * intAt(heap, 0)) !== UNASSIGNED) {
    setIntAt(header(PLACE), intAt(heap, 0), 0);
    if (--size > 0) siftDown(intAt(heap, size), size);
  }
  return size;
}

export function bumpVariable(variable: i32): void {
  const activity = doubleAt(header(ACTIVITY), variable) + load<f64>(4 * INCREMENT);
  setDoubleAt(header(ACTIVITY), variable, activity);
  if (activity > RESCALE_ABOVE) rescale();
  const place = intAt(header(PLACE), variable);
  if (place > 0) inline.always(siftUp(variable, place - 1));
}

function rescale(): void {
  const activity = header(ACTIVITY);
  for (let variable = 0; variable < header(ACTIVITY_LENGTH); variable++) {
    setDoubleAt(activity, variable, doubleAt(activity, variable) / RESCALE_ABOVE);
  }
  store<f64>(4 * INCREMENT, load<f64>(4 * INCREMENT) / RESCALE_ABOVE);
}

function siftUp(variable: i32, from: i32): void {
  const heap = header(HEAP);
  const place = header(PLACE);
  const activity = header(ACTIVITY);
  const key = doubleAt(activity, variable);
  let at = from;
  while (at > 0) {
    const parent = intAt(heap, (at - 1) >> 1);
    if (doubleAt(activity, parent) >= key) break;
    setIntAt(heap, at, parent);
    setIntAt(place, parent, at + 1);
    at = (at - 1) >> 1;
  }
  setIntAt(heap, at, variable);
  setIntAt(place, variable, at + 1);
}

function siftDown(variable: i32, size: i32): void {
  const heap = header(HEAP);
  const place = header(PLACE);
  const activity = header(ACTIVITY);
  const key = doubleAt(activity, variable);
  let at = 0;
  for (let child = 1; child < size; child = 2 * at + 1) {
    // Which child is larger cannot be predicted, so it is added, not branched on.
    if (child + 1 < size) {
      child += i32(doubleAt(activity, intAt(heap, child + 1)) > doubleAt(activity, intAt(heap, child)));
    }
    const larger = intAt(heap, child);
    if (doubleAt(activity, larger) <= key) break;
    setIntAt(heap, at, larger);
    setIntAt(place, larger, at + 1);
    at = child;
  }
  setIntAt(heap, at, variable);
  setIntAt(place, variable, at + 1);
}
