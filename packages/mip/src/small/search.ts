import type { Program } from "@cutplane/problem/internal";
import { INTEGRALITY } from "../numbers.ts";
import { Box } from "./box.ts";
import { Tableau } from "./tableau.ts";

/** What a node costs beyond the numbers that it reads. */
const NODE_WORK = 50;

export interface SmallAnswer {
  /** A best solution, or null if there is no solution. */
  readonly best: Float64Array | null;
  readonly branches: number;
  readonly deadEnds: number;
  readonly tightenings: number;
}

/**
 * Depth-first branch and bound, with next to nothing to set up. `isSolution` judges points exactly.
 * Null if the numbers are too large, a bound is missing, or the answer takes more than `workLimit`.
 */
export function solveSmall(
  program: Program,
  isSolution: (point: Float64Array) => boolean,
  workLimit: number,
): SmallAnswer | null {
  const box = new Box(program);
  return box.isExact ? new SmallSearch(program, box, isSolution, workLimit).run() : null;
}

class SmallSearch {
  private readonly program: Program;
  private readonly box: Box;
  private readonly tableau: Tableau;
  private readonly isSolution: (point: Float64Array) => boolean;
  private readonly workLimit: number;
  private readonly point: Float64Array;
  /** The nodes that wait, each as both bounds of every column. */
  private readonly open: number[] = [];
  private best: Float64Array | null = null;

  constructor(program: Program, box: Box, isSolution: (point: Float64Array) => boolean, workLimit: number) {
    this.program = program;
    this.box = box;
    this.tableau = new Tableau(program, box);
    this.isSolution = isSolution;
    this.workLimit = workLimit;
    this.point = new Float64Array(program.columnCount);
  }

  run(): SmallAnswer | null {
    const { box, open, point } = this;
    if (point.some((_, column) => box.lower[column] > box.upper[column])) return null;
    const hasCosts = this.program.costs.some((cost) => cost !== 0);
    let [branches, deadEnds] = [0, 0];
    while (box.work < this.workLimit) {
      box.work += NODE_WORK + 4 * point.length;
      const column = this.visit();
      const isSettled = this.best !== null && !hasCosts;
      if (column >= 0 && !isSettled) {
        branches++;
        this.branch(column);
      } else if (open.length === 0 || isSettled) {
        return { best: this.best, branches, deadEnds, tightenings: box.tightenings };
      } else {
        deadEnds++;
        this.resume();
      }
    }
    return null;
  }

  /** Returns the column to branch on, or −1 once the node provably holds no better solution. */
  private visit(): number {
    const { box, tableau } = this;
    if (!box.propagate()) return -1;
    const hasPoint = tableau.solve(this.workLimit);
    if (!box.applySum(tableau.multipliers, hasPoint)) return -1;
    const fractional = this.mostFractional();
    if (fractional >= 0) return fractional;
    if (this.tryPoint() && !box.applySum(tableau.multipliers, hasPoint)) return -1;
    const free = this.point.findIndex((_, column) => box.lower[column] < box.upper[column]);
    // The last tightening may have left another point than the one that was tried.
    if (free < 0) this.tryPoint();
    return free;
  }

  private mostFractional(): number {
    const { lower, upper } = this.box;
    let chosen = -1;
    let most = INTEGRALITY;
    for (let column = 0; column < this.point.length; column++) {
      const value = this.tableau.values[column];
      const distance = Math.abs(value - Math.round(value));
      if (distance > most && lower[column] < upper[column]) {
        chosen = column;
        most = distance;
      }
    }
    return chosen;
  }

  /** Takes the relaxation's point, rounded into the box, if that is a wanted solution. */
  private tryPoint(): boolean {
    const { box, point, program } = this;
    let cost = 0;
    for (let column = 0; column < point.length; column++) {
      point[column] = nearest(this.tableau.values[column], box.lower[column], box.upper[column]);
      cost += program.costs[column] * point[column];
    }
    if (cost > box.limit) return false;
    box.work += program.columns.length;
    if (!this.isSolution(point)) return false;
    this.best = point.slice();
    box.limit = cost - 1;
    return true;
  }

  /** Goes on with the side that is nearer to the relaxation's value, and keeps the other. */
  private branch(column: number): void {
    const { open } = this;
    const { lower, upper } = this.box;
    const value = this.tableau.values[column];
    const below = nearest(Math.floor(value), lower[column], upper[column] - 1);
    const own = open.length + 2 * column;
    for (let at = 0; at < this.point.length; at++) open.push(lower[at], upper[at]);
    if (value - below < 0.5) {
      upper[column] = below;
      open[own] = below + 1;
    } else {
      lower[column] = below + 1;
      open[own + 1] = below;
    }
  }

  private resume(): void {
    for (let column = this.point.length - 1; column >= 0; column--) {
      this.box.upper[column] = this.open.pop() as number;
      this.box.lower[column] = this.open.pop() as number;
    }
  }
}

/** The integer from `low` to `high` that is nearest to `value`. NaN gives `low`, and the result is never −0. */
function nearest(value: number, low: number, high: number): number {
  return (value > low ? Math.min(high, Math.round(value)) : low) + 0;
}
