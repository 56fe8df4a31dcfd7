// What a `ProblemSolver` knows of the code for real variables. It is handed that code, which the command loads late.

import type { BranchAndCutOptions } from "@cutplane/mip/internal";
import type { Problem } from "@cutplane/problem";
import type { Config } from "../../options/row.ts";
import type { Run } from "../../parts/plan.ts";
import type { Loaded } from "../../solver/preload.ts";
import type { Budget, Task } from "../../tasks/budget.ts";
import type { Answer, Watched } from "../answer.ts";
import type { BoundedSolver } from "../crew.ts";
import type { Listener, SeriesSolver } from "../series.ts";

export interface MixedSetup {
  readonly run: Run;
  readonly loaded: Loaded | undefined;
  /** The ordinary pipeline, with the caller's threads and observers, for a problem that has no real left. */
  create(
    this: void,
    problem: Problem,
  ): BoundedSolver & {
    several(count: number, budget: Budget, onListed: Listener, over: readonly number[]): Task<Answer>;
  };
  warn?(message: string): void;
  /** Overrides the options of every tree. */
  readonly tree?: BranchAndCutOptions;
}

export interface RealSolver extends SeriesSolver {
  /** Presolves ahead of `best`. Refuses if a real is left, and is null if the budget runs out. */
  watched(problem: Problem, budget: Budget): Task<Watched | null>;
}

export type RealSolverClass = new (config: Config, setup: MixedSetup) => RealSolver;
