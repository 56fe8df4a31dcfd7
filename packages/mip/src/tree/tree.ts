import type { Cleft } from "../client.ts";
import type { Cutting } from "../cutting.ts";
import type { TreeState } from "../state.ts";
import type { Task } from "../work-slice.ts";
import { Branching, blindSplit, type Split } from "./branching.ts";
import { type Branch, branchFrom, type TreeNode } from "./node.ts";
import { NodeQueue } from "./queue.ts";

/** Beyond this many open nodes the search goes depth first, which opens next to none. */
const MOST_OPEN_NODES = 200_000;
/** Bytes for the open nodes' bases. */
const BASIS_MEMORY = 32_000_000;
/** One plunge in this many starts from the least bound, and the others from the best estimate. */
const BOUND_PERIOD = 3;
/** A plunge stays within this part of the gap above the least bound, and ends after this many leaves. */
const PLUNGE_GAP = 0.5;
const PLUNGE_LEAVES = 10;
/** Missing bounds allow an endless path. A node this deep, and as much more for each column, is given up. */
const DEEPEST = 2000;
const DEEPEST_PER_COLUMN = 110;

/** Branch and bound below a solved root. Every wanted solution is in an open node, or in one that was given up. */
export class Tree {
  nodes = 0;
  /** Integral optima that the host did not take. */
  refusals = 0;
  private readonly state: TreeState;
  private readonly cutting: Cutting;
  private readonly branching: Branching;
  private readonly queue: NodeQueue = new NodeQueue();
  /** The open nodes of the current plunge, the next one last. */
  private readonly stack: TreeNode[] = [];
  /** The branch of each level of the domain. It may be longer than the domain is deep. */
  private readonly path: Branch[] = [];
  private plunges = 0;
  private prunedAt: number = Number.POSITIVE_INFINITY;
  /** The least bound of the nodes that were given up. */
  private lostBound: number = Number.POSITIVE_INFINITY;

  constructor(state: TreeState, cutting: Cutting, bound: number) {
    this.state = state;
    this.cutting = cutting;
    this.branching = new Branching(state);
    const { cost } = state.relaxation;
    this.queue.push({
      branch: null,
      bound,
      cost,
      estimate: cost,
      distance: 0,
      weight: 1,
      basis: null,
      isQueued: false,
    });
  }

  /** These three are for between plunges. */
  get hasOpenNodes(): boolean {
    return this.queue.size > 0;
  }

  /** Proved. Infinite once no wanted solution is left. */
  get bound(): number {
    return Math.min(this.queue.bound, this.lostBound);
  }

  /** The part of the tree that is closed, where each branch halves. */
  get closedShare(): number {
    return 1 - this.queue.weight;
  }

  /** Takes an open node, and goes on with its descendants for as long as they look good. */
  *plunge(): Task {
    const { state, queue, stack } = this;
    const { goal, budget, host } = state;
    if (goal.limit < this.prunedAt) {
      queue.prune(goal.limit);
      budget.charge(3 * queue.size);
      this.prunedAt = goal.limit;
    }
    const first = queue.pop(this.plunges++ % BOUND_PERIOD === 0);
    if (first === undefined) return;
    stack.push(first);
    let leaves = 0;
    for (let steps = 0; stack.length > 0 && !host.isClosed; steps++) {
      const next = stack[stack.length - 1];
      if (steps > 0 && queue.size < MOST_OPEN_NODES) {
        const least = Math.min(queue.cost, first.cost);
        const isPoor = next.cost > least + PLUNGE_GAP * (goal.limit - least);
        if (isPoor || leaves >= PLUNGE_LEAVES || steps > 100 + 2 * state.program.columnCount) break;
      }
      stack.pop();
      const open = stack.length;
      yield* this.visit(next, steps === 0);
      if (stack.length === open) leaves++;
      budget.charge(400);
      if (budget.isSpent) yield;
    }
    for (const node of stack.splice(0)) queue.push(node);
  }

