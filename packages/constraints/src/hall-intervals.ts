// Bounds consistency for allDifferent. A Hall interval has as many values as there are arguments inside it, so no other
// argument can take one of them. A fixed argument is the smallest such interval, so this alone enforces the constraint.

import type { Cause, IntegerConstraint, Integers, Point, Reason } from "@cutplane/integers";
import type { Shifted } from "./kind.ts";
import { bothSides, citeAtLeast, citeAtMost, lowerOf, negated, raise, upperOf, valueAt } from "./shifted.ts";

/** Where clauses enforce the constraint too, each run that finds nothing lengthens a rest, up to this many calls. */
const LONGEST_REST = 128;
/** Estimated work for one argument in one sweep. */
const ARGUMENT_TICKS = 4;

export class HallIntervals implements IntegerConstraint {
  readonly views: readonly number[];
  readonly priority: number = 2;
  private readonly values: readonly Shifted[];
  private readonly sweeps: readonly Sweep[];
  private readonly mayRest: boolean;
  private rest = 0;
  private callsToSkip = 0;

  constructor(integers: Integers, values: readonly Shifted[], mayRest: boolean) {
    this.values = values;
    this.views = bothSides(values);
    this.sweeps = [new Sweep(integers, values), new Sweep(integers, values.map(negated))];
    this.mayRest = mayRest;
  }

  propagate(): boolean {
    if (this.callsToSkip-- > 0) return true;
    const [up, down] = this.sweeps;
    const before = up.inferences + down.inferences;
    const holds = up.run() && down.run();
    const hasPaid = up.inferences + down.inferences > before;
    this.rest = hasPaid || !this.mayRest ? this.rest >> 2 : Math.min(this.rest + 1, LONGEST_REST);
    this.callsToSkip = this.rest >> 1;
    return holds;
  }

  holds(point: Point): boolean {
    return new Set(this.values.map((value) => valueAt(point, value))).size === this.values.length;
  }
}

/**
 * Raises lower bounds. By rising upper bound, each argument takes the first free value from its lower bound on. Those in a
 * block of taken values cannot lie below it, so a block that reaches the upper bound at hand is a Hall interval.
 */
class Sweep {
  inferences = 0;
  private readonly integers: Integers;
  private readonly values: readonly Shifted[];
  /** By argument. The note is the end of the Hall interval. */
  private readonly causes: readonly Cause[];
  private readonly uppers: Float64Array;
  /** The arguments by upper bound. It is kept between runs, so it is nearly sorted. */
  private readonly order: Int32Array;
  private readonly taken: Intervals;
  private readonly halls: Intervals;

  constructor(integers: Integers, values: readonly Shifted[]) {
    this.integers = integers;
    this.values = values;
    this.causes = values.map((_, index) => ({ explain: (reason, end) => this.explain(reason, index, end) }));
    this.uppers = new Float64Array(values.length);
    this.order = Int32Array.from(values.keys());
    this.taken = new Intervals(values.length);
    this.halls = new Intervals(values.length);
  }

  run(): boolean {
    const { integers, values, order, uppers, taken, halls } = this;
    this.sort();
    taken.size = halls.size = 0;
    for (let at = 0; at < order.length; at++) {
      const index = order[at];
      let lower = lowerOf(integers, values[index]);
      const hall = halls.firstReaching(lower);
      if (hall < halls.size && halls.starts[hall] <= lower) {
        lower = halls.ends[hall] + 1;
        this.inferences++;
        if (!raise(integers, values[index], lower, this.causes[index], lower - 1)) return false;
      }
      const block = taken.takeFrom(lower);
      if (taken.ends[block] === uppers[index]) halls.cover(taken.starts[block], taken.ends[block]);
    }
    return true;
  }

  private sort(): void {
    const { integers, values, order, uppers } = this;
    let moves = 0;
    for (let index = 0; index < values.length; index++) uppers[index] = upperOf(integers, values[index]);
    for (let at = 1; at < order.length; at++) {
      const index = order[at];
      let place = at;
      for (; place > 0 && uppers[order[place - 1]] > uppers[index]; place--) order[place] = order[place - 1];
      order[place] = index;
      moves += at - place;
    }
    integers.engine.statistics.ticks += ARGUMENT_TICKS * order.length + (moves >> 2);
  }

  /** Cites the shortest Hall interval that has this end and holds the argument's lower bound. */
  private explain(reason: Reason, index: number, end: number): void {
    const { values } = this;
    const inside = values
      .filter((value, other) => other !== index && upperOf(reason, value) <= end)
      .map((value) => ({ value, lower: lowerOf(reason, value) }))
      .sort((a, b) => b.lower - a.lower);
    let start = lowerOf(reason, values[index]);
    while (inside[end - start].lower < start) start--;
    citeAtLeast(reason, values[index], start);
    for (const { value } of inside.slice(0, end - start + 1)) {
      citeAtLeast(reason, value, start);
      citeAtMost(reason, value, end);
    }
    this.integers.engine.statistics.ticks += ARGUMENT_TICKS * values.length;
  }
}

/** Intervals in order, with gaps between them. */
class Intervals {
  size = 0;
  readonly starts: Float64Array;
  readonly ends: Float64Array;

  constructor(capacity: number) {
    this.starts = new Float64Array(capacity);
    this.ends = new Float64Array(capacity);
  }

  /** The first whose end is at least the value, or the size. */
  firstReaching(value: number): number {
    let low = 0;
    for (let high = this.size; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Adds the first value from this one on that is in no interval. Returns the interval that then has it. */
  takeFrom(value: number): number {
    const { starts, ends } = this;
    const at = this.firstReaching(value - 1);
    if (at < this.size && starts[at] <= value) ends[at]++;
    else {
      this.shift(at, 1);
      starts[at] = ends[at] = value;
    }
    if (at + 1 < this.size && starts[at + 1] === ends[at] + 1) {
      ends[at] = ends[at + 1];
      this.shift(at + 2, -1);
    }
    return at;
  }

  /** Adds one that ends last, in place of those inside it. */
  cover(start: number, end: number): void {
    this.size = this.firstReaching(start);
    this.starts[this.size] = start;
    this.ends[this.size++] = end;
  }

  private shift(from: number, by: number): void {
    if (from < this.size) {
      this.starts.copyWithin(from + by, from, this.size);
      this.ends.copyWithin(from + by, from, this.size);
    }
    this.size += by;
  }
}
