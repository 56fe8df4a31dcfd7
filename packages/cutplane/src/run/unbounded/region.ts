// The bounds within which it is enough to search.
//
// Invariant: for each solution that costs at most `limit`, the region holds one that costs no more. Bounds only
// tighten, so what was derived from earlier ones stays true.

import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { abs, type Bound, ceilingOf, floorOf, max, min } from "./numbers.ts";
import type { LinearRow, Sum, System } from "./system.ts";

/** Round a cycle of rows a bound can creep for ever, so a column wakes its rows only this often in one propagation. */
const MOST_WAKINGS = 6;
/** Each round of dominance reads every row. */
const MOST_ROUNDS = 16;

/** Called with `coefficient · column ≥ need`. The need is null if the other terms have no bound. */
type Visit = (column: number, coefficient: bigint, need: Bound) => void;

export class Region {
  readonly system: System;
  readonly lower: Bound[];
  readonly upper: Bound[];
  isEmpty = false;
  /** The cost of a known solution. */
  limit: Bound = null;
  private missing: number;
  private readonly pace = new Pace();

  /** It starts from the system's bounds, or from those that another region has now. */
  constructor(system: System, { lower, upper }: Pick<System, "lower" | "upper"> = system) {
    this.system = system;
    this.lower = [...lower];
    this.upper = [...upper];
    this.missing = [...this.lower, ...this.upper].filter((bound) => bound === null).length;
    this.isEmpty = this.lower.some((least, column) => least !== null && least > (this.upper[column] ?? least));
  }

  get isBounded(): boolean {
    return this.missing === 0;
  }

  isOpen(column: number): boolean {
    return this.lower[column] === null || this.upper[column] === null;
  }

  openColumns(): number[] {
    return [...this.lower.keys()].filter((column) => this.isOpen(column));
  }

  /** The largest size of a bound that the column has. */
  magnitude(column: number): bigint {
    return max(abs(this.lower[column] ?? 0n), abs(this.upper[column] ?? 0n));
  }

  /** The least cost that the bounds alone allow. */
  leastCost(): Bound {
    const { total, openCount } = this.extreme(this.system.costs, 1n, false);
    return openCount > 0 ? null : total + this.system.offset;
  }

  /** The row that keeps the cost within the limit. */
  costRow(): LinearRow {
    const { costs, offset } = this.system;
    return { ...costs, lower: null, upper: this.limit === null ? null : this.limit - offset, isFirm: true };
  }

  /** Returns whether the bound is new. */
  restrict(column: number, isUpper: boolean, value: bigint): boolean {
    const bounds = isUpper ? this.upper : this.lower;
    const old = bounds[column];
    if (old !== null && (isUpper ? value >= old : value <= old)) return false;
    if (old === null) this.missing--;
    bounds[column] = value;
    if ((this.lower[column] ?? value) > (this.upper[column] ?? value)) this.isEmpty = true;
    return true;
  }

  /** Keeps the open columns within a size that is known to hold a best solution. Only that one need then remain. */
  confine(size: bigint): void {
    for (const column of this.openColumns()) {
      this.restrict(column, false, -size);
      this.restrict(column, true, size);
    }
  }

  /** Derives bounds from the rows, the limit and dominance. */
  *tighten(): Task<void> {
    for (let round = 0; round < MOST_ROUNDS && !this.isEmpty; round++) {
      yield* this.propagate();
      const before = this.missing;
      if (before > 0) yield* this.dominate();
      if (this.missing === before) return;
    }
  }

  private *propagate(): Task<void> {
    const queue = new Set([this.costRow(), ...this.system.rows.filter((row) => row.isFirm)]);
    const rowsOf = this.lower.map((): LinearRow[] => []);
    for (const row of queue) {
      for (const column of row.columns) rowsOf[column].push(row);
      if (this.pace.isDue(row.columns.length)) yield;
    }
    const wakings = new Int32Array(rowsOf.length);
    const imply: Visit = (column, coefficient, need) => {
      if (need === null) return;
      const before = this.missing;
      const isUpper = coefficient < 0n;
      if (!this.restrict(column, isUpper, (isUpper ? floorOf : ceilingOf)(need, coefficient))) return;
      if (this.missing < before || wakings[column]++ < MOST_WAKINGS) for (const row of rowsOf[column]) queue.add(row);
    };
    for (const row of queue) {
      queue.delete(row);
      const { lower, upper, columns } = row;
      if (lower !== null && upper !== null && lower > upper) this.isEmpty = true;
      if (columns.length === 0 && ((lower ?? 0n) > 0n || (upper ?? 0n) < 0n)) this.isEmpty = true;
      if (this.isEmpty) return;
      this.eachNeed(row, true, imply);
      if (this.pace.isDue(1 + 4 * columns.length)) yield;
    }
  }

  /**
   * From some value on, a column may satisfy every side that it helps, whatever the others are. If it gains nothing
   * by going further, any solution can be moved back to that value, and no row that held, of any kind, then fails.
   */
  private *dominate(): Task<void> {
    const { rows, costs } = this.system;
    // By column: how far up, and how far down, it can be of use. Null is without end.
    const [highest, lowest] = [new Map<number, Bound>(), new Map<number, Bound>()];
    for (const [at, column] of costs.columns.entries())
      (costs.coefficients[at] < 0n ? highest : lowest).set(column, null);
    const note: Visit = (column, coefficient, need) => {
      const [reaches, round, further] = coefficient > 0n ? [highest, ceilingOf, max] : [lowest, floorOf, min];
      const old = reaches.get(column);
      if (old === null || !this.isOpen(column)) return;
      const reach = need === null ? null : round(need, coefficient);
      reaches.set(column, reach === null ? null : further(reach, old ?? reach));
    };
    for (const row of rows) {
      if (row.columns.some((column) => this.isOpen(column))) this.eachNeed(row, false, note);
      if (this.pace.isDue(1 + 4 * row.columns.length)) yield;
    }
    const { lower, upper } = this;
    for (const column of this.openColumns()) {
      const [high, low] = [highest.get(column), lowest.get(column)];
      if (upper[column] === null && high !== null) {
        const value = high ?? lower[column] ?? 0n;
        this.restrict(column, true, max(value, lower[column] ?? value));
      }
      if (lower[column] === null && low !== null) {
        const value = low ?? upper[column] ?? 0n;
        this.restrict(column, false, min(value, upper[column] ?? value));
      }
    }
  }

  /** What each side of a row needs of each term, when the other terms help most, or else least. */
  private eachNeed(row: LinearRow, helpMost: boolean, visit: Visit): void {
    for (const sign of [1n, -1n]) {
      const side = sign > 0n ? row.lower : row.upper;
      if (side === null) continue;
      const { total, openCount } = this.extreme(row, sign, helpMost);
      row.columns.forEach((column, at) => {
        const coefficient = sign * row.coefficients[at];
        const own = (coefficient > 0n === helpMost ? this.upper : this.lower)[column];
        const isKnown = openCount === (own === null ? 1 : 0);
        visit(column, coefficient, isKnown ? sign * side - total + coefficient * (own ?? 0n) : null);
      });
    }
  }

  /** The most or the least of `sign · sum`, without the terms that have none, which are counted. */
  private extreme({ columns, coefficients }: Sum, sign: bigint, isMost: boolean): { total: bigint; openCount: number } {
    let [total, openCount] = [0n, 0];
    columns.forEach((column, at) => {
      const coefficient = sign * coefficients[at];
      const bound = (coefficient > 0n === isMost ? this.upper : this.lower)[column];
      if (bound === null) openCount++;
      else total += coefficient * bound;
    });
    return { total, openCount };
  }
}
