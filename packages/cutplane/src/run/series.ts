import type { Problem } from "@cutplane/problem";
import { copyOf, HARD } from "@cutplane/problem/internal";
import type { Run } from "../parts/plan.ts";
import type { Budget, Task } from "../tasks/budget.ts";
import { REPEAT } from "../tasks/enumerate.ts";
import {
  type Answer,
  type BestRequest,
  type Blame,
  type Checked,
  checkedSolution,
  NO_ANSWER,
  NO_STANDING,
  type Standing,
} from "./answer.ts";
import { Crew, type SolverFactory } from "./crew.ts";
import { exclude, without } from "./unbounded/variants.ts";

/** It may return `REPEAT`. */
export type Listener = (solution: Checked) => unknown;

/** The questions of a `ProblemSolver`, for a problem that no single engine can hold. Each is a series of solves. */
export abstract class SeriesSolver {
  readonly crew: Crew;
  protected current = (): Standing => NO_STANDING;

  constructor(create: SolverFactory) {
    this.crew = new Crew(create);
  }

  standing(): Standing {
    return this.current();
  }

  abstract best(problem: Problem, budget: Budget, request?: BestRequest): Task<Answer>;

  /** Lists solutions that differ in `over`, best first. If there is no best, it lists none and answers with the ray. */
  *several(problem: Problem, over: readonly number[], count: number, budget: Budget, onListed: Listener): Task<Answer> {
    const rest = copyOf(problem);
    let first: Answer | undefined;
    for (let listed = 0; listed < count; ) {
      const answer = narrowedTo(problem, yield* this.best(rest, budget));
      const { status, best } = answer;
      if (status === "unbounded") return answer;
      first ??= answer;
      if (best === null) return { ...first, ending: status === "unsatisfiable" ? "exhausted" : "stopped" };
      if (onListed(best) !== REPEAT) listed++;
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
}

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
  return checkedSolution(problem, Array.from(solution.assignment).slice(0, problem.variableCount));
}

/** What follows the steps of a single search, if anything does, as the subject of a sentence. */
export function watcherOf({ proving, recording, tracing }: Run): string | null {
  return proving ? "a proof" : recording ? "a recording" : tracing ? "a trace" : null;
}
