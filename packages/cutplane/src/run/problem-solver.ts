import type { Observer } from "@cutplane/core";
import type { Encoding } from "@cutplane/encoding";
import type { Reduction } from "@cutplane/presolve";
import type { Problem } from "@cutplane/problem";
import { OptionError } from "../options/resolve.ts";
import type { Config } from "../options/row.ts";
import type { Run } from "../parts/plan.ts";
import { Solver, type SolverSetup } from "../solver/solver.ts";
import type { SolverStatistics } from "../solver/statistics.ts";
import { type Budget, exhaust, type Task } from "../tasks/budget.ts";
import { findConflict, Suspects } from "../tasks/conflict.ts";
import { enumerateSolutions } from "../tasks/enumerate.ts";
import { type Goal, type Outcome, STOPPED, search } from "../tasks/search.ts";
import { Leader, type ThreadHost } from "../threads/leader.ts";
import {
  type Answer,
  type BestRequest,
  type Blame,
  checked,
  NO_ANSWER,
  NO_STANDING,
  type Standing,
  type Watched,
} from "./answer.ts";
import type { Loader } from "./load.ts";
import type { RealSolver, RealSolverClass } from "./mixed/contract.ts";
import { prepare, type Reduced, reduceProblem } from "./prepare.ts";
import { type Listener, type SeriesSolver, watcherOf } from "./series.ts";
import { UnboundedSolver } from "./unbounded/unbounded-solver.ts";

export interface ProblemSetup extends Pick<SolverSetup, "run" | "ownsThread" | "loaded" | "clock"> {
  /** Without it, the solve keeps to one thread. */
  readonly threads?: ThreadHost | undefined;
  /** The problem is a part of the user's, so its gap ends nothing. */
  readonly isSubproblem?: boolean;
  /** `MixedSolver`, if the problem may have real variables. */
  readonly mixed?: RealSolverClass | undefined;
  /** Called before the engine is made. The encoding decodes to the variables of the problem that `watched` calls searched. */
  observe?(encoding: Encoding, reduction: Reduction | null): Observer | undefined;
}

/** What holds the problem once it has been reduced and encoded. */
interface Opened {
  readonly reduced: Reduced;
  readonly loader: Loader;
  readonly encoding: Encoding;
  readonly solver: Solver;
}

/**
 * Answers one question about a problem, in the problem's own terms: reduce, load, search, postsolve, check.
 * The problem must not change meanwhile.
 */
export class ProblemSolver {
  private ownOutcome: Outcome = STOPPED;
  private readonly problem: Problem;
  private readonly config: Config;
  private readonly setup: ProblemSetup;
  private opened: Opened | undefined;
  /** It answers in place of this one if a variable is real, or an integer lacks a bound. */
  private readonly series: SeriesSolver | undefined;
  private readonly mixed: RealSolver | undefined;
  /** The solver of what is left once the reals are gone. */
  private inner: ProblemSolver | undefined;

  constructor(problem: Problem, config: Config, setup: ProblemSetup = {}) {
    this.problem = problem;
    this.config = config;
    this.setup = setup;
    const { variables } = problem.store;
    if (variables.reals.size > 0) this.series = this.mixed = this.mixedSolver();
    else if (variables.firstUnbounded() >= 0) {
      const watcher = watcherOf(setup.run ?? {});
      if (watcher !== null) variables.requireBounds(watcher, OptionError);
      this.series = unboundedSolver(config, setup);
    }
  }

  /** How the search for a best solution has ended, in the engine's terms, for a proof or a log. */
  get outcome(): Outcome {
    return this.inner?.outcome ?? this.ownOutcome;
  }

  /** The number of threads that have searched. */
  get threads(): number {
    if (this.series) return this.series.crew.threads;
    const solver = this.opened?.solver;
    return solver instanceof Leader ? solver.threads : 1;
  }

  standing(): Standing {
    if (this.series) return this.series.standing();
    if (this.opened === undefined) return NO_STANDING;
    const { solver, encoding } = this.opened;
    const { best, bestValue, bound } = solver;
    return {
      objective: textOf(bestValue, encoding),
      bound: textOf(bound, encoding),
      found: best,
      best: () => best && checked(this.problem, encoding, best),
    };
  }

  /** Null before there is an engine. */
  statistics(): SolverStatistics | null {
    if (this.series) return this.series.crew.statistics();
    if (this.opened === undefined) return null;
    const { solver, reduced } = this.opened;
    const { leftOut: ofSolver = [], ...figures } = solver.statistics();
    const leftOut = [...reduced.leftOut, ...ofSolver];
    return {
      ...figures,
      counters: { ...figures.counters, ...reduced.counters },
      ...(leftOut.length > 0 && { leftOut }),
    };
  }

  /** What `observe` will be told about. Null if the budget ran out first. */
  *watched(budget: Budget): Task<Watched | null> {
    const { problem, mixed } = this;
    if (mixed) return yield* mixed.watched(problem, budget);
    return { given: problem, searched: problem, translation: (encoding) => encoding };
  }

