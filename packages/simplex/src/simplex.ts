import type { Basis } from "./basis.ts";
import { Checkpoint } from "./checkpoint.ts";
import { Model } from "./model.ts";
import { Phases, type SimplexStatus } from "./phases.ts";
import { applySnapshot, type BasisSnapshot, copyBasis, takeSnapshot } from "./snapshot.ts";

/** Each column's bounds, which may be infinite. They default to 0 and 1. */
export interface SimplexBounds {
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
}

/** Where a column or a row's activity sits. A fixed one is at "lower", and a "free" one has no bound and is 0. */
export type BasisStatus = "basic" | "lower" | "upper" | "free";

/**
 * Minimises a linear cost over bounded or unbounded columns, subject to rows `lower ≤ a·x ≤ upper`.
 * Every solve starts from the last basis. Results are floating point.
 */
export class Simplex {
  /** Pivots so far. */
  iterations = 0;
  private readonly model: Model;
  private readonly basis: Basis;
  private readonly phases: Phases;
  private readonly checkpoint: Checkpoint;
  /** The values in the caller's units, if the columns are scaled. */
  private unscaled: Float64Array | null = null;
  /** Whether there has been no solve with rows yet. */
  private isCold = true;
  private isAtCheckpoint = false;

  /**
   * One column for each cost, and no rows. Without `bounds`, the columns lie within [0, 1] and the costs stay
   * perturbed by about 10⁻⁵, until `setCosts` or a bound outside [0, 1]. With `bounds`, results are for the true costs.
   */
  constructor(costs: ArrayLike<number>, bounds?: SimplexBounds) {
    this.model = new Model(costs);
    this.basis = this.model.basis;
    this.phases = new Phases(this.basis, this.model.tableau);
    this.checkpoint = new Checkpoint(this.model, this.phases);
    if (bounds === undefined) return;
    this.checkCosts(costs);
    this.model.makePrecise();
    for (let column = 0; column < costs.length; column++) {
      this.changeBounds(column, bounds.lower ? bounds.lower[column] : 0, bounds.upper ? bounds.upper[column] : 1);
    }
  }

  get rowCount(): number {
    return this.basis.rows.count;
  }

  /** Work so far, in about one unit for each matrix entry touched. It depends on no clock. */
  get work(): number {
    return this.basis.meter.work;
  }

  /**
   * The cost of the current basic solution: the optimum after "optimal", and a lower bound after "cutoff".
   * After "paused" it is a lower bound without `bounds`, and an estimate with them.
   */
  get objective(): number {
    return this.basis.objective / this.model.costScale;
  }

  /** After a solve: the value of each column, in an array that may be longer. It is valid until a row is added. */
  get values(): Float64Array {
    return this.unscaled ?? this.basis.variables.value;
  }

  /** Adds the row `lower ≤ Σ coefficients[k]·x[columns[k]] ≤ upper` over `k < size`. Columns must be distinct. */
  addRow(
    columns: ArrayLike<number>,
    coefficients: ArrayLike<number>,
    size: number,
    lower: number,
    upper: number,
  ): void {
    this.beforeChange();
    this.model.addRow(columns, coefficients, size, lower, upper);
  }

  /** Whether the row's logical variable is basic. Such a row has no dual, and the basis survives its removal. */
  isRowBasic(row: number): boolean {
    return this.basis.variables.position[this.basis.columnCount + row] >= 0;
  }

  /** Removes the rows that `shouldRemove` picks. The others keep their order. */
  removeRows(shouldRemove: (row: number) => boolean): void {
    this.beforeChange();
    this.model.removeRows(shouldRemove);
  }

  /** Sets a column's bounds, which may be infinite. While they cross, a solve is "infeasible" with a ray of zeros. */
  setBounds(column: number, lower: number, upper: number): void {
    if (!this.model.hasBounds(column, lower, upper)) this.changeBounds(column, lower, upper);
  }

  /** Replaces every cost. The next solve goes on from the same basis, by the primal method. */
  setCosts(costs: ArrayLike<number>): void {
    this.checkCosts(costs);
    this.beforeChange();
    this.model.makePrecise();
    this.model.setCosts(costs, !this.isCold);
  }

