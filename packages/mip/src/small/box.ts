// The bounds at a node of the small search, and all the reasoning that changes them. Every number here is an integer
// below 2^53, so doubles hold it exactly.

import type { Program } from "@cutplane/problem/internal";

/** The most that the sizes of the cost and of all rows may add up to. It leaves multipliers ten bits or more. */
const LARGEST_TOTAL = 2 ** 40;
/** The size to which a sum of rows is scaled. Rounding its multipliers adds less than `LARGEST_TOTAL`. */
const SCALED_SIZE = 2 ** 50;
/** Rows in a cycle can move a wide range by one at a time. */
const MOST_SWEEPS = 4;

export class Box {
  /** By column, and then for each row's sum. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** False if the numbers are too large or a bound is missing. Nothing else may then be used. */
  readonly isExact: boolean;
  /** Only solutions that cost at most this are wanted. */
  limit: number;
  /** Numbers read or written. */
  work = 0;
  tightenings = 0;
  private readonly program: Program;
  /** By row, and for the cost: no part of the sum, and none of its coefficients, is larger. */
  private readonly sizes: Float64Array;
  private readonly costSize: number;
  private readonly reducedCosts: Float64Array;

  constructor(program: Program) {
    const { columnCount, rowCount, rowStarts, columns, coefficients, costs, lower, upper } = program;
    const reach = (column: number): number => Math.max(1, -lower[column], upper[column]);
    this.program = program;
    this.lower = new Float64Array(columnCount + rowCount);
    this.upper = new Float64Array(columnCount + rowCount);
    this.lower.set(lower);
    this.upper.set(upper);
    this.sizes = new Float64Array(rowCount);
    this.reducedCosts = new Float64Array(columnCount);
    this.costSize = 0;
    let total = 0;
    for (let column = 0; column < columnCount; column++) {
      this.costSize += Math.abs(costs[column]) * reach(column);
      total += reach(column);
    }
    for (let row = 0; row < rowCount; row++) {
      let size = 0;
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
        size += Math.abs(coefficients[at]) * reach(columns[at]);
      this.sizes[row] = size + 1;
      total += size + 1;
      // A side that no sum can meet stays just out of reach.
      this.lower[columnCount + row] = Math.min(size + 1, Math.max(-size - 1, program.rowLower[row]));
      this.upper[columnCount + row] = Math.max(-size - 1, Math.min(size + 1, program.rowUpper[row]));
    }
    this.limit = this.costSize;
    this.isExact = total + this.costSize <= LARGEST_TOTAL;
  }

  /** Tightens the columns by the rows. Returns false if one cannot hold. */
  propagate(): boolean {
    const { rowCount, columns } = this.program;
    for (let sweep = 0, before = -1; sweep < MOST_SWEEPS && before !== this.tightenings; sweep++) {
      before = this.tightenings;
      this.work += rowCount + 2 * columns.length;
      for (let row = 0; row < rowCount; row++) if (!this.propagateRow(row)) return false;
    }
    return true;
  }

  /**
   * Tightens the columns by a sum of the rows, and of the cost if `withCost`. Returns false if no wanted solution is left.
   * For any multipliers y, weight·cost = Σ (weight·costs − yA)·columns + Σ y·sums, and the bounds give the least of that.
   */
  applySum(multipliers: Float64Array, withCost: boolean): boolean {
    const { lower, upper, reducedCosts, sizes } = this;
    const { columnCount, rowCount, rowStarts, columns, coefficients, costs } = this.program;
    let size = withCost ? this.costSize + 1 : 0;
    for (let row = 0; row < rowCount; row++) size += Math.abs(multipliers[row]) * sizes[row];
    const scale = Math.floor(SCALED_SIZE / size);
    this.work += rowCount + 2 * columnCount + columns.length;
    if (!Number.isFinite(scale) || scale === 0) return true;
    const weight = withCost ? scale : 0;
    let slack = weight * this.limit;
    for (let column = 0; column < columnCount; column++) reducedCosts[column] = weight * costs[column];
    for (let row = 0; row < rowCount; row++) {
      const factor = Math.round(scale * multipliers[row]);
      if (factor === 0) continue;
      slack -= factor * (factor > 0 ? lower : upper)[columnCount + row];
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
        reducedCosts[columns[at]] -= factor * coefficients[at];
    }
    for (let column = 0; column < columnCount; column++) {
      slack -= reducedCosts[column] * (reducedCosts[column] > 0 ? lower : upper)[column];
    }
    if (slack < 0) return false;
    for (let column = 0; column < columnCount; column++) this.confine(column, reducedCosts[column], slack);
    return true;
  }

  private propagateRow(row: number): boolean {
    const { lower, upper } = this;
    const { columnCount, rowStarts, columns, coefficients } = this.program;
    const end = rowStarts[row + 1];
    let headroom = upper[columnCount + row];
    let surplus = -lower[columnCount + row];
    for (let at = rowStarts[row]; at < end; at++) {
      const atLower = coefficients[at] * lower[columns[at]];
      const atUpper = coefficients[at] * upper[columns[at]];
      headroom -= Math.min(atLower, atUpper);
      surplus += Math.max(atLower, atUpper);
    }
    if (headroom < 0 || surplus < 0) return false;
    for (let at = rowStarts[row]; at < end; at++) {
      // The first may move the end that `surplus` was taken at, which only makes the second weaker.
      this.confine(columns[at], coefficients[at], headroom);
      this.confine(columns[at], -coefficients[at], surplus);
    }
    return true;
  }

  /** The term may exceed its least value by `slack`. A quotient that rounds up only weakens the bound. */
  private confine(column: number, coefficient: number, slack: number): void {
    const { lower, upper } = this;
    if (Math.abs(coefficient) * (upper[column] - lower[column]) <= slack) return;
    const range = Math.floor(slack / Math.abs(coefficient));
    if (coefficient > 0) upper[column] = lower[column] + range;
    else lower[column] = upper[column] - range;
    this.tightenings++;
  }
}
