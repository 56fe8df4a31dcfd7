import type { Workspace } from "../contracts.ts";
import type { Task } from "../work-slice.ts";

/** Where a real has a cost, a point must seem better by this part of the best cost. Less may be rounding. */
const LEAST_GAIN = 1e-8;

/** A point that costs more is of no interest to a heuristic. Ties are left to the tree. */
export function targetOf({ cutoff, goal }: Workspace): number {
  return goal.granularity > 0 || !Number.isFinite(cutoff) ? cutoff : cutoff - LEAST_GAIN * (1 + Math.abs(cutoff));
}

/** The exact check is dear, above all with reals, so only a point that looks better gets it. */
export function* offerIfBetter(workspace: Workspace, point: Float64Array): Task<boolean> {
  const cost = workspace.program.costs.reduce((sum, entry, column) => sum + entry * point[column], 0);
  return cost <= targetOf(workspace) && (yield* workspace.complete(point));
}
