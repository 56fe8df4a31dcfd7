import type { Program } from "@cutplane/problem/internal";
import type { Search } from "./search.ts";

/** The range of the share, where a conflict-driven search has 1. */
const SMALLEST_SHARE = 0.05;
const LARGEST_SHARE = 20;
/** Until this much work is done, it is too early to judge. */
const TRIAL_WORK = 6_000_000;
/** A strong relaxation keeps half of its share after this much work, and never less than this part. */
const PATIENCE = 500_000_000;
const LASTING_PART = 0.15;
/** The strength that is assumed while there is no solution to measure it by. */
const UNKNOWN_STRENGTH = 0.7;
/** During the trial, a root that is at least this strong may well settle the problem. */
const SETTLING_STRENGTH = 0.98;
/** After this many refused optima the share is halved: the tree is blind to a constraint that matters. */
const REFUSALS = 5;
/** The power of the strength that counts. No other technique can prove what lazy rows do, so their gap matters less. */
const STRICTNESS = { usual: 6, withLazyRows: 1 };

/**
 * The share of the work that a search deserves. It is high at first, where the relaxation is strong, and while the tree is
 * on course to finish. It is infinite while the root may settle the problem, since other techniques take long to warm up.
 */
export class Pace {
  private deserved: number = LARGEST_SHARE;
  private isLeading: boolean;
  private readonly hasGlobals: boolean;
  private readonly strictness: number;
  /** The tree's closed part at two earlier times. The newer takes over each time that the work has grown by half. */
  private older: { used: number; closed: number } = { used: 0, closed: 0 };
  private newer: { used: number; closed: number } = this.older;
  /** The gap that bounds alone left at the first tree's root is measured from here, in the host's costs. */
  private floor: number | undefined;

  /** A cost of one term, such as a makespan, or of none, gives the relaxation too little to go first. */
  constructor({ costs, globals, lazyRows }: Program) {
    this.strictness = lazyRows === undefined ? STRICTNESS.usual : STRICTNESS.withLazyRows;
    this.hasGlobals = globals !== undefined;
    this.isLeading = costs.filter((cost) => cost !== 0).length > 1;
  }

  get share(): number {
    return this.isLeading ? Number.POSITIVE_INFINITY : this.deserved;
  }

  update(search: Search, used: number, limit: bigint | null): void {
    const closed = search.closedShare;
    if (closed < this.newer.closed) this.older = this.newer = { used, closed };
    if (used > 1.5 * this.newer.used) [this.older, this.newer] = [this.newer, { used, closed }];
    const speed = (closed - this.older.closed) / (used - this.older.used + TRIAL_WORK);
    // The part of what is left that as much work again would finish.
    const reach = (speed * used) / (1.001 - closed);
    const trial = (TRIAL_WORK / (TRIAL_WORK + used)) ** 2;
    const patience = Math.max(LASTING_PART, PATIENCE / (PATIENCE + used));
    const strength = this.strength(search, limit);
    const sight = this.hasGlobals ? REFUSALS / (REFUSALS + search.refusals) : 1;
    const merit = sight * Math.min(1, Math.max(trial, reach, patience * strength ** this.strictness));
    this.isLeading &&= used < TRIAL_WORK && sight === 1 && (!search.hasRelaxed || strength >= SETTLING_STRENGTH);
    this.deserved = Math.max(SMALLEST_SHARE, LARGEST_SHARE * (merit || 0));
  }

  /** How much of the way from the cost's own bound to the best solution the relaxation has come. */
  private strength({ state, treeBound }: Search, limit: bigint | null): number {
    if (state === null || state.goal.row.columns.length === 0) return 0;
    const { program, client } = state;
    const hostLimit = client.wholeLimit;
    if (limit === null || hostLimit === null) return UNKNOWN_STRENGTH;
    const offset = Number(limit - hostLimit);
    this.floor ??= program.costs.reduce(
      (sum, cost, column) => (cost === 0 ? sum : sum + cost * (cost > 0 ? program.lower : program.upper)[column]),
      offset,
    );
    const bound = Math.max(state.rootBound, treeBound) + offset;
    if (!Number.isFinite(bound)) return UNKNOWN_STRENGTH;
    return Math.max(0, 1 - (Number(limit) - bound) / (Number(limit) + 1 - this.floor));
  }
}
