import { add, type Exact, floorDivide, gcdOfDoubles, multiply, negate, subtract } from "@cutplane/problem/internal";
import type { Aggregation } from "../aggregation.ts";
import type { Workspace } from "../contracts.ts";
import type { Row } from "../row.ts";
import { productAbove } from "./reals.ts";

/** A cut must pass the point by this distance. */
export const LEAST_DEPTH = 1e-4;
/**
 * Coefficients shrink to the first of the sizes that loses at most this part of the violation. The last bounds their
 * range. With reals no rounding of the side wins a loss back, and it would leave integers just short of whole values.
 */
const INTEGRAL_PRECISION = { sizes: [2 ** 14, 2 ** 19, 2 ** 24], loss: 0.02 };
const MIXED_PRECISION = { sizes: [2 ** 24, 2 ** 30], loss: 1e-4 };
/** Estimated work for each entry of a cut. */
const ENTRY_WORK = 15;

/** `Σ coefficients[k]·x[columns[k]] ≤ side` on its way to the LP. Each step keeps every point within the root bounds. */
class CutDraft {
  readonly columns: number[] = [];
  readonly coefficients: number[] = [];
  side: Exact;
  private readonly workspace: Workspace;

  /** Moves fixed columns to the side. */
  constructor(workspace: Workspace, sum: Aggregation, side: Exact) {
    const { rootLower, rootUpper } = workspace.domain;
    this.workspace = workspace;
    this.side = side;
    for (let k = 0; k < sum.size; k++) {
      const column = sum.columns[k];
      const coefficient = sum.coefficients[column];
      if (coefficient === 0) continue;
      if (rootLower[column] === rootUpper[column]) {
        this.side = add(this.side, productAbove(-coefficient, rootLower[column]));
      } else {
        this.columns.push(column);
        this.coefficients.push(coefficient);
      }
    }
  }

  get violation(): number {
    const { point } = this.workspace.relaxation;
    return this.columns.reduce((sum, column, k) => sum + this.coefficients[k] * point[column], -Number(this.side));
  }

  /** No integer needs a coefficient above what the left side can exceed the right by: one step back settles the row. */
  saturate(): void {
    const { columns, coefficients, workspace } = this;
    const { rootLower, rootUpper } = workspace.domain;
    const top = (k: number): number => (coefficients[k] > 0 ? rootUpper : rootLower)[columns[k]];
    const largest = this.largest();
    const estimate = coefficients.reduce((sum, c, k) => (c === 0 ? sum : sum + c * top(k)), -Number(this.side));
    if (!(estimate < largest)) return;
    const excess = coefficients.reduce<Exact>(
      (sum, c, k) => (c === 0 ? sum : add(sum, productAbove(c, top(k)))),
      negate(this.side),
    );
    if (typeof excess !== "number" || excess <= 0) return;
    coefficients.forEach((coefficient, k) => {
      if (Math.abs(coefficient) <= excess || !workspace.isIntegral(columns[k])) return;
      coefficients[k] = Math.sign(coefficient) * excess;
      this.side = subtract(this.side, multiply(coefficient - coefficients[k], top(k)));
    });
  }

  /** With a real the side cannot be rounded down, so the factor must divide it too. */
  divideByCommonFactor(): void {
    let divisor = this.isIntegral(this.coefficients) ? 0 : typeof this.side === "number" ? Math.abs(this.side) : 1;
    for (let k = 0; k < this.coefficients.length && divisor !== 1; k++)
      divisor = gcdOfDoubles(this.coefficients[k], divisor);
    if (divisor > 1)
      this.divide(
        divisor,
        this.coefficients.map((coefficient) => coefficient / divisor),
      );
  }

