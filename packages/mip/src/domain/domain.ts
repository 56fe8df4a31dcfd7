import type { ProgramReals } from "@cutplane/problem/internal";
import { fractionalMargin, roundingMargin } from "../numbers.ts";
import type { Row } from "../row.ts";
import type { WorkSlice } from "../work-slice.ts";
import { Activities } from "./activities.ts";
import { type Inequality, Nogood, POSITIVE, type Reason, sideOf } from "./inequality.ts";
import { Nogoods } from "./nogoods.ts";

/** Propagation finds no bound beyond this, so that bounds and their differences stay exact. */
export const LARGEST_BOUND: number = 2 ** 51;
/** After this many changes in one call, propagation takes only large steps: cycles of rows would creep. */
const PATIENCE = 300;
const LARGE_STEP = 0.3;
/** And it stops after this many more for each column. */
const CHANGES_PER_COLUMN = 10;
/** A real's bound moves only by this part of its range, at the root and below it, and by this part of its size. */
const REAL_STEP = { root: 0.001, node: 0.1, least: 1e-6 };

/**
 * The bounds of the columns at a node, with a trail to undo them, and exact propagation. A missing bound is infinite.
 * A real's bounds are doubles, rounded outward. If they meet, it has exactly that value.
 * Level 0 holds for every wanted solution. No domain is ever empty: a bound that would cross sets `isInfeasible`.
 */
export class Domain {
  /** By column. Read only. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** By column: the bounds at level 0. */
  readonly rootLower: Float64Array;
  readonly rootUpper: Float64Array;
  /** By view: its lower bound, and the place on the trail that set it, or −1 for level 0. */
  readonly least: Float64Array;
  readonly placeOf: Int32Array;
  /** The trail, above level 0: each change's view, new and old bound, the view's previous place, and the reason. */
  readonly views: number[] = [];
  readonly values: number[] = [];
  readonly oldValues: number[] = [];
  readonly oldPlaces: number[] = [];
  readonly reasons: Reason[] = [];
  /** Where each level starts on the trail. */
  readonly levelStarts: number[] = [];
  readonly nogoods: Nogoods;
  /** Until the next backtrack. At level 0 it is final. */
  isInfeasible = false;
  /** What the bounds violate, if that is known. */
  conflict: Reason = null;
  /** How often a bound has moved at level 0. */
  rootChanges = 0;
  readonly hasReals: boolean;
  private readonly reals: Uint8Array | null;
  private readonly activities: Activities;
  private readonly budget: WorkSlice;
  private changes = 0;

  constructor(lower: Float64Array, upper: Float64Array, budget: WorkSlice, reals?: ProgramReals) {
    this.hasReals = reals !== undefined;
    this.reals = reals?.isReal ?? null;
    this.lower = lower.slice();
    this.upper = upper.slice();
    this.rootLower = lower.slice();
    this.rootUpper = upper.slice();
    this.least = new Float64Array(2 * lower.length);
    for (let column = 0; column < lower.length; column++) {
      this.least[2 * column] = lower[column];
      this.least[2 * column + 1] = -upper[column];
      if (lower[column] > upper[column]) this.isInfeasible = true;
    }
    this.placeOf = new Int32Array(2 * lower.length).fill(-1);
    this.budget = budget;
    this.activities = new Activities(this, budget);
    this.nogoods = new Nogoods(this, budget);
    for (const { column, value, slack } of reals?.switches ?? []) {
      for (const view of [2 * slack, 2 * slack + 1]) {
        this.nogoods.state(new Nogood(Int32Array.of(2 * column + 1 - value, view), Float64Array.of(value, POSITIVE)));
      }
    }
  }

  get level(): number {
    return this.levelStarts.length;
  }

  isFixed(column: number): boolean {
    return this.lower[column] === this.upper[column];
  }

  isReal(column: number): boolean {
    return this.reals !== null && this.reals[column] === 1;
  }

  /** Whether it has two values at level 0. */
  isBinary(column: number): boolean {
    return this.rootUpper[column] - this.rootLower[column] === 1 && !this.isReal(column);
  }

  rootLeast(view: number): number {
    return view & 1 ? -this.rootUpper[view >> 1] : this.rootLower[view >> 1];
  }

  /** Both sides of a row that every wanted solution meets. */
  addRow(row: Row): void {
    if (Number.isFinite(row.upper)) this.add(sideOf(row, 1));
    if (Number.isFinite(row.lower)) this.add(sideOf(row, -1));
  }

  add(inequality: Inequality): void {
    this.activities.add(inequality);
  }

  remove(inequalities: readonly Inequality[]): void {
    this.activities.remove(inequalities);
  }

  /** Opens a level. Bounds set in it are undone by `backtrack`. */
  push(): void {
    this.levelStarts.push(this.views.length);
  }

  /** Keeps the first `level` levels. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const { views, values, oldValues, oldPlaces, reasons } = this;
    const start = this.levelStarts[level];
    while (views.length > start) {
      const view = views.pop() as number;
      const old = oldValues.pop() as number;
      this.activities.lowered(view, values.pop() as number, old);
      this.write(view, old);
      this.placeOf[view] = oldPlaces.pop() as number;
      reasons.pop();
    }
    this.levelStarts.length = level;
    this.activities.backtrack(level);
    this.nogoods.clearQueue();
    this.isInfeasible = false;
    this.conflict = null;
  }

  /** Like `raise`. The value is an integer, unless the column is real. */
  setLower(column: number, value: number): boolean {
    return this.raise(2 * column, value, null);
  }

