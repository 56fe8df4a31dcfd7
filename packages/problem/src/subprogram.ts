import { Box } from "./box.ts";
import type { Program, ProgramHost } from "./program.ts";
import { lazyRowsWithin, placesOf } from "./program-row.ts";

/** Estimated work for one entry or column that is copied. */
const COPY_TICKS = 5;

/**
 * What is left of a program within a box, as a smaller one, together with its host. Solutions go on to the parent, which
 * checks them. Nothing else does: what is proved here holds only for the box, and the box is carved in doubles.
 */
export class Subprogram implements ProgramHost {
  readonly program: Program;
  best: Float64Array | null = null;
  limit: bigint | null;
  lower: bigint | null = null;
  work = 0;
  /** The best solution by the parent's columns, and how many solutions the parent has taken. */
  whole: Float64Array | null = null;
  improvements = 0;
  private isConcluded = false;
  private readonly parent: ProgramHost;
  /** The parent's column for each one here, and by the parent's columns the values of those that are fixed. */
  private readonly kept: Int32Array;
  private readonly fixed: Float64Array;

  /**
   * Null if the box has no solution that costs at most `limit`, as far as propagation can tell, or if numbers outgrow
   * doubles. It changes the arrays.
   */
  static within(
    program: Program,
    parent: ProgramHost,
    bounds: { lower: Float64Array; upper: Float64Array; limit: bigint | null },
  ): Subprogram | null {
    const box = new Box(program, bounds.lower, bounds.upper);
    let subprogram: Subprogram | null = null;
    if (box.propagate(bounds.limit === null ? Number.POSITIVE_INFINITY : Number(bounds.limit))) {
      // A global constraint may hold a column back where no row does.
      if (program.globals === undefined) box.fixDominated();
      const kept = Int32Array.from(box.lower.keys()).filter((column) => box.lower[column] < box.upper[column]);
      const rest = box.lower.every(isHeld) && box.upper.every(isHeld) ? restOf(program, box, kept) : null;
      if (rest !== null) subprogram = new Subprogram(rest, program.costs, parent, kept, box.lower, bounds.limit);
    }
    parent.spend(box.ticks + COPY_TICKS * program.columnCount);
    return subprogram;
  }

  private constructor(
    program: Program,
    costs: Float64Array,
    parent: ProgramHost,
    kept: Int32Array,
    fixed: Float64Array,
    limit: bigint | null,
  ) {
    this.program = program;
    this.parent = parent;
    this.kept = kept;
    this.fixed = fixed;
    for (const column of kept) fixed[column] = 0;

    this.limit = limit === null ? null : limit - costOf(costs, fixed);
    if (kept.length > 0) return;
    this.offer(new Float64Array(0));
    this.conclude();
  }

  get isClosed(): boolean {
    const { lower, limit } = this;
    return this.isConcluded || this.parent.isClosed || (lower !== null && limit !== null && lower > limit);
  }

  /** A point of the parent, by the columns here. */
  project(values: Float64Array): Float64Array {
    return Float64Array.from(this.kept, (column) => values[column]);
  }

  offer(values: Float64Array): "taken" | "no better" | "infeasible" {
    if (!values.every(Number.isInteger)) return "infeasible";
    const cost = costOf(this.program.costs, values);
    if (this.limit !== null && cost > this.limit) return "no better";
    if (!satisfies(this.program, values)) return "infeasible";
    const whole = this.fixed.slice();
    for (let column = 0; column < values.length; column++) whole[this.kept[column]] = values[column];
    this.spend(whole.length + this.program.columns.length);
    const verdict = this.parent.offer(whole);
    if (verdict === "infeasible") return verdict;
    if (verdict === "taken") this.improvements++;
    this.whole = whole;
    this.best = values.slice();
    this.limit = cost - 1n;
    return "taken";
  }

  raiseLower(cost: bigint): void {
    if (this.lower === null || cost > this.lower) this.lower = cost;
  }

  conclude(): void {
    this.isConcluded = true;
  }

  /** One technique works on a subprogram, so there is no other to tell, or to hear from. */
  restrict(): void {}

  narrow(): void {}

  /** The statistics describe the search of the whole problem. */
  count(): void {}

  spend(work: number): void {
    this.work += work;
    this.parent.spend(work);
  }

  random(): number {
    return this.parent.random();
  }
}

function isHeld(number: number): boolean {
  return Number.isSafeInteger(number) || Math.abs(number) === Number.POSITIVE_INFINITY;
}

function costOf(costs: Float64Array, values: Float64Array): bigint {
  let cost = 0n;
  for (let column = 0; column < costs.length; column++)
    if (costs[column] !== 0 && values[column] !== 0) cost += BigInt(costs[column]) * BigInt(values[column]);
  return cost;
}

function satisfies(program: Program, values: Float64Array): boolean {
  const { rowStarts, columns, coefficients } = program;
  for (let row = 0; row < program.rowCount; row++) {
    let sum = 0;
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) sum += coefficients[at] * values[columns[at]];
    if (sum < program.rowLower[row] || sum > program.rowUpper[row]) return false;
  }
  return values.every((value, column) => value >= program.lower[column] && value <= program.upper[column]);
}

/** The rows that can still break, over the kept columns. */
function restOf(program: Program, box: Box, kept: Int32Array): Program | null {
  const inner = placesOf(kept, program.columnCount);
  const rowStarts = [0];
  const columns: number[] = [];
  const coefficients: number[] = [];
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  for (let row = 0; row < program.rowCount; row++) {
    box.measure(row);
    const shortfall = program.rowLower[row] - box.least;
    const excess = box.most - program.rowUpper[row];
    if (!(shortfall > 0 || excess > 0)) continue;
    // With one side left, a column that makes the row hold by one step from its worst bound needs no larger coefficient.
    const largest = shortfall > 0 && excess > 0 ? Number.POSITIVE_INFINITY : shortfall > 0 ? shortfall : excess;
    let constant = 0;
    for (let at = program.rowStarts[row]; at < program.rowStarts[row + 1]; at++) {
      const column = program.columns[at];
      const given = program.coefficients[at];
      const coefficient = inner[column] < 0 ? 0 : Math.sign(given) * Math.min(largest, Math.abs(given));
      if (coefficient !== given)
        constant += (given - coefficient) * (given > 0 === excess > 0 ? box.upper[column] : box.lower[column]);
      if (coefficient === 0) continue;
      columns.push(inner[column]);
      coefficients.push(coefficient);
    }
    if (columns.length === rowStarts.at(-1)) return null;
    rowStarts.push(columns.length);
    rowLower.push(shortfall > 0 ? program.rowLower[row] - constant : Number.NEGATIVE_INFINITY);
    rowUpper.push(excess > 0 ? program.rowUpper[row] - constant : Number.POSITIVE_INFINITY);
  }
  box.ticks += COPY_TICKS * columns.length;
  if (!rowLower.every(isHeld) || !rowUpper.every(isHeld)) return null;
  return {
    columnCount: kept.length,
    lower: Float64Array.from(kept, (column) => box.lower[column]),
    upper: Float64Array.from(kept, (column) => box.upper[column]),
    costs: Float64Array.from(kept, (column) => program.costs[column]),
    rowCount: rowLower.length,
    rowStarts: Int32Array.from(rowStarts),
    columns: Int32Array.from(columns),
    coefficients: Float64Array.from(coefficients),
    rowLower: Float64Array.from(rowLower),
    rowUpper: Float64Array.from(rowUpper),
    isComplete: program.isComplete,
    lazyRows: program.lazyRows && lazyRowsWithin(program.lazyRows, kept, box.lower),
  };
}
