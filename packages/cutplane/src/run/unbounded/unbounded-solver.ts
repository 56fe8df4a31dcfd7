import type { Reduction } from "@cutplane/presolve";
import { checkAssignment, type Problem } from "@cutplane/problem";
import { copyOf, HARD, narrow } from "@cutplane/problem/internal";
import type { Budget, Task } from "../../tasks/budget.ts";
import { certify } from "../../tasks/certify.ts";
import {
  type Answer,
  type BestRequest,
  type Blame,
  type Checked,
  NO_ANSWER,
  NO_STANDING,
  type Standing,
} from "../answer.ts";
import type { Reduced } from "../prepare.ts";
import { Crew, type SolverFactory } from "./crew.ts";
import { Driver } from "./driver.ts";
import { exclude, without } from "./variants.ts";

/** The questions of a `ProblemSolver`, for a problem in which an integer lacks a bound. Each is a series of solves. */
export class UnboundedSolver {
  readonly crew: Crew;
  private readonly reduce: Reducer;
  private current = (): Standing => NO_STANDING;

  constructor(create: SolverFactory, reduce: Reducer) {
    this.crew = new Crew(create);
    this.reduce = reduce;
  }

  standing(): Standing {
    return this.current();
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

  /** Lists solutions that differ in `over`, best first. If there is no best, it lists none and answers with the ray. */
  *several(problem: Problem, over: readonly number[], count: number, budget: Budget, onListed: Listener): Task<Answer> {
    const rest = copyOf(problem);
    let first: Answer | undefined;
    for (let listed = 0; listed < count; listed++) {
      const answer = narrowedTo(problem, yield* this.best(rest, budget));
      const { status, best } = answer;
      if (status === "unbounded") return answer;
      first ??= answer;
      if (best === null) return { ...first, ending: status === "unsatisfiable" ? "exhausted" : "stopped" };
      onListed(best);
      if (problem.hasObjective && status !== "optimal") return { ...first, ending: "stopped" };
      exclude(rest, over, best);
    }
    return { ...(first ?? NO_ANSWER), ending: "enough" };
  }

  /** Drops suspects for as long as the rest has no solution: half of them at first, and at last one at a time. */
  *blame(problem: Problem, budget: Budget, mayBlame: (row: number) => boolean): Task<Blame> {
    const { store } = problem;
    const rows = Array.from({ length: store.rowCount }, (_, row) => row);
    const suspects = rows.filter((row) => store.weights.get(row) === HARD && mayBlame(row));
    const solveWith = (kept: readonly number[]): Task<Answer> => {
      const keeps = new Set(kept);
      const dropped = suspects.filter((row) => !keeps.has(row));
      return this.best(without(problem, dropped), budget);
    };
    const whole = yield* solveWith(suspects);
    if (whole.best !== null) return { status: "satisfiable", solution: valued(problem, whole.best) };
    if (whole.status !== "unsatisfiable") return { status: "unknown" };
    let kept = suspects;
    for (let size = kept.length; size > 0; size >>= 1) {
      for (let at = 0; at < kept.length; ) {
        const fewer = [...kept.slice(0, at), ...kept.slice(at + size)];
        const { status } = yield* solveWith(fewer);
        if (status === "unknown") return { status: "unsatisfiable", rows: kept, minimal: false };
        if (status === "unsatisfiable") kept = fewer;
        else at += size;
      }
    }
    return { status: "unsatisfiable", rows: kept, minimal: true };
  }

  /** The answer has no ray. */
  private *bestOfReduced(problem: Problem, reduction: Reduction, budget: Budget, request: BestRequest): Task<Answer> {
    const start = request.start && reduction.project(request.start);
    const driver = new Driver(reduction.problem, this.crew, budget, { ...request, start });
    const restored = (solution: Checked | null): Checked | null => {
      if (solution === null) return null;
      const assignment = reduction.restore(Array.from(solution.assignment, narrow));
      certify(checkAssignment(problem, assignment), solution.objective);
      return { problem, assignment, objective: solution.objective };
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
type Listener = (solution: Checked) => void;

/** An answer about a copy with more variables, as one about the problem. */
function narrowedTo(problem: Problem, answer: Answer): Answer {
  const { best, ray } = answer;
  return {
    ...answer,
    best: best && valued(problem, best),
    ...(ray && { ray: Array.from(ray).slice(0, problem.variableCount) }),
  };
}

function valued(problem: Problem, solution: Checked): Checked {
  const assignment = Array.from(solution.assignment).slice(0, problem.variableCount);
  const verdict = checkAssignment(problem, assignment);
  certify(verdict, verdict.objective);
  return { problem, assignment, objective: verdict.objective };
}
