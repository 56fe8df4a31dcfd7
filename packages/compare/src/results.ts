import { anytimeScore, finalGap, primalIntegral } from "./report/anytime.ts";
import { comparisonOf, meanPar2, solved } from "./report/comparison.ts";
import { publish } from "./report/publish.ts";
import { meanOver, optimizationRows } from "./report/quality.ts";
import type { Finding, JudgedRun } from "./report/verdicts.ts";
import type { RunRecord } from "./store/record.ts";
import { readResults as readRecords } from "./store/results.ts";
import { newestRuns } from "./store/select.ts";

export interface ConfigurationSummary {
  readonly name: string;
  /** Instances solved, as a mean over seeds. */
  readonly solved: number;
  /** The mean time in seconds, where an unsolved run counts as twice the limit. Null if no instance counts. */
  readonly par2: number | null;
  /** The mean final gap to the best known value, from 0 to 1. This and the next two are null if no instance has one. */
  readonly gap: number | null;
  /** The mean integral of the gap up to the time limit, in seconds. */
  readonly primalIntegral: number | null;
  /** The MaxSAT Evaluation's score as a mean, from 0 to 1. Higher is better. */
  readonly anytimeScore: number | null;
}

export interface ResultsSummary {
  /** The instances that every configuration has finished. Only these count. */
  readonly instances: number;
  readonly configurations: readonly ConfigurationSummary[];
  /** Wrong runs, and refuted rows of a manifest. */
  readonly contradictions: readonly Finding[];
  /** Crashes, hangs, runs out of memory, and answers without a model. */
  readonly failures: readonly Finding[];
}

/** The runs of each configuration in a results folder, in its newest version, with their verdicts. Changes nothing. */
export function readResults(folder: string): JudgedRun[] {
  return [...comparisonOf(newestRuns(readRecords(folder))).runs];
}

export function summarizeResults(runs: readonly RunRecord[]): ResultsSummary {
  const comparison = comparisonOf(runs);
  const { configurations: names, rows, contradictions, failures } = comparison;
  const optimized = optimizationRows(comparison);
  const configurations = names.map((name, index) => {
    const cells = rows.map((row) => row.cells[index]);
    const seeds = cells[0]?.length ?? 1;
    const meanOf = (measure: typeof finalGap) => (optimized.length === 0 ? null : meanOver(optimized, index, measure));
    return {
      name,
      solved: cells.flat().filter(solved).length / seeds,
      par2: cells.length === 0 ? null : meanPar2(cells.flat()),
      gap: meanOf(finalGap),
      primalIntegral: meanOf(primalIntegral),
      anytimeScore: meanOf(anytimeScore),
    };
  });
  return { instances: rows.length, configurations, contradictions, failures };
}

/** Writes report.html, results.csv, summary.md, cactus.svg and gap.svg. */
export async function writeReports(runs: readonly RunRecord[], folder: string): Promise<void> {
  await publish(runs, folder);
}
