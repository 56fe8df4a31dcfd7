import { mean } from "simple-statistics";
import type { InstanceFacts, RunRecord } from "../store/record.ts";
import { type Finding, findingOf, type JudgedRun, judgeInstance } from "./verdicts.ts";

/** The runs of one configuration on one instance, one for each seed. */
export type Cell = readonly JudgedRun[];

export interface InstanceRow {
  readonly instance: InstanceFacts;
  /** In the order of the configurations. */
  readonly cells: readonly Cell[];
}

/** The judged runs, laid out for every form of report. */
export interface Comparison {
  readonly configurations: readonly string[];
  /** The instances on which every configuration has all its runs. Only these are counted. */
  readonly rows: readonly InstanceRow[];
  readonly incompleteCount: number;
  readonly runs: readonly JudgedRun[];
  readonly contradictions: readonly Finding[];
  /** Crashes, hangs, runs out of memory, and answers without a model. */
  readonly failures: readonly Finding[];
  /** The longest time limit. */
  readonly seconds: number;
}

export function comparisonOf(records: readonly RunRecord[]): Comparison {
  const judgements = [...groupBy(records, ({ instance }) => instance.name).values()].map(judgeInstance);
  const runs = judgements.flatMap((judgement) => judgement.runs);
  // Flipped runs are made only where they may differ, so they are judged, but form no column.
  const byConfiguration = groupBy(
    runs.filter((run) => !run.flips),
    (run) => run.configuration,
  );
  const configurations = [...byConfiguration.keys()];
  const seedCounts = [...byConfiguration.values()].map((group) => new Set(group.map((run) => run.seed)).size);
  const rows = judgements
    .map(({ runs: own }) => ({
      instance: own[0].instance,
      cells: configurations.map((name) =>
        own.filter((run) => run.configuration === name).sort((a, b) => a.seed - b.seed),
      ),
    }))
    .filter(({ cells }) => cells.every((cell, index) => cell.length === seedCounts[index]));
  return {
    configurations,
    rows,
    incompleteCount: judgements.length - rows.length,
    runs,
    contradictions: judgements.flatMap((judgement) => judgement.contradictions),
    failures: runs.filter(({ verdict }) => !["solved", "open", "wrong"].includes(verdict)).map(findingOf),
    seconds: runs.reduce((longest, run) => Math.max(longest, run.limits.seconds), 0),
  };
}

export function solved(run: JudgedRun): number {
  return run.verdict === "solved" ? 1 : 0;
}

/** The run's time if it solved the instance, else twice the limit. */
export function par2(run: JudgedRun): number {
  return run.verdict === "solved" ? run.seconds : 2 * run.limits.seconds;
}

export function meanPar2(cell: Cell): number {
  return mean(cell.map(par2));
}

/** The cell of the configuration that did best on the instance, over all its seeds: a lucky seed is not a design. */
export function bestCell({ cells }: InstanceRow): Cell {
  return cells.reduce((best, cell) => (meanPar2(cell) < meanPar2(best) ? cell : best));
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return groups;
}

/** Each pair of indices below `count`, once. */
export function pairsBelow(count: number): [number, number][] {
  const indices = [...Array(count).keys()];
  return indices.flatMap((first) => indices.slice(first + 1).map((second): [number, number] => [first, second]));
}
