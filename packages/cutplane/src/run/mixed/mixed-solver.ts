import { presolveReals, type RealReduction } from "@cutplane/presolve/internal-reals";
import type { Problem } from "@cutplane/problem";
import {
  type Fraction,
  fraction,
  fractionText,
  quote,
  scaleOf,
  toFraction,
  unitsOf,
  ZERO,
} from "@cutplane/problem/internal";
import { OptionError } from "../../options/resolve.ts";
import type { Config } from "../../options/row.ts";
import type { Run } from "../../parts/plan.ts";
import { type Budget, resultWithin, type Task } from "../../tasks/budget.ts";
import { REPEAT } from "../../tasks/enumerate.ts";
import { inTurns } from "../../tasks/turns.ts";
import {
  type Answer,
  type BestRequest,
  type Checked,
  checkedSolution,
  NO_ANSWER,
  type Standing,
  type Watched,
} from "../answer.ts";
import type { BoundedSolver } from "../crew.ts";
import { type Listener, SeriesSolver, watcherOf } from "../series.ts";
import type { MixedSetup, RealSolver } from "./contract.ts";
import { Driver, type Escape, type StandIn } from "./driver.ts";
import { Findings } from "./findings.ts";
import { Tally } from "./host.ts";
import { IntegerSearch } from "./integer-search.ts";
import { type Companion, Searcher } from "./searcher.ts";
import { scaled } from "./system.ts";

/** Where a real that stays would end the run, every rule is used against it, whatever the options say. */
const ALL_RULES = {
  redundantRows: true,
  dualFixing: true,
  singletonColumns: true,
  equalitySubstitution: true,
  parallelRows: true,
  parallelColumns: true,
  boundTightening: true,
  bigMTightening: true,
} as const;

/** Solves a problem with real variables: by the ordinary pipeline if presolve leaves none, and else by branch and cut. */
export class MixedSolver extends SeriesSolver implements RealSolver {
  private readonly config: Config;
  private readonly setup: MixedSetup;
  /** What `watched` has made, until `best` takes it. */
  private ready: RealReduction | null = null;
  private hasWarned = false;

  constructor(config: Config, setup: MixedSetup) {
    super(setup.create);
    this.config = config;
    this.setup = setup;
  }

  *watched(problem: Problem, budget: Budget): Task<Watched | null> {
    this.ready = yield* this.presolve(problem, this.setup.run, budget);
    if (this.ready === null) return null;
    const { problem: searched, restore } = this.ready;
    return {
      given: problem,
      searched,
      translation: (encoding) => ({
        decode: (values) => restore(encoding.decode(values)),
        objectiveText: (value) => fractionText(exactValue(encoding.objectiveText(value), searched)),
      }),
    };
  }

  *best(problem: Problem, budget: Budget, request: BestRequest = {}): Task<Answer> {
    const findings = new Findings(problem, request.onBetter);
    this.current = (): Standing => findings.standing();
    const reduced = this.ready ?? (yield* this.presolve(problem, this.setup.run, budget));
    this.ready = null;
    if (reduced === null) return NO_ANSWER;
    const standIn = { ...reduced, start: request.start && reduced.project(request.start) };
    const endless = yield* reduced.problem.store.variables.reals.size === 0
      ? this.searchWhole(standIn, findings, budget, request)
      : this.searchMixed(standIn, findings, budget, request);
    if (endless !== null) {
      const ray = scaled(reduced.restoreRay(endless.ray).map(toFraction)).values;
      findings.takeRay(reduced.restore(endless.solution), ray);
    }
    request.onSlice?.();
    return findings.answer();
  }

  override *several(
    problem: Problem,
    over: readonly number[],
    count: number,
    budget: Budget,
    onListed: Listener,
  ): Task<Answer> {
    if (over.every((variable) => problem.variableKind(variable) !== "real")) {
      return yield* super.several(problem, over, count, budget, onListed);
    }
    const reduced = yield* this.presolve(problem, { enumerating: true }, budget);
    if (reduced === null) return { ...NO_ANSWER, ending: "stopped" };
    const [real] = reduced.problem.store.variables.reals.keys();
    if (real !== undefined) {
      throw new OptionError(`solutions cannot be listed over real variables, and ${stays(reduced.problem, real)}`);
    }
    // Presolve has mixed the variables up, so all solutions are listed, and those that repeat in `over` are dropped.
    const seen = new Set<string>();
    let first: Checked | null = null;
    const onSolution = ({ assignment }: Checked): typeof REPEAT | undefined => {
      const solution = checkedSolution(problem, reduced.restore(assignment));
      const key = over.map((variable) => fractionText(solution.assignment[variable])).join();
      if (seen.has(key)) return REPEAT;
      seen.add(key);
      first ??= solution;
      onListed(solution);
    };
    const solver = this.setup.create(reduced.problem);
    const all = Array.from({ length: reduced.problem.variableCount }, (_, variable) => variable);
    const listing = solver.several(count, budget, onSolution, all);
    const { status, ending } = yield* this.crew.watch(solver, listing);
    if (status === "unbounded") return yield* this.best(problem, budget);
    return {
      status,
      best: first,
      bound: status === "optimal" ? ((first as Checked | null)?.objective ?? null) : null,
      ending,
    };
  }

