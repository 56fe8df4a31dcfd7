import type { Problem } from "@cutplane/problem";
import type { SolverStatistics } from "../solver/statistics.ts";
import type { Budget, Task } from "../tasks/budget.ts";
import type { Answer, BestRequest, Standing } from "./answer.ts";

interface Worker {
  readonly threads: number;
  statistics(): SolverStatistics | null;
}

/** The ordinary pipeline, for a problem with all its bounds. */
export interface BoundedSolver extends Worker {
  best(budget: Budget, request?: BestRequest): Task<Answer>;
  standing(): Standing;
}

/** `mayUseThreads` is set for a solve that is expected to last. */
export type SolverFactory = (problem: Problem, mayUseThreads: boolean) => BoundedSolver;

/** Makes the solvers of a series of solves, and adds up what they have done. */
export class Crew {
  private readonly create: SolverFactory;
  private readonly working = new Set<Worker>();
  private past: SolverStatistics | null = null;
  private reductions: Readonly<Record<string, number>> = {};
  private mostThreads = 1;

  constructor(create: SolverFactory) {
    this.create = create;
  }

  get threads(): number {
    return Math.max(this.mostThreads, ...Array.from(this.working, (solver) => solver.threads));
  }

  statistics(): SolverStatistics | null {
    const all = [...this.working].reduce((total, solver) => combined(total, solver.statistics()), this.past);
    return all && { ...all, counters: added(all.counters, this.reductions) };
  }

  /** Adds what reductions have done before there was a solver. */
  count(counters: Readonly<Record<string, number>>): void {
    this.reductions = added(this.reductions, counters);
  }

  *employ<Result>(
    problem: Problem,
    mayUseThreads: boolean,
    work: (solver: BoundedSolver) => Task<Result>,
  ): Task<Result> {
    const solver = this.create(problem, mayUseThreads);
    return yield* this.watch(solver, work(solver));
  }

  /** Counts what a solver does in a task. */
  *watch<Result>(solver: Worker, task: Task<Result>): Task<Result> {
    this.working.add(solver);
    try {
      return yield* task;
    } finally {
      this.mostThreads = this.threads;
      this.working.delete(solver);
      this.past = combined(this.past, solver.statistics());
    }
  }
}

function combined(earlier: SolverStatistics | null, later: SolverStatistics | null): SolverStatistics | null {
  if (earlier === null || later === null) return earlier ?? later;
  const [a, b] = [earlier.learned, later.learned];
  const [countA, countB] = [a, b].map(({ clauses, cardinalities, general }) => clauses + cardinalities + general);
  const meanLength = (a.meanLength * countA + b.meanLength * countB) / (countA + countB || 1);
  return {
    ...added(earlier, later),
    learned: { ...added(a, b), maxBits: Math.max(a.maxBits, b.maxBits), meanLength },
    counters: added(earlier.counters, later.counters),
  };
}

/** Adds the numbers by name. Anything else is the later one's. */
function added<Figures extends object>(earlier: Figures, later: Figures): Figures {
  const total = { ...earlier, ...later };
  for (const [name, value] of Object.entries(later)) {
    if (typeof value === "number") Reflect.set(total, name, value + Number(Reflect.get(earlier, name) ?? 0));
  }
  return total;
}
