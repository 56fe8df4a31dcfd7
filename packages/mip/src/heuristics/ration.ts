import type { Workspace } from "../contracts.ts";
import type { Task, WorkSlice } from "../work-slice.ts";

/** What the record of runs keeps at each one. */
const MEMORY = 0.9;
/** The part of its share that a heuristic keeps however long it fails. */
const FLOOR = 0.15;

/** A heuristic's part of the tree's work. It shrinks while runs find nothing, and comes back with each success. */
export class Ration {
  private readonly workspace: Workspace;
  private readonly budget: WorkSlice;
  private readonly share: number;
  private dueAt = 0;
  private runs = 1;
  private successes = 1;

  constructor(workspace: Workspace, share: number) {
    this.workspace = workspace;
    this.budget = workspace.budget;
    this.share = share;
  }

  get isDue(): boolean {
    return this.budget.used >= this.dueAt;
  }

  /** Runs an attempt, which says whether it found a better solution, and then rests in proportion to its work. */
  *spendOn(counter: string, attempt: Task<boolean>): Task<boolean> {
    const { budget } = this;
    const { host } = this.workspace;
    const before = budget.used;
    const hasImproved = yield* attempt;
    if (hasImproved) host.count(counter);
    this.runs = MEMORY * this.runs + 1;
    this.successes = MEMORY * this.successes + (hasImproved ? 1 : 0);
    // Without any solution the tree can prune nothing, so the search for one does not tire.
    const rate = Number.isFinite(this.workspace.cutoff) ? Math.min(1, FLOOR + (2 * this.successes) / this.runs) : 1;
    this.dueAt = budget.used + (budget.used - before) / (this.share * rate);
    return hasImproved;
  }
}
