import { Engine, type Incumbent, type Technique } from "@cutplane/core";
import { LinearSearch } from "@cutplane/optimize";
import { Formula, type Pass, PassRunner, type Steps } from "@cutplane/passes";
import {
  addOddCycles,
  boundByPacking,
  findAtMostOnes,
  fixDominatedColumns,
  Prober,
  removeDominatedRows,
  type Subsolver,
  solveComponents,
  substituteEquivalences,
  tightenCoefficients,
  Vivifier,
} from "@cutplane/presolve";
import { breakSymmetries, eliminateParities, solveLoneKnapsack } from "@cutplane/structure";
import { certifiableOptions } from "../options/certifiable.ts";
import { optimisers } from "./optimisers.ts";
import { backEndFactory } from "./parts.ts";
import type { Setting } from "./plan.ts";
import { Schedule, type Turn } from "./schedule.ts";
import { createSearch } from "./searches.ts";

/** The other techniques wait for presolve, but for no more than this much work. */
const HEAD_START = 25e6;
const CONFLICTS_PER_ROUND = 1000;
const PROBING_WORK = 1e6;
const VIVIFICATION_WORK = 2e6;

/**
 * Puts presolve ahead of `others`, none of which has run yet. What it defers, and then inprocessing, take turns with
 * them.
 */
export function withPresolve(setting: Setting, others: readonly Turn[]): Turn[] {
  const { incumbent, config } = setting;
  const { statistics } = incumbent.engine;
  const formula = new Formula(incumbent);
  const prober = new Prober(formula);
  const passes = presolvePasses(setting, prober);
  if (passes.length === 0 && !config.vivification) return [...others];
  const presolve = new PassRunner(formula, function* () {
    for (const pass of passes) yield* pass(formula);
  });
  const structure = new PassRunner(formula, function* () {
    for (let steps = formula.deferred.shift(); steps; steps = formula.deferred.shift()) yield* steps;
  });
  const pace = { dueAt: statistics.conflicts + CONFLICTS_PER_ROUND };
  const inprocessing = new PassRunner(formula, () => inprocess(formula, setting, prober, pace));
  const headStartEnd = statistics.work + HEAD_START;
  const mayStart = (): boolean => presolve.isDone || statistics.work >= headStartEnd;
  return [
    { name: "presolve", technique: presolve, share: () => 1 },
    { name: "structure", technique: structure, share: () => (presolve.isDone ? 2 : 0) },
    ...others.map((turn) => ({ ...turn, share: () => (mayStart() ? turn.share() : 0) })),
    {
      name: "inprocessing",
      technique: inprocessing,
      share: () => (structure.isDone && statistics.conflicts >= pace.dueAt ? 0.15 : 0),
    },
  ];
}

/**
 * Symmetry breaking is the last to remove solutions, as it must be. It comes before the passes whose greedy choices would
 * hide symmetries, and knapsacks and parities come before those that could make the halves of an equality differ.
 */
function presolvePasses(setting: Setting, prober: Prober): Pass[] {
  const { oneShot, isComplete, certified } = setting;
  const config = certified ? { ...setting.config, ...certifiableOptions(setting.config, {}, String) } : setting.config;
  const passes: [boolean, Pass][] = [
    [config.knapsack && isComplete, solveLoneKnapsack],
    [config.dominatedRows, removeDominatedRows],
    [config.dominatedColumns && oneShot, fixDominatedColumns],
    [config.components && oneShot, (formula) => solveComponents(formula, subsolver(setting))],
    [config.symmetry && oneShot, breakSymmetries],
    [config.parity, (formula) => eliminateParities(formula, isComplete)],
    [config.tightening, tightenCoefficients],
    [config.equivalences, substituteEquivalences],
    [
      config.probing,
      function* (formula) {
        yield* probe(formula, setting, prober);
      },
    ],
    [config.atMostOne, findAtMostOnes],
    [config.oddCycles, addOddCycles],
    [
      config.packingBound,
      (formula) => boundByPacking(formula, isComplete && config.packingSearch ? subsolver(setting) : undefined),
    ],
  ];
  return passes.filter(([isOn]) => isOn).map(([, pass]) => pass);
}

/** Returns whether it has found anything. */
function* probe(formula: Formula, { config }: Setting, prober: Prober): Steps<boolean> {
  const { units, equivalences } = yield* prober.probe(PROBING_WORK);
  if (equivalences > 0 && config.equivalences) yield* substituteEquivalences(formula);
  return units + equivalences > 0;
}

/** Each round waits for new conflicts. Probing skips twice as many rounds each time that it finds nothing. */
function* inprocess(formula: Formula, setting: Setting, prober: Prober, pace: { dueAt: number }): Steps {
  const { probing, vivification } = setting.config;
  const vivifier = new Vivifier(formula);
  for (let round = 0, probesAt = 0, interval = 1; probing || vivification; round++) {
    if (vivification) yield* vivifier.vivify(VIVIFICATION_WORK);
    if (probing && round >= probesAt) {
      interval = (yield* probe(formula, setting, prober)) ? 1 : 2 * interval;
      probesAt = round + interval;
    }
    pace.dueAt = 1.02 * formula.engine.statistics.conflicts + CONFLICTS_PER_ROUND;
    yield;
  }
}

/** Subproblems of decision learn clauses. Those of optimisation get presolve and the configured searches. */
function subsolver(setting: Setting): Subsolver {
  const { loaded } = setting;
  const config = { ...setting.config, components: false };
  return {
    createEngine: () => new Engine({ backEnd: backEndFactory(config, loaded), seed: config.seed }),
    createTechnique(incumbent: Incumbent): Technique {
      const { engine, objective } = incumbent;
      if (objective === null)
        return new LinearSearch(
          incumbent,
          createSearch(engine, config, loaded, { learning: "clause", restarts: "luby" }),
        );
      const inner = {
        ...setting,
        incumbent,
        search: createSearch(engine, config, loaded),
        clauseSearch: undefined,
        config,
      };
      const schedule = new Schedule(withPresolve(inner, optimisers(inner)), engine);
      return {
        run(work: number): boolean {
          schedule.run(work);
          return !incumbent.isClosed;
        },
      };
    },
  };
}
