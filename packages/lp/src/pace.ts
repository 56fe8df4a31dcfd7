/** Until this much work has gone into a phase, it is too early to judge it. */
const TRIAL_WORK = 60_000_000;
const SMALLEST_SHARE = 0.08;
const LARGEST_SHARE = 4;

/** What the search knows of its own progress. Costs are the goal's. */
export interface Progress {
  /** The work so far. */
  used: number;
  /** The bound from the relaxation, or null until the root has been solved. */
  bound: number | null;
  /** The bound at the root when the tree started, and the closed share of the tree. */
  rootBound: number;
  closedShare: number;
  /** The work at the last time that the relaxation found a better solution. */
  improvedAt: number;
}

/**
 * The relaxation's share of the work, where a conflict-driven search has 1. It is high while the tree is on course to
 * finish or the relaxation has the best bound, and falls with the work spent where neither is so.
 */
export function shareFor(progress: Progress, lower: number, limit: number): number {
  const { used, bound, rootBound, closedShare, improvedAt } = progress;
  const patience = TRIAL_WORK / (TRIAL_WORK + used - improvedAt);
  if (bound === null) return Math.max(SMALLEST_SHARE, patience);
  const isLeading = bound > 0.5 && bound > lower - 1;
  const closedGap = Number.isFinite(limit) ? (bound - rootBound) / (limit + 1 - rootBound) : 0;
  const onCourse = 6 * Math.max(closedShare, closedGap * Math.abs(closedGap));
  const share = Math.max(isLeading ? 0.5 + 3 * patience : patience, onCourse) || 0;
  return Math.min(LARGEST_SHARE, Math.max(SMALLEST_SHARE, share));
}
