import { INTEGRALITY } from "../numbers.ts";
import { activityOf } from "../row.ts";
import type { Task } from "../work-slice.ts";
import type { Cutter } from "./cutter.ts";
import { type Arc, type Network, OUTSIDE, Partition } from "./network.ts";

/** A set grows to at most this many nodes. */
const MOST_NODES = 12;
/** With shared capacities, a round ends after this many passes over the nodes without a cut. */
const IDLE_PASSES = 3;
/** Capacity in use ties two nodes by this part of what spare capacity does. */
const USE_WEIGHT = 0.2;

/** Nodes of one commodity, with the weight at which their sum says that the arcs of `supply` must bring enough. */
interface Shore {
  readonly nodes: number[];
  readonly weight: number;
  readonly supply: Arc[];
}

/**
 * Cut-set inequalities: what crosses a cut of a network must meet the demand behind it, and is bought in whole units.
 * It sums the nodes behind the cut, in every commodity that must cross it, and the capacities that these share
 * (Achterberg and Raack 2010). Rounding does the rest.
 */
export class CutSetSeparator {
  private readonly cutter: Cutter;
  private readonly network: Network;
  /** Whether enough of the arcs have a capacity to buy. */
  private readonly isDesign: boolean;
  /** By the row of a capacity: how much of it the point uses and spares, and the largest unit in which it is bought. */
  private readonly loads: Map<number, { used: number; spare: number; unit: number }> = new Map();
  /** By column, then by row: random keys, whose sums tell sets apart. */
  private readonly keys: Float64Array;
  private readonly seen: Set<number> = new Set();

  constructor(cutter: Cutter) {
    const { program, relaxation, host, domain } = cutter.workspace;
    this.cutter = cutter;
    this.network = cutter.network;
    const { arcs } = this.network;
    const isGated = ({ column }: Arc): boolean => !domain.isBinary(column) && cutter.links.gate(column) !== null;
    this.isDesign = 3 * arcs.filter((arc) => arc.capacity >= 0 || isGated(arc)).length > arcs.length;
    this.keys = new Float64Array(program.columnCount + relaxation.modelRowCount).map(() =>
      Math.floor(host.random() * 2 ** 32),
    );
  }

  *separate(): Task {
    const { cutter, network, seen } = this;
    if (!this.isDesign) return;
    seen.clear();
    this.measure();
    const seeds = [...network.rows.keys()].slice(1);
    // Chance varies the sets, so passes go on while they give cuts.
    for (let idle = 0; idle < (this.loads.size > 0 ? IDLE_PASSES : 1); idle++) {
      const before = cutter.cuts.length;
      for (const seed of cutter.rank(seeds, () => cutter.workspace.host.random())) {
        if (cutter.isDone) return;
        yield* this.grow(seed);
      }
      if (cutter.cuts.length > before && this.loads.size > 0) idle = -1;
    }
  }

