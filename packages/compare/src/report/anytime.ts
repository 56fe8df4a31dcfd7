/** How good one run's solutions were, and how early. Differences are taken exactly; only ratios become doubles. */
import { nearestDouble } from "@cutplane/formats/internal";
import { compareDecimals, exactly, improving, isBetter, isClose, TOLERANCE } from "../decimal.ts";
import type { Solution } from "../store/record.ts";
import { groupBy } from "./comparison.ts";
import type { JudgedRun } from "./verdicts.ts";

/** What the runs on an instance are measured against, by its name. Null if there is no value to approach. */
export function bestKnownValues(runs: readonly JudgedRun[]): Map<string, string | null> {
  const byInstance = groupBy(runs, ({ instance }) => instance.name);
  return new Map(Array.from(byInstance, ([name, own]) => [name, bestKnown(own)]));
}

/**
 * A proved optimum, else the best of the checked models and the manifest. A value that was only announced counts if
 * there is no other, since a false one would give every honest run a gap.
 */
function bestKnown(runs: readonly JudgedRun[]): string | null {
  const { expected } = runs[0].instance;
  const solved = runs.filter(({ verdict }) => verdict === "solved");
  const isUnbounded = expected === "UNBOUNDED" || solved.some(({ status }) => status === "unbounded");
  if (isUnbounded || runs.some(({ replays }) => replays !== undefined)) return null;
  const optima = solved.filter(({ status, objective }) => status === "optimal" && objective !== null);
  if (optima.length > 0) return (optima.find(({ arithmetic }) => arithmetic !== "floating") ?? optima[0]).objective;
  const sense = runs.find((run) => run.sense !== null)?.sense ?? "min";
  const checked = runs.filter(({ model, verdict }) => model === "valid" && verdict !== "wrong");
  const trusted = [...expected.split(":").slice(1), ...checked.flatMap(({ objective }) => objective ?? [])];
  const values =
    trusted.length > 0 ? trusted.map((value) => ({ value })) : runs.flatMap((run) => historyOf(run).slice(-1));
  return improving(values, sense).at(-1)?.value ?? null;
}

/** The better and better values that a run gets credit for. One that came as the run was stopped counts at the limit. */
export function historyOf(run: JudgedRun): Solution[] {
  if (run.verdict === "wrong" || run.sense === null) return [];
  return withinLimit(improving(withCheckedValue(run), run.sense), run);
}

/** The tighter and tighter bounds. A run that proves an optimum ends with that as its bound. */
export function boundHistoryOf(run: JudgedRun): Solution[] {
  const { verdict, status, sense, objective, bound, bounds = [], seconds } = run;
  if (verdict === "wrong" || sense === null) return [];
  const last = (verdict === "solved" && status === "optimal" ? objective : bound) ?? null;
  const all = last === null ? bounds : [...bounds, { seconds, value: last }];
  return withinLimit(improving(all, sense === "min" ? "max" : "min"), run);
}

/** The primal gap of each value in the run's history. Before the first, the gap is 1. */
export function gapsOf(run: JudgedRun, best: string): { seconds: number; gap: number }[] {
  return historyOf(run).map(({ seconds, value }) => ({ seconds, gap: primalGap(settled(value, best, run), best) }));
}

export function finalGap(run: JudgedRun, best: string): number {
  return gapsOf(run, best).at(-1)?.gap ?? 1;
}

/** Berthold's integral of the primal gap from the start to the time limit, in seconds. Lower is better. */
export function primalIntegral(run: JudgedRun, best: string): number {
  const steps = [{ seconds: 0, gap: 1 }, ...gapsOf(run, best)];
  const endOf = (index: number): number => steps[index + 1]?.seconds ?? run.limits.seconds;
  return steps.reduce((area, { seconds, gap }, index) => area + gap * (endOf(index) - seconds), 0);
}

/**
 * The MaxSAT Evaluation's (best + 1) / (cost + 1), and 0 without a solution. Written as 1 - distance / (size + 1), it
 * also serves maxima and negative values, and falls as the value gets worse.
 */
export function anytimeScore(run: JudgedRun, best: string): number {
  const last = historyOf(run).at(-1);
  if (last === undefined) return 0;
  const { distance, size, one } = measure(settled(last.value, best, run), best);
  return nearestDouble({ numerator: size + one - distance, denominator: size + one });
}

/** `value - best`, which tells apart values that are the same double. */
export function excessOver(value: string, best: string): number {
  const { distance, one } = measure(value, best);
  return compareDecimals(value, best) * nearestDouble({ numerator: distance, denominator: one });
}

/** |value - best| / max(|value|, |best|): 0 if they are equal, and 1 if their signs differ. */
function primalGap(value: string, best: string): number {
  const { distance, size } = measure(value, best);
  return distance === 0n ? 0 : nearestDouble({ numerator: distance, denominator: size });
}

/** Over a common denominator `one`. The size is the larger magnitude, or the distance if the signs differ. */
function measure(value: string, best: string): { distance: bigint; size: bigint; one: bigint } {
  const [left, right] = [exactly(value), exactly(best)];
  const [a, b] = [left.numerator * right.denominator, right.numerator * left.denominator];
  const magnitudes = [a - b, a, b].map((each) => (each < 0n ? -each : each));
  const size = magnitudes.reduce((most, each) => (each > most ? each : most));
  return { distance: magnitudes[0], size, one: left.denominator * right.denominator };
}

/**
 * An unchecked value may beat the best known one, which is no gap. With real variables either value may be rounded,
 * and 1e-12 against 0 must not be a gap of 1.
 */
function settled(value: string, best: string, { arithmetic, sense }: JudgedRun): string {
  return isBetter(value, best, sense ?? "min") || (arithmetic !== undefined && isClose(value, best)) ? best : value;
}

/** The last value is the checked one, which a solver may have rounded or not announced. */
function withCheckedValue({ solutions, objective, model, status, sense, seconds }: JudgedRun): readonly Solution[] {
  if (model !== "valid" || objective === null) return solutions;
  const last = solutions.at(-1);
  const isAnnounced = last !== undefined && primalGap(last.value, objective) <= TOLERANCE;
  const checked = { seconds: isAnnounced ? last.seconds : seconds, value: objective };
  const earlier = isAnnounced ? solutions.slice(0, -1) : solutions;
  // Without an `s` line the model may be an earlier one. With it, the solver had nothing better.
  const isCredible = ({ value }: Solution): boolean =>
    status === "unknown" || !isBetter(value, objective, sense ?? "min");
  return [...earlier.filter(isCredible), checked];
}

function withinLimit(history: readonly Solution[], { limits }: JudgedRun): Solution[] {
  return history.map(({ seconds, value }) => ({ seconds: Math.min(seconds, limits.seconds), value }));
}