  /** Pivots until the end, until the objective passes `cutoff`, or until it has spent `work` or `iterations`. */
  solve(
    cutoff: number = Number.POSITIVE_INFINITY,
    work: number = Number.POSITIVE_INFINITY,
    iterations: number = Number.POSITIVE_INFINITY,
  ): SimplexStatus {
    const status = this.run(cutoff, work, iterations, false);
    this.unscaleValues();
    return status;
  }

  /**
   * For strong branching, after a solve: estimates the optimum under other bounds for one column, by at most
   * `iterations` pivots and about `work`, and undoes it all. It stops past `cutoff`, and returns infinity if the
   * program is infeasible. It takes the place of an earlier `save`.
   */
  probe(
    column: number,
    lower: number,
    upper: number,
    iterations: number,
    cutoff: number = Number.POSITIVE_INFINITY,
    work: number = Number.POSITIVE_INFINITY,
  ): number {
    if (lower < 0 || upper > 1) this.model.makePrecise();
    if (!this.isAtCheckpoint || this.basis.isStale) this.save();
    this.changeBounds(column, lower, upper);
    const status = this.run(cutoff, work, iterations, true);
    const estimate = status === "infeasible" ? Number.POSITIVE_INFINITY : this.objective;
    this.returnToCheckpoint();
    return estimate;
  }

  /** Writes each row's dual value: positive where its lower side binds, and negative where its upper side does. */
  duals(out: Float64Array): void {
    const { variables, columnCount, meter } = this.basis;
    const { rows, costScale } = this.model;
    for (let row = 0; row < rows.length; row++) {
      out[row] = (-variables.reduced[columnCount + row] * rows[row].scale) / costScale;
    }
    meter.work += rows.length;
  }

  /** After a solve: the column's cost less its share of the duals. It is positive at a lower bound that binds. */
  reducedCost(column: number): number {
    const { position, move, reduced } = this.basis.variables;
    if (position[column] >= 0) return 0;
    const scaled = move[column] === 0 ? this.basis.reducedCostOf(column) : reduced[column];
    return scaled / (this.model.costScale * this.model.scaleOf(column));
  }

  /** After a solve: the row's value `a·x`. */
  rowActivity(row: number): number {
    return (0 - this.basis.variables.value[this.basis.columnCount + row]) / this.model.rows[row].scale;
  }

  columnStatus(column: number): BasisStatus {
    return this.statusOf(column, -1);
  }

  rowStatus(row: number): BasisStatus {
    return this.statusOf(this.basis.columnCount + row, 1);
  }

  /** After "infeasible": writes multipliers, signed like duals, whose sum of rows no point within the bounds meets. */
  farkasRay(out: Float64Array): void {
    if (this.model.emptyRanges > 0) out.fill(0, 0, this.rowCount);
    else this.writeInverseRow(this.phases.dual.raySign, out);
  }

  /** After "unbounded": writes a direction over the columns. From `values` it stays feasible, and the cost falls. */
  primalRay(out: Float64Array): void {
    const { values, index, count } = this.phases.primal.ray;
    out.fill(0, 0, this.basis.columnCount);
    for (let k = 0; k < count; k++) out[index[k]] = values[index[k]] * this.model.scaleOf(index[k]);
  }

  /**
   * After "optimal": writes the multipliers whose sum of rows is the tableau row of a basic column. That sum has 1
   * on the column and 0 on the other basic ones. Returns false if the column is not basic.
   */
  tableauMultipliers(column: number, out: Float64Array): boolean {
    const position = this.basis.variables.position[column];
    if (position < 0 || this.basis.isStale) return false;
    this.model.tableau.computeInverseRow(position);
    this.writeInverseRow(this.model.scaleOf(column), out);
    return true;
  }

  /** The basis alone, at 4 bytes for each basic column, column at its upper bound and binding row. */
  getBasis(): BasisSnapshot {
    return takeSnapshot(this.model);
  }

