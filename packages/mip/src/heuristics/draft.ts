import type { Workspace } from "../contracts.ts";
import { isFractional } from "../numbers.ts";
import type { Task, WorkSlice } from "../work-slice.ts";
import { offerIfBetter } from "./offer.ts";
import type { Shape } from "./shape.ts";

/** Shifting gives up after this many steps that break other rows. */
const MOST_FORCED_SHIFTS = 10;
const MOST_SHIFTS = 200;
/** The search for exchanges may do this much work for each entry of the program. */
const EXCHANGE_WORK_PER_ENTRY = 60;
/** What sums of fractions may be off by. */
const TOLERANCE = 1e-6;

/** A point on its way to being a solution, changed one column at a time within the program's bounds. It needs no LP. */
export class Draft {
  private readonly values: Float64Array;
  private readonly sums: Float64Array;
  private readonly workspace: Workspace;
  private readonly shape: Shape;
  private readonly budget: WorkSlice;

  constructor(workspace: Workspace, shape: Shape) {
    this.workspace = workspace;
    this.shape = shape;
    this.budget = workspace.budget;
    this.values = new Float64Array(shape.program.columnCount);
    this.sums = new Float64Array(shape.program.rowCount);
  }

  /** Rounds a point where the rows have room, repairs the rest by shifting, and offers the result. */
  *roundAndOffer(point: Float64Array): Task<boolean> {
    this.load(point);
    this.round();
    if (!(yield* this.repair())) return false;
    this.slide();
    return yield* offerIfBetter(this.workspace, this.values);
  }

  /** 1-opt and 2-opt on a solution. */
  *polishAndOffer(solution: Float64Array): Task<boolean> {
    const { budget } = this;
    const { costs, columns } = this.shape.program;
    const end = budget.used + EXCHANGE_WORK_PER_ENTRY * columns.length;
    this.load(solution);
    this.slide();
    const first = Math.floor(this.workspace.host.random() * costs.length);
    for (let step = 0; step < costs.length; step++) {
      const column = (first + step) % costs.length;
      while (costs[column] !== 0 && budget.used < end && this.exchange(column)) if (budget.isSpent) yield;
      if (budget.isSpent) yield;
    }
    this.slide();
    return yield* offerIfBetter(this.workspace, this.values);
  }

  private load(point: Float64Array): void {
    const { isReal } = this.shape;
    this.values.fill(0);
    this.sums.fill(0);
    for (let column = 0; column < point.length; column++) {
      const value = isReal[column] === 1 || isFractional(point[column]) ? point[column] : Math.round(point[column]);
      if (value !== 0) this.move(column, value);
    }
    this.budget.used += 4 * point.length + this.sums.length;
  }

  private round(): void {
    const { values } = this;
    const { program, upLocks, downLocks, isReal } = this.shape;
    for (let column = 0; column < values.length; column++) {
      if (isReal[column] === 1 || Number.isInteger(values[column])) continue;
      const floor = Math.floor(values[column]);
      const fraction = values[column] - floor;
      const canFall = this.reach(column, -1) >= fraction;
      const canRise = this.reach(column, 1) >= 1 - fraction;
      let isUp = canRise;
      if (canFall && canRise) isUp = program.costs[column] < 0;
      else if (!canFall && !canRise) isUp = upLocks[column] === 0 || (downLocks[column] > 0 && fraction > 0.5);
      this.move(column, isUp ? 1 - fraction : -fraction);
      values[column] = isUp ? floor + 1 : floor;
    }
  }

