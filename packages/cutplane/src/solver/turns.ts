import { Engine, type Incumbent, type Search, type Technique } from "@cutplane/core";
import { Integers } from "@cutplane/integers";
import { LinearSearch } from "@cutplane/optimize";
import type { Subsolver } from "@cutplane/presolve";
import type { HostedProgram, PartContext, Turn } from "../parts/kinds.ts";
import { makePlan } from "../parts/plan.ts";
import { ofKind } from "../parts/registry.ts";
import { rewarded } from "../parts/rewarded.ts";
import { freeSearch } from "../parts/techniques/free-search.ts";
import { BoxEngine } from "./box-engine.ts";
import { FiniteTurns } from "./finite-turns.ts";
import { optimisers } from "./optimisers.ts";
import { withPresolve } from "./presolve.ts";
import { plainConfig, searchByEngine } from "./program-engine.ts";
import { partsTakenOver } from "./sat-searches.ts";
import { Schedule } from "./schedule.ts";
import { branchAsPlanned, createSearch } from "./searches.ts";
import type { Stage } from "./stage.ts";
import { INNER } from "./statistics.ts";
import { backEndFactory } from "./strategies.ts";

/** For a technique that states no share: as much as a search while it gains, and little once it has stalled. */
const USUAL_APPETITE = { most: 1, least: 0.1, grace: 4e6 };

/** The turns of one solve. Those listed first start first. */
export function turnsOf(stage: Stage): Turn[] {
  const context = contextOf(stage);
  const takenOver = partsTakenOver(stage);
  const parts = stage.parts.filter((part) => !takenOver.includes(part));
  // Without the free search nothing would run while the others wait.
  const hasGuide = context.stages.length > 0 && Integers.of(stage.incumbent.engine) !== undefined;
  const finite = stage.isFiniteDomain && hasGuide && parts.includes(freeSearch) ? new FiniteTurns(context) : null;
  const leading: Turn[] = [];
  const waiting: Turn[] = [];
  const opening: Turn[] = [];
  // Techniques are made first, so that they see the engine before an optimiser adds to it.
  for (const part of ofKind(parts, "technique")) {
    const create = (): Turn | null => {
      const made = part.create(context);
      return made && "run" in made ? rewarded(part.name, made, stage.incumbent, USUAL_APPETITE) : made;
    };
    const turn = finite && part.readsProgram ? finite.deferred(part.name, create) : create();
    if (!turn) continue;
    (part.opens ? opening : part.waits ? waiting : leading).push(turn);
  }
  const others = [...leading, ...optimisers(stage, context), ...waiting];
  const rest = finite
    ? [...others, ...withPresolve(ofKind(parts, "pass"), context, [], true)].map((turn) => finite.delayed(turn))
    : withPresolve(ofKind(parts, "pass"), context, others, stage.isFiniteDomain ?? false);
  return opening.reduceRight((later, first) => [first, ...later.map((turn) => after(first, turn))], rest);
}

function after(first: Turn, turn: Turn): Turn {
  const { name, technique, handOver } = turn;
  return { name, technique, handOver, share: () => (first.share() > 0 ? 0 : turn.share()) };
}

function contextOf(stage: Stage): PartContext {
  const { incumbent, search, clauseSearch, config, loaded, parts, seesAllConstraints } = stage;
  const backEnd = backEndFactory(config, loaded);
  const { statistics } = incumbent.engine;
  const counted = <Made>(made: Made): Made => {
    statistics.count("subproblems");
    return made;
  };
  const createSolver: Stage["createSolver"] = (own) => counted(stage.createSolver(own));
  let hosted: HostedProgram | null | undefined;
  return {
    incumbent,
    options: config,
    search,
    createEngine: (seed) => counted(new Engine({ backEnd, seed })),
    createSearch: (engine, seed = config.seed) => searchOn(engine, { ...stage, config: { ...config, seed } }),
    isPlanned: (name) => parts.some((part) => part.name === name),
    seesAllConstraints,
    phases: clauseSearch ? [search.phases, clauseSearch.phases] : [search.phases],
    solutionPhases: config.solutionPhases,
    backEnd,
    arithmetic: loaded.arithmetic,
    prefersProgram: stage.prefersProgram ?? false,
    stages: stage.stages ?? [],
    program() {
      if (hosted !== undefined) return hosted;
      hosted = stage.program?.() ?? null;
      if (hosted !== null) statistics.count("programs");
      return hosted;
    },
    searchByEngine: (program, host, start) =>
      searchByEngine(program, host, start, createSolver(plainConfig(config, Math.floor(host.random() * 2 ** 30)))),
    createBoxSolver: (globals) => new BoxEngine(globals, config, createSolver),
    subsolver: (without) =>
      subsolver({ ...stage, parts: parts.filter(({ kind, name }) => kind !== "technique" && name !== without) }),
  };
}

function searchOn(engine: Engine, { config, loaded, parts }: Stage): Search {
  return branchAsPlanned(createSearch(engine, config, loaded), parts, config);
}

/** Moves a subproblem's counters to the solve's, under a prefix, so that what fired only there shows too. */
function handUp(counters: Map<string, number>, outer: Engine["statistics"]): void {
  for (const [name, amount] of counters) outer.count(name.startsWith(INNER) ? name : INNER + name, amount);
  counters.clear();
}

/** Subproblems of decision learn clauses. Those of optimisation get presolve and the configured searches. */
function subsolver(stage: Stage): Subsolver {
  const { config, loaded } = stage;
  const outer = stage.incumbent.engine.statistics;
  return {
    createEngine: (observer) =>
      new Engine({ backEnd: backEndFactory(config, loaded), seed: config.seed, ...(observer && { observer }) }),
    createTechnique(incumbent: Incumbent): Technique {
      const { engine, objective } = incumbent;
      outer.count("subproblems");
      outer.count("subsolves");
      if (objective === null) {
        const search = createSearch(engine, config, loaded, { learning: "clause", restarts: "luby" });
        return new LinearSearch(incumbent, search);
      }
      const inner = {
        ...stage,
        parts: engine.observer ? makePlan(stage.parts, { proving: true }).parts : stage.parts,
        incumbent,
        search: searchOn(engine, stage),
        clauseSearch: undefined,
        isFiniteDomain: false,
        stages: undefined,
        program: undefined,
      };
      const schedule = new Schedule(turnsOf(inner), engine);
      return {
        run(work: number): boolean {
          schedule.run(work);
          handUp(engine.statistics.counters, outer);
          return !incumbent.isClosed;
        },
      };
    },
  };
}
