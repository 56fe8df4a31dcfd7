import { Formula, PassRunner } from "@cutplane/passes";
import { isPlainSat } from "../parts/features.ts";
import type { PartContext, PassPart, Turn } from "../parts/kinds.ts";

/** The other techniques wait for presolve, but for no more than this much work, unless a pass has reserved the formula. */
const HEAD_START = 25e6;
/** What presolve has deferred ends some time, and may decide the problem, so it gets more than a search. */
const DEFERRED_SHARE = 2;
/**
 * In plain SAT, and over finite domains, the passes decide a small problem at once, and seldom a large one. Their code runs once, mostly before it
 * is compiled, so a unit of their work takes about four times as long as one of the searches'.
 */
const SAT_HEAD_START = 1.5e6;
const SAT_SHARE = 0.05;
/** Inprocessing never ends, so it gets a small share. */
const INPROCESSING_SHARE = 0.15;
/** In plain SAT, where vivification has a turn of its own, the rest gets this part of that. */
const SAT_INPROCESSING = 1 / 3;
/** A round of it waits for new conflicts to work on: this many, and more as the search goes on. */
const CONFLICTS_PER_ROUND = 1000;
const ROUND_GROWTH = 1.02;

/**
 * Puts presolve ahead of `others`, none of which has run yet. What it defers, and then inprocessing, take turns with
 * them.
 */
export function withPresolve(
  parts: readonly PassPart[],
  context: PartContext,
  others: readonly Turn[],
  isFiniteDomain: boolean,
): Turn[] {
  const { statistics } = context.incumbent.engine;
  const formula = new Formula(context.incumbent);
  const isSat = isFiniteDomain || isPlainSat(context.incumbent);
  const passes = parts.map((part) => part.create(formula, context)).filter((pass) => pass.presolve || pass.inprocess);
  if (passes.length === 0) return [...others];
  const presolve = new PassRunner(formula, function* () {
    for (const pass of passes) if (pass.presolve) yield* pass.presolve();
  });
  const structure = new PassRunner(formula, function* () {
    for (let steps = formula.deferred.shift(); steps; steps = formula.deferred.shift()) yield* steps;
  });
  let roundDueAt = statistics.conflicts + CONFLICTS_PER_ROUND;
  const inprocessing = new PassRunner(formula, function* () {
    while (passes.some((pass) => pass.inprocess)) {
      for (const pass of passes) if (pass.inprocess) yield* pass.inprocess();
      roundDueAt = ROUND_GROWTH * statistics.conflicts + CONFLICTS_PER_ROUND;
      yield;
    }
  });
  const headStartEnd = statistics.work + (isSat ? SAT_HEAD_START : HEAD_START);
  const paced = (share: number): number => (isSat && statistics.work >= headStartEnd ? SAT_SHARE * share : share);
  const mayStart = (): boolean => presolve.isDone || (statistics.work >= headStartEnd && !formula.isReserved);
  return [
    { name: "presolve", technique: presolve, share: () => paced(1) },
    { name: "structure", technique: structure, share: () => (presolve.isDone ? paced(DEFERRED_SHARE) : 0) },
    ...others.map((turn) => ({
      name: turn.name,
      technique: turn.technique,
      handOver: turn.handOver,
      share: () => (mayStart() ? turn.share() : 0),
    })),
    {
      name: "inprocessing",
      technique: inprocessing,
      share: () =>
        structure.isDone && statistics.conflicts >= roundDueAt
          ? INPROCESSING_SHARE * (isSat ? SAT_INPROCESSING : 1)
          : 0,
    },
  ];
}
