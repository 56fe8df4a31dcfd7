import { glucoseRestarts, type Incumbent, lubyRestarts, Search, type Technique } from "@cutplane/core";
import { eagerRestarts, tieredCleanup } from "@cutplane/core/internal";
import { ClauseLearner } from "@cutplane/learn-clause";
import { LinearSearch } from "@cutplane/optimize";
import { Formula, PassRunner } from "@cutplane/passes";
import { Vivifier } from "@cutplane/presolve";
import { isPlainSat } from "../parts/features.ts";
import type { Part, Turn } from "../parts/kinds.ts";
import { vivification } from "../parts/passes/vivification.ts";
import { rewarded } from "../parts/rewarded.ts";
import { sharedRows } from "../parts/techniques/improving.ts";
import { localSearch } from "../parts/techniques/local-search.ts";
import { Aiming } from "./aiming.ts";
import { branchAsPlanned, heuristicsOf } from "./searches.ts";
import type { Stage } from "./stage.ts";
import { SteadySearch } from "./steady-search.ts";

/** Long runs between restarts suit satisfiable problems. */
const STEADY_RESTART_UNIT = 256;
/** In plain SAT, division refutes by counting at once or hardly ever. */
const FOR_DIVISION = { most: 1, least: 0.05, grace: 2.5e6 };
/** Vivification's share, where each of the two searches has 1. */
const VIVIFICATION_SHARE = 0.3;
/** A round of it waits for this many new conflicts, and ends after this much work. */
const CONFLICTS_PER_ROUND = 1000;
const WORK_PER_ROUND = 3e6;

/** The parts that `satSearches` runs in its own way. */
export function partsTakenOver(stage: Stage): readonly Part[] {
  if (stage.clauseSearch === undefined || !isPlainSat(stage.incumbent)) return [];
  return walks(stage) ? [vivification, localSearch] : [vivification];
}

/** A walk sees only the engine's clauses, so those must be the whole problem. */
function walks({ config, parts, seesAllConstraints, prefersProgram }: Stage): boolean {
  return config.rephasing && parts.includes(localSearch) && seesAllConstraints && !prefersProgram;
}

/** The default's turns on clauses alone. Quick restarts suit refutations, and slow ones suit solutions. */
export function satSearches(stage: Stage, clauseSearch: Search): Turn[] {
  const { incumbent, parts } = stage;
  incumbent.engine.statistics.count("satSearches");
  return [
    { name: "linearByClauses", technique: focused(stage, clauseSearch), share: () => 1 },
    { name: "steadyByClauses", technique: steady(stage), share: () => 1 },
    dividing(stage),
    ...(parts.includes(vivification) ? [vivifying(incumbent)] : []),
  ];
}

/** It uses the heuristics of `lasting`, and sets the clean-up of the whole engine until the solve ends. */
function focused(stage: Stage, lasting: Search): Technique {
  const { incumbent, config } = stage;
  const { database } = incumbent.engine;
  const { order, phases } = lasting;
  const learner = clauseLearner(stage);
  const restarts = config.eagerRestarts ? eagerRestarts() : glucoseRestarts();
  const search = new Search(incumbent.engine, { order, phases, learner, restarts, reusesTrail: true });
  search.branching = lasting.branching;
  const searching = new LinearSearch(incumbent, search);
  const usualCleanup = database.policy;
  if (config.clauseTiers && config.cleanup === "quality") database.policy = tieredCleanup();
  database.simplifiesBetweenCleanups = database.policy === usualCleanup;
  return {
    run: (work) => searching.run(work),
    dispose(): void {
      database.policy = usualCleanup;
      database.simplifiesBetweenCleanups = true;
    },
  };
}

function steady(stage: Stage): Technique {
  const { incumbent, config, parts } = stage;
  const { engine } = incumbent;
  const { order, phases } = heuristicsOf(engine, config);
  const learner = new Aiming(clauseLearner(stage), engine.trail, phases);
  const restarts = lubyRestarts(STEADY_RESTART_UNIT);
  const search = branchAsPlanned(
    new Search(engine, { order, phases, learner, restarts, reusesTrail: true }),
    parts,
    config,
  );
  const rows = walks(stage) ? sharedRows(incumbent) : null;
  return new SteadySearch(incumbent, search, learner, { rephases: config.rephasing, rows });
}

function clauseLearner({ incumbent, config }: Stage): ClauseLearner {
  const learner = new ClauseLearner(incumbent.engine);
  learner.shrinks = config.shrinking;
  return learner;
}

/** It waits until presolve has found cardinalities. */
function dividing({ incumbent, search }: Stage): Turn {
  const { counters } = incumbent.engine.statistics;
  const turn = rewarded("linear", new LinearSearch(incumbent, search), incumbent, FOR_DIVISION);
  return { ...turn, share: () => (counters.has("atMostOnes") ? turn.share() : 0) };
}

/** It touches only learned clauses, so with a formula of its own it need not wait for the passes to end. */
function vivifying(incumbent: Incumbent): Turn {
  const { statistics } = incumbent.engine;
  const formula = new Formula(incumbent);
  const vivifier = new Vivifier(formula);
  let dueAt = statistics.conflicts + CONFLICTS_PER_ROUND;
  const technique = new PassRunner(formula, function* () {
    for (;;) {
      yield* vivifier.vivify(WORK_PER_ROUND);
      dueAt = statistics.conflicts + CONFLICTS_PER_ROUND;
      yield;
    }
  });
  return { name: "vivification", technique, share: () => (statistics.conflicts >= dueAt ? VIVIFICATION_SHARE : 0) };
}
