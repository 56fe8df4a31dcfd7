import type { Heuristic, Moment, Workspace } from "../contracts.ts";
import { isFractional } from "../numbers.ts";
import type { Task } from "../work-slice.ts";
import { targetOf } from "./offer.ts";
import { Ration } from "./ration.ts";
import type { Shape } from "./shape.ts";

const SHARE = 0.4;
/** A sub-tree may do this much work, or this part of all so far if that is more. */
const LEAST_WORK = 4_000_000;
const WORK_SHARE = 0.1;
/** The part of the columns that a kind frees beyond those that it must, at first. */
const FIRST_SLACK = 0.04;
const LARGEST_SLACK = 0.7;
const SLACK_STEP = 1.8;
/** A sub-tree with more than this part of the columns is no easier than the tree. */
const MOST_FREE = 0.8;
/** Estimated work for choosing the bounds of a column. */
const COLUMN_TICKS = 40;

/**
 * - `rens` rounds the LP's optimum in the best way.
 * - `rins` keeps what the LP's optimum and the best solution agree on.
 * - `core` keeps the columns with large reduced costs where the root's optimum has them.
 */
type Kind = "rens" | "rins" | "core";
const KINDS: readonly Kind[] = ["rens", "rins", "core", "rins"];

/** Searches near the LP's optimum with a tree of its own. Dependent columns stay free. */
export class Subtrees implements Heuristic {
  private readonly workspace: Workspace;
  private readonly shape: Shape;
  private readonly ration: Ration;
  private readonly slack: Record<Kind, number> = { rens: 0, rins: FIRST_SLACK, core: 2 * FIRST_SLACK };
  private turn: number;

  constructor(workspace: Workspace, shape: Shape) {
    this.workspace = workspace;
    this.shape = shape;
    this.ration = new Ration(workspace, SHARE);
    this.turn = workspace.restarts % KINDS.length;
  }

  isDue(moment: Moment): boolean {
    return moment === "cut" || (moment === "node" && this.ration.isDue);
  }

  *run(moment: Moment): Task {
    const { host, relaxation } = this.workspace;
    const point = relaxation.point.slice();
    // At the root it goes on while that pays, since a good solution lets reduced costs shrink the whole problem.
    for (
      let chances = moment === "cut" && this.workspace.restarts === 0 ? 2 : 1;
      chances > 0 && !host.isClosed;
      chances--
    ) {
      if (relaxation.cost > targetOf(this.workspace)) return;
      const kind = KINDS[this.turn++ % KINDS.length];
      const hasImproved = yield* this.ration.spendOn("mip.subtreeSolutions", this.search(kind, point));
      if (hasImproved && moment === "cut" && this.turn < 2 * KINDS.length) chances = 2;
    }
  }

  private *search(kind: Kind, point: Float64Array): Task<boolean> {
    const { workspace, slack } = this;
    const { domain, budget, host, rootReducedCosts } = workspace;
    const lower = domain.rootLower.slice();
    const upper = domain.rootUpper.slice();
    const centre = kind === "core" ? (workspace.rootPoint ?? point) : point;
    const best = kind === "rins" ? host.best : null;
    const open = this.shape.deciding.filter((column) => lower[column] < upper[column]);
    const isSettled = (column: number): boolean =>
      !isFractional(centre[column]) && (best === null || best[column] === Math.round(centre[column]));
    // Of the settled columns, those that the LP is least sure of are freed as well.
    const noise = kind === "core" ? 0.2 : 2;
    const certainty = centre.map(
      (_, column) => (Math.abs(rootReducedCosts?.[column] ?? 0) + 1e-6) * (1 + noise * host.random()),
    );
    const settled = open.filter(isSettled).sort((a, b) => certainty[a] - certainty[b]);
    const fixed = settled.subarray(Math.floor(slack[kind] * settled.length));
    budget.used += COLUMN_TICKS * lower.length;
    const confine = (column: number, least: number, most: number): void => {
      const from = Math.min(upper[column], Math.max(lower[column], least));
      upper[column] = Math.max(from, Math.min(upper[column], most));
      lower[column] = from;
    };
    for (const column of fixed) confine(column, Math.round(centre[column]), Math.round(centre[column]));
    if (kind === "rens") {
      const reach = slack.rens === 0 ? 0 : 1;
      for (const column of open) confine(column, Math.floor(centre[column]) - reach, Math.ceil(centre[column]) + reach);
    }
    const isEasier = fixed.length > (1 - MOST_FREE) * open.length || (kind === "rens" && this.shape.hasWideDecisions);
    const work = Math.max(LEAST_WORK, WORK_SHARE * budget.used);
    const result = isEasier ? yield* workspace.searchWithin(lower, upper, work) : null;
    if (result?.isExhausted) slack[kind] = Math.min(LARGEST_SLACK, Math.max(FIRST_SLACK, slack[kind] * SLACK_STEP));
    else slack[kind] /= SLACK_STEP;
    return result?.hasImproved ?? false;
  }
}
