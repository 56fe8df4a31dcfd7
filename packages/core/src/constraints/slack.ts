// The slack of a constraint is the sum of the coefficients of its non-false literals, less its degree.
// Below zero it is violated; otherwise it forces each unassigned literal whose coefficient exceeds the slack.

import { TRUE, UNASSIGNED } from "../literal.ts";
import type { Trail } from "../trail.ts";
import { GENERAL, LITERALS, WIDE } from "./record.ts";
import type { ConstraintStore } from "./store.ts";

/** The slack under the first `position` assignments. */
export function slackBefore(store: ConstraintStore, ref: number, trail: Trail, position: number): number | bigint {
  const size = store.size(ref);
  if (store.kind(ref) === WIDE) {
    const { coefficients, degree } = store.wide(ref);
    let slack = -degree;
    for (let at = 0; at < size; at++)
      if (!trail.isFalseBefore(store.literal(ref, at), position)) slack += coefficients[at];
    return slack;
  }
  const { words, numbers } = store;
  const first = store.kind(ref) === GENERAL ? store.coefficientsAt(ref) : -1;
  let slack = store.coefficientSum(ref) - store.degree(ref);
  for (let at = 0; at < size; at++) {
    if (trail.isFalseBefore(words[ref + LITERALS + at], position)) slack -= first < 0 ? 1 : numbers[first + at];
  }
  return slack;
}

/** Assigns what the constraint forces, unless it is violated. */
export function assignForced(store: ConstraintStore, ref: number, trail: Trail): void {
  const slack = slackBefore(store, ref, trail, trail.size);
  if (slack < 0) return;
  const wide = store.kind(ref) === WIDE ? store.wide(ref).coefficients : null;
  for (let at = 0; at < store.size(ref) && (wide === null ? store.coefficient(ref, at) : wide[at]) > slack; at++) {
    if (trail.value[store.literal(ref, at)] === UNASSIGNED) trail.assign(store.literal(ref, at), ref);
  }
}

/** The lowest level at which a violated constraint is violated. */
export function violationLevel(store: ConstraintStore, ref: number, trail: Trail): number {
  let low = 0;
  let high = trail.decisionLevel;
  while (low < high) {
    // Most conflicts belong to the current level, so the first probe is just below it.
    const level = high === trail.decisionLevel ? high - 1 : (low + high) >> 1;
    if (slackBefore(store, ref, trail, trail.levelStart[level + 1]) < 0) high = level;
    else low = level + 1;
  }
  return low;
}

export function isSatisfiedAtRoot(store: ConstraintStore, ref: number, trail: Trail): boolean {
  if (store.kind(ref) === WIDE) {
    const { coefficients, degree } = store.wide(ref);
    const fixed = coefficients.filter((_, at) => isTrueAtRoot(trail, store.literal(ref, at)));
    return fixed.reduce((sum, coefficient) => sum + coefficient, 0n) >= degree;
  }
  let missing = store.degree(ref);
  for (let at = 0, size = store.size(ref); at < size && missing > 0; at++) {
    if (isTrueAtRoot(trail, store.literal(ref, at))) missing -= store.coefficient(ref, at);
  }
  return missing <= 0;
}

function isTrueAtRoot(trail: Trail, literal: number): boolean {
  return trail.value[literal] === TRUE && trail.level[literal >> 1] === 0;
}
