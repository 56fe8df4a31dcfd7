// Reading, inferring and citing in terms of an argument's value, where `Integers` speaks of views.

import type { Cause, Integers, Point, Reason } from "@cutplane/integers";
import type { Shifted } from "./kind.ts";

/** Up to this span, stepping around a cycle is cheaper than keeping rows against it. */
const WIDEST_UNGUARDED = 2 ** 12;
/** The same where the rows need literals of their own, which the search must decide. They can slow a schedule. */
const WIDEST_UNCOMPARED = 2 ** 29;

/** Bounds as they are now (`Integers`), or as they were at an inference (`Reason`). */
export type State = Pick<Reason, "lower" | "upper">;

export function negated({ view, offset }: Shifted): Shifted {
  return { view: view ^ 1, offset: 0 - offset };
}

function plus({ view, offset }: Shifted, amount: number): Shifted {
  return { view, offset: offset + amount };
}

export function lowerOf(state: State, { view, offset }: Shifted): number {
  return state.lower(view) + offset;
}

export function upperOf(state: State, { view, offset }: Shifted): number {
  return state.upper(view) + offset;
}

/** The number of values from its lower bound to its upper. */
export function spanOf(state: State, { view }: Shifted): number {
  return state.upper(view) - state.lower(view) + 1;
}

export function valueAt(point: Point, { view, offset }: Shifted): number {
  return point.value(view) + offset;
}

export function canTake(integers: Integers, { view, offset }: Shifted, value: number): boolean {
  return integers.contains(view, value - offset);
}

/** The values that are left. Only for a narrow range. */
export function valuesOf(integers: Integers, shifted: Shifted): number[] {
  const lower = lowerOf(integers, shifted);
  const all = Array.from({ length: spanOf(integers, shifted) }, (_, at) => lower + at);
  return all.filter((value) => canTake(integers, shifted, value));
}

/** The views to watch in order to see both bounds of each. */
export function bothSides(values: readonly Shifted[]): number[] {
  return [...new Set(values.flatMap(({ view }) => [view, view ^ 1]))];
}

/** Infers a lower bound. The cause is asked about the view's bound, which lacks the offset. */
export function raise(integers: Integers, { view, offset }: Shifted, bound: number, cause: Cause, note = 0): boolean {
  return integers.setLower(view, bound - offset, cause, note);
}

export function citeAtLeast(reason: Pick<Reason, "atLeast">, { view, offset }: Shifted, bound: number): void {
  reason.atLeast(view, bound - offset);
}

export function citeAtMost(reason: Pick<Reason, "atMost">, { view, offset }: Shifted, bound: number): void {
  reason.atMost(view, bound - offset);
}

// The rest jump to the root, so they are for `post` alone.

export function atLeastLiteral(integers: Integers, { view, offset }: Shifted, bound: number): number {
  return integers.atLeast(view, bound - offset);
}

export function equalsLiteral(integers: Integers, { view, offset }: Shifted, value: number): number {
  return integers.equals(view, value - offset);
}

export function postBounds(integers: Integers, { view, offset }: Shifted, lower: number, upper: number): void {
  integers.requireAtLeast(view, lower - offset);
  integers.requireAtLeast(view ^ 1, offset - upper);
}

/** Adds the row larger ≥ smaller, for where the enforcers are true. Returns false if its numbers are too large. */
export function tryDifference(
  integers: Integers,
  larger: Shifted,
  smaller: Shifted,
  enforcers?: readonly number[],
): boolean {
  const degree = smaller.offset - larger.offset;
  return integers.addRow({
    views: [larger.view, smaller.view],
    weights: [1, -1],
    degree,
    ...(enforcers && { enforcers }),
  });
}

/**
 * Repeats as rows an equality that a propagator enforces, if the ranges are wide. Rows find a cycle of differences at
 * once, around which the propagator would move the bounds by one step at a time.
 */
export function guardAgainstCycles(integers: Integers, condition: number, left: Shifted, right: Shifted): void {
  if (Math.min(spanOf(integers, left), spanOf(integers, right)) <= WIDEST_UNGUARDED) return;
  tryDifference(integers, left, right, [condition]);
  tryDifference(integers, right, left, [condition]);
}

/** Whether stepping through its range costs more than deciding how it compares with others. */
export function isWorthComparing(state: State, value: Shifted): boolean {
  return spanOf(state, value) > WIDEST_UNCOMPARED;
}

/**
 * A new literal under which left ≥ right + gap, and without which left < right. So a gap of 1 rules out equality.
 * Both are rows, which find a cycle of differences at once.
 */
export function comparisonLiteral(integers: Integers, left: Shifted, right: Shifted, gap: number): number {
  const literal = 2 * integers.engine.addVariables(1);
  tryDifference(integers, left, plus(right, gap), [literal]);
  tryDifference(integers, right, plus(left, 1), [literal ^ 1]);
  return literal;
}

/** At least `count` of the literals are true. One that is listed twice counts twice. */
export function postAtLeast({ engine }: Integers, literals: readonly number[], count: number): void {
  engine.addRow(literals, new Array<number>(literals.length).fill(1), literals.length, count);
}

export function postClause(integers: Integers, literals: readonly number[]): void {
  postAtLeast(integers, literals, 1);
}
