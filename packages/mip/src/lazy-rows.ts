import type { Program } from "@cutplane/problem/internal";
import type { CutPool } from "./cut-pool.ts";
import type { LpStatus, Relaxation } from "./relaxation.ts";
import { activityOf } from "./row.ts";
import type { Task, WorkSlice } from "./work-slice.ts";

/** A row counts as broken by more than this. */
const VIOLATION = 1e-4;

/** Brings a program's lazy rows into its LP, as the LP's optimum breaks them. */
export class LazySolver {
  private readonly lazyRows: Program["lazyRows"];
  private readonly relaxation: Relaxation;
  private readonly pool: CutPool;
  private readonly budget: WorkSlice;

  constructor({ lazyRows }: Program, relaxation: Relaxation, pool: CutPool, budget: WorkSlice) {
    this.lazyRows = lazyRows;
    this.relaxation = relaxation;
    this.pool = pool;
    this.budget = budget;
  }

  /**
   * Solves the LP, and again after each round of rows. A fractional optimum gets at most `rounds` of them. An integral
   * one gets them as long as any is new. "impossible" is exact: a broken row has no column left in this program.
   */
  *solve(cutoff: number, rounds: number): Task<LpStatus | "impossible"> {
    const { lazyRows, relaxation, pool, budget } = this;
    for (let round = 0; ; round++) {
      const status = yield* relaxation.solve(cutoff);
      if (lazyRows === undefined || status !== "optimal") return status;
      if (round >= rounds && !relaxation.isPointIntegral) return status;
      const { rows, work } = lazyRows(relaxation.point);
      budget.charge(work);
      let hasGrown = false;
      for (const row of rows) {
        const activity = activityOf(row, relaxation.point);
        if (Math.max(row.lower - activity, activity - row.upper) <= VIOLATION) continue;
        if (row.columns.length === 0) return "impossible";
        if (pool.enforce(row)) hasGrown = true;
      }
      if (!hasGrown) return status;
    }
  }
}
