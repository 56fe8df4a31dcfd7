// Weak duality, in integers. For weights w on the rows and a weight K ≥ 0 on the costs, let r = K·c − Σ w·a. Every
// solution has K·c·x = Σ w·(a·x) + r·x ≥ Σ w·side + r·x. That holds whatever the weights are, so the LP may suggest any.
// The vector r is exact. The sums over sides and bounds are taken down by their rounding margin.

import { Aggregation } from "./aggregation.ts";
import type { CostLimit } from "./cost-limit.ts";
import type { Domain } from "./domain/domain.ts";
import { Inequality } from "./domain/inequality.ts";
import { fractionalMargin, multiplierDenominator, roundingMargin } from "./numbers.ts";
import type { Relaxation } from "./relaxation.ts";
import type { WorkSlice } from "./work-slice.ts";

/** The largest term of a sum is scaled to about this. If the sum overflows, the next is tried. */
const LARGEST_TERMS = [2 ** 49, 2 ** 41];
/** A term that can move the bound by less than this is replaced by its root bound. */
const NEGLIGIBLE = 1e-8;
/** A repair moves at most this many reduced costs, to this part of the largest term on the right side of zero. */
export const MOST_REPAIRS = 300;
const REPAIR_ROOM = 2 ** -36;

/** `scale·cost ≥ constant + Σ weights·views` for every wanted solution. A proof of infeasibility has the scale 0. */
export class Certificate extends Inequality {
  readonly scale: number;
  private readonly constant: number;

  constructor(views: Int32Array, weights: Float64Array, constant: number, scale: number) {
    super(views, weights, scale === 0 ? -constant : Number.POSITIVE_INFINITY);
    this.constant = constant;
    this.scale = scale;
  }

  /** Makes it the inequality that solutions within this limit meet. */
  limitTo(limit: number): void {
    if (this.scale === 0 || !Number.isFinite(limit)) return;
    const top = this.scale * limit;
    this.most = top - this.constant + this.margin(Math.abs(top) + Math.abs(this.constant), 2);
  }

  /** By column, in floating point. */
  reducedCosts(columnCount: number): Float64Array {
    const costs = new Float64Array(columnCount);
    for (const [k, view] of this.views.entries())
      costs[view >> 1] = ((view & 1 ? -1 : 1) * this.weights[k]) / this.scale;
    return costs;
  }

  /** The double nearest to a bound on the cost, given the views' lower bounds. */
  bound(least: Float64Array): number {
    const { views, weights } = this;
    let sum = this.constant;
    let magnitude = Math.abs(sum);
    for (let k = 0; k < views.length; k++) {
      const term = weights[k] * least[views[k]];
      sum += term;
      magnitude += Math.abs(term);
    }
    return (sum - this.margin(magnitude, views.length)) / this.scale;
  }

  private margin(magnitude: number, count: number): number {
    return this.isWhole ? roundingMargin(magnitude, count) : fractionalMargin(magnitude, count);
  }
}

/** Turns the LP's multipliers into certificates. Each method returns null where it cannot. */
export interface Certifier {
  /** A repair costs a solve with the basis for each column that needs it. */
  fromDuals(mayRepair: boolean): Certificate | null;
  fromRay(): Certificate | null;
}

/** Lowers the reduced costs of basic columns by their steps. A row of the inverse basis moves one, and no other basic one. */
export function shiftMultipliers(
  multipliers: Float64Array,
  { columns, steps }: { columns: readonly number[]; steps: readonly number[] },
  relaxation: Relaxation,
  budget: WorkSlice,
): void {
  for (const [k, column] of columns.entries()) {
    const direction = relaxation.tableauMultipliers(column);
    if (direction === null) continue;
    for (let row = 0; row < multipliers.length; row++) multipliers[row] += steps[k] * direction[row];
    budget.charge(multipliers.length);
  }
}

/** For a program of integers: its certificates have whole weights. */
export class WholeCertifier implements Certifier {
  private readonly sum: Aggregation;
  private readonly relaxation: Relaxation;
  private readonly domain: Domain;
  private readonly goal: CostLimit;
  private readonly budget: WorkSlice;
  /** What the multipliers of the last sum were scaled by. */
  private scale = 1;

  constructor(relaxation: Relaxation, domain: Domain, goal: CostLimit, budget: WorkSlice) {
    this.sum = new Aggregation(domain.lower.length, budget);
    this.relaxation = relaxation;
    this.domain = domain;
    this.goal = goal;
    this.budget = budget;
  }

  fromDuals(mayRepair: boolean): Certificate | null {
    return this.certify(this.relaxation.duals(), true, mayRepair);
  }

  fromRay(): Certificate | null {
    return this.certify(this.relaxation.farkasRay(), false, true);
  }

