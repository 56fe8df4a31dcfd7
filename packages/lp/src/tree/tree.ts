import { UNASSIGNED } from "@cutplane/core";
import type { Task } from "../budget.ts";
import { complete } from "../heuristics/completion.ts";
import type { Workspace } from "../workspace.ts";
import { type Branch, Branching } from "./branching.ts";
import type { History } from "./history.ts";
import { Node, NodeQueue } from "./node.ts";
import { TreeProof } from "./tree-proof.ts";

/** A plunge goes on while its bound is within this share of the gap from the best bound. */
const PLUNGE_GAP = 0.7;
/** Before the first solution, a plunge ends after this many nodes. */
const BLIND_PLUNGE = 500;
/** A slack row leaves the LP after this many nodes. */
const ROW_PATIENCE = 12;
/** The share of the work that strong branching may take, beyond its first allowance. */
const PROBING_SHARE = 0.25;
/** The branch's literal is tried first unless its value is at most this. Tuned. */
const PREFERRED_ABOVE = 0.3;
/** A shorter move says nothing about the gain per unit. */
const SMALLEST_DISTANCE = 1e-3;
/** Going back to a basis takes a factorisation, which pays where nodes take more pivots than this on average. */
const PIVOTS_PER_BASIS = 8;
/** Bases are kept while the open nodes times the LP's rows stay below this, at about 8 bytes each. */
const BASIS_MEMORY = 4_000_000;
/** Estimated work for a node, beyond its LP. */
const NODE_TICKS = 100;

/**
 * Branch and bound, best first with plunges. A node is closed only by a conflict in the sandbox, by a violated
 * certificate, by an exact bound, or by being a solution.
 */
export class Tree {
  /** The nodes solved, and the share of the tree that is closed. */
  nodes = 0;
  closedShare = 0;
  private readonly workspace: Workspace;
  private readonly history: History;
  private readonly branching: Branching;
  private readonly queue: NodeQueue = new NodeQueue();
  private readonly proof: TreeProof | undefined;
  /** The nodes that the sandbox's trail holds, from the top, and the level that each ends at. */
  private readonly path: Node[] = [];
  private readonly levels: number[] = [];
  private next: Node | undefined;
  private work = 0;
  /** The pivots of the nodes' own solves, and the node that was solved last. */
  private pivots = 0;
  private latest: Node | undefined;
  private readonly probingOffset: number;

  /** With `assumptions` it searches a neighbourhood, and proves nothing. */
  constructor(workspace: Workspace, history: History, assumptions: number[] | null, probingOffset: number) {
    this.workspace = workspace;
    this.history = history;
    this.branching = new Branching(workspace, history);
    if (workspace.ledger.isProving && assumptions === null) this.proof = new TreeProof(workspace);
    this.next = new Node(null, assumptions ?? []);
    this.probingOffset = probingOffset;
  }

  get isExhausted(): boolean {
    return this.next === undefined;
  }

  /** Reports the exact bound over all open nodes. It takes time linear in `openNodes`. */
  raiseLower(): void {
    const { goal, ledger, incumbent } = this.workspace;
    const { proof, queue } = this;
    // Any bound above the total says the same: that there is no solution.
    const cost = Math.min(
      queue.leastCost(),
      this.next?.leastCost ?? Number.POSITIVE_INFINITY,
      goal.unbounded.total + 1,
    );
    if (proof === undefined) goal.raiseLower(cost, null);
    else if (
      goal.raiseLowerDeferred(cost, (checkpoint) =>
        proof.deriveBound(cost, queue.list().concat(this.next ?? []), checkpoint),
      )
    ) {
      ledger.backs = incumbent.lower;
    }
  }

  get openNodes(): number {
    return this.queue.size + 1;
  }

  get bestEstimate(): number {
    return Math.min(this.queue.bestEstimate, this.next?.estimate ?? Number.POSITIVE_INFINITY);
  }

  /** Call this after anything else has moved the sandbox's trail below its last level. */
  forgetPath(): void {
    this.path.length = this.levels.length = 0;
  }

  /** Solves one node. Returns true if it branched; the sandbox and the point are then the node's. */
  *step(): Task<boolean> {
    const { goal, budget } = this.workspace;
    const node = this.next as Node;
    const start = budget.used;
    if (budget.isSpent) yield;
    goal.update();
    const isBeyond = node.leastCost > goal.limit;
    if (isBeyond) this.proof?.prune(node);
    const branch = isBeyond ? null : yield* this.solve(node);
    if (branch === null) this.close(node);
    else this.split(node, branch);
    this.next = this.select();
    budget.charge(NODE_TICKS);
    this.work += budget.used - start;
    return branch !== null;
  }

  private select(): Node | undefined {
    const { queue } = this;
    const { limit } = this.workspace.goal;
    // Without a solution there is no gap, and a plunge could stay in a barren subtree for ever.
    if (!Number.isFinite(limit)) return queue.pop(this.nodes % BLIND_PLUNGE === 0 ? -limit : limit);
    const best = queue.bestEstimate;
    return queue.pop(best + PLUNGE_GAP * (limit - best));
  }

