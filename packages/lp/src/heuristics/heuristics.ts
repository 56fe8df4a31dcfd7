import { holdsIn, UNASSIGNED } from "@cutplane/core";
import type { Task } from "../budget.ts";
import { INTEGRALITY } from "../relaxation.ts";
import type { History } from "../tree/history.ts";
import { Tree } from "../tree/tree.ts";
import type { Workspace } from "../workspace.ts";
import { complete } from "./completion.ts";
import { Diving } from "./diving.ts";

/** The share of all work that heuristics get, when they have just succeeded and when they have long failed. */
const LARGEST_SHARE = 0.5;
const SMALLEST_SHARE = 0.08;
const NEIGHBOURHOOD_NODES = 300;

/** Looks for solutions near the relaxation's optimum: by rounding, by diving, and by small trees. */
export class Heuristics {
  private readonly workspace: Workspace;
  private readonly history: History;
  private readonly diving: Diving;
  private readonly start: number;
  private work = 0;
  private calls = 0;
  private failures = 0;
  /** The share of the open variables that a neighbourhood fixes at most. It adapts so that the trees just finish. */
  private fixedShare = 0.8;

  constructor(workspace: Workspace, history: History) {
    this.workspace = workspace;
    this.history = history;
    this.diving = new Diving(workspace, history);
    this.start = workspace.budget.used;
  }

  get isDue(): boolean {
    const share = Math.max(SMALLEST_SHARE, LARGEST_SHARE / (1 + this.failures / 8));
    return this.work <= share * (this.workspace.budget.used - this.start);
  }

  /** Runs the next heuristic, from the last optimum. Returns whether it moved the sandbox's trail to the root. */
  *run(): Task<boolean> {
    const { workspace } = this;
    const { budget, incumbent } = workspace;
    const before = budget.used;
    const { improvements } = incumbent;
    const allowance = 3_000_000 + before / 4;
    const isNeighbourhood = this.calls++ % 2 === 1;
    yield* complete(workspace);
    if (isNeighbourhood) yield* this.searchNeighbourhood(allowance);
    else yield* this.diving.dive(allowance);
    this.failures = incumbent.improvements > improvements ? 0 : this.failures + 1;
    this.work += budget.used - before;
    return isNeighbourhood;
  }

  /** Fixes variables on which the point agrees with the best solution (RINS), or where it is integral (RENS). */
  private *searchNeighbourhood(work: number): Task {
    const { workspace } = this;
    const { sandbox, relaxation, incumbent, budget } = workspace;
    const { point, variables } = relaxation;
    const { random } = incumbent.engine;
    const best = this.calls % 6 === 2 ? null : incumbent.best;
    sandbox.backjump(0);
    const assumptions: number[] = [];
    let open = 0;
    for (const variable of variables) {
      const literal = 2 * variable + (point[2 * variable] > 0.5 ? 0 : 1);
      if (sandbox.trail.value[literal] !== UNASSIGNED) continue;
      open++;
      if (point[literal] > 1 - INTEGRALITY && (best === null || holdsIn(best, literal))) assumptions.push(literal);
    }
    const kept = (this.fixedShare * open) / assumptions.length;
    const tree = new Tree(
      workspace,
      this.history,
      assumptions.filter(() => random.next() < kept),
      work / 10,
    );
    budget.charge(4 * variables.length);
    const end = budget.used + work;
    while (!tree.isExhausted && tree.nodes < NEIGHBOURHOOD_NODES && budget.used < end) yield* tree.step();
    const free = (1 - this.fixedShare) * (tree.isExhausted ? 1.4 : 0.6);
    this.fixedShare = 1 - Math.min(0.7, Math.max(0.005, free));
    sandbox.backjump(0);
  }
}