  /** Rounds large coefficients to multiples of a power of two, and divides by it. False if a bound for that is missing. */
  shrink(): boolean {
    const { columns, coefficients } = this;
    const { rootLower, rootUpper } = this.workspace.domain;
    const largest = this.largest();
    const isIntegral = this.isIntegral(coefficients);
    const precision = isIntegral ? INTEGRAL_PRECISION : MIXED_PRECISION;
    const tolerance = precision.loss * this.violation;
    for (const size of precision.sizes) {
      if (largest <= size) return true;
      const divisor = 2 ** Math.ceil(Math.log2(largest / size));
      const { quotients, loss } = this.roundAll(divisor, tolerance / columns.length);
      if (!(loss + (isIntegral ? 0 : divisor) <= tolerance) && size !== precision.sizes.at(-1)) continue;
      for (let k = 0; k < columns.length; k++) {
        // Exact: the product only shifts bits, and the difference is an integer below the divisor.
        const dropped = coefficients[k] - quotients[k] * divisor;
        if (dropped === 0) continue;
        const bound = (dropped > 0 ? rootLower : rootUpper)[columns[k]];
        if (!Number.isFinite(bound)) return false;
        if (bound !== 0) this.side = add(this.side, productAbove(-dropped, bound));
      }
      this.divide(divisor, quotients);
      break;
    }
    return true;
  }

  toRow(): Row | null {
    const { side } = this;
    const coefficients = this.coefficients.filter((coefficient) => coefficient !== 0);
    const length = Math.sqrt(coefficients.reduce((sum, coefficient) => sum + coefficient * coefficient, 0));
    if (typeof side !== "number" || length === 0 || !(this.violation >= LEAST_DEPTH * length)) return null;
    return {
      columns: new Int32Array(this.columns.filter((_, k) => this.coefficients[k] !== 0)),
      coefficients: new Float64Array(coefficients),
      lower: Number.NEGATIVE_INFINITY,
      upper: side,
    };
  }

  private isIntegral(coefficients: readonly number[]): boolean {
    return this.columns.every((column, k) => coefficients[k] === 0 || this.workspace.isIntegral(column));
  }

  private largest(): number {
    return this.coefficients.reduce((largest, coefficient) => Math.max(largest, Math.abs(coefficient)), 0);
  }

  /** Rounds each coefficient to the nearer multiple if that loses next to nothing at the point, else as loses least. */
  private roundAll(divisor: number, negligible: number): { quotients: number[]; loss: number } {
    const { domain, relaxation, budget } = this.workspace;
    let loss = 0;
    const quotients = this.columns.map((column, k) => {
      const below = Math.floor(this.coefficients[k] / divisor);
      const rest = this.coefficients[k] - below * divisor;
      if (rest === 0) return below;
      const down = rest * (relaxation.point[column] - domain.rootLower[column]);
      const up = (divisor - rest) * (domain.rootUpper[column] - relaxation.point[column]);
      const isUp = 2 * rest > divisor ? up <= Math.max(down, negligible) : down > Math.max(up, negligible);
      loss += isUp ? up : down;
      return isUp ? below + 1 : below;
    });
    budget.used += 3 * quotients.length;
    return { quotients, loss };
  }

  /** The coefficients are `divisor` times the quotients. The side rounds down only if the left side is integral. */
  private divide(divisor: number, quotients: readonly number[]): void {
    const isIntegral = this.isIntegral(quotients);
    for (let k = 0; k < quotients.length; k++) this.coefficients[k] = quotients[k];
    this.side = floorDivide(isIntegral ? this.side : add(this.side, divisor - 1), divisor);
  }
}

/** A row with small coefficients that `sum ≤ side` implies within the root bounds, if it still cuts off the point. */
export function finish(workspace: Workspace, sum: Aggregation, side: Exact): Row | null {
  workspace.budget.used += 100 + ENTRY_WORK * sum.size;
  const draft = new CutDraft(workspace, sum, side);
  draft.saturate();
  draft.divideByCommonFactor();
  if (!(draft.violation > 0) || !draft.shrink()) return null;
  draft.divideByCommonFactor();
  return draft.toRow();
}