  setUpper(column: number, value: number): boolean {
    return this.raise(2 * column + 1, -value, null);
  }

  /** Sets `view ≥ value` unless that holds, and does not propagate. Returns false if the node is infeasible. */
  raise(view: number, value: number, reason: Reason): boolean {
    const old = this.least[view];
    if (this.isInfeasible || !(value > old)) return !this.isInfeasible;
    if (value > -this.least[view ^ 1]) return this.fail(reason);
    this.write(view, value);
    if (this.levelStarts.length === 0) {
      this.rootLower[view >> 1] = this.lower[view >> 1];
      this.rootUpper[view >> 1] = this.upper[view >> 1];
      this.rootChanges++;
    } else {
      this.oldPlaces.push(this.placeOf[view]);
      this.placeOf[view] = this.views.length;
      this.views.push(view);
      this.values.push(value);
      this.oldValues.push(old);
      this.reasons.push(reason);
    }
    this.changes++;
    this.activities.raised(view, old, value);
    this.nogoods.raised(view);
    return true;
  }

  fail(conflict: Reason): false {
    this.isInfeasible = true;
    this.conflict = conflict;
    return false;
  }

  /** Returns false if the node is infeasible. True does not promise a fixed point. */
  propagate(): boolean {
    const { activities, nogoods } = this;
    const mostChanges = PATIENCE + CHANGES_PER_COLUMN * this.lower.length;
    this.changes = 0;
    while (!this.isInfeasible && this.changes < mostChanges && nogoods.propagate()) {
      const inequality = activities.dequeue();
      if (inequality === null) break;
      this.tighten(inequality);
    }
    this.changes = 0;
    return !this.isInfeasible;
  }

  /** Draws the bounds that one valid inequality implies. It need not have been added. Returns false on a conflict. */
  tighten(inequality: Inequality): boolean {
    const { views, weights, most } = inequality;
    const { least } = this;
    let sum = 0;
    let magnitude = Math.abs(most);
    let widest = 0;
    let missing = 0;
    let from = 0;
    for (let k = 0; k < views.length; k++) {
      const bound = least[views[k]];
      if (bound === Number.NEGATIVE_INFINITY) {
        missing++;
        from = k;
        continue;
      }
      const term = weights[k] * bound;
      sum += term;
      magnitude += Math.abs(term);
      const width = weights[k] * (-least[views[k] ^ 1] - bound);
      if (width > widest) widest = width;
    }
    this.budget.used += 6 + views.length;
    if (missing > 0) widest = Number.POSITIVE_INFINITY;
    if (inequality.slot >= 0) this.activities.correct(inequality.slot, sum, widest, this.level);
    const isWhole = !this.hasReals || this.isSumWhole(inequality);
    const margin = isWhole ? roundingMargin(magnitude, views.length) : fractionalMargin(magnitude, views.length);
    const slack = most - sum + margin;
    if (missing === 0 && slack < 0) return this.fail(inequality);
    if (missing > 1 || !Number.isFinite(slack) || (missing === 0 && slack >= widest)) return true;
    const to = missing === 0 ? views.length : from + 1;
    // The floor of a quotient of safe integers is exact, and rounding a larger one never takes it below an integer.
    for (let k = from; k < to; k++) {
      const view = views[k];
      const top = -least[view ^ 1];
      const range = top - least[view];
      if (weights[k] * range <= slack) continue;
      if (this.isReal(view >> 1)) {
        const base = missing === 0 ? least[view] : 0;
        if (!this.capReal(view, base, slack / weights[k], margin === 0, inequality)) return false;
        continue;
      }
      const steps = Math.floor(slack / weights[k]);
      const bound = missing === 0 ? least[view] + steps : steps;
      if (!(bound < top) || Math.abs(steps) > LARGEST_BOUND || Math.abs(bound) > LARGEST_BOUND) continue;
      if (this.changes > PATIENCE && Number.isFinite(top) && top - bound < LARGE_STEP * range) continue;
      if (!this.raise(view ^ 1, -bound, inequality)) return false;
    }
    this.budget.used += to - from;
    return true;
  }

  private isSumWhole({ views, isWhole }: Inequality): boolean {
    if (!isWhole) return false;
    for (let k = 0; k < views.length; k++) {
      const bound = this.least[views[k]];
      if (bound !== Math.floor(bound)) return false;
    }
    return true;
  }

  /** Sets `view ≤ base + room`, rounded up, if that is a step worth taking. `isExact`: room is a quotient of safe integers. */
  private capReal(view: number, base: number, room: number, isExact: boolean, reason: Inequality): boolean {
    const size = Math.abs(base) + Math.abs(room);
    if (size > LARGEST_BOUND) return true;
    const bound = isExact && Number.isInteger(room) ? base + room : base + room + fractionalMargin(size, 0);
    const bottom = this.least[view];
    const top = -this.least[view ^ 1];
    if (bound > bottom && Number.isFinite(top)) {
      const share = this.changes > PATIENCE ? LARGE_STEP : this.level === 0 ? REAL_STEP.root : REAL_STEP.node;
      const range = Number.isFinite(bottom) ? top - bottom : Math.abs(top);
      if (top - bound < Math.max(share * range, REAL_STEP.least * (1 + Math.abs(bound)))) return true;
    }
    return this.raise(view ^ 1, -bound, reason);
  }

  private write(view: number, value: number): void {
    this.least[view] = value;
    // Adding zero turns −0 into 0.
    if (view & 1) this.upper[view >> 1] = 0 - value;
    else this.lower[view >> 1] = value + 0;
  }
}
