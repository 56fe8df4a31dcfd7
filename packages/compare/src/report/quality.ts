/** The quality of solutions over a whole comparison. */
import { mean } from "simple-statistics";
import { bestKnown, gapsOf } from "./anytime.ts";
import type { Comparison, InstanceRow } from "./comparison.ts";

export interface OptimizationRow extends InstanceRow {
  readonly best: string;
}

/** The instances that have a best known value. */
export function optimizationRows({ rows }: Comparison): OptimizationRow[] {
  return rows.flatMap((row) => {
    const best = bestKnown(row.cells.flat());
    return best === null ? [] : [{ ...row, best }];
  });
}

/** A configuration's mean quality at each of the times: 1 at the best known value, and 0 without a solution. */
export function qualityCurve(rows: readonly OptimizationRow[], column: number, times: readonly number[]): number[] {
  const runs = rows.flatMap(({ cells, best }) => cells[column].map((run) => gapsOf(run, best)));
  return times.map((time) => 1 - mean(runs.map((gaps) => gaps.findLast(({ seconds }) => seconds <= time)?.gap ?? 1)));
}