  private certify(multipliers: Float64Array, hasCosts: boolean, mayRepair: boolean): Certificate | null {
    if (!this.addUpFinely(multipliers, hasCosts)) return null;
    const wrong = this.unboundedColumns();
    if (wrong.length === 0) return this.finish(hasCosts);
    // A reduced cost that should be zero leans on a missing bound. The true multipliers may be small fractions.
    const { rows } = this.relaxation;
    const errors = wrong.map((column) => this.sum.coefficients[column] / this.scale);
    const room = (REPAIR_ROOM * LARGEST_TERMS[0]) / this.scale;
    const denominator = multiplierDenominator(multipliers, rows.length);
    this.budget.charge(4 * rows.length);
    if (denominator > 0 && this.addUp(multipliers, denominator, hasCosts) && this.unboundedColumns().length === 0) {
      return this.finish(hasCosts);
    }
    if (!mayRepair || wrong.length > MOST_REPAIRS) return null;
    const repaired = multipliers.slice(0, rows.length);
    const steps = errors.map((error) => error + Math.sign(error) * room);
    shiftMultipliers(repaired, { columns: wrong, steps }, this.relaxation, this.budget);
    const isRepaired = this.addUpFinely(repaired, hasCosts) && this.unboundedColumns().length === 0;
    return isRepaired ? this.finish(hasCosts) : null;
  }

  private addUpFinely(multipliers: Float64Array, hasCosts: boolean): boolean {
    const { largestEntries } = this.relaxation;
    let largest = hasCosts ? Math.max(1, this.goal.largestCost) : 0;
    for (let row = 0; row < largestEntries.length; row++) {
      largest = Math.max(largest, Math.abs(multipliers[row]) * largestEntries[row]);
    }
    if (!(largest > 0 && Number.isFinite(largest))) return false;
    return LARGEST_TERMS.some((term) => {
      const scale = 2 ** Math.floor(Math.log2(term / largest));
      return this.addUp(multipliers, hasCosts ? Math.max(1, Math.round(scale)) : scale, hasCosts);
    });
  }

  /** Leaves r in the sum. A row whose multiplier asks for a missing side is left out. */
  private addUp(multipliers: Float64Array, scale: number, hasCosts: boolean): boolean {
    const { sum } = this;
    const { rows } = this.relaxation;
    this.scale = scale;
    sum.clear();
    this.budget.charge(2 * rows.length);
    for (let index = 0; index < rows.length; index++) {
      if (multipliers[index] === 0) continue;
      const weight = Math.round(scale * multipliers[index]);
      const row = rows[index];
      if (weight !== 0 && Number.isFinite(weight > 0 ? row.lower : row.upper) && !sum.add(row, -weight)) return false;
    }
    return !hasCosts || sum.add(this.goal.row, scale);
  }

  private unboundedColumns(): number[] {
    const { coefficients, columns, size } = this.sum;
    const { lower, upper } = this.domain;
    const unbounded: number[] = [];
    for (let k = 0; k < size; k++) {
      const column = columns[k];
      const entry = coefficients[column];
      if (entry !== 0 && !Number.isFinite(entry > 0 ? lower[column] : upper[column])) unbounded.push(column);
    }
    return unbounded;
  }

  private finish(hasCosts: boolean): Certificate {
    const { coefficients, columns, size, rows, weights: rowWeights } = this.sum;
    const { rootLower, rootUpper } = this.domain;
    let constant = 0;
    let magnitude = 0;
    // The goal's row comes last, and has no side.
    for (let k = 0; k < rows.length - (hasCosts ? 1 : 0); k++) {
      const term = -rowWeights[k] * (rowWeights[k] < 0 ? rows[k].lower : rows[k].upper);
      constant += term;
      magnitude += Math.abs(term);
    }
    const views: number[] = [];
    const weights: number[] = [];
    for (let k = 0; k < size; k++) {
      const column = columns[k];
      const entry = coefficients[column];
      if (entry === 0) continue;
      if (Math.abs(entry) * (rootUpper[column] - rootLower[column]) > NEGLIGIBLE * this.scale) {
        views.push(2 * column + (entry < 0 ? 1 : 0));
        weights.push(Math.abs(entry));
        continue;
      }
      const term = entry * (entry > 0 ? rootLower[column] : rootUpper[column]);
      constant += term;
      magnitude += Math.abs(term);
    }
    constant -= roundingMargin(magnitude, rows.length + size);
    this.budget.charge(100 + 5 * size);
    const scale = hasCosts ? this.scale : 0;
    const certificate = new Certificate(new Int32Array(views), new Float64Array(weights), constant, scale);
    certificate.limitTo(this.goal.limit);
    return certificate;
  }
}