  /** Closes a node, or puts its children on the stack. */
  private *visit(node: TreeNode, startsPlunge: boolean): Task {
    const { state } = this;
    const { domain, relaxation, history, goal, exact } = state;
    state.refreshLimit();
    if (node.bound > goal.limit) return;
    this.nodes++;
    state.host.count("mip.nodes");
    for (let pass = 0; ; pass++) {
      const isFeasible = this.enter(node.branch);
      if (isFeasible && pass === 0 && node.basis !== null) relaxation.loadBasis(node.basis);
      const outcome = isFeasible ? yield* state.solve() : "closed";
      if (pass === 0 && node.branch !== null && node.distance > 0) {
        history.noteOutcome(node.branch.view, outcome === "closed");
        if (isFeasible && state.hasCost) history.noteRise(node.branch.view, node.distance, state.firstCost - node.cost);
      }
      if (outcome === "closed") return;
      node.bound = Math.max(node.bound, state.bound);
      if (outcome === "optimal") node.cost = relaxation.cost;
      const fractional = outcome === "optimal" ? relaxation.fractionalColumns() : [];
      if (exact !== null && (fractional.length === 0 || exact.isTied)) {
        const verdict = yield* state.settle(exact, outcome);
        if (verdict === "closed") return;
        if (fractional.length === 0) return this.splitAt(node, verdict);
      }
      if (outcome === "unsolved") return this.splitBlindly(node);
      if (fractional.length === 0) {
        if (!state.offer(relaxation.point)) this.refusals++;
        return node.bound > goal.limit ? undefined : this.splitBlindly(node);
      }
      if (pass === 0 && node.branch !== null) {
        if (startsPlunge && (yield* this.cutting.atNode())) continue;
        if (yield* state.runHeuristics("node")) continue;
      }
      const choice = yield* this.branching.choose(fractional);
      if (exact !== null) yield* state.completeOffered();
      if ("at" in choice) return this.split(node, choice, fractional);
      node.branch = branchFrom(node.branch, choice);
      if (domain.level > this.deepest) return this.giveUp(node);
    }
  }

  private get deepest(): number {
    return DEEPEST + DEEPEST_PER_COLUMN * this.state.program.columnCount;
  }

  /** Brings the domain to a node, keeping the levels that it shares with the last one. False if it is infeasible. */
  private enter(branch: Branch | null): boolean {
    const { state, path } = this;
    const { domain } = state;
    if (domain.isInfeasible && domain.level > 0) domain.backtrack(domain.level - 1);
    const missing: Branch[] = [];
    let shared = branch;
    for (
      ;
      shared !== null && (shared.depth > domain.level || path[shared.depth - 1] !== shared);
      shared = shared.parent
    ) {
      missing.push(shared);
    }
    domain.backtrack(shared?.depth ?? 0);
    path.length = domain.level;
    state.budget.charge(20 * missing.length);
    for (const next of missing.reverse()) {
      const start = domain.views.length;
      path.push(next);
      domain.push();
      if (!domain.raise(next.view, next.value, null) || !state.propagate()) return false;
      if (next === branch) state.history.noteInferences(next.view, Math.max(0, domain.views.length - start - 1));
    }
    return !domain.isInfeasible;
  }

  private splitAt(node: TreeNode, cleft: Cleft | null): void {
    if (cleft === null) this.splitBlindly(node);
    else {
      const isUpFirst = this.state.relaxation.point[cleft.column] > cleft.at + 0.5;
      this.split(node, { ...cleft, downRise: 0, upRise: 0, isUpFirst }, []);
    }
  }

  private splitBlindly(node: TreeNode): void {
    const { domain, relaxation, client, host, budget } = this.state;
    const split = blindSplit(domain, relaxation.point);
    budget.charge(4 * domain.lower.length);
    host.count("mip.blindBranches");
    if (split !== null) this.split(node, split, []);
    // The host's verdict on its only point closes a node.
    else if (domain.lower.every((_, column) => domain.isFixed(column))) client.offer(domain.lower.slice());
    else this.giveUp(node);
  }

  private giveUp(node: TreeNode): void {
    this.lostBound = Math.min(this.lostBound, node.bound);
  }

  private split(node: TreeNode, { column, at, downRise, upRise, isUpFirst }: Split, fractional: number[]): void {
    const { relaxation, history, domain } = this.state;
    if (domain.level > this.deepest) {
      this.giveUp(node);
      return;
    }
    const { point } = relaxation;
    let estimate = node.cost;
    for (const other of fractional) {
      const part = point[other] - Math.floor(point[other]);
      if (other === column) continue;
      estimate += Math.min((1 - part) * history.pseudocost(2 * other), part * history.pseudocost(2 * other + 1));
    }
    const hasRoom = this.queue.size * (point.length + relaxation.rows.length) < BASIS_MEMORY;
    const basis = hasRoom && (fractional.length > 0 || domain.hasReals) ? relaxation.saveBasis() : null;
    for (const isUp of [!isUpFirst, isUpFirst]) {
      const bound = isUp ? { view: 2 * column, value: at + 1 } : { view: 2 * column + 1, value: -at };
      this.stack.push({
        branch: branchFrom(node.branch, bound),
        bound: node.bound,
        cost: node.cost,
        estimate: estimate + (isUp ? upRise : downRise),
        distance: fractional.length > 0 ? Math.abs(point[column] - (isUp ? at + 1 : at)) : 0,
        weight: node.weight / 2,
        basis,
        isQueued: false,
      });
    }
  }
}
