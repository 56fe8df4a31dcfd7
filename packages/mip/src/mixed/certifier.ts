// Weak duality in doubles, after Neumaier and Shcherbina. For any multipliers y, let r = K·c − Σ y·a. Every solution has
// K·c·x ≥ Σ y·side + r·x. Each entry of r is known only within an error, which is paid for at a root bound of its column.

import type { MixedProgram } from "@cutplane/problem/internal";
import { Certificate, type Certifier, MOST_REPAIRS, shiftMultipliers } from "../certificates.ts";
import type { CostLimit } from "../cost-limit.ts";
import type { Domain } from "../domain/domain.ts";
import { fractionalMargin, multiplierDenominator } from "../numbers.ts";
import type { Relaxation } from "../relaxation.ts";
import type { Row } from "../row.ts";
import type { WorkSlice } from "../work-slice.ts";

/** Multipliers outside this range are left out, so that no product underflows or overflows. */
const MULTIPLIERS = { least: 1e-100, most: 1e100 };
/** A term that can move the bound by less than this part of the sides' sum is replaced by its root bound. */
const NEGLIGIBLE = 1e-13;
/** A reduced cost below this part of its terms is taken for the noise of a basic column. */
const NOISE = 1e-11;
/** A repair leaves a reduced cost this part of its terms, and of the largest cost, on the right side of zero. */
const REPAIR_ROOM = { own: 2 ** -40, shared: 2 ** -46 };
const REPAIR_ROUNDS = 2;

/** For a mixed program, whose rows may be too wide for whole weights. */
export class RoundingCertifier implements Certifier {
  /** How often a certificate has lacked a bound. */
  shortfalls = 0;
  /** By column: r, the sum of its terms' absolute values, and their number. */
  private readonly entries: Float64Array;
  private readonly magnitudes: Float64Array;
  private readonly counts: Int32Array;
  /** By column: 1 where the exact cost is not the double. */
  private readonly costErrors: Uint8Array;
  /** Of the last sum: K, whether every weight was an integer, and Σ y·side with its magnitude and length. */
  private scale = 1;
  private isWhole = false;
  private side = 0;
  private sideMagnitude = 0;
  private sideCount = 0;
  private readonly costs: Float64Array;
  private readonly relaxation: Relaxation;
  private readonly domain: Domain;
  private readonly goal: CostLimit;
  private readonly budget: WorkSlice;

  constructor(program: MixedProgram, relaxation: Relaxation, domain: Domain, goal: CostLimit, budget: WorkSlice) {
    const { columnCount, costs, reals } = program;
    this.entries = new Float64Array(columnCount);
    this.magnitudes = new Float64Array(columnCount);
    this.counts = new Int32Array(columnCount);
    this.costErrors = Uint8Array.from(costs, (cost, at) =>
      BigInt(cost) * reals.costDivisor === reals.costs[at] ? 0 : 1,
    );
    this.costs = costs;
    this.relaxation = relaxation;
    this.domain = domain;
    this.goal = goal;
    this.budget = budget;
  }

  fromDuals(mayRepair: boolean): Certificate | null {
    return this.certify(this.relaxation.duals(), 1, mayRepair);
  }

  fromRay(): Certificate | null {
    return this.certify(this.relaxation.farkasRay(), 0, true);
  }

  /** The weighted sum of any rows that every wanted solution meets. */
  sumOf(rows: readonly Row[], multipliers: Float64Array): Certificate | null {
    this.addUp(rows, multipliers, 0);
    return this.unboundedColumns().length === 0 ? this.finish() : null;
  }

  private certify(multipliers: Float64Array, scale: number, mayRepair: boolean): Certificate | null {
    const { rows } = this.relaxation;
    this.addUp(rows, multipliers, scale);
    if (this.unboundedColumns().length === 0) return this.finish();
    this.shortfalls++;
    // A reduced cost that should be zero leans on a missing bound. The true multipliers may be small fractions.
    const own = multipliers.slice(0, rows.length);
    const denominator = multiplierDenominator(own, rows.length);
    this.budget.charge(4 * rows.length);
    if (denominator > 0) {
      const whole = own.map((multiplier) => Math.round(denominator * multiplier));
      this.addUp(rows, whole, scale * denominator);
      if (this.unboundedColumns().length === 0) return this.finish();
    }
    return mayRepair ? this.repaired(own, scale) : null;
  }

  private repaired(multipliers: Float64Array, scale: number): Certificate | null {
    const { domain, relaxation, entries, magnitudes } = this;
    const shared = REPAIR_ROOM.shared * Math.max(1, scale * this.goal.largestCost);
    for (let round = 0; ; round++) {
      this.addUp(relaxation.rows, multipliers, scale);
      const columns = this.unboundedColumns();
      if (columns.length === 0) return this.finish();
      if (round === REPAIR_ROUNDS || columns.length > MOST_REPAIRS) return null;
      const signs = columns.map(
        (at) => Number(Number.isFinite(domain.rootLower[at])) - Number(Number.isFinite(domain.rootUpper[at])),
      );
      if (signs.includes(0)) return null;
      const steps = columns.map(
        (at, k) => entries[at] - signs[k] * (2 * this.errorOf(at) + REPAIR_ROOM.own * magnitudes[at] + shared),
      );
      shiftMultipliers(multipliers, { columns, steps }, relaxation, this.budget);
    }
  }

