import type { Relaxation } from "./relaxation.ts";
import { activityOf, type Row } from "./row.ts";
import type { WorkSlice } from "./work-slice.ts";

/** A cut enters the LP if the point is this far from it, and at least this part as far as from the best. */
const LEAST_EFFICACY = 1e-4;
const LEAST_OF_BEST = 0.02;
/** Two cuts of one round have at most this cosine. */
const MOST_PARALLEL = 0.7;
/** A cut outside the LP is forgotten after this many rounds in which it was not chosen. */
const POOL_AGE = 30;
const MOST_POOLED_ENTRIES = 500_000;

interface Cut {
  readonly row: Row;
  readonly key: number;
  readonly norm: number;
  isInLp: boolean;
  /** In the LP: how often in a row it was slack. Outside: how often it was not chosen. */
  age: number;
  score: number;
}

/** Keeps the cuts that were found, and moves them into and out of the LP. */
export class CutPool {
  /** By a hash. A clash loses a cut, which is harmless. */
  private readonly cuts: Map<number, Cut> = new Map();
  /** In the order of the LP's rows. */
  private active: Cut[] = [];
  private entries = 0;
  private readonly dense: Float64Array;
  private readonly relaxation: Relaxation;
  private readonly budget: WorkSlice;

  constructor(relaxation: Relaxation, budget: WorkSlice) {
    this.relaxation = relaxation;
    this.budget = budget;
    this.dense = new Float64Array(relaxation.point.length);
  }

  get activeRows(): Row[] {
    return this.active.map((cut) => cut.row);
  }

  add(row: Row, intoLp = false): void {
    const cut = this.enter(row, intoLp);
    if (intoLp && cut !== undefined && !cut.isInLp) this.activate(cut);
  }

  /** Puts a row into the LP, whether or not it was known. Returns whether the LP has grown. */
  enforce(row: Row): boolean {
    const before = this.active.length;
    this.add(row, true);
    return this.active.length > before;
  }

  /** Moves violated cuts into the LP: deep, sparse and unlike each other. Returns how many. */
  select(mostCuts: number, mostEntries: number): number {
    const violated = this.violated().sort((a, b) => b.score - a.score);
    const chosen: Cut[] = [];
    let entries = 0;
    for (const cut of violated) {
      if (chosen.length >= mostCuts || entries > mostEntries || cut.score < LEAST_OF_BEST * violated[0].score) break;
      if (this.isParallel(cut, chosen)) continue;
      chosen.push(cut);
      entries += cut.row.columns.length;
      this.activate(cut);
    }
    return chosen.length;
  }

  /** After a solve: ages the LP's slack cuts. Those past `age` leave it, once they are more than `share` of its rows. */
  retire(age: number, share = 0): void {
    const { lp, modelRowCount, rows } = this.relaxation;
    let old = 0;
    for (const [k, cut] of this.active.entries()) {
      cut.age = lp.isRowBasic(modelRowCount + k) ? cut.age + 1 : 0;
      if (cut.age > age) old++;
    }
    this.budget.charge(3 * this.active.length);
    if (old > share * rows.length) this.deactivate((cut) => cut.age > age);
  }

  retireAll(): void {
    this.deactivate(() => true);
  }

  /** The cut that stands for the row, if there is one. */
  private enter(row: Row, isNeeded: boolean): Cut | undefined {
    const { columns, coefficients } = row;
    let key =
      (Number.isFinite(row.lower) ? row.lower * Math.E : 0) + (Number.isFinite(row.upper) ? row.upper * Math.PI : 0);
    let squares = 0;
    for (let k = 0; k < columns.length; k++) {
      key += coefficients[k] * (Math.imul(columns[k] + 1, Math.imul(columns[k] + 7, 0x9e3779b1)) >>> 12);
      squares += coefficients[k] ** 2;
    }
    this.budget.charge(40 + 3 * columns.length);
    const isFull = this.entries > MOST_POOLED_ENTRIES && !isNeeded;
    if (this.cuts.has(key) || columns.length === 0 || isFull) return this.cuts.get(key);
    const cut = { row, key, norm: Math.sqrt(squares), isInLp: false, age: 0, score: 0 };
    this.cuts.set(key, cut);
    this.entries += columns.length;
    return cut;
  }

  private activate(cut: Cut): void {
    cut.isInLp = true;
    cut.age = 0;
    this.active.push(cut);
    this.relaxation.addRow(cut.row);
  }

  private deactivate(shouldLeave: (cut: Cut) => boolean): void {
    const { relaxation, active } = this;
    for (const cut of active.filter(shouldLeave)) {
      cut.isInLp = false;
      cut.age = 0;
    }
    relaxation.removeCuts((row) => !active[row - relaxation.modelRowCount].isInLp);
    this.active = active.filter((cut) => cut.isInLp);
  }

  private violated(): Cut[] {
    const { point } = this.relaxation;
    const violated: Cut[] = [];
    const oldest = this.entries > MOST_POOLED_ENTRIES / 2 ? 2 : POOL_AGE;
    for (const cut of this.cuts.values()) {
      if (cut.isInLp) continue;
      const { row } = cut;
      const activity = activityOf(row, point);
      const efficacy = Math.max(row.lower - activity, activity - row.upper) / cut.norm;
      this.budget.charge(10 + row.columns.length);
      if (++cut.age > oldest && !(efficacy > LEAST_EFFICACY)) {
        this.cuts.delete(cut.key);
        this.entries -= row.columns.length;
      } else if (efficacy > LEAST_EFFICACY) {
        cut.score = efficacy;
        violated.push(cut);
      }
    }
    return violated;
  }

  private isParallel(cut: Cut, others: readonly Cut[]): boolean {
    const { dense } = this;
    const { columns, coefficients } = cut.row;
    for (let k = 0; k < columns.length; k++) dense[columns[k]] = coefficients[k] / cut.norm;
    const isParallel = others.some((other) => {
      this.budget.charge(2 + other.row.columns.length);
      return Math.abs(activityOf(other.row, dense)) > MOST_PARALLEL * other.norm;
    });
    for (const column of columns) dense[column] = 0;
    return isParallel;
  }
}
