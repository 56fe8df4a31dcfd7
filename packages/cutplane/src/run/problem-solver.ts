import type { Observer } from "@cutplane/core";
import type { Encoding } from "@cutplane/encoding";
import type { Problem } from "@cutplane/problem";
import { OptionError } from "../options/resolve.ts";
import type { Config } from "../options/row.ts";
import type { Run } from "../parts/plan.ts";
import { Solver, type SolverSetup } from "../solver/solver.ts";
import type { SolverStatistics } from "../solver/statistics.ts";
import type { Budget, Task } from "../tasks/budget.ts";
import { findConflict, Suspects } from "../tasks/conflict.ts";
import { enumerateSolutions } from "../tasks/enumerate.ts";
import { type Goal, type Outcome, STOPPED, search } from "../tasks/search.ts";
import { Leader, type ThreadHost } from "../threads/leader.ts";
import {
  type Answer,
  type BestRequest,
  type Blame,
  type Checked,
  checked,
  NO_ANSWER,
  NO_STANDING,
  type Standing,
} from "./answer.ts";
import type { Loader } from "./load.ts";
import { prepare, type Reduced, reduceProblem } from "./prepare.ts";
import { UnboundedSolver } from "./unbounded/unbounded-solver.ts";

export interface ProblemSetup extends Pick<SolverSetup, "run" | "ownsThread" | "loaded" | "clock"> {
  /** Without it, the solve keeps to one thread. */
  readonly threads?: ThreadHost | undefined;
  /** The problem is a part of the user's, so its gap ends nothing. */
  readonly isSubproblem?: boolean;
  /** Called before the engine is made. The encoding decodes to the variables of the problem as it was given. */
  observe?(encoding: Encoding): Observer | undefined;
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
  /** How the search for a best solution has ended, in the engine's terms, for a proof or a log. */
  outcome: Outcome = STOPPED;
  private readonly problem: Problem;
  private readonly config: Config;
  private readonly setup: ProblemSetup;
  private opened: Opened | undefined;
  /** It answers in place of this one if an integer lacks a bound. */
  private readonly unbounded: UnboundedSolver | undefined;

  constructor(problem: Problem, config: Config, setup: ProblemSetup = {}) {
    this.problem = problem;
    this.config = config;
    this.setup = setup;
    if (problem.store.variables.firstUnbounded() < 0) return;
    checkWatchable(problem, setup.run ?? {});
    this.unbounded = unboundedSolver(config, setup);
  }

  /** The number of threads that have searched. */
  get threads(): number {
    if (this.unbounded) return this.unbounded.crew.threads;
    const solver = this.opened?.solver;
    return solver instanceof Leader ? solver.threads : 1;
  }

  standing(): Standing {
    if (this.unbounded) return this.unbounded.standing();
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
    if (this.unbounded) return this.unbounded.crew.statistics();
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

  *best(budget: Budget, { start, onBetter, ...request }: BestRequest = {}): Task<Answer> {
    const onSlice = (): void => {
      if (!this.setup.isSubproblem) budget.watchGap(this.problem.store.objective, () => this.standing());
      request.onSlice?.();
    };
    if (this.unbounded) return yield* this.unbounded.best(this.problem, budget, { start, onBetter, onSlice });
    const { reduced, loader, encoding, solver } = yield* this.open({}, budget);
    if (!(yield* loader.load(solver, budget))) return NO_ANSWER;
    const hint = start && loader.hintOf(reduced.reduction?.project(start) ?? start);
    this.outcome = yield* search(solver, { ...goalOf(encoding), hint }, budget, {
      onBetter: (value) => onBetter?.(encoding.objectiveText(value)),
      onSlice,
    });
    const { status, best, bound } = this.outcome;
    return { status, best: best && checked(this.problem, encoding, best), bound: textOf(bound, encoding) };
  }

  /** Lists solutions that differ, in `over` if that is given, best first. The answer is about the first. */
  *several(
    count: number,
    budget: Budget,
    onListed: (solution: Checked) => void,
    over?: readonly number[],
  ): Task<Answer> {
    const { problem } = this;
    const variables =
      over ??
      Array.from({ length: problem.variableCount }, (_, at) => at).filter(
        (at) => !problem.store.variables.isHidden(at),
      );
    if (this.unbounded) return yield* this.unbounded.several(problem, variables, count, budget, onListed);
    const { loader, encoding, solver } = yield* this.open({ enumerating: true }, budget);
    if (!(yield* loader.load(solver, budget))) return NO_ANSWER;
    let first: Answer | undefined;
    const onSolution = (values: Uint8Array, isNextBest: boolean): void => {
      const best = checked(problem, encoding, values);
      const bound = isNextBest ? best.objective : null;
      first ??= { status: bound === null ? "satisfiable" : "optimal", best, bound };
      onListed(best);
    };
    const bits = variables.flatMap((variable) => loader.bitsOf(variable));
    const ending = yield* enumerateSolutions(solver, goalOf(encoding), { bits, count, onSolution }, budget);
    return { ...(first ?? { ...NO_ANSWER, status: ending === "exhausted" ? "unsatisfiable" : "unknown" }), ending };
  }

  /** Finds hard rows that cannot all hold. */
  *blame(budget: Budget): Task<Blame> {
    if (this.unbounded) return yield* this.unbounded.blame(this.problem, budget, () => true);
    const { loader, encoding, solver } = yield* this.open({ explaining: true }, budget);
    const suspects = new Suspects(solver, this.problem);
    if (!(yield* loader.load(solver, budget, suspects))) return { status: "unknown" };
    const found = yield* findConflict(suspects, budget);
    if (found.status !== "satisfiable") return found;
    return { status: found.status, solution: checked(this.problem, encoding, found.values) };
  }

  private *open(question: Run, budget: Budget): Task<Opened> {
    const { problem, config } = this;
    const { threads, observe, ...given } = this.setup;
    const run = { ...given.run, ...question };
    const pluginParts = given.loaded?.plugin?.parts;
    const reduced = yield* reduceProblem(problem, config, run, budget, pluginParts);
    const { loader, encoding } = prepare(problem, reduced.reduction, { config, run, pluginParts });
    const observer = observe?.(encoding);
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

/** Refuses to watch the single search of a problem that takes many. */
export function checkWatchable(problem: Problem, { proving, recording, tracing }: Run): void {
  const { store } = problem;
  const watcher = proving ? "a proof" : recording ? "a recording" : tracing ? "a trace" : null;
  if (watcher !== null) store.variables.requireBounds(watcher, OptionError);
}

function goalOf({ objective }: Encoding): Goal {
  return { objectives: objective === null ? [] : [objective] };
}

function textOf(value: bigint | null, encoding: Encoding): string | null {
  return value === null ? null : encoding.objectiveText(value);
}
