import { INTEGRALITY } from "../numbers.ts";
import type { Task } from "../work-slice.ts";
import type { Cutter } from "./cutter.ts";
import { Mixing } from "./mixing.ts";
import { type Arc, type Network, OUTSIDE } from "./network.ts";

const MOST_NODES = 50;
/** A set is offered if its arcs fall short of its demand by this part. */
const LEAST_SHORTFALL = 0.005;
/** Varies the choice among about equally good neighbours. */
const CHOICE_NOISE = 0.1;
/** Chance varies the sets, so passes over the seeds go on while they give cuts, until there are this many. */
const ENOUGH_CUTS = 60;

/** An arc with flow at the LP's point. */
interface Flow {
  readonly arc: Arc;
  readonly amount: number;
  /** How far its gate is open, or infinity without one. */
  readonly opening: number;
}

/**
 * Dicut inequalities of fixed-charge networks (Ortega and Wolsey 2003). What enters a set of nodes meets its demand d,
 * and an arc counts for its flow, or for d if its gate is open. A set grows by the node that leaves it shortest.
 */
export class DicutSeparator {
  private readonly cutter: Cutter;
  private readonly network: Network;
  private readonly mixing: Mixing;
  /** By node. */
  private flowsAt: Flow[][] = [];
  private readonly isInside: Uint8Array;
  private readonly keys: Float64Array;
  /** The sets that were offered in this round, by the sum of their keys. */
  private readonly seen: Set<number> = new Set();

  constructor(cutter: Cutter) {
    this.cutter = cutter;
    this.network = cutter.network;
    this.mixing = new Mixing(cutter);
    this.isInside = new Uint8Array(this.network.rows.length);
    this.keys = Float64Array.from(this.isInside, () => Math.floor(cutter.workspace.host.random() * 2 ** 40));
  }

  *separate(): Task {
    const { cutter, network } = this;
    const { budget, host } = cutter.workspace;
    if (!this.measure()) return;
    this.seen.clear();
    const seeds = [...network.rows.keys()].filter((node) => network.demandAt(node) !== 0);
    const { cuts } = cutter;
    const enough = cuts.length + ENOUGH_CUTS;
    for (let before = -1; before < cuts.length && cuts.length < enough; ) {
      before = cuts.length;
      for (const seed of cutter.rank(seeds, () => host.random())) {
        if (budget.isSpent) yield;
        if (cutter.isDone) return;
        this.grow(seed, Math.sign(network.demandAt(seed)));
      }
    }
  }

  /** Returns whether any gate is partly open. */
  private measure(): boolean {
    const { links, workspace } = this.cutter;
    const { point } = workspace.relaxation;
    let isPartlyOpen = false;
    this.flowsAt = this.network.rows.map(() => []);
    for (const arc of this.network.arcs) {
      const amount = point[arc.column];
      if (amount <= INTEGRALITY) continue;
      const gate = links.gate(arc.column);
      const opening = gate === null ? Number.POSITIVE_INFINITY : Math.abs(point[gate.switch] - gate.off);
      isPartlyOpen ||= opening < 1 - INTEGRALITY;
      for (const node of [arc.head, arc.tail]) this.flowsAt[node].push({ arc, amount, opening });
    }
    workspace.budget.used += 10 * (this.network.arcs.length + this.flowsAt.length);
    return isPartlyOpen;
  }

  /** With a `sign` of −1 all arcs and demands are reversed. */
  private grow(seed: number, sign: number): void {
    const { isInside, network, seen } = this;
    const nodes: number[] = [];
    let crossing: Flow[] = [];
    let demand = 0;
    let key = 0;
    for (
      let next = seed;
      next !== OUTSIDE && nodes.length < MOST_NODES;
      next = this.bestNeighbour(crossing, demand, sign)
    ) {
      nodes.push(next);
      isInside[next] = 1;
      demand += sign * network.demandAt(next);
      key += this.keys[next];
      crossing = crossing.concat(this.flowsAt[next]).filter(({ arc }) => isInside[arc.head] !== isInside[arc.tail]);
      const shortfall = 1 - this.supplyOf(crossing, demand, sign) / demand;
      if (!(shortfall > LEAST_SHORTFALL) || seen.has(key)) continue;
      seen.add(key);
      this.offer(nodes, sign);
    }
    for (const node of nodes) isInside[node] = 0;
  }

  /** What those of the flows that enter the set count for. */
  private supplyOf(flows: readonly Flow[], demand: number, sign: number): number {
    const { isInside } = this;
    let supply = 0;
    for (const { arc, amount, opening } of flows) {
      if (isInside[arc.head] - isInside[arc.tail] === sign) supply += Math.min(amount, demand * opening);
    }
    this.cutter.workspace.budget.used += 4 + 2 * flows.length;
    return supply;
  }

  private bestNeighbour(crossing: readonly Flow[], demand: number, sign: number): number {
    const { isInside, flowsAt } = this;
    let best = OUTSIDE;
    let bestShare = Number.POSITIVE_INFINITY;
    for (const { arc } of crossing) {
      const node = isInside[arc.head] ? arc.tail : arc.head;
      const total = demand + sign * this.network.demandAt(node);
      if (node === OUTSIDE || total <= INTEGRALITY) continue;
      isInside[node] = 1;
      const supply = this.supplyOf(crossing, total, sign) + this.supplyOf(flowsAt[node], total, sign);
      isInside[node] = 0;
      const share = supply / total + CHOICE_NOISE * this.cutter.workspace.host.random();
      if (share >= bestShare) continue;
      best = node;
      bestShare = share;
    }
    return best;
  }

  private offer(nodes: readonly number[], sign: number): void {
    const { cutter, mixing } = this;
    cutter.sum.clear();
    if (!this.network.addNodes(cutter.sum, nodes, -sign)) return;
    mixing.clear();
    if (mixing.pair(cutter.sum)) mixing.offer();
  }
}
