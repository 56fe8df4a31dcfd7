import { Engine, type Incumbent, type Technique } from "@cutplane/core";
import { Formula, type Pass, PassRunner, type Steps } from "@cutplane/passes";
import {
  addOddCycles,
  boundByPacking,
  type ComponentSolver,
  findAtMostOnes,
  fixDominatedColumns,
  Prober,
  removeDominatedRows,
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
const HEAD_START = 40e6;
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
  const inprocessing = new PassRunner(formula, () => inprocess(formula, setting, prober));
  const headStartEnd = statistics.work + HEAD_START;
  const mayStart = (): boolean => presolve.isDone || statistics.work >= headStartEnd;
  return [
    { name: "presolve", technique: presolve, share: () => 1 },
    { name: "structure", technique: structure, share: () => (presolve.isDone ? 2 : 0) },
    ...others.map((turn) => ({ ...turn, share: () => (mayStart() ? turn.share() : 0) })),
    { name: "inprocessing", technique: inprocessing, share: () => (structure.isDone ? 0.1 : 0) },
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
    [config.components && oneShot, (formula) => solveComponents(formula, componentSolver(setting))],
    [config.symmetry && oneShot, breakSymmetries],
    [config.parity, (formula) => eliminateParities(formula, isComplete)],
    [config.tightening, tightenCoefficients],
    [config.equivalences, substituteEquivalences],
    [config.probing, (formula) => probe(formula, setting, prober)],
    [config.atMostOne, findAtMostOnes],
    [config.oddCycles, addOddCycles],
    [config.packingBound, boundByPacking],
  ];
  return passes.filter(([isOn]) => isOn).map(([, pass]) => pass);
}

function* probe(formula: Formula, { config }: Setting, prober: Prober): Steps {
  if ((yield* prober.probe(PROBING_WORK)) > 0 && config.equivalences) yield* substituteEquivalences(formula);
}

/** Every round ends a turn, so that the search has learned something new by the next. */
function* inprocess(formula: Formula, setting: Setting, prober: Prober): Steps {
  const { probing, vivification } = setting.config;
  const vivifier = new Vivifier(formula);
  while (probing || vivification) {
    if (vivification) yield* vivifier.vivify(VIVIFICATION_WORK);
    if (probing) yield* probe(formula, setting, prober);
    yield;
  }
}

function componentSolver(setting: Setting): ComponentSolver {
  const { loaded } = setting;
  const config = { ...setting.config, components: false };
  return {
    createEngine: () => new Engine({ backEnd: backEndFactory(config, loaded), seed: config.seed }),
    createTechnique(incumbent: Incumbent): Technique {
      const search = createSearch(incumbent.engine, config, loaded);
      const inner = { ...setting, incumbent, search, clauseSearch: undefined, config };
      const schedule = new Schedule(withPresolve(inner, optimisers(inner)), incumbent.engine);
      return {
        run(work: number): boolean {
          schedule.run(work);
          return !incumbent.isClosed;
        },
      };
    },
  };
}
