/** The quality of solutions over a whole comparison. */
import { mean } from "simple-statistics";
import { anytimeScore, bestKnownValues, finalGap, gapsOf, historyOf, primalIntegral } from "./anytime.ts";
import type { Comparison, InstanceRow } from "./comparison.ts";
import { counted, type Field, markBest, type Table } from "./tables.ts";
import type { JudgedRun } from "./verdicts.ts";

export interface OptimizationRow extends InstanceRow {
  readonly best: string;
}

/** The instances that have a best known value. */
export function optimizationRows({ rows, runs }: Comparison): OptimizationRow[] {
  const bests = bestKnownValues(runs);
  return rows.flatMap((row) => {
    const best = bests.get(row.instance.name) ?? null;
    return best === null ? [] : [{ ...row, best }];
  });
}

/** The mean over the instances and a configuration's seeds. There must be a row. */
export function meanOver(
  rows: readonly OptimizationRow[],
  column: number,
  measure: (run: JudgedRun, best: string) => number,
): number {
  return mean(rows.flatMap(({ cells, best }) => cells[column].map((run) => measure(run, best))));
}

/** A configuration's mean gap at each of the times. */
export function gapCurve(rows: readonly OptimizationRow[], column: number, times: readonly number[]): number[] {
  const runs = rows.flatMap(({ cells, best }) => cells[column].map((run) => gapsOf(run, best)));
  return times.map((time) => mean(runs.map((gaps) => gaps.findLast(({ seconds }) => seconds <= time)?.gap ?? 1)));
}

export function qualityNote(rows: readonly OptimizationRow[]): string {
  return (
    `Against the best known value, on ${counted(rows.length, "optimisation instance")}. ` +
    "Gap, integral and score are means. Without a solution the gap is 100% and the score 0."
  );
}

export function qualityTable({ configurations }: Comparison, rows: readonly OptimizationRow[]): Table {
  if (rows.length === 0) return { header: [], rows: [] };
  const count = (share: number): string => String(Number((share * rows.length).toFixed(1)));
  const column = (measure: (run: JudgedRun, best: string) => number, show: (value: number) => string): Field[] =>
    configurations.map((_, index) => meanOver(rows, index, measure)).map((order) => ({ text: show(order), order }));
  const columns = [
    column((run) => Number(historyOf(run).length > 0), count),
    column((run, best) => Number(finalGap(run, best) === 0), count),
    markBest(column(finalGap, (gap) => `${(100 * gap).toFixed(3)}%`)),
    markBest(column(primalIntegral, (seconds) => seconds.toFixed(3))),
    markBest(
      column(anytimeScore, (score) => score.toFixed(4)),
      Math.max,
    ),
  ];
  return {
    header: ["configuration", "with a solution", "at the best", "final gap", "primal integral (s)", "anytime score"],
    rows: configurations.map((text, index) => [{ text }, ...columns.map((fields) => fields[index])]),
  };
}
