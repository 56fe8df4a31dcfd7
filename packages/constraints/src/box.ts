// Bounds propagation for a relation among a few numbers, from nothing but a test on boxes. A bound moves past the
// longest slice of the box that the test refutes. Its reason is that slice, with each side pushed out as far as it can be.

import type { Cause, IntegerConstraint, Integers, Point, Reason } from "@cutplane/integers";
import type { Shifted } from "./kind.ts";
import { bothSides, citeAtLeast, lowerOf, negated, raise, valueAt } from "./shifted.ts";

/** Lower and upper bound of each operand in turn. */
export type Box = Float64Array;

/** False only if the box holds no solution, and then for every box inside it. Exact where the box is a point. */
export type BoxTest = (box: Box) => boolean;

/** Estimated work for one test. */
const TEST_TICKS = 2;
/**
 * A step is short if it cuts off less than this share of a range. Rounding can make such steps without end, and conflict
 * analysis walks through them all, so only so many are taken between two moves of the search.
 */
const SHORT_SHARE = 1 / 64;
const MOST_SHORT_STEPS = 16;

export function postBoxTest(integers: Integers, operands: readonly Shifted[], admits: BoxTest): void {
  integers.addConstraint(new BoxPropagator(integers, operands, admits));
}

/** Side 2i is operand i, and side 2i + 1 its negative, so that every bound is a side's lower bound. Notes are sides. */
class BoxPropagator implements IntegerConstraint, Cause {
  readonly views: readonly number[];
  readonly priority: number = 0;
  private readonly integers: Integers;
  private readonly sides: readonly Shifted[];
  private readonly admits: BoxTest;
  private readonly box: Box;
  /** By side: its bound when the constraint was posted, which holds for as long as the constraint stays. */
  private readonly initial: Float64Array;
  private shortSteps = 0;
  /** The decisions and conflicts of the search at the last run. */
  private moves = 0;

  constructor(integers: Integers, operands: readonly Shifted[], admits: BoxTest) {
    this.integers = integers;
    this.views = bothSides(operands);
    this.sides = operands.flatMap((operand) => [operand, negated(operand)]);
    this.admits = admits;
    this.box = new Float64Array(this.sides.length);
    this.initial = Float64Array.from(this.sides, (side) => lowerOf(integers, side));
  }

  propagate(): boolean {
    const { integers, sides } = this;
    const { decisions, conflicts } = integers.engine.statistics;
    if (decisions + conflicts !== this.moves) this.shortSteps = 0;
    this.moves = decisions + conflicts;
    this.load(integers);
    for (let side = 0; side < sides.length; side++) {
      // The slice grows from the side's lower bound, by moving the opposite side away from it.
      const opposite = this.get(side ^ 1);
      const first = 0 - this.get(side);
      const step = this.refutes(side ^ 1, first) ? 1 + first - this.widen(side ^ 1, first, opposite) : 0;
      this.set(side ^ 1, opposite);
      if (step === 0 || (step < SHORT_SHARE * (first - opposite) && ++this.shortSteps > MOST_SHORT_STEPS)) continue;
      if (!raise(integers, sides[side], step - first, this, side)) return false;
      this.load(integers);
    }
    return true;
  }

  explain(reason: Reason, inferred: number, _view: number, bound: number): void {
    const { sides, initial } = this;
    this.load(reason);
    this.set(inferred ^ 1, 1 - bound - sides[inferred].offset);
    // Sides that can go altogether go first, before a small gain on another side makes them needed.
    for (let side = 0; side < sides.length; side++) {
      const held = this.get(side);
      if (side !== (inferred ^ 1) && !this.refutes(side, initial[side])) this.set(side, held);
    }
    for (let side = 0; side < sides.length; side++) {
      if (side === (inferred ^ 1)) continue;
      const needed = this.widen(side, this.get(side), initial[side]);
      if (needed > initial[side]) citeAtLeast(reason, sides[side], needed);
    }
  }

  holds(point: Point): boolean {
    return this.admits(Float64Array.from(this.sides, (_, side) => valueAt(point, this.sides[side & ~1])));
  }

  /** Lowers a side from a bound at which the box is refuted, for as long as it stays so. Returns where it ends. */
  private widen(side: number, from: number, least: number): number {
    let refuted = from;
    let step = 1;
    for (; refuted - step >= least && this.refutes(side, refuted - step); step *= 2) refuted -= step;
    for (step /= 2; step >= 1; step /= 2) {
      if (refuted - step >= least && this.refutes(side, refuted - step)) refuted -= step;
    }
    this.set(side, refuted);
    return refuted;
  }

  private refutes(side: number, bound: number): boolean {
    this.integers.engine.statistics.ticks += TEST_TICKS;
    this.set(side, bound);
    return !this.admits(this.box);
  }

  private load(state: Integers | Reason): void {
    for (let side = 0; side < this.sides.length; side++) this.set(side, lowerOf(state, this.sides[side]));
  }

  private get(side: number): number {
    return side & 1 ? 0 - this.box[side] : this.box[side];
  }

  private set(side: number, bound: number): void {
    this.box[side] = side & 1 ? 0 - bound : bound;
  }
}