  /** Mends one violated row after another, by the cheapest column that breaks no other row if there is one. */
  private *repair(): Task<boolean> {
    const { rowStarts, columns, coefficients, costs, rowCount } = this.shape.program;
    const forced = new Set<number>();
    let row = 0;
    for (let shifts = 0; shifts < MOST_SHIFTS && forced.size <= MOST_FORCED_SHIFTS; shifts++) {
      let holding = 0;
      for (; holding < rowCount && this.shortfall(row) === 0; holding++) row = (row + 1) % rowCount;
      this.budget.used += 2 * holding;
      if (holding === rowCount) return true;
      const shortfall = this.shortfall(row);
      let best = { column: -1, step: 0, harm: Number.POSITIVE_INFINITY, price: 0 };
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        const column = columns[at];
        const needed = shortfall / coefficients[at];
        const direction = Math.sign(needed);
        const wanted = Math.min(this.room(column, direction), this.atLeast(column, Math.abs(needed), TOLERANCE));
        if (wanted < this.leastStep(column) || forced.has(column)) continue;
        const safe = Math.min(wanted, this.safeStep(column, direction));
        const harm = safe > 0 ? 0 : 1 + (direction > 0 ? this.shape.upLocks : this.shape.downLocks)[column];
        const step = direction * (safe > 0 ? safe : wanted);
        const price = (costs[column] * step) / Math.min(Math.abs(shortfall), Math.abs(coefficients[at] * step));
        if (harm < best.harm || (harm === best.harm && price < best.price)) best = { column, step, harm, price };
      }
      this.budget.used += 3 * (rowStarts[row + 1] - rowStarts[row]);
      if (best.column < 0) return false;
      if (best.harm > 0) forced.add(best.column);
      this.move(best.column, best.step);
      if (this.budget.isSpent) yield;
    }
    return false;
  }

  /** Moves each column toward a lower cost for as long as the rows allow. */
  private slide(): void {
    const { costs } = this.shape.program;
    for (let column = 0; column < costs.length; column++) {
      if (costs[column] === 0) continue;
      const direction = -Math.sign(costs[column]);
      const distance = this.safeStep(column, direction);
      if (distance > 0 && Number.isFinite(distance)) this.move(column, direction * distance);
    }
    this.budget.used += 3 * costs.length;
  }

  /** Moves a column one unit toward a lower cost, if one other column can make up for it at a smaller price. */
  private exchange(column: number): boolean {
    const { rowStarts, columns, coefficients, costs } = this.shape.program;
    const direction = -Math.sign(costs[column]);
    if (this.shape.isReal[column] === 1 || this.room(column, direction) < 1) return false;
    this.move(column, direction);
    const row = this.violatedRowOf(column);
    if (row < 0) return true;
    const shortfall = this.shortfall(row);
    this.budget.used += 3 * (rowStarts[row + 1] - rowStarts[row]);
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      const other = columns[at];
      const needed = shortfall / coefficients[at];
      const step = Math.sign(needed) * this.atLeast(other, Math.abs(needed), 0);
      if (costs[other] * step >= Math.abs(costs[column]) || this.reach(other, Math.sign(step)) < Math.abs(step))
        continue;
      this.move(other, step);
      if (this.violatedRowOf(column) < 0) return true;
      this.move(other, -step);
    }
    this.move(column, -direction);
    return false;
  }

  private violatedRowOf(column: number): number {
    const { starts, rows } = this.shape.entries;
    this.budget.used += starts[column + 1] - starts[column];
    for (let at = starts[column]; at < starts[column + 1]; at++) if (this.shortfall(rows[at]) !== 0) return rows[at];
    return -1;
  }

  /** What the row's sum must gain to hold: negative if it is too large. */
  private shortfall(row: number): number {
    const { rowLower, rowUpper } = this.shape.program;
    const sum = this.sums[row];
    if (sum < rowLower[row] - TOLERANCE) return rowLower[row] - sum;
    return sum > rowUpper[row] + TOLERANCE ? rowUpper[row] - sum : 0;
  }

  private room(column: number, direction: number): number {
    const { lower, upper } = this.shape.program;
    return direction > 0 ? upper[column] - this.values[column] : this.values[column] - lower[column];
  }

  private leastStep(column: number): number {
    return this.shape.isReal[column] === 1 ? Number.MIN_VALUE : 1;
  }

  /** The shortest step of a column that covers a distance. */
  private atLeast(column: number, distance: number, tolerance: number): number {
    return this.shape.isReal[column] === 1 ? distance : Math.ceil(distance - tolerance);
  }

  /** The longest step that makes no row worse. A real must not live on the rows' tolerance, which would look like a gain. */
  private safeStep(column: number, direction: number): number {
    if (this.shape.isReal[column] === 0) return Math.floor(this.reach(column, direction));
    const reach = this.reach(column, direction, 0);
    return reach > TOLERANCE ** 2 ? reach : 0;
  }

  /** How far a column can go without making any row worse. */
  private reach(column: number, direction: number, tolerance: number = TOLERANCE): number {
    const { rowLower, rowUpper } = this.shape.program;
    const { starts, rows, coefficients } = this.shape.entries;
    let reach = this.room(column, direction);
    let at = starts[column];
    for (; at < starts[column + 1] && reach > 0; at++) {
      const row = rows[at];
      const rate = coefficients[at] * direction;
      reach = Math.min(
        reach,
        ((rate > 0 ? rowUpper[row] + tolerance : rowLower[row] - tolerance) - this.sums[row]) / rate,
      );
    }
    this.budget.used += 2 + 2 * (at - starts[column]);
    return Math.max(0, reach);
  }

  private move(column: number, step: number): void {
    const { starts, rows, coefficients } = this.shape.entries;
    this.values[column] += step;
    for (let at = starts[column]; at < starts[column + 1]; at++) this.sums[rows[at]] += coefficients[at] * step;
    this.budget.used += 2 + starts[column + 1] - starts[column];
  }
}
