/** What each switch does, worked out from the stored pairs of runs. */
import { bestKnownValues, primalIntegral } from "../report/anytime.ts";
import { type Comparison, groupBy, par2, solved } from "../report/comparison.ts";
import { type Estimate, fewestPairs, meanWithInterval } from "../report/statistics.ts";
import type { JudgedRun } from "../report/verdicts.ts";

/** In the order of the ranking. */
const conclusions = ["pays", "mixed", "within noise", "too few runs", "costs"] as const;

export type Conclusion = (typeof conclusions)[number];

/** Two runs on one instance and seed that differ in one switch. */
export interface Pair {
  readonly on: JudgedRun;
  readonly off: JudgedRun;
}

/** A mean over pairs. Above zero, the switch helps. */
export interface Gain extends Estimate {
  readonly pairs: number;
}

export interface Effect {
  readonly name: string;
  /** In the base configuration. */
  readonly isOn: boolean;
  /** The base runs for which it is known whether the switch fired. */
  readonly tried: number;
  /** Flipped runs that are due, but not stored. */
  readonly missing: number;
  readonly fired: readonly Pair[];
  /** The logarithm of PAR-2 without the switch over PAR-2 with it, where either run solves the instance. */
  readonly time: Gain | null;
  /** The primal integral without it less that with it, as a share of the time limit, where neither does. */
  readonly quality: Gain | null;
  readonly conclusion: Conclusion;
}

export interface Ablation {
  readonly configuration: string;
  /** Those that pay come first, and those that cost last. */
  readonly effects: readonly Effect[];
}

/** The plots ask for what the tables have had. */
const known = new WeakMap<Comparison, Ablation[]>();

/** One for each base configuration. */
export function ablationsOf(comparison: Comparison): Ablation[] {
  const ablations = known.get(comparison) ?? measure(comparison.runs);
  known.set(comparison, ablations);
  return ablations;
}

function measure(runs: readonly JudgedRun[]): Ablation[] {
  const allBases = runs.filter(({ ablation }) => ablation !== undefined);
  if (allBases.length === 0) return [];
  const flipped = groupBy(runs, ({ flips }) => flips?.base);
  const bests = bestKnownValues(runs);
  return [...groupBy(allBases, (run) => run.configuration)].map(([configuration, bases]) => {
    const names = new Set(bases.flatMap(({ ablation }) => Object.keys(ablation ?? {})));
    const effects = [...names].map((name): Effect => {
      const value = bases[0].options?.[name];
      const isOn = value !== false && value !== "off";
      const own = bases.filter(({ ablation }) => ablation?.[name] !== undefined);
      const due = own.filter(({ ablation }) => ablation?.[name] === "run");
      const made = due.flatMap((base) => {
        const other = flipped.get(base.key)?.find(({ flips }) => flips?.switch === name);
        return other === undefined ? [] : [{ base, other }];
      });
      const fired = made
        .filter(({ other }) => other.fired !== false)
        .map(({ base, other }) => (isOn ? { on: base, off: other } : { on: other, off: base }));
      const time = gainOf(fired, timeGain);
      const quality = gainOf(fired, (pair) => qualityGain(pair, bests.get(instanceOf(pair.on)) ?? null));
      const missing = due.length - made.length;
      const conclusion = conclude([time, quality]);
      return { name, isOn, tried: own.length - missing, missing, fired, time, quality, conclusion };
    });
    return { configuration, effects: effects.sort(byRank) };
  });
}

function instanceOf(run: JudgedRun): string {
  return run.instance.name;
}

function timeGain({ on, off }: Pair): number | null {
  return solved(on) || solved(off) ? Math.log(par2(off) / par2(on)) : null;
}

function qualityGain({ on, off }: Pair, best: string | null): number | null {
  if (solved(on) || solved(off) || best === null) return null;
  return (primalIntegral(off, best) - primalIntegral(on, best)) / on.limits.seconds;
}

/** Over the pairs that have a value. */
function gainOf(pairs: readonly Pair[], gainIn: (pair: Pair) => number | null): Gain | null {
  const cells = [...groupBy(pairs, ({ on }) => instanceOf(on)).values()]
    .map((own) => own.flatMap((pair) => gainIn(pair) ?? []))
    .filter((values) => values.length > 0);
  return cells.length === 0 ? null : { ...meanWithInterval(cells), pairs: cells.flat().length };
}

function conclude(gains: readonly (Gain | null)[]): Conclusion {
  const telling = gains.flatMap((gain) => (gain !== null && gain.pairs >= fewestPairs ? [gain] : []));
  if (telling.length === 0) return "too few runs";
  const helps = telling.some(({ low }) => low > 0);
  const harms = telling.some(({ high }) => high < 0);
  if (helps) return harms ? "mixed" : "pays";
  return harms ? "costs" : "within noise";
}

function byRank(a: Effect, b: Effect): number {
  const lead = (measure: "time" | "quality"): number => (b[measure]?.value ?? 0) - (a[measure]?.value ?? 0);
  return conclusions.indexOf(a.conclusion) - conclusions.indexOf(b.conclusion) || lead("time") || lead("quality");
}