  /** Starts the next solve from an earlier basis of this object. Bounds, costs and rows may have changed since. */
  setBasis(snapshot: BasisSnapshot): void {
    this.beforeChange();
    applySnapshot(this.model, snapshot);
  }

  /**
   * Starts the next solve from the basis of a similar program. `columns` and `rows` give, for each one here, its index in
   * `source`, or -1 if it is new.
   * @internal
   */
  continueFrom(source: Simplex, columns: ArrayLike<number>, rows: ArrayLike<number>): void {
    this.beforeChange();
    this.model.copyPerturbation(source.model, columns);
    copyBasis(this.model, source.model, columns, rows);
  }

  /** After a solve: remembers the bounds and the basis, for any number of `restore` calls while rows and costs stay. */
  save(): void {
    this.beforeChange();
    this.warmUp();
    this.checkpoint.save();
    this.unscaleValues();
    this.isAtCheckpoint = true;
  }

  restore(): void {
    this.returnToCheckpoint();
    this.unscaleValues();
  }

  private returnToCheckpoint(): void {
    this.beforeChange();
    this.checkpoint.restore();
    this.isAtCheckpoint = true;
  }

  private beforeChange(): void {
    this.isAtCheckpoint = false;
    this.phases.interrupt();
  }

  private changeBounds(column: number, lower: number, upper: number): void {
    if (!(lower <= upper || lower > upper)) throw new RangeError(`The bounds of column ${column} must be numbers`);
    this.beforeChange();
    if (lower < 0 || upper > 1) this.model.makePrecise();
    this.model.setBounds(column, lower, upper);
    if (this.basis.variables.isFree(column)) this.phases.dual.hasFreeVariables = true;
  }

  private checkCosts(costs: ArrayLike<number>): void {
    const { columnCount } = this.basis;
    if (costs.length !== columnCount) throw new RangeError(`Expected ${columnCount} costs, but got ${costs.length}`);
    for (let column = 0; column < columnCount; column++) {
      if (!Number.isFinite(costs[column])) throw new RangeError(`The cost of column ${column} must be a finite number`);
    }
  }

  private run(cutoff: number, work: number, iterations: number, isEstimate: boolean): SimplexStatus {
    const { model, phases } = this;
    if (model.emptyRanges > 0) return "infeasible";
    this.isAtCheckpoint = false;
    const workLimit = this.work + work;
    const before = phases.iterations;
    this.warmUp();
    model.applyBoundChanges();
    const status = phases.run(cutoff * model.costScale, workLimit, iterations, isEstimate);
    this.iterations += phases.iterations - before;
    return status;
  }

  private warmUp(): void {
    if (!this.isCold || this.rowCount === 0) return;
    this.isCold = false;
    if (!this.basis.isPrecise) return;
    this.model.scaleColumns();
    if (this.model.columnScales !== null) this.unscaled = new Float64Array(this.basis.columnCount);
    this.basis.costShifts.perturbColumns(this.basis.cost);
    this.phases.dual.begin(true);
  }

  private unscaleValues(): void {
    const { unscaled } = this;
    const { columnScales } = this.model;
    if (unscaled === null || columnScales === null) return;
    const { value } = this.basis.variables;
    for (let column = 0; column < unscaled.length; column++) unscaled[column] = value[column] * columnScales[column];
    this.basis.meter.work += unscaled.length >> 1;
  }

  /** `upperMove` is the variable's `move` where the caller sees an upper bound. */
  private statusOf(variable: number, upperMove: number): BasisStatus {
    const { variables } = this.basis;
    if (variables.position[variable] >= 0) return "basic";
    if (variables.isFree(variable)) return "free";
    return variables.move[variable] === upperMove ? "upper" : "lower";
  }

  private writeInverseRow(factor: number, out: Float64Array): void {
    const { values, index, count } = this.model.tableau.inverseRow;
    out.fill(0, 0, this.rowCount);
    for (let k = 0; k < count; k++) out[index[k]] = factor * values[index[k]] * this.model.rows[index[k]].scale;
  }
}
