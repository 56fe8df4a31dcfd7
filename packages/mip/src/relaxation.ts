import type { Program } from "@cutplane/problem/internal";
import type { BasisSnapshot, BasisStatus } from "@cutplane/simplex";
import type { Domain } from "./domain/domain.ts";
import { isFractional } from "./numbers.ts";
import { type Row, rowsOf } from "./row.ts";
import type { Task, WorkSlice } from "./work-slice.ts";

/** "stuck": the engine gave no answer within its limit. None of these is a proof. */
export type LpStatus = "optimal" | "infeasible" | "cutoff" | "unbounded" | "stuck";

/** What the tree asks of an LP solver, as `Simplex` has it. No answer depends on its results being right. */
export interface LpEngine {
  readonly iterations: number;
  readonly work: number;
  readonly objective: number;
  readonly values: Float64Array;
  addRow(columns: Int32Array, coefficients: Float64Array, size: number, lower: number, upper: number): void;
  isRowBasic(row: number): boolean;
  columnStatus(column: number): BasisStatus;
  rowStatus(row: number): BasisStatus;
  removeRows(shouldRemove: (row: number) => boolean): void;
  setBounds(column: number, lower: number, upper: number): void;
  solve(cutoff: number, work: number, iterations: number): Exclude<LpStatus, "stuck"> | "paused";
  duals(out: Float64Array): void;
  farkasRay(out: Float64Array): void;
  tableauMultipliers(column: number, out: Float64Array): boolean;
  getBasis(): BasisSnapshot;
  setBasis(basis: BasisSnapshot): void;
  save(): void;
  restore(): void;
}

export type LpEngineFactory = (costs: Float64Array, bounds: { lower: Float64Array; upper: Float64Array }) => LpEngine;

export type SavedBasis = BasisSnapshot;

/** A solve is stuck after this many pivots, and some more for each row and column. */
const MOST_PIVOTS = 2000;
const MOST_PIVOTS_PER_LINE = 20;
/** Or after this many slices, should it not count its pivots. */
const MOST_PAUSES = 1_000_000;

/**
 * The LP over the domain's current bounds: the program's rows, then the cuts. All that it says is floating point.
 * A real keeps the program's bounds until it is fixed: the rows imply the others, which would only blur the vertices.
 */
export class Relaxation {
  readonly lp: LpEngine;
  /** In the LP's order. */
  readonly rows: Row[] = [];
  /** By row: its largest coefficient, without the sign. */
  readonly largestEntries: number[] = [];
  /** The rows before this one are the program's, and stay. */
  readonly modelRowCount: number;
  /** By column: the values after the last solve that was "optimal", within the bounds that it had. */
  readonly point: Float64Array;
  /** The cost after the last solve. */
  cost: number = Number.NEGATIVE_INFINITY;
  /** By column: the bounds of the last solve. Read only. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly program: Program;
  private scratch: Float64Array = new Float64Array(0);
  private charged = 0;
  /** The basis that was saved or loaded last, while the LP still has it. */
  private current: SavedBasis | null = null;
  private currentAt = 0;
  private readonly domain: Domain;
  private readonly budget: WorkSlice;

  constructor(program: Program, domain: Domain, budget: WorkSlice, createLp: LpEngineFactory) {
    this.program = program;
    this.domain = domain;
    this.budget = budget;
    this.lower = domain.lower.slice();
    this.upper = domain.upper.slice();
    this.point = new Float64Array(program.columnCount);
    this.lp = createLp(program.costs, { lower: this.lower.slice(), upper: this.upper.slice() });
    for (const row of rowsOf(program)) this.addRow(row);
    this.modelRowCount = program.rowCount;
  }

