import { Random } from "@cutplane/core";
import { compareFractions, type Fraction, type MixedHost, nearestDouble } from "@cutplane/problem/internal";
import type { SolverStatistics } from "../../solver/statistics.ts";
import { leastOf } from "./program.ts";
import { costOfSolution, type Point, type System, scaled } from "./system.ts";

/** Estimated work to check one term in big integers. */
const TERM_TICKS = 10;

/** What all the trees of one solve have done. */
export class Tally {
  readonly threads = 1;
  readonly random: Random;
  readonly counters: Record<string, number> = {};
  work = 0;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  get nodes(): number {
    return this.counters["mip.nodes"] ?? 0;
  }

  statistics(): SolverStatistics {
    return {
      conflicts: 0,
      decisions: this.nodes,
      propagations: 0,
      restarts: this.counters["mip.restarts"] ?? 0,
      cleanups: 0,
      watchVisits: 0,
      generalWatchVisits: 0,
      constraintLoads: 0,
      work: this.work,
      learned: { clauses: 0, cardinalities: 0, general: 0, maxBits: 0, meanLength: 0 },
      counters: { ...this.counters },
    };
  }
}

/** A solution, and whole steps that keep it one and lower its cost however often they are added. */
export interface Ray {
  readonly point: Point;
  readonly steps: readonly bigint[];
}

/** Holds what is known about a system. It takes no point that it has not checked against that. */
export class SystemHost implements MixedHost {
  readonly system: System;
  /** The number of columns in the program, whose slacks stay 0 in `best`. */
  columnCount: number;
  point: Point | null = null;
  best: Float64Array | null = null;
  bestCost: Fraction | null = null;
  /** No solution costs less, unless `bestCost` is less. */
  bound: Fraction | null;
  ray: Ray | null = null;
  onSolution: ((point: Point, cost: Fraction) => void) | undefined;
  private readonly tally: Tally;
  private readonly checkWork: number;
  /** By integer column: the bounds that the tree has proved. */
  private readonly boxes = new Map<number, readonly [number, number]>();
  private isConcluded = false;

  constructor(system: System, tally: Tally) {
    this.system = system;
    this.tally = tally;
    this.columnCount = system.columns.length;
    this.bound = leastOf(system.costs, system.columns);
    this.checkWork = TERM_TICKS * system.rows.reduce((terms, { sum }) => terms + sum.size, this.columnCount);
  }

  get isClosed(): boolean {
    return this.isConcluded;
  }

  get work(): number {
    return this.tally.work;
  }

  offerExact(values: readonly Fraction[]): "taken" | "no better" | "infeasible" {
    const point = values.slice(0, this.system.columns.length);
    this.spend(this.checkWork);
    const cost = costOfSolution(this.system, point);
    if (cost === null) return "infeasible";
    if (this.bestCost !== null && compareFractions(cost, this.bestCost) >= 0) return "no better";
    this.point = point;
    this.bestCost = cost;
    this.best = new Float64Array(this.columnCount);
    this.best.set(values.map(nearestDouble));
    this.onSolution?.(point, cost);
    this.closeGap();
    return "taken";
  }

  raiseBound(cost: Fraction): void {
    if (this.bound === null || compareFractions(cost, this.bound) > 0) this.bound = cost;
    this.closeGap();
  }

  conclude(): void {
    this.isConcluded = true;
  }

  concludeUnbounded(point: readonly Fraction[], ray: readonly Fraction[]): void {
    const { length } = this.system.columns;
    this.ray = { point: point.slice(0, length), steps: scaled(ray.slice(0, length)).values };
    this.conclude();
  }

  restrict(column: number, lower: number, upper: number): void {
    const [least, most] = this.boxes.get(column) ?? [lower, upper];
    const box = [Math.max(least, lower), Math.min(most, upper)] as const;
    if (box[0] > box[1]) this.conclude();
    else this.boxes.set(column, box);
  }

  narrow(lower: Float64Array, upper: Float64Array): void {
    for (const [column, [least, most]] of this.boxes) {
      lower[column] = Math.max(lower[column], least);
      upper[column] = Math.min(upper[column], most);
    }
    this.spend(this.boxes.size);
  }

  spend(work: number): void {
    this.tally.work += work;
  }

  count(name: string, amount: number = 1): void {
    this.tally.counters[name] = (this.tally.counters[name] ?? 0) + amount;
  }

  random(): number {
    return this.tally.random.next();
  }

  private closeGap(): void {
    const { bound, bestCost } = this;
    if (bound !== null && bestCost !== null && compareFractions(bound, bestCost) >= 0) this.conclude();
  }
}