  private measure(): void {
    const { relaxation, budget } = this.cutter.workspace;
    const { loads, network } = this;
    loads.clear();
    for (const { capacity, column, usage } of network.arcs) {
      if (capacity < 0) continue;
      let load = loads.get(capacity);
      if (load === undefined) {
        const row = relaxation.rows[capacity];
        const spare = Math.abs((usage > 0 ? row.upper : row.lower) - activityOf(row, relaxation.point));
        load = { used: 0, spare, unit: row.coefficients.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) };
        loads.set(capacity, load);
      }
      load.used += Math.abs(usage) * relaxation.point[column];
    }
    budget.used += 8 * network.arcs.length;
  }

  /** Tries the cuts around ever larger sets of nodes. */
  private *grow(seed: number): Task {
    const { budget } = this.cutter.workspace;
    const nodes = new Set<number>();
    let crossing: Arc[] = [];
    for (let next = seed; next !== OUTSIDE && nodes.size < MOST_NODES; next = this.closestNeighbour(nodes, crossing)) {
      if (budget.isSpent) yield;
      nodes.add(next);
      crossing = crossing
        .concat(this.network.arcsAt[next])
        .filter((arc) => nodes.has(arc.head) !== nodes.has(arc.tail));
      budget.used += 60 + 15 * crossing.length;
      this.tryCut(nodes, crossing);
    }
  }

  /** Whether these arcs have less than one unit of capacity to spare. No rounding gains more. */
  private isTight(arcs: readonly Arc[]): boolean {
    let spare = 0;
    let unit = 0;
    for (const capacity of new Set(arcs.map((arc) => arc.capacity))) {
      const load = this.loads.get(capacity);
      spare += load?.spare ?? 0;
      unit = Math.max(unit, load?.unit ?? 0);
    }
    return spare < unit;
  }

  /** The node that takes about the most capacity, or flow, out of the cut. */
  private closestNeighbour(nodes: ReadonlySet<number>, crossing: readonly Arc[]): number {
    const { relaxation, host } = this.cutter.workspace;
    const ties = new Map<number, number>();
    for (const { head, tail, capacity, column } of crossing) {
      const other = nodes.has(head) ? tail : head;
      const load = this.loads.get(capacity);
      const tie = load === undefined ? relaxation.point[column] : load.spare + USE_WEIGHT * load.used;
      if (other !== OUTSIDE && tie > INTEGRALITY) ties.set(other, (ties.get(other) ?? 0) + tie);
    }
    return this.cutter.rank([...ties.keys()], (node) => (ties.get(node) ?? 0) * host.random())[0] ?? OUTSIDE;
  }

  private keyOf(arcs: readonly Arc[]): number {
    const { columnCount } = this.cutter.workspace.program;
    let key = 0;
    for (const at of new Set(arcs.map((arc) => (arc.capacity < 0 ? arc.column : columnCount + arc.capacity))))
      key += this.keys[at];
    return key;
  }

  private tryCut(nodes: ReadonlySet<number>, crossing: readonly Arc[]): void {
    const { cutter } = this;
    const key = this.keyOf(crossing);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const capacities = new Set(crossing.map((arc) => arc.capacity));
    capacities.delete(-1);
    if (capacities.size > 0) {
      const entering = crossing.filter((arc) => nodes.has(arc.head));
      if (!this.isTight(entering) && !this.isTight(crossing.filter((arc) => nodes.has(arc.tail)))) return;
      for (const shores of this.shoresByDirection(capacities, new Set(crossing))) this.cutShared(shores);
    } else if (nodes.size > 1) {
      cutter.sum.clear();
      if (!this.network.addNodes(cutter.sum, nodes, 1)) return;
      cutter.cut(1);
      cutter.cut(-1);
    }
  }

  /** What falls off each commodity without these capacities and arcs, grouped by the capacities that supply it. */
  private shoresByDirection(capacities: ReadonlySet<number>, crossing: ReadonlySet<Arc>): Iterable<Shore[]> {
    const { network } = this;
    const parts = new Partition(network.rows.length);
    const severed: Arc[] = [];
    for (const arc of network.arcs) {
      if (capacities.has(arc.capacity) || (arc.capacity < 0 && crossing.has(arc))) severed.push(arc);
      else parts.join(arc.head, arc.tail);
    }
    const members = new Map<number, number[]>();
    for (let node = 1; node < network.rows.length; node++) {
      const part = parts.find(node);
      if (part === node) members.set(part, []);
      members.get(part)?.push(node);
    }
    this.cutter.workspace.budget.used +=
      3 * network.arcs.length + 10 * network.rows.length + members.size * severed.length;
    const groups = new Map<number, Shore[]>();
    for (const [part, nodes] of members) {
      const demand = nodes.reduce((sum, node) => sum + network.demandAt(node), 0);
      if (demand === 0) continue;
      const supply = severed.filter(
        ({ head, tail }) => parts.find(demand > 0 ? head : tail) === part && parts.find(head) !== parts.find(tail),
      );
      const shared = supply.find((arc) => arc.capacity >= 0);
      if (shared === undefined) continue;
      const key = this.keyOf(supply);
      const group = groups.get(key) ?? [];
      // The two shores of one commodity say the same.
      if (group.some((shore) => network.commodities.find(shore.nodes[0]) === network.commodities.find(part))) continue;
      groups.set(key, [...group, { nodes, weight: -Math.sign(demand) * Math.abs(shared.usage), supply }]);
    }
    return groups.values();
  }

  private cutShared(shores: readonly Shore[]): void {
    if (this.cutter.isDone || !this.isTight(shores[0].supply)) return;
    const { sum, workspace } = this.cutter;
    sum.clear();
    if (!shores.every(({ nodes, weight }) => this.network.addNodes(sum, nodes, weight))) return;
    const signs = new Map(shores[0].supply.map((arc) => [arc.capacity, Math.sign(arc.usage)]));
    for (const [capacity, sign] of signs)
      if (capacity >= 0 && !sum.add(workspace.relaxation.rows[capacity], sign * this.network.scale)) return;
    this.cutter.cut(1);
  }
}
