import type { Program, SearchHost } from "@cutplane/problem/internal";
import type { CostLimit } from "./cost-limit.ts";
import type { Domain } from "./domain/domain.ts";
import type { Implications } from "./implications.ts";
import type { LazySolver } from "./lazy-rows.ts";
import type { Relaxation } from "./relaxation.ts";
import type { Row } from "./row.ts";
import type { Task, WorkSlice } from "./work-slice.ts";

/** One tree's state, as separators and heuristics see it. A restart or a sub-tree has another, with other columns. */
export interface Workspace {
  readonly program: Program;
  /** In this program's columns and costs. Charge work to `budget`, never to the host. */
  readonly host: SearchHost;
  readonly budget: WorkSlice;
  readonly domain: Domain;
  readonly relaxation: Relaxation;
  /** Solves the relaxation with the lazy rows that it breaks. */
  readonly lazySolver: LazySolver;
  readonly implications: Implications;
  readonly goal: Pick<CostLimit, "granularity">;
  /** 0 for the main tree, 1 for a sub-tree of it, and so on. */
  readonly nesting: number;
  /** How often the search has started again on a smaller program. */
  readonly restarts: number;
  /** An LP that costs more has no wanted solution. Infinite before the first one. For `relaxation.solve`. */
  readonly cutoff: number;
  /** The root's last LP optimum by column, and its reduced costs. Null before there is one. */
  readonly rootPoint: Float64Array | null;
  readonly rootReducedCosts: Float64Array | null;
  isIntegral(column: number): boolean;
  /**
   * Rounds a point and offers it to the host. Returns whether it is the new best solution. The point of a mixed program
   * is only kept, for the tree to `complete` soon, and the result is false.
   */
  offer(point: Float64Array): boolean;
  /**
   * Rounds a point's integers, finds the best reals for them exactly, and offers that. Returns whether it is the new best
   * solution. It changes neither the domain nor the LP. Without reals it is `offer`.
   */
  complete(point: Float64Array): Task<boolean>;
  /** The estimated rise of the cost for each unit that a branch moves a column up or down. */
  pseudocost(column: number, isUp: boolean): number;
  /** Searches a tree of its own within these bounds, for about `work` at most. Its solutions go to the host. */
  searchWithin(lower: Float64Array, upper: Float64Array, work: number): Task<SubtreeResult>;
}

export interface SubtreeResult {
  readonly hasImproved: boolean;
  /** Whether no wanted solution is left within the bounds. */
  readonly isExhausted: boolean;
}

/** Finds cuts. It is made once for each workspace. */
export interface Separator {
  readonly name: string;
  /**
   * Called with the LP optimal at `relaxation.point`, at the root (`domain.level` is 0) or at a node. Pushes rows that
   * hold for every wanted solution within the ROOT bounds. The tree selects among them, and drops repeats. It changes
   * neither the domain nor the LP.
   */
  separate(cuts: Row[]): Task;
}

/** "root": after the first LP. "round": after a round of cuts. "cut": after the last. */
export type Moment = "root" | "round" | "cut" | "node";

/** Looks for solutions. It is made once for each workspace, and keeps to its own part of `budget.used`. */
export interface Heuristic {
  /** Asked at every node, so it must be cheap. */
  isDue(moment: Moment): boolean;
  /**
   * Called with the LP optimal at `relaxation.point`. It may `push` levels on the domain, set bounds in them and solve
   * the LP: the tree then restores the level, the basis and the point. It sets no bound without a `push`.
   */
  run(moment: Moment): Task;
}