  *best(budget: Budget, { start, onBetter, ...request }: BestRequest = {}): Task<Answer> {
    const onSlice = (): void => {
      if (!this.setup.isSubproblem) budget.watchGap(this.problem.store.objective, () => this.standing());
      request.onSlice?.();
    };
    if (this.series) return yield* this.series.best(this.problem, budget, { start, onBetter, onSlice });
    const { reduced, loader, encoding, solver } = yield* this.open({}, budget);
    if (!(yield* loader.load(solver, budget))) return NO_ANSWER;
    const hint = start && loader.hintOf(reduced.reduction?.project(start) ?? start);
    this.ownOutcome = yield* search(solver, { ...goalOf(encoding), hint }, budget, {
      onBetter: (value) => onBetter?.(encoding.objectiveText(value)),
      onSlice,
    });
    const { status, best, bound } = this.ownOutcome;
    return { status, best: best && checked(this.problem, encoding, best), bound: textOf(bound, encoding) };
  }

  /** Lists solutions that differ, in `over` if that is given, best first. The answer is about the first. */
  *several(count: number, budget: Budget, onListed: Listener, over?: readonly number[]): Task<Answer> {
    const { problem } = this;
    const variables =
      over ??
      Array.from({ length: problem.variableCount }, (_, at) => at).filter(
        (at) => !problem.store.variables.isHidden(at),
      );
    if (this.series) return yield* this.series.several(problem, variables, count, budget, onListed);
    const { loader, encoding, solver } = yield* this.open({ enumerating: true }, budget);
    if (!(yield* loader.load(solver, budget))) return NO_ANSWER;
    let first: Answer | undefined;
    const onSolution = (values: Uint8Array, isNextBest: boolean): unknown => {
      const best = checked(problem, encoding, values);
      const bound = isNextBest ? best.objective : null;
      first ??= { status: bound === null ? "satisfiable" : "optimal", best, bound };
      return onListed(best);
    };
    const bits = variables.flatMap((variable) => loader.bitsOf(variable));
    const ending = yield* enumerateSolutions(solver, goalOf(encoding), { bits, count, onSolution }, budget);
    return { ...(first ?? { ...NO_ANSWER, status: ending === "exhausted" ? "unsatisfiable" : "unknown" }), ending };
  }

  /** Finds hard rows that cannot all hold. */
  *blame(budget: Budget): Task<Blame> {
    if (this.series) return yield* this.series.blame(this.problem, budget, () => true);
    const { loader, encoding, solver } = yield* this.open({ explaining: true }, budget);
    const suspects = new Suspects(solver, this.problem);
    if (!(yield* loader.load(solver, budget, suspects))) return { status: "unknown" };
    const found = yield* findConflict(suspects, budget);
    if (found.status !== "satisfiable") return found;
    return { status: found.status, solution: checked(this.problem, encoding, found.values) };
  }

  private mixedSolver(): RealSolver {
    const { config, setup } = this;
    if (setup.mixed === undefined) throw new Error("the code for real variables was not loaded");
    return new setup.mixed(config, {
      run: setup.run ?? {},
      loaded: setup.loaded,
      warn: (message) => setup.threads?.warn(message),
      create: (problem) => {
        this.inner = new ProblemSolver(problem, config, { ...setup, isSubproblem: true });
        return this.inner;
      },
    });
  }

  private *open(question: Run, budget: Budget): Task<Opened> {
    const { problem, config } = this;
    const { threads, observe, ...given } = this.setup;
    const run = { ...given.run, ...question };
    const pluginParts = given.loaded?.plugin?.parts;
    const reduced = yield* reduceProblem(problem, config, run, budget, pluginParts);
    const { loader, encoding } = prepare(problem, reduced.reduction, { config, run, pluginParts });
    const observer = observe?.(encoding, reduced.reduction);
    if (observer?.preamble) yield* exhaust(observer.preamble, budget);
    const oneShot = !run.enumerating && !run.explaining;
    const setup = { ...given, run, oneShot, observer };
    const isParallel = config.threads > 1 && oneShot && observer === undefined;
    if (config.threads > 1 && !isParallel) threads?.warn("this run follows a single search, so it uses one thread");
    const solver = threads && isParallel ? new Leader(config, setup, threads) : new Solver(config, setup);
    this.opened = { reduced, loader, encoding, solver };
    return this.opened;
  }
}

/** It gives each of its boxes to a `ProblemSolver`. Several of them work at once, so none owns the thread. */
export function unboundedSolver(config: Config, { loaded, clock, threads }: ProblemSetup): UnboundedSolver {
  return new UnboundedSolver(
    (box, mayUseThreads) =>
      new ProblemSolver(box, config, {
        loaded,
        clock,
        isSubproblem: true,
        threads: mayUseThreads ? threads : undefined,
      }),
    (problem, budget) => reduceProblem(problem, config, {}, budget, loaded?.plugin?.parts),
  );
}

function goalOf({ objective }: Encoding): Goal {
  return { objectives: objective === null ? [] : [objective] };
}

function textOf(value: bigint | null, encoding: Encoding): string | null {
  return value === null ? null : encoding.objectiveText(value);
}
