import { extent, mean, quantile, sampleWithReplacement, sum } from "simple-statistics";
import { type Cell, groupBy, type InstanceRow, pairsBelow, par2, solved } from "./comparison.ts";

const resampleCount = 2000;
/** Even if one side wins them all, five pairs of runs leave a chance of 1 in 16. */
export const fewestPairs = 6;

/** A value, and the range around it. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export interface Score<Value = Estimate> {
  readonly solved: Value;
  readonly par2: Value;
}

/** The first configuration's score less the second's, with 95% confidence intervals. */
export interface Difference extends Score {
  readonly first: number;
  readonly second: number;
  readonly hasEnoughRuns: boolean;
}

/** The mean over seeds, and the worst and best seed. There is one cell for each instance. */
export function scoreOf(cells: readonly Cell[]): Score {
  const bySeed = [...groupBy(cells.flat(), (run) => run.seed).values()];
  const perSeed = bySeed.map((runs) => meanScore(runs.map((run) => [run])));
  const overall = meanScore(cells);
  const estimate = (measure: keyof Score): Estimate => {
    const [low, high] = extent(perSeed.map((score) => score[measure]));
    return { value: overall[measure], low, high };
  };
  return { solved: estimate("solved"), par2: estimate("par2") };
}

/**
 * A paired, two-stage percentile bootstrap. Each resample draws instances, the same ones for all configurations, and
 * then seeds within each cell, so an interval covers both the choice of instances and the luck of seeds.
 */
export function differencesOf(rows: readonly InstanceRow[]): Difference[] {
  const columns = [...rows[0].cells.keys()];
  const random = seededRandom();
  const observed = columns.map((column) => meanScore(rows.map(({ cells }) => cells[column])));
  const resamples = Array.from({ length: resampleCount }, () => {
    const drawn = resample(rows, random);
    return columns.map((column) => meanScore(drawn.map(({ cells }) => resample(cells[column], random))));
  });
  return pairsBelow(columns.length).map(([first, second]) => {
    const estimate = (measure: keyof Score): Estimate => {
      const gap = (scores: readonly Score<number>[]): number => scores[first][measure] - scores[second][measure];
      return withPercentiles(gap(observed), resamples.map(gap));
    };
    const pairs = rows.length * Math.min(rows[0].cells[first].length, rows[0].cells[second].length);
    return { first, second, solved: estimate("solved"), par2: estimate("par2"), hasEnoughRuns: pairs >= fewestPairs };
  });
}

/** The same bootstrap for differences that are paired by seed already. Each instance has one cell, and equal weight. */
export function meanWithInterval(cells: readonly (readonly number[])[]): Estimate {
  const random = seededRandom();
  const meanOf = (drawn: readonly (readonly number[])[]): number => mean(drawn.map((cell) => mean([...cell])));
  const draw = (): number => meanOf(resample(cells, random).map((cell) => resample(cell, random)));
  return withPercentiles(meanOf(cells), Array.from({ length: resampleCount }, draw));
}

function withPercentiles(value: number, resamples: number[]): Estimate {
  const [low, high] = quantile(resamples, [0.025, 0.975]);
  return { value, low, high };
}

function meanScore(cells: readonly Cell[]): Score<number> {
  return {
    solved: sum(cells.map((cell) => mean(cell.map(solved)))),
    par2: mean(cells.map((cell) => mean(cell.map(par2)))),
  };
}

function resample<Item>(items: readonly Item[], random: () => number): readonly Item[] {
  return items.length === 1 ? items : sampleWithReplacement(items as Item[], items.length, random);
}

/** Park and Miller's generator, so that the same results always give the same report. */
function seededRandom(): () => number {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
