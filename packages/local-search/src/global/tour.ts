import type { Random } from "@cutplane/core";
import { IndexSet } from "../index-set.ts";

/** A move begins with one of the cheapest so many arcs out of a node. */
const NEAREST = 8;
/** A kick moves three stretches of up to this many nodes. */
const LONGEST_KICKED = 30;
/** Estimated work to weigh one move. */
const MOVE_TICKS = 3;

/**
 * Iterated local search on a cycle through all nodes. A move reverses a stretch (2-opt) or swaps two adjacent ones
 * (or-opt). A place counts from any lap of the cycle, so it may exceed the number of nodes.
 */
export class Tour {
  work = 0;
  /** By node and successor. Finite. */
  private readonly costs: readonly Float64Array[];
  private readonly nearest: readonly Int32Array[];
  private readonly isSymmetric: boolean;
  private readonly nodes: Int32Array;
  private readonly places: Int32Array;
  /** The nodes whose arcs have changed since no move was found from them. */
  private readonly pending: IndexSet;

  constructor(costs: readonly Float64Array[]) {
    const count = costs.length;
    this.costs = costs;
    this.nearest = costs.map((row, from) =>
      Int32Array.from(row.keys())
        .filter((to) => to !== from)
        .sort((a, b) => row[a] - row[b])
        .slice(0, NEAREST),
    );
    this.isSymmetric = costs.every((row, from) => row.every((cost, to) => cost === costs[to][from]));
    this.nodes = new Int32Array(count);
    this.places = new Int32Array(count);
    this.pending = new IndexSet(count);
  }

  /** The successors of a tour that costs no more than the given one, after about so much work. */
  shorten(successors: readonly number[], work: number, random: Random): number[] {
    const { nodes } = this;
    const end = this.work + work;
    for (let place = 0, node = 0; place < nodes.length; place++, node = successors[node]) {
      this.put(node, place);
      this.pending.add(node);
    }
    const best = nodes.slice();
    for (let least = this.length(); this.work < end; this.kick(random)) {
      this.descend(end);
      const length = this.length();
      if (length <= least) best.set(nodes);
      else this.restore(best);
      least = Math.min(least, length);
    }
    this.restore(best);
    return successors.map((_, node) => this.at(this.places[node] + 1));
  }

  private descend(end: number): void {
    const { pending } = this;
    while (pending.size > 0 && this.work < end) {
      const node = pending.items[pending.size - 1];
      if (!this.moveFrom(node)) pending.delete(node);
    }
  }

  /** Makes the first move that gains and gives a node a cheaper successor. */
  private moveFrom(node: number): boolean {
    const { costs, nearest } = this;
    const first = this.places[node] + 1;
    const head = this.at(first);
    for (const target of nearest[node]) {
      this.work += MOVE_TICKS * NEAREST;
      const gain = costs[node][head] - costs[node][target];
      if (gain <= 0) return false;
      const middle = this.placeFrom(first, target);
      const after = this.at(middle + 1);
      if (this.isSymmetric && gain + costs[target][after] - costs[head][after] > 0) {
        this.reverse(first, middle + 1);
        return true;
      }
      const tail = this.at(middle - 1);
      for (const sequel of nearest[tail]) {
        const end = this.placeFrom(first, sequel);
        if (end <= middle) continue;
        const last = this.at(end - 1);
        if (gain + costs[tail][target] + costs[last][sequel] - costs[tail][sequel] - costs[last][head] <= 0) continue;
        this.reorder([first, middle, end]);
        return true;
      }
    }
    return false;
  }

  /** The double bridge, which no single move undoes. */
  private kick(random: Random): void {
    const count = this.nodes.length;
    const longest = Math.min(LONGEST_KICKED, Math.floor((count - 1) / 3));
    const cuts = [1 + random.below(count)];
    for (let stretch = 0; stretch < 3; stretch++) cuts.push(cuts[stretch] + 1 + random.below(longest));
    this.reorder(cuts);
  }

  /** Puts the stretches between these places in the opposite order. Each keeps its direction. */
  private reorder(cuts: readonly number[]): void {
    for (let at = 1; at < cuts.length; at++) this.reverse(cuts[at - 1], cuts[at]);
    this.reverse(cuts[0], cuts[cuts.length - 1]);
  }

  /** From `first`, which is positive, up to but not including `end`. */
  private reverse(first: number, end: number): void {
    for (const place of [first - 1, first, end - 1, end]) this.pending.add(this.at(place));
    for (let left = first, right = end - 1; left < right; left++, right--) {
      const node = this.at(left);
      this.put(this.at(right), left);
      this.put(node, right);
    }
    this.work += end - first;
  }

  private restore(nodes: Int32Array): void {
    for (let place = 0; place < nodes.length; place++) this.put(nodes[place], place);
  }

  private length(): number {
    const { nodes, costs } = this;
    let sum = 0;
    for (let place = 0; place < nodes.length; place++) sum += costs[nodes[place]][this.at(place + 1)];
    this.work += 2 * nodes.length;
    return sum;
  }

  /** A node's first place from `first` on. */
  private placeFrom(first: number, node: number): number {
    const place = this.places[node];
    return place < first ? place + this.nodes.length : place;
  }

  private at(place: number): number {
    return this.nodes[place % this.nodes.length];
  }

  private put(node: number, place: number): void {
    this.places[node] = place % this.nodes.length;
    this.nodes[this.places[node]] = node;
  }
}
