import type { Heuristic, Moment, Workspace } from "../contracts.ts";
import type { Task } from "../work-slice.ts";
import { type DiveRule, diveRules } from "./dive-rules.ts";
import type { Draft } from "./draft.ts";
import { targetOf } from "./offer.ts";
import { Ration } from "./ration.ts";
import type { Shape } from "./shape.ts";

const SHARE = 0.2;
/** A dive may do this much work, or this part of all so far if that is more. */
const LEAST_WORK = 3_000_000;
const WORK_SHARE = 0.5;
/** A dive ends at this many dead ends. */
const MOST_FAILURES = 8;
/** With many fractional columns, this part of them is rounded between two LPs, until that fails. */
const BATCH = 0.1;
/** Estimated work for ranking a column. */
const RANK_TICKS = 25;

interface Step {
  readonly column: number;
  readonly isUp: boolean;
  readonly floor: number;
  readonly rank: number;
}

/** Rounds columns and solves the LP in turn, until its optimum is integral. The kinds of dive take turns. */
export class Diving implements Heuristic {
  private readonly workspace: Workspace;
  private readonly shape: Shape;
  private readonly draft: Draft;
  private readonly ration: Ration;
  private readonly rules: (() => DiveRule | null)[];
  private turn: number;

  constructor(workspace: Workspace, shape: Shape, draft: Draft) {
    this.workspace = workspace;
    this.shape = shape;
    this.draft = draft;
    this.ration = new Ration(workspace, SHARE);
    this.rules = diveRules(workspace, shape);
    this.turn = workspace.restarts;
  }

  isDue(moment: Moment): boolean {
    // A mixed program has no other techniques to find solutions while its root takes many rounds.
    if (moment === "round")
      return this.shape.program.reals !== undefined && this.workspace.nesting === 0 && this.ration.isDue;
    return moment === "node" ? this.ration.isDue : moment === "cut" || this.workspace.nesting === 0;
  }

  *run(): Task {
    let rule: DiveRule | null = null;
    while (rule === null) rule = this.rules[this.turn++ % this.rules.length]();
    // A kind that succeeds goes again.
    if (yield* this.ration.spendOn("mip.diveSolutions", this.dive(rule))) this.turn--;
  }

  private *dive(rule: DiveRule): Task<boolean> {
    const { workspace } = this;
    const { domain, relaxation, budget } = workspace;
    const end = budget.used + Math.max(LEAST_WORK, WORK_SHARE * budget.used);
    /** The steps whose other way is untried, each with the level before it. */
    const open: { step: Step; level: number }[] = [];
    let failures = 0;
    let batches = true;
    while (budget.used < end) {
      const steps = this.rank(rule);
      if (steps.length === 0) return yield* workspace.complete(relaxation.point);
      const { level } = domain;
      const count: number = batches ? Math.ceil(BATCH * steps.length) : 1;
      if (count > 1) {
        batches = yield* this.take(steps.slice(0, count));
        if (batches) continue;
        domain.backtrack(level);
      }
      open.push({ step: steps[0], level });
      let isAlive = yield* this.take([steps[0]]);
      while (!isAlive) {
        const last = open.pop();
        if (last === undefined) return false;
        domain.backtrack(last.level);
        isAlive = yield* this.take([{ ...last.step, isUp: !last.step.isUp }]);
        if (!isAlive && ++failures >= MOST_FAILURES) return false;
      }
    }
    return yield* this.draft.roundAndOffer(relaxation.point);
  }

  /** The fractional columns, best first. Dependent ones wait until no deciding one is left. */
  private rank(rule: DiveRule): Step[] {
    const { relaxation, budget, host } = this.workspace;
    const fractional = relaxation.fractionalColumns().filter((column) => this.workspace.isIntegral(column));
    const deciding = fractional.filter((column) => this.shape.decides[column] === 1);
    budget.used += RANK_TICKS * fractional.length;
    return (deciding.length > 0 ? deciding : fractional)
      .map((column) => {
        const floor = Math.floor(relaxation.point[column]);
        const { isUp, rank } = rule(column, relaxation.point[column] - floor);
        return { column, isUp, floor, rank: rank * (1 + 0.1 * host.random()) };
      })
      .sort((a, b) => a.rank - b.rank);
  }

  /** Whether the LP still has an optimum that is of interest. A later step that propagation has ruled out is skipped. */
  private *take(steps: readonly Step[]): Task<boolean> {
    const { domain, relaxation } = this.workspace;
    domain.push();
    for (const [at, { column, isUp, floor }] of steps.entries()) {
      if (at > 0 && (domain.lower[column] > floor || domain.upper[column] <= floor)) continue;
      if (!(isUp ? domain.setLower(column, floor + 1) : domain.setUpper(column, floor)) || !domain.propagate())
        return false;
    }
    const cutoff = targetOf(this.workspace);
    return (yield* this.workspace.lazySolver.solve(cutoff, 1)) === "optimal" && relaxation.cost <= cutoff;
  }
}