  /** A row whose multiplier asks for a missing side is left out. */
  private addUp(rows: readonly Row[], multipliers: Float64Array, scale: number): void {
    const { entries, magnitudes, counts, costs } = this;
    for (let column = 0; column < costs.length; column++) {
      entries[column] = scale * costs[column];
      magnitudes[column] = Math.abs(entries[column]);
    }
    counts.fill(0);
    let [isWhole, side, sideMagnitude, sideCount, work] = [true, 0, 0, 0, costs.length + rows.length];
    for (let index = 0; index < rows.length; index++) {
      const weight = multipliers[index];
      if (!(Math.abs(weight) >= MULTIPLIERS.least && Math.abs(weight) <= MULTIPLIERS.most)) continue;
      const { columns, coefficients, lower, upper } = rows[index];
      const sideTerm = weight * (weight > 0 ? lower : upper);
      if (!Number.isFinite(sideTerm)) continue;
      isWhole &&= Number.isInteger(weight);
      side += sideTerm;
      sideMagnitude += Math.abs(sideTerm);
      sideCount++;
      for (let k = 0; k < columns.length; k++) {
        const column = columns[k];
        const term = weight * coefficients[k];
        entries[column] -= term;
        magnitudes[column] += Math.abs(term);
        counts[column]++;
      }
      work += 4 + columns.length;
    }
    Object.assign(this, { scale, isWhole, side, sideMagnitude, sideCount });
    this.budget.charge(work);
  }

  /** The most by which an entry of r is off, with room for adding this to it. */
  private errorOf(column: number): number {
    const magnitude = this.magnitudes[column];
    const isExact = (this.isWhole || this.counts[column] === 0) && magnitude <= Number.MAX_SAFE_INTEGER;
    const costError = 2 * this.scale * this.costErrors[column];
    return isExact && costError === 0 ? 0 : costError + fractionalMargin(magnitude, this.counts[column]);
  }

  /** Those whose term may fall without end. */
  private unboundedColumns(): number[] {
    const { entries } = this;
    const { lower, upper, rootLower, rootUpper } = this.domain;
    const unbounded: number[] = [];
    for (let column = 0; column < entries.length; column++) {
      const hasLower = rootLower[column] > Number.NEGATIVE_INFINITY;
      const hasUpper = rootUpper[column] < Number.POSITIVE_INFINITY;
      if (hasLower && hasUpper) continue;
      const error = this.errorOf(column);
      const entry = entries[column] + (hasLower ? -error : error);
      const lacksBound = entry !== 0 && !Number.isFinite(entry > 0 ? lower[column] : upper[column]);
      if (lacksBound || (error > 0 && !hasLower && !hasUpper)) unbounded.push(column);
    }
    this.budget.charge(entries.length >> 1);
    return unbounded;
  }

  private finish(): Certificate | null {
    const { entries, magnitudes } = this;
    const { rootLower, rootUpper } = this.domain;
    const negligible = NEGLIGIBLE * this.sideMagnitude;
    let constant = this.side;
    let magnitude = this.sideMagnitude;
    let count = this.sideCount;
    const views: number[] = [];
    const weights: number[] = [];
    for (let column = 0; column < entries.length; column++) {
      const error = this.errorOf(column);
      if (error === 0 && entries[column] === 0) continue;
      // With x ≥ l, r·x ≥ (r − e)·x for the true r, less 2e·|l| if l is negative. The other side is alike.
      const lower = rootLower[column];
      const upper = rootUpper[column];
      const isFromBelow = -lower <= upper;
      const entry = entries[column] + (isFromBelow ? -error : error);
      let term = error === 0 ? 0 : -2 * error * Math.max(0, isFromBelow ? -lower : upper);
      magnitude -= term;
      const size = Math.abs(entry);
      const resting = entry === 0 ? 0 : entry * (entry > 0 ? lower : upper);
      const isNoise = size <= NOISE * magnitudes[column] && Math.abs(resting) <= negligible;
      if (entry === 0 || isNoise || size * (upper - lower) <= negligible) {
        term += resting;
        magnitude += Math.abs(resting);
      } else {
        views.push(2 * column + (entry < 0 ? 1 : 0));
        weights.push(size);
      }
      if (term !== 0) count += 2;
      constant += term;
    }
    constant -= fractionalMargin(magnitude, count);
    this.budget.charge(100 + 3 * entries.length);
    if (!Number.isFinite(constant)) return null;
    const certificate = new Certificate(new Int32Array(views), new Float64Array(weights), constant, this.scale);
    certificate.isWhole = false;
    certificate.limitTo(this.goal.limit);
    return certificate;
  }
}
