import type { Assignment, Problem } from "@cutplane/problem";
import type { EncodedProblem } from "./linear/rule-proof.ts";
import { chainTraces, type Trace } from "./trace.ts";

/**
 * A smaller problem, and the way back. `restore` turns each of its solutions into one of the original with the same
 * objective value. The two problems have the same best value, or no solution.
 */
export interface Reduction {
  readonly problem: Problem;
  /** Postsolve: from a solution of the smaller problem to one of the original. */
  restore(this: void, assignment: Assignment): Assignment;
  /**
   * From known values of the original's variables, by index, to those that follow for the smaller problem's. They are
   * only tried first, so any may be left out.
   */
  project(this: void, values: ReadonlyMap<number, bigint>): ReadonlyMap<number, bigint>;
  /** @internal */
  readonly trace?: Trace | undefined;
  /** @internal Derives the rows of the smaller problem from an original with general integers. No other reduction follows. */
  readonly prove?: ((encoded: EncodedProblem) => void) | undefined;
  /** @internal Set if the trace starts from the original's encoding. Postsolve as far as that, with its helpers. */
  readonly restoreEncoded?: ((assignment: Assignment) => Assignment) | undefined;
}

export interface ReductionContext {
  /** Adds to a counter of the statistics. */
  count(counter: string, amount: number): void;
  /** @internal A proof will read the reduction's `trace`. It cannot change its objective, so those variables must stay. */
  readonly isTraced?: boolean | undefined;
}

/** Work that yields every few milliseconds. Its caller may drop it at any yield. */
export type Work<Result = void> = Generator<void, Result, void>;

/** It leaves `problem` as it is, and returns null if what it finds would not pay for a copy. */
export type Reducer = (problem: Problem, context: ReductionContext) => Work<Reduction | null>;

/** The reduction that changes nothing. */
export function identity(problem: Problem): Reduction {
  return { problem, restore: (assignment) => assignment, project: (values) => values };
}

/** Runs each reducer on what those before it have left. */
export function* reduce(problem: Problem, reducers: readonly Reducer[], context: ReductionContext): Work<Reduction> {
  let whole = identity(problem);
  for (const reducer of reducers) {
    const next = yield* reducer(whole.problem, context);
    if (next !== null) whole = whole.problem === problem ? next : chain(whole, next);
  }
  return whole;
}

/** It holds on to the maps and traces alone, so that the problem between them can be collected. */
function chain({ restore, project, trace }: Reduction, next: Reduction): Reduction {
  const { problem, restore: undo, project: onward } = next;
  return {
    problem,
    restore: (assignment) => restore(undo(assignment)),
    project: (values) => onward(project(values)),
    trace: trace && next.trace && chainTraces(trace, next.trace),
  };
}
