import type { Incumbent, Search } from "@cutplane/core";
import type { GuideStage } from "@cutplane/integers/internal";
import type { Config } from "../options/row.ts";
import type { HostedProgram, Part } from "../parts/kinds.ts";
import type { Loaded } from "./preload.ts";
import type { PlainSolver } from "./program-engine.ts";

/** Everything from which the techniques of one solve, or of one subproblem, are put together. */
export interface Stage {
  readonly incumbent: Incumbent;
  /** The search that the options describe. It lasts from one solve to the next. */
  readonly search: Search;
  /** With `learning: "auto"`: a second one, which learns clauses. */
  readonly clauseSearch: Search | undefined;
  readonly config: Config;
  readonly loaded: Loaded;
  /** Those in the plan. */
  readonly parts: readonly Part[];
  readonly seesAllConstraints: boolean;
  /** An empty solver, for one solve of a subproblem. */
  createSolver(config: Config): PlainSolver;
  readonly prefersProgram?: boolean | undefined;
  readonly isFiniteDomain?: boolean | undefined;
  /** The order of branching that the problem suggests. */
  readonly stages?: readonly GuideStage[] | undefined;
  /** Builds the program, if the problem has general integers. */
  readonly program?: (() => HostedProgram | null) | undefined;
}
