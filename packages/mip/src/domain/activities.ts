import type { WorkSlice } from "../work-slice.ts";
import type { Inequality } from "./inequality.ts";

/** What it reads of the domain. */
interface Bounds {
  readonly least: Float64Array;
  rootLeast(view: number): number;
}

/**
 * Follows the least activity of each inequality, and queues those that may imply a bound. The sums are floating point:
 * one that has drifted costs a propagation or a wasted look, since the domain adds up again before it concludes.
 */
export class Activities {
  private readonly inequalities: (Inequality | null)[] = [];
  /** By slot: the sum over the views with a bound, how many have none, and the largest weight times range. */
  private readonly sums: number[] = [];
  private readonly missing: number[] = [];
  private readonly widest: number[] = [];
  /** A slot, its former widest term, and the level at which that was replaced, in turn. */
  private readonly narrowings: number[] = [];
  private readonly isQueued: boolean[] = [];
  private readonly freeSlots: number[] = [];
  /** By view: slots and weights, in turn. */
  private readonly uses: number[][];
  private readonly queue: number[] = [];
  private head = 0;
  private readonly bounds: Bounds;
  private readonly budget: WorkSlice;

  constructor(bounds: Bounds, budget: WorkSlice) {
    this.bounds = bounds;
    this.budget = budget;
    this.uses = Array.from(bounds.least, () => []);
  }

  add(inequality: Inequality): void {
    const { views, weights } = inequality;
    const { bounds } = this;
    const slot = this.freeSlots.pop() ?? this.inequalities.length;
    let sum = 0;
    let missing = 0;
    let widest = 0;
    for (let k = 0; k < views.length; k++) {
      const view = views[k];
      this.uses[view].push(slot, weights[k]);
      if (bounds.least[view] === Number.NEGATIVE_INFINITY) missing++;
      else sum += weights[k] * bounds.least[view];
      widest = Math.max(widest, weights[k] * (-bounds.rootLeast(view ^ 1) - bounds.rootLeast(view)));
    }
    inequality.slot = slot;
    this.inequalities[slot] = inequality;
    this.sums[slot] = sum;
    this.missing[slot] = missing;
    this.widest[slot] = widest;
    this.isQueued[slot] = false;
    this.enqueue(slot);
    this.budget.used += 20 + 4 * views.length;
  }

  remove(inequalities: readonly Inequality[]): void {
    const touched = new Set<number>();
    for (const inequality of inequalities) {
      for (const view of inequality.views) touched.add(view);
      this.inequalities[inequality.slot] = null;
      this.freeSlots.push(inequality.slot);
      inequality.slot = -1;
    }
    for (const view of touched) {
      const uses = this.uses[view];
      let kept = 0;
      for (let k = 0; k < uses.length; k += 2) {
        if (this.inequalities[uses[k]] === null) continue;
        uses[kept++] = uses[k];
        uses[kept++] = uses[k + 1];
      }
      this.budget.used += 10 + uses.length;
      uses.length = kept;
    }
  }

  /** Takes a sum that was added up afresh, and the widest term, which holds for as long as the level does. */
  correct(slot: number, sum: number, widest: number, level: number): void {
    this.sums[slot] = sum;
    if (!(widest < this.widest[slot])) return;
    if (level > 0) this.narrowings.push(slot, this.widest[slot], level);
    this.widest[slot] = widest;
  }

  /** Forgets the widest terms of the levels above this one. A slot may have a new owner, so none gets narrower. */
  backtrack(level: number): void {
    const { narrowings, widest } = this;
    while (narrowings.length > 0 && narrowings[narrowings.length - 1] > level) {
      narrowings.pop();
      const old = narrowings.pop() as number;
      const slot = narrowings.pop() as number;
      widest[slot] = Math.max(widest[slot], old);
    }
    this.clearQueue();
  }

  raised(view: number, from: number, to: number): void {
    const { sums, missing, widest, inequalities } = this;
    const uses = this.uses[view];
    const wasMissing = from === Number.NEGATIVE_INFINITY;
    const step = wasMissing ? to : to - from;
    for (let k = 0; k < uses.length; k += 2) {
      const slot = uses[k] | 0;
      sums[slot] += uses[k + 1] * step;
      if (wasMissing) missing[slot]--;
      if (missing[slot] <= 1 && (inequalities[slot] as Inequality).most - sums[slot] < widest[slot]) this.enqueue(slot);
    }
    this.budget.used += 8 + uses.length;
  }

  lowered(view: number, from: number, to: number): void {
    const { sums, missing } = this;
    const uses = this.uses[view];
    const isMissing = to === Number.NEGATIVE_INFINITY;
    const step = isMissing ? from : from - to;
    for (let k = 0; k < uses.length; k += 2) {
      const slot = uses[k] | 0;
      sums[slot] -= uses[k + 1] * step;
      if (isMissing) missing[slot]++;
    }
    this.budget.used += 4 + (uses.length >> 1);
  }

  private enqueue(slot: number): void {
    if (this.isQueued[slot]) return;
    this.isQueued[slot] = true;
    this.queue.push(slot);
  }

  dequeue(): Inequality | null {
    while (this.head < this.queue.length) {
      const slot = this.queue[this.head++];
      this.isQueued[slot] = false;
      if (this.inequalities[slot] !== null) return this.inequalities[slot];
    }
    this.clearQueue();
    return null;
  }

  private clearQueue(): void {
    while (this.queue.length > 0) this.isQueued[this.queue.pop() as number] = false;
    this.head = 0;
  }
}
