import type { Assignment, MixedAssignment, Problem } from "@cutplane/problem";
import {
  type Fraction,
  fraction,
  quote,
  scaleOf,
  subtractFractions,
  toFraction,
  unitsOf,
  ZERO,
} from "@cutplane/problem/internal";
import { OptionError } from "../../options/resolve.ts";
import type { Config } from "../../options/row.ts";
import type { Run } from "../../parts/plan.ts";
import type { Budget, Task } from "../../tasks/budget.ts";
import { type Answer, type BestRequest, type Checked, checkedSolution, NO_ANSWER, type Standing } from "../answer.ts";
import { type Listener, SeriesSolver, watcherOf } from "../series.ts";
import type { BoundedSolver } from "../unbounded/crew.ts";
import { inTurns } from "../unbounded/turns.ts";
import type { MixedSetup, RealSolver } from "./contract.ts";
import { Driver, type Escape, type StandIn } from "./driver.ts";
import { along, Findings } from "./findings.ts";
import { Tally } from "./host.ts";
import { type Presolved, presolved, unchanged } from "./presolve.ts";
import { Searcher } from "./searcher.ts";
import { scaled } from "./system.ts";

/** So far along a ray, postsolve has mostly passed its last bend. */
const FAR_STEPS = [0n, 1n << 10n, 1n << 80n];

/** Solves a problem with real variables: by the ordinary pipeline if presolve leaves none, and else by branch and cut. */
export class MixedSolver extends SeriesSolver implements RealSolver {
  private readonly config: Config;
  private readonly setup: MixedSetup;
  /** What `watched` has made, until `best` takes it. */
  private ready: Presolved | null = null;

  constructor(config: Config, setup: MixedSetup) {
    super(setup.create);
    this.config = config;
    this.setup = setup;
  }

  *watched(problem: Problem, budget: Budget): Task<Problem | null> {
    this.ready = yield* this.presolve(problem, this.setup.run, budget);
    return this.ready?.problem ?? null;
  }

  *best(problem: Problem, budget: Budget, request: BestRequest = {}): Task<Answer> {
    const findings = new Findings(problem, request.onBetter);
    this.current = (): Standing => findings.standing();
    const reduced = this.ready ?? (yield* this.presolve(problem, this.setup.run, budget));
    this.ready = null;
    if (reduced === null) return NO_ANSWER;
    // Postsolve is not linear, so a ray may have to be sought in the problem itself.
    for (const { project, ...rest } of [reduced, unchanged(problem)]) {
      const standIn = { ...rest, start: request.start && project(request.start) };
      const search = standIn.problem.store.variables.reals.size === 0 ? this.searchWhole : this.searchMixed;
      const escape = yield* search.call(this, standIn, findings, budget, request);
      if (escape === null || offerEscape(findings, standIn, escape)) break;
      if (standIn.problem === problem) throw new Error("the solver's ray is wrong");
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
    const real = over.find((variable) => problem.variableKind(variable) === "real");
    if (real === undefined) return yield* super.several(problem, over, count, budget, onListed);
    if (new Set(over).size < problem.variableCount) throw refusalToList(problem, real);
    const reduced = yield* this.presolve(problem, { enumerating: true }, budget);
    if (reduced === null) return NO_ANSWER;
    const [left] = reduced.problem.store.variables.reals.keys();
    if (left !== undefined) throw refusalToList(reduced.problem, left);
    const restored = ({ assignment }: Checked): Checked => checkedSolution(problem, reduced.restore(assignment));
    const solver = this.setup.create(reduced.problem);
    const listing = solver.several(count, budget, (solution) => onListed(restored(solution)));
    const answer = yield* this.crew.watch(solver, listing);
    if (answer.status === "unbounded") return yield* this.best(problem, budget);
    const best = answer.best && restored(answer.best);
    return { ...answer, best, bound: answer.status === "optimal" ? (best as Checked).objective : null };
  }

  /** Null if the budget ran out first. */
  private *presolve(problem: Problem, run: Run, budget: Budget): Task<Presolved | null> {
    const reduced = yield* presolved(problem, this.config, run, budget, (counters) => this.crew.count(counters));
    const watcher = watcherOf(run);
    if (reduced === null || watcher === null) return reduced;
    const { variables } = reduced.problem.store;
    const [real] = variables.reals.keys();
    if (real !== undefined) {
      const advice = run.proving ? ". SCIP's exact mode can certify such a problem, in the VIPR format" : "";
      throw new OptionError(`${watcher} needs integer variables, and ${stays(reduced.problem, real)}${advice}`);
    }
    variables.requireBounds(watcher, OptionError);
    return reduced;
  }

  private *searchWhole(standIn: StandIn, findings: Findings, budget: Budget, request: BestRequest): Task<Escape | null> {
    const { problem, restore, start } = standIn;
    const scale = problem.store.objective ?? { decimals: 0 };
    const exact = (text: string | null): Fraction =>
      text === null ? ZERO : fraction(unitsOf(text, scale), scaleOf(scale));
    const take = ({ found, objective, bound, best }: Standing): void => {
      if (found !== null) findings.offer(exact(objective), () => restore((best() as Checked).assignment));
      if (bound !== null) findings.limit(exact(bound));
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

  private *searchMixed(standIn: StandIn, findings: Findings, budget: Budget, request: BestRequest): Task<Escape | null> {
    const { config, setup } = this;
    if (config.lp === "off") {
      const [real] = standIn.problem.store.variables.reals.keys();
      const cause = `${stays(standIn.problem, real)}. Only branch and cut can solve that`;
      throw new OptionError(`${cause}: use the default preset, or set lp to on`);
    }
    if (config.threads > 1) setup.warn("real variables are searched by one tree, so this run uses one thread");
    const tally = new Tally(config.seed);
    const driver = new Driver(standIn, findings, new Searcher(tally, { cuts: config.lpCuts, ...setup.tree }));
    const isEnough = (): boolean => {
      request.onSlice?.();
      return budget.isOver || tally.nodes >= budget.conflictsLeft;
    };
    yield* this.crew.watch(tally, inTurns([driver.run()], isEnough));
    budget.conflictsLeft -= tally.nodes;
    return driver.escape;
  }
}

/** Takes a stand-in's ray as the difference of two restored points on it. Returns whether that proves the problem unbounded. */
function offerEscape(findings: Findings, { restore }: StandIn, { solution, ray }: Escape): boolean {
  return FAR_STEPS.some((count) => {
    const [near, far] = [count, 2n * count + 1n].map((steps) => restore(along(solution, ray, steps)));
    return findings.offerRay(near, stepsBetween(near, far));
  });
}

function stepsBetween(from: MixedAssignment, to: MixedAssignment): Assignment {
  return scaled(Array.from(to, (value, at) => subtractFractions(toFraction(value), toFraction(from[at])))).values;
}

function stays(problem: Problem, real: number): string {
  return `${quote(problem.variableName(real))} is real and is left after presolve`;
}

function refusalToList(problem: Problem, real: number): OptionError {
  const name = quote(problem.variableName(real));
  return new OptionError(`solutions cannot be listed over real variables, and ${name} is real`);
}
