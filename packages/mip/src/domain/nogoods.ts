import type { WorkSlice } from "../work-slice.ts";
import type { Nogood, Reason } from "./inequality.ts";

/** What it uses of the domain. */
interface Bounds {
  readonly least: Float64Array;
  raise(view: number, value: number, reason: Reason): boolean;
}

/** Beyond this many, the half that has gone unused for longest is dropped. */
const MOST_NOGOODS = 4000;

/** Propagates nogoods by two watched bounds each. A missed propagation costs nothing but strength. */
export class Nogoods {
  private all: Nogood[] = [];
  private readonly stated: Nogood[] = [];
  /** By view. */
  private readonly watches: (Nogood[] | null)[];
  private readonly queue: number[] = [];
  private readonly bounds: Bounds;
  private readonly budget: WorkSlice;

  constructor(bounds: Bounds, budget: WorkSlice) {
    this.bounds = bounds;
    this.budget = budget;
    this.watches = new Array(bounds.least.length).fill(null);
  }

  /** It has at least two bounds, and those that will be undone first come first. */
  add(nogood: Nogood): void {
    if (this.all.length >= MOST_NOGOODS) this.reduce();
    this.all.push(nogood);
    this.watchBoth(nogood);
  }

  /** At the root: one that belongs to the program, and is never dropped. */
  state(nogood: Nogood): void {
    this.stated.push(nogood);
    this.watchBoth(nogood);
    this.queue.push(...nogood.views);
  }

  raised(view: number): void {
    if (this.watches[view] !== null) this.queue.push(view);
  }

  clearQueue(): void {
    if (this.queue.length > 0) this.queue.length = 0;
  }

  /** Returns false on a conflict. */
  propagate(): boolean {
    while (this.queue.length > 0) if (!this.visit(this.queue.pop() as number)) return false;
    return true;
  }

  private visit(view: number): boolean {
    const watchers = this.watches[view];
    if (watchers === null) return true;
    const { least } = this.bounds;
    this.budget.used += 3 * watchers.length;
    for (let at = watchers.length - 1; at >= 0; at--) {
      const nogood = watchers[at];
      const { views, values } = nogood;
      const own = views[0] === view ? 0 : 1;
      const other = 1 - own;
      if (least[view] < values[own] || -least[views[other] ^ 1] < values[other]) continue;
      let k = 2;
      while (k < views.length && least[views[k]] >= values[k]) k++;
      this.budget.used += k;
      if (k === views.length) {
        if (!this.bounds.raise(views[other] ^ 1, 1 - Math.ceil(values[other]), nogood)) return false;
        continue;
      }
      const value = values[own];
      views[own] = views[k];
      values[own] = values[k];
      views[k] = view;
      values[k] = value;
      watchers[at] = watchers[watchers.length - 1];
      watchers.pop();
      this.watch(nogood, own);
    }
    return true;
  }

  private watchBoth(nogood: Nogood): void {
    this.watch(nogood, 0);
    this.watch(nogood, 1);
  }

  private watch(nogood: Nogood, k: number): void {
    const watchers = this.watches[nogood.views[k]];
    if (watchers === null) this.watches[nogood.views[k]] = [nogood];
    else watchers.push(nogood);
  }

  private reduce(): void {
    const kept = this.all.sort((a, b) => b.usedAt - a.usedAt).slice(0, MOST_NOGOODS / 2);
    this.all = [];
    this.watches.fill(null);
    for (const nogood of this.stated) this.watchBoth(nogood);
    for (const nogood of kept) this.add(nogood);
    this.budget.used += 30 * MOST_NOGOODS;
  }
}
