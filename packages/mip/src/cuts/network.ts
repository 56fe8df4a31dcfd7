import { gcdOfDoubles } from "@cutplane/problem/internal";
import type { Aggregation } from "../aggregation.ts";
import type { Workspace } from "../contracts.ts";
import type { Row } from "../row.ts";

/** Sets of nodes, joined one pair at a time. */
export class Partition {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = Int32Array.from({ length: size }, (_, node) => node);
  }

  find(node: number): number {
    const { parents } = this;
    let at = node;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** The smaller name stays, so that the set of node 0 is named 0. */
  join(first: number, second: number): void {
    const [a, b] = [this.find(first), this.find(second)];
    this.parents[Math.max(a, b)] = Math.min(a, b);
  }
}

/** A column that carries flow from one node to another. */
export interface Arc {
  readonly column: number;
  head: number;
  tail: number;
  /** The index of a row in which it shares a capacity that some integer buys, or −1, and its coefficient there. */
  capacity: number;
  usage: number;
}

/** The few columns of an inequality that make room for its others, several units at a time. */
function buyersIn({ columns, coefficients, lower, upper }: Row, workspace: Workspace): number[] {
  if (lower === upper) return [];
  const sign = Number.isFinite(upper) ? 1 : -1;
  const buyers = columns.filter((column, k) => sign * coefficients[k] < -1 && workspace.isIntegral(column));
  return 2 * buyers.length <= columns.length ? Array.from(buyers) : [];
}

/** The size that all coefficients of a row have, if it can be a node's: 1, or with a real what decimals were scaled by. */
function unitOf({ columns, coefficients }: Row, workspace: Workspace): number | null {
  const unit = Math.abs(coefficients[0]);
  if (columns.length < 2 || coefficients.some((entry) => Math.abs(entry) !== unit)) return null;
  return unit === 1 || columns.some((column) => !workspace.isIntegral(column)) ? unit : null;
}

/** Leaves room in a sum of nodes for the capacities of its arcs. */
const LARGEST_SCALE = 2 ** 24;

/** Stands for every node that has no row. */
export const OUTSIDE = 0;

/**
 * The flow networks among a program's rows. A node is a row with coefficients of one size which, times its orientation,
 * are positive on the arcs that enter and negative on those that leave. It only suggests sums of rows, so it may be mistaken.
 */
export class Network {
  /** By node. `OUTSIDE` has no row. */
  readonly rows: (Row | null)[] = [null];
  readonly orientations: number[] = [0];
  readonly arcsAt: Arc[][] = [[]];
  readonly arcs: Arc[] = [];
  /** Joins the nodes of each commodity. */
  readonly commodities: Partition;
  /** A common multiple of the sizes of the nodes' coefficients. */
  scale = 1;
  private readonly arcOf: Map<number, Arc> = new Map();

  constructor(workspace: Workspace) {
    const { relaxation, budget, program } = workspace;
    const rows = relaxation.rows.slice(0, relaxation.modelRowCount);
    const buyers = new Set(rows.flatMap((row) => buyersIn(row, workspace)));
    const unit = rows
      .filter((row) => !row.columns.some((column) => buyers.has(column)))
      .filter((row) => unitOf(row, workspace) !== null);
    // Equalities first: an inequality of ones is more often a capacity.
    const chosen = new Set<Row>();
    const uses = new Uint8Array(program.columnCount);
    for (const row of [
      ...unit.filter((row) => row.lower === row.upper),
      ...unit.filter((row) => row.lower < row.upper),
    ]) {
      const scale = this.scale * Math.abs(row.coefficients[0] / gcdOfDoubles(this.scale, row.coefficients[0]));
      if (scale > LARGEST_SCALE || row.columns.some((column) => uses[column] === 2)) continue;
      this.scale = scale;
      for (const column of row.columns) uses[column]++;
      chosen.add(row);
    }
    this.orient(chosen);
    this.commodities = new Partition(this.rows.length);
    for (const { head, tail } of this.arcs) if (head !== OUTSIDE && tail !== OUTSIDE) this.commodities.join(head, tail);
    rows.forEach((row, index) => {
      if (!chosen.has(row)) this.readCapacity(row, index, workspace);
    });
    budget.used += 10 * program.rowStarts[program.rowCount];
  }

  /** What must stay at a node. */
  demandAt(node: number): number {
    const row = this.rows[node];
    if (row === null) return 0;
    return (
      (this.orientations[node] * (Number.isFinite(row.lower) ? row.lower : row.upper)) / Math.abs(row.coefficients[0])
    );
  }

  /** Adds what enters the nodes, less what leaves them, times the weight and `scale`. False as for `Aggregation.add`. */
  addNodes(sum: Aggregation, nodes: Iterable<number>, weight: number): boolean {
    for (const node of nodes) {
      const row = this.rows[node];
      if (row === null) continue;
      if (!sum.add(row, weight * this.orientations[node] * (this.scale / Math.abs(row.coefficients[0])))) return false;
    }
    return true;
  }

  /** Adds the rows breadth first, so that each is oriented by a neighbour. One that fits neither way is left out. */
  private orient(rows: ReadonlySet<Row>): void {
    const rowsAt = new Map<number, Row[]>();
    for (const row of rows) for (const column of row.columns) rowsAt.set(column, [...(rowsAt.get(column) ?? []), row]);
    const waiting = new Set(rows);
    for (const first of waiting) {
      waiting.delete(first);
      const queue = [first];
      for (const row of queue) {
        if (!this.addNode(row, 1) && !this.addNode(row, -1)) continue;
        for (const column of row.columns) {
          for (const next of rowsAt.get(column) ?? []) if (waiting.delete(next)) queue.push(next);
        }
      }
    }
  }

  private addNode(row: Row, orientation: number): boolean {
    const endOf = (k: number): "head" | "tail" => (orientation * row.coefficients[k] > 0 ? "head" : "tail");
    if (row.columns.some((column, k) => (this.arcOf.get(column)?.[endOf(k)] ?? OUTSIDE) !== OUTSIDE)) return false;
    const node = this.rows.push(row) - 1;
    this.orientations.push(orientation);
    this.arcsAt.push(
      Array.from(row.columns, (column, k) => {
        let arc = this.arcOf.get(column);
        if (arc === undefined) {
          arc = { column, head: OUTSIDE, tail: OUTSIDE, capacity: -1, usage: 0 };
          this.arcOf.set(column, arc);
          this.arcs.push(arc);
        }
        arc[endOf(k)] = node;
        return arc;
      }),
    );
    return true;
  }

  /** A capacity has several arcs on one side of an inequality, and an integer that is no arc on the other. */
  private readCapacity(row: Row, index: number, workspace: Workspace): void {
    const { columns, coefficients } = row;
    const sign = Number.isFinite(row.upper) ? 1 : -1;
    const isBought = columns.some(
      (column, k) => sign * coefficients[k] < 0 && !this.arcOf.has(column) && workspace.isIntegral(column),
    );
    const users = [...columns.keys()].filter((k) => sign * coefficients[k] > 0 && this.arcOf.has(columns[k]));
    if (!isBought || users.length < 2) return;
    for (const k of users) {
      const arc = this.arcOf.get(columns[k]);
      if (arc === undefined || arc.capacity >= 0) continue;
      arc.capacity = index;
      arc.usage = coefficients[k];
    }
  }
}
