// The dual simplex method on a dense tableau, in floating point. It only suggests.
//
// The variables are the columns, and then the rows' sums, each divided by its largest coefficient. Tableau row i gives a
// basic variable as a sum over the non-basic ones, and the last gives the cost. Every variable has both bounds, so any
// basis is dual feasible once each non-basic variable is at its cheap end: a search never has to restore one.

import type { Program } from "@cutplane/problem/internal";
import type { Box } from "./box.ts";

const FEASIBILITY = 1e-7;
const SMALLEST_PIVOT = 1e-9;
/** Costs are shifted to break ties, by less than this much of the objective in all. */
const PERTURBATION = 0.01;
const GOLDEN_RATIO = 1.618033988749895;

export class Tableau {
  /** By variable. */
  readonly values: Float64Array;
  /** By row, after `solve`: the multipliers that bound the cost, or that show that there is no point. */
  readonly multipliers: Float64Array;
  private readonly box: Box;
  private readonly width: number;
  private readonly height: number;
  private readonly cells: Float64Array;
  private readonly scales: Float64Array;
  /** The non-basic variables by tableau column, and then the basic ones by tableau row. */
  private readonly order: Int32Array;

  constructor(program: Program, box: Box) {
    const { columnCount: width, rowCount: height, rowStarts, columns, coefficients, costs } = program;
    this.box = box;
    this.width = width;
    this.height = height;
    this.values = new Float64Array(width + height);
    this.multipliers = new Float64Array(height);
    this.cells = new Float64Array(width * (height + 1));
    this.scales = new Float64Array(width + height).fill(1);
    this.order = new Int32Array(width + height).map((_, variable) => variable);
    for (let row = 0; row < height; row++) {
      const [start, end] = [rowStarts[row], rowStarts[row + 1]];
      let largest = 1;
      for (let at = start; at < end; at++) largest = Math.max(largest, Math.abs(coefficients[at]));
      for (let at = start; at < end; at++) this.cells[row * width + columns[at]] = coefficients[at] / largest;
      this.scales[width + row] = 1 / largest;
    }
    for (let column = 0; column < width; column++) {
      const shift = (PERTURBATION * (1 + ((column * GOLDEN_RATIO) % 1))) / (2 * width);
      this.cells[height * width + column] = costs[column] + shift / (1 + box.upper[column] - box.lower[column]);
    }
  }

  /** Returns false if the box seems to hold no point. It ends early once the box's work passes `workLimit`. */
  solve(workLimit: number): boolean {
    this.placeAtCheapEnds();
    while (this.box.work < workLimit) {
      const row = this.mostViolated();
      if (row < 0) break;
      const leaving = this.order[this.width + row];
      const direction = this.values[leaving] < this.lower(leaving) ? 1 : -1;
      const column = this.entering(row, direction);
      if (column < 0) {
        this.readMultipliers(row, -direction);
        if (leaving >= this.width) this.multipliers[leaving - this.width] = direction * this.scales[leaving];
        return false;
      }
      this.pivot(row, column, direction > 0 ? this.lower(leaving) : this.upper(leaving));
    }
    this.readMultipliers(this.height, 1);
    return true;
  }

  private lower(variable: number): number {
    return this.box.lower[variable] * this.scales[variable];
  }

  private upper(variable: number): number {
    return this.box.upper[variable] * this.scales[variable];
  }

  private placeAtCheapEnds(): void {
    const { cells, order, values, width, height } = this;
    for (let row = 0; row < height; row++) values[order[width + row]] = 0;
    for (let column = 0; column < width; column++) {
      const variable = order[column];
      values[variable] = cells[height * width + column] < 0 ? this.upper(variable) : this.lower(variable);
      if (values[variable] !== 0) this.moveBasics(column, values[variable]);
    }
    this.box.work += width;
  }

  private moveBasics(column: number, step: number): void {
    const { cells, order, values, width, height } = this;
    for (let row = 0; row < height; row++) values[order[width + row]] += step * cells[row * width + column];
    this.box.work += height;
  }

  private mostViolated(): number {
    let worst = -1;
    let most = FEASIBILITY;
    for (let row = 0; row < this.height; row++) {
      const variable = this.order[this.width + row];
      const value = this.values[variable];
      const violation = Math.max(this.lower(variable) - value, value - this.upper(variable));
      if (violation > most) {
        worst = row;
        most = violation;
      }
    }
    this.box.work += this.height;
    return worst;
  }

  /** The column that moves the row's variable in `direction` at the least cost, or −1. */
  private entering(row: number, direction: number): number {
    const { cells, order, values, width, height } = this;
    let best = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let column = 0; column < width; column++) {
      const rate = direction * cells[row * width + column];
      if (Math.abs(rate) < SMALLEST_PIVOT) continue;
      const variable = order[column];
      if (values[variable] === (rate > 0 ? this.upper(variable) : this.lower(variable))) continue;
      const ratio = Math.abs(cells[height * width + column] / rate);
      if (ratio < least) {
        best = column;
        least = ratio;
      }
    }
    this.box.work += width;
    return best;
  }

  /** The row's variable leaves the basis at `target`. */
  private pivot(row: number, column: number, target: number): void {
    const { cells, order, values, width, height } = this;
    const [entering, leaving] = [order[column], order[width + row]];
    const own = row * width;
    const inverse = 1 / cells[own + column];
    const step = (target - values[leaving]) * inverse;
    this.moveBasics(column, step);
    values[entering] += step;
    values[leaving] = target;
    order[column] = leaving;
    order[width + row] = entering;
    cells[own + column] = -1;
    for (let at = 0; at < width; at++) cells[own + at] *= -inverse;
    for (let other = 0; other <= height * width; other += width) {
      const factor = cells[other + column];
      if (other === own || factor === 0) continue;
      cells[other + column] = 0;
      for (let at = 0; at < width; at++) cells[other + at] += factor * cells[own + at];
      this.box.work += width;
    }
  }

  private readMultipliers(row: number, sign: number): void {
    const { cells, order, multipliers, width } = this;
    multipliers.fill(0);
    for (let column = 0; column < width; column++) {
      const variable = order[column];
      if (variable >= width) multipliers[variable - width] = sign * cells[row * width + column] * this.scales[variable];
    }
  }
}
