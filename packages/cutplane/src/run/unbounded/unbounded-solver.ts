import type { Reduction } from "@cutplane/presolve";
import type { Problem } from "@cutplane/problem";
import { narrow } from "@cutplane/problem/internal";
import type { Budget, Task } from "../../tasks/budget.ts";
import {
  type Answer,
  type BestRequest,
  type Checked,
  checkedSolution,
  NO_STANDING,
  type Standing,
  wholeValuesOf,
} from "../answer.ts";
import type { SolverFactory } from "../crew.ts";
import type { Reduced } from "../prepare.ts";
import { SeriesSolver } from "../series.ts";
import { Driver } from "./driver.ts";

/** Solves a problem in which an integer lacks a bound. */
export class UnboundedSolver extends SeriesSolver {
  private readonly reduce: Reducer;

  constructor(create: SolverFactory, reduce: Reducer) {
    super(create);
    this.reduce = reduce;
  }

  /** Reduces first, which often gives every bound. Postsolve is not linear, so a ray is sought in the problem itself. */
  *best(problem: Problem, budget: Budget, request: BestRequest = {}): Task<Answer> {
    this.current = (): Standing => NO_STANDING;
    const { reduction, counters } = yield* this.reduce(problem, budget);
    this.crew.count(counters);
    if (reduction !== null) {
      const answer = yield* this.bestOfReduced(problem, reduction, budget, request);
      if (answer.status !== "unbounded") return answer;
    }
    const driver = new Driver(problem, this.crew, budget, request);
    driver.findings.offer(this.current());
    this.current = (): Standing => driver.findings.standing();
    return yield* driver.run();
  }

  /** The answer has no ray. */
  private *bestOfReduced(problem: Problem, reduction: Reduction, budget: Budget, request: BestRequest): Task<Answer> {
    const start = request.start && reduction.project(request.start);
    const driver = new Driver(reduction.problem, this.crew, budget, { ...request, start });
    const restored = (solution: Checked | null): Checked | null => {
      if (solution === null) return null;
      const assignment = reduction.restore(Array.from(wholeValuesOf(solution), narrow));
      return checkedSolution(problem, assignment, solution.objective);
    };
    this.current = (): Standing => {
      const standing = driver.findings.standing();
      return { ...standing, best: () => restored(standing.best()) };
    };
    const { status, best, bound } = yield* driver.run();
    return { status, best: restored(best), bound };
  }
}

type Reducer = (problem: Problem, budget: Budget) => Task<Reduced>;