  addRow(row: Row): void {
    this.rows.push(row);
    this.largestEntries.push(row.coefficients.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0));
    this.lp.addRow(row.columns, row.coefficients, row.columns.length, row.lower, row.upper);
  }

  /** Removes the cuts that `shouldRemove` picks by their index. */
  removeCuts(shouldRemove: (row: number) => boolean): void {
    const { rows, largestEntries } = this;
    const isRemoved = rows.map((_, row) => row >= this.modelRowCount && shouldRemove(row));
    if (!isRemoved.includes(true)) return;
    this.lp.removeRows((row) => isRemoved[row]);
    let kept = 0;
    for (let row = 0; row < rows.length; row++) {
      if (isRemoved[row]) continue;
      largestEntries[kept] = largestEntries[row];
      rows[kept++] = rows[row];
    }
    rows.length = kept;
    largestEntries.length = kept;
  }

  /** Solves from the last basis, with the domain's bounds. It stops early once the cost is above `cutoff`. */
  *solve(cutoff: number = Number.POSITIVE_INFINITY): Task<LpStatus> {
    const { lp, budget } = this;
    const end = lp.iterations + MOST_PIVOTS + MOST_PIVOTS_PER_LINE * (this.rows.length + this.point.length);
    this.copyBounds();
    for (let pauses = 0; ; ) {
      if (budget.isSpent) yield;
      const status = lp.solve(cutoff, Math.max(budget.left, 1000), Number.POSITIVE_INFINITY);
      this.charge();
      this.cost = lp.objective;
      if (status === "optimal") return this.readPoint() ? status : "stuck";
      if (status !== "paused") return status;
      if (lp.iterations >= end || ++pauses > MOST_PAUSES) return "stuck";
    }
  }

  saveBasis(): SavedBasis {
    this.current = this.lp.getBasis();
    this.currentAt = this.lp.iterations;
    return this.current;
  }

  loadBasis(basis: SavedBasis): void {
    if (basis !== this.current || this.lp.iterations !== this.currentAt) this.lp.setBasis(basis);
    this.current = basis;
    this.currentAt = this.lp.iterations;
  }

  /** After a solve: remembers the LP, for `endProbe` to return to. */
  startProbes(): void {
    this.copyBounds();
    this.lp.save();
    this.charge();
  }

  /** A few pivots under the bounds of the domain's last level. It leaves `point` and `cost` alone. */
  probe(cutoff: number, pivots: number): LpStatus {
    const { views, levelStarts, lower, upper } = this.domain;
    for (let place = levelStarts[levelStarts.length - 1]; place < views.length; place++) {
      const column = views[place] >> 1;
      if (!this.isLoose(column)) this.lp.setBounds(column, lower[column], upper[column]);
    }
    const status = this.lp.solve(cutoff, Number.POSITIVE_INFINITY, pivots);
    this.charge();
    return status === "paused" ? "stuck" : status;
  }

  endProbe(): void {
    this.lp.restore();
    this.charge();
  }

  get isPointIntegral(): boolean {
    return this.looksIntegral(this.point);
  }

  looksIntegral(values: Float64Array): boolean {
    for (let column = 0; column < this.point.length; column++) if (this.isBroken(column, values)) return false;
    return true;
  }

  /** The integers whose value at `point` is not integral. */
  fractionalColumns(): number[] {
    const { point } = this;
    const columns: number[] = [];
    for (let column = 0; column < point.length; column++) if (this.isBroken(column, point)) columns.push(column);
    this.budget.used += point.length;
    return columns;
  }

  /** By row: positive where its lower side binds. This and the next two share one array, which may be longer. */
  duals(): Float64Array {
    this.lp.duals(this.byRow());
    return this.scratch;
  }

  farkasRay(): Float64Array {
    this.lp.farkasRay(this.byRow());
    return this.scratch;
  }

  /** By row: the multipliers whose sum has 1 on a basic column and 0 on the other basic ones. Null if it is not basic. */
  tableauMultipliers(column: number): Float64Array | null {
    const isBasic = this.lp.tableauMultipliers(column, this.byRow());
    this.charge();
    return isBasic ? this.scratch : null;
  }

  /** Whether it is a real whose bounds in the domain the LP does not get. */
  isLoose(column: number): boolean {
    return this.domain.isReal(column) && !this.domain.isFixed(column);
  }

  private isBroken(column: number, values: Float64Array): boolean {
    return isFractional(values[column]) && !this.domain.isReal(column);
  }

  private byRow(): Float64Array {
    if (this.scratch.length < this.rows.length) this.scratch = new Float64Array(2 * this.rows.length);
    return this.scratch;
  }

  private charge(): void {
    this.budget.used += this.lp.work - this.charged + 20;
    this.charged = this.lp.work;
  }

  /** Gives the LP the domain's bounds, as each solve does. */
  copyBounds(): void {
    const { domain, program } = this;
    const count = program.columnCount;
    for (let column = 0; column < count; column++) {
      const { lower, upper } = this.isLoose(column) ? program : domain;
      if (lower[column] === this.lower[column] && upper[column] === this.upper[column]) continue;
      this.lower[column] = lower[column];
      this.upper[column] = upper[column];
      this.lp.setBounds(column, lower[column], upper[column]);
    }
    this.budget.used += count >> 1;
  }

  private readPoint(): boolean {
    const { point, lower, upper } = this;
    const { values } = this.lp;
    for (let column = 0; column < point.length; column++) {
      if (!Number.isFinite(values[column])) return false;
      point[column] = Math.min(upper[column], Math.max(lower[column], values[column]));
    }
    this.budget.used += point.length;
    return Number.isFinite(this.cost);
  }
}