  /** Returns the branch to take, or null if the node holds no better solution. */
  private *solve(node: Node): Task<Branch | null> {
    const { workspace, history } = this;
    const { sandbox, relaxation, certificate } = workspace;
    const { trail } = sandbox;
    this.nodes++;
    if (!this.enter(node)) return this.fail(node);
    if (node.basis !== undefined && node.parent !== this.latest) relaxation.lp.setBasis?.(node.basis);
    node.basis = undefined;
    this.latest = node;
    for (let round = 0; ; round++) {
      if (sandbox.isFull) {
        sandbox.offer();
        return null;
      }
      const { iterations } = relaxation.lp;
      const hasOptimum = yield* workspace.certify();
      this.pivots += relaxation.lp.iterations - iterations;
      if (round === 0 && node.distance > 0 && certificate.leastCost > 0) {
        history.gains.record(node.literals[0], Math.max(0, relaxation.cost - node.parentCost) / node.distance);
      }
      if (certificate.isViolated) {
        this.proof?.cite(node);
        return this.fail(node);
      }
      if (certificate.leastCost > node.leastCost) this.proof?.keepDuals(node);
      node.leastCost = Math.max(node.leastCost, certificate.leastCost);
      if (!hasOptimum) return this.branching.fallback();
      node.estimate = Math.max(node.leastCost - 1, relaxation.cost || 0);
      const { size } = trail;
      if (!this.fixByReducedCosts(node)) return this.fail(node);
      if (sandbox.isFull || !relaxation.agreesWith(trail, size)) continue;
      const candidates = relaxation.fractional().filter((variable) => trail.value[2 * variable] === UNASSIGNED);
      if (candidates.length === 0 && (yield* complete(workspace))) continue;
      if (node.parent !== null) history.failures.record(node.literals[0], 0);
      if (candidates.length === 0) return this.branching.fallback();
      const allowance = this.probingOffset + PROBING_SHARE * this.work - this.branching.work;
      const branch = yield* this.branching.choose(candidates, allowance);
      relaxation.age(ROW_PATIENCE);
      return this.preferred(branch);
    }
  }

  /** Turns the branch so that its literal is the side to search first. */
  private preferred({ literal, gain, oppositeGain }: Branch): Branch {
    const { point } = this.workspace.relaxation;
    const isClosing = !Number.isFinite(gain + oppositeGain);
    const keeps = isClosing ? !Number.isFinite(gain) : point[literal] > PREFERRED_ABOVE;
    return keeps ? { literal, gain, oppositeGain } : { literal: literal ^ 1, gain: oppositeGain, oppositeGain: gain };
  }

  private fail(node: Node): null {
    if (node.parent !== null) this.history.failures.record(node.literals[0], 1);
    return null;
  }

  /** Moves the sandbox to the node. Returns false on a conflict. */
  private enter(node: Node): boolean {
    const { path, levels } = this;
    const { sandbox } = this.workspace;
    const missing: Node[] = [];
    let shared: Node | null = node;
    for (; shared !== null && path[shared.depth] !== shared; shared = shared.parent) missing.push(shared);
    path.length = levels.length = shared === null ? 0 : shared.depth + 1;
    sandbox.backjump(levels.at(-1) ?? 0);
    for (const step of missing.reverse()) {
      const { size } = sandbox.trail;
      if (!sandbox.assume(step.literals)) return false;
      if (step === node && node.parent !== null) {
        this.history.inferences.record(node.literals[0], Math.max(0, sandbox.trail.size - size - 1));
      }
      path.push(step);
      levels.push(sandbox.level);
    }
    return true;
  }

  private fixByReducedCosts(node: Node): boolean {
    const { sandbox, certificate } = this.workspace;
    const forced = certificate.forced(sandbox.trail);
    if (forced.length === 0) return true;
    this.proof?.cite(node);
    for (const literal of forced) node.literals.push(literal);
    const isConsistent = sandbox.assume(forced);
    this.levels[node.depth] = sandbox.level;
    return isConsistent;
  }

  private split(node: Node, { literal, gain, oppositeGain }: Branch): void {
    const { point, lp, active } = this.workspace.relaxation;
    const keepsBasis = this.pivots > PIVOTS_PER_BASIS * this.nodes && this.queue.size * active.length < BASIS_MEMORY;
    const basis = keepsBasis ? lp.getBasis?.() : undefined;
    node.openChildren = 2;
    for (const decision of [literal ^ 1, literal]) {
      const child = new Node(node, [decision]);
      const rise = decision === literal ? gain : oppositeGain;
      if (Number.isFinite(rise)) child.estimate += rise;
      // A side that strong branching has already refuted is no part of what remains.
      child.share = node.share * (Number.isFinite(gain + oppositeGain) ? 0.5 : Number(Number.isFinite(rise)));
      child.distance = point[decision ^ 1] > SMALLEST_DISTANCE ? point[decision ^ 1] : 0;
      child.parentCost = node.estimate;
      child.basis = basis;
      this.queue.push(child);
    }
  }

  private close(leaf: Node): void {
    this.closedShare += leaf.share;
    for (let node = leaf; node.parent !== null; node = node.parent) {
      this.proof?.close(node, node.parent);
      if (--node.parent.openChildren > 0) return;
    }
  }
}
