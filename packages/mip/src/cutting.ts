import type { Separator } from "./contracts.ts";
import { createSeparators } from "./cuts/index.ts";
import type { Row } from "./row.ts";
import type { Outcome, TreeState } from "./state.ts";
import type { Task } from "./work-slice.ts";

const MOST_NESTED_ROUNDS = 4;
/**
 * The root's rounds end after `stalls` in a row that each add less than `stall` of the gain so far, or of the gap. Or
 * after `work`, and more for each entry of the matrix. With reals, where cuts close most of the gap, they go on for longer.
 */
const WHOLE_ROOT = { rounds: 60, stalls: 3, stall: 0.005, work: 100_000_000 };
const MIXED_ROOT = { rounds: 100, stalls: 4, stall: 0.001, work: 150_000_000 };
const ROOT_WORK_PER_ENTRY = 2000;
/** A cut leaves the LP once it has been slack for this many rounds, or at the start of this many plunges. */
const ROOT_AGE = 2;
const TREE_AGE = 10;
/** The range of the part of the tree's work that goes to separation. */
const LEAST_SHARE = 0.02;
const MOST_SHARE = 0.3;
/** With reals, whose cuts slow the LP more, it gets this part of that. Tuned. */
const MIXED_SHARE = 0.2;
/** A round at a node pays if it closes this part of the node's gap. */
const PAYING_GAIN = 0.03;
/** The root's cuts up to this length also propagate. */
const LONGEST_PROPAGATED = 30;

/** Rounds of cuts: at the root until they stall, and in the tree for as long as they pay. */
export class Cutting {
  private readonly state: TreeState;
  private separators: Separator[] | undefined;
  private treeStart = 0;
  private treeWork = 0;
  private share = 0;

  constructor(state: TreeState) {
    this.state = state;
  }

  /** With the root's LP optimal. */
  *atRoot(shouldStop: () => boolean): Task<Outcome> {
    const { state } = this;
    const { pool, relaxation, budget, goal, program } = state;
    const isMixed = program.reals !== undefined;
    const limits = isMixed ? MIXED_ROOT : WHOLE_ROOT;
    const end = budget.used + limits.work + ROOT_WORK_PER_ENTRY * program.columns.length;
    const firstCost = relaxation.cost;
    const noise = 1e-6 * (goal.granularity + Math.abs(firstCost));
    const rounds = state.nesting > 0 ? MOST_NESTED_ROUNDS : limits.rounds;
    for (let round = 0, stalls = 0; round < rounds && stalls < limits.stalls && budget.used < end; round++) {
      const before = relaxation.cost;
      if (!isMixed) pool.retire(ROOT_AGE);
      if (!(yield* this.separate(true))) break;
      const outcome = yield* state.solveRoot("round");
      if (outcome === "unsolved") {
        pool.retireAll();
        return yield* state.solveRoot(null);
      }
      if (outcome === "closed" || shouldStop()) return outcome;
      const scale = Math.min(relaxation.cost - firstCost, goal.limit + goal.granularity - before);
      stalls = relaxation.cost - before > noise + limits.stall * scale ? 0 : stalls + 1;
    }
    const hasPaid = relaxation.cost > firstCost + noise || state.restarts > 0;
    pool.retire(0);
    for (const row of pool.activeRows) if (row.columns.length <= LONGEST_PROPAGATED) state.domain.addRow(row);
    this.treeStart = budget.used;
    if (state.nesting === 0) this.share = hasPaid ? MOST_SHARE / 2 : LEAST_SHARE;
    return yield* state.solveRoot(null);
  }

  /** With a node's LP optimal. Returns whether the LP has changed. */
  *atNode(): Task<boolean> {
    const { state } = this;
    const { pool, relaxation, budget, goal } = state;
    const { rows, cost } = relaxation;
    const rowCount = rows.length;
    pool.retire(TREE_AGE, 0.1);
    if (rows.length < rowCount) return true;
    const share = state.program.reals === undefined ? this.share : MIXED_SHARE * this.share;
    if (this.treeWork >= share * (budget.used - this.treeStart)) return false;
    const start = budget.used;
    const hasCuts = yield* this.separate(false);
    const status = hasCuts ? yield* relaxation.solve(state.cutoff) : "optimal";
    const gap = Number.isFinite(goal.limit) ? goal.limit - cost : 0.05 * Math.abs(cost);
    const hasPaid = status !== "optimal" || relaxation.cost - cost > PAYING_GAIN * gap;
    this.share = Math.min(MOST_SHARE, Math.max(LEAST_SHARE, this.share * (hasPaid ? 1.2 : 0.85)));
    this.treeWork += budget.used - start;
    return hasCuts;
  }

  /** Returns whether it added a cut to the LP. */
  private *separate(isRoot: boolean): Task<boolean> {
    const { state } = this;
    const { pool, program, budget } = state;
    const found: Row[] = [];
    this.separators ??= createSeparators(state);
    for (const separator of this.separators) {
      yield* separator.separate(found);
      if (budget.isSpent) yield;
    }
    // Removing rows leaves the LP without a tableau until its next solve, and reals cannot do without Gomory's cuts.
    if (isRoot && program.reals !== undefined) pool.retire(ROOT_AGE);
    for (const row of found) pool.add(row);
    const entries = program.columns.length + program.columnCount;
    const added = isRoot ? pool.select(300, 2000 + entries) : pool.select(30, 200 + entries / 10);
    state.host.count("mip.cuts", added);
    return added > 0;
  }
}