  /** Null if the budget ran out first. */
  private *presolve(problem: Problem, run: Run, budget: Budget): Task<RealReduction | null> {
    const { config, crew } = this;
    const watcher = watcherOf(run);
    const mustRemoveAll = watcher !== null || run.enumerating || config.lp === "off";
    const disguisedIntegers = mustRemoveAll && config.disguisedIntegers === "auto" ? "on" : config.disguisedIntegers;
    const settings = {
      ...config,
      ...(mustRemoveAll && ALL_RULES),
      disguisedIntegers,
      keepsAllSolutions: run.enumerating,
    };
    crew.count({ reals: problem.store.variables.reals.size });
    const steps = presolveReals(problem, settings, { count: (name, amount) => crew.count({ [name]: amount }) });
    const reduced = yield* resultWithin(steps, budget);
    if (reduced === null || watcher === null) return reduced;
    const { variables } = reduced.problem.store;
    const [real] = variables.reals.keys();
    if (real !== undefined) {
      const advice = run.proving ? ". Where all rows are linear, SCIP's exact mode writes a VIPR proof" : "";
      throw new OptionError(`${watcher} needs integer variables, and ${stays(reduced.problem, real)}${advice}`);
    }
    variables.requireBounds(watcher, OptionError);
    return reduced;
  }

  private *searchWhole(
    standIn: StandIn,
    findings: Findings,
    budget: Budget,
    request: BestRequest,
  ): Task<Escape | null> {
    const { problem, restore, start } = standIn;
    const take = ({ found, objective, bound, best }: Standing): void => {
      if (found !== null) findings.offer(exactValue(objective, problem), () => restore((best() as Checked).assignment));
      if (bound !== null) findings.limit(exactValue(bound, problem));
    };
    const solve = (solver: BoundedSolver): Task<Answer> => {
      const onSlice = (): void => {
        take(solver.standing());
        request.onSlice?.();
      };
      return solver.best(budget, { start, onSlice });
    };
    const { status, best, bound, ray } = yield* this.crew.employ(problem, true, solve);
    take({ found: best, objective: best?.objective ?? null, bound, best: () => best });
    if (status === "optimal" || status === "unsatisfiable") findings.exhaust();
    return best && ray ? { solution: best.assignment, ray } : null;
  }

  private *searchMixed(
    standIn: StandIn,
    findings: Findings,
    budget: Budget,
    request: BestRequest,
  ): Task<Escape | null> {
    const { config, setup } = this;
    if (config.lp === "off") {
      const [real] = standIn.problem.store.variables.reals.keys();
      const cause = `${stays(standIn.problem, real)}. Only branch and cut can solve that`;
      throw new OptionError(`${cause}: use the default preset, or set lp to on`);
    }
    if (config.threads > 1 && !this.hasWarned) setup.warn?.("one tree searches the reals, so this run uses one thread");
    this.hasWarned = true;
    const tally = new Tally(config.seed);
    const companion: Companion | undefined = config.integerSearch
      ? (program, host) => new IntegerSearch(program, host, config, { loaded: setup.loaded }).besideTree()
      : undefined;
    const searcher = new Searcher(tally, { cuts: config.lpCuts, ...setup.tree }, companion);
    const driver = new Driver(standIn, findings, searcher);
    const isEnough = (): boolean => {
      request.onSlice?.();
      return budget.isOver || tally.nodes >= budget.conflictsLeft;
    };
    yield* this.crew.watch(tally, inTurns([driver.run()], isEnough));
    budget.conflictsLeft -= tally.nodes;
    return driver.escape;
  }
}

/** From the text of a value in a problem without reals, in which a decimal that does not end was cut short. */
function exactValue(text: string | null, { store }: Problem): Fraction {
  const scale = store.objective ?? { decimals: 0 };
  return text === null ? ZERO : fraction(unitsOf(text, scale), scaleOf(scale));
}

function stays(problem: Problem, real: number): string {
  return `${quote(problem.variableName(real))} is real and is left after presolve`;
}
