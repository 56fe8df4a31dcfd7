import type { Program, ProgramHost } from "@cutplane/problem/internal";
import { gcdOfDoubles } from "@cutplane/problem/internal";
import { fractionalMargin } from "./numbers.ts";
import type { Row } from "./row.ts";

/** The LP goes this far beyond the limit, so that a certificate has room for its rounding. */
const CUTOFF_ROOM = 1e-4;
const RELATIVE_CUTOFF_ROOM = 1e-9;

/** The objective, and the host's bounds on it as doubles that err on the safe side. */
export abstract class CostLimit {
  /** The costs, with no sides. */
  readonly row: Row;
  /** False if the exact costs are too wide for the row, whose entries may then be off by 1. */
  readonly isRowExact: boolean;
  /** Every solution's cost is a multiple of this. It is 0 if the costs have no such step. */
  readonly granularity: number;
  readonly largestCost: number;
  /** No wanted solution costs more. As of the last `refresh`. */
  limit: number = Number.POSITIVE_INFINITY;

  constructor({ costs, reals }: Program) {
    const columns = Int32Array.from(costs.keys()).filter((column) => costs[column] !== 0);
    const coefficients = costs.filter((cost) => cost !== 0);
    this.row = { columns, coefficients, lower: Number.NEGATIVE_INFINITY, upper: Number.POSITIVE_INFINITY };
    this.isRowExact = reals === undefined || reals.costDivisor === 1n;
    const hasStep = this.isRowExact && !columns.some((column) => reals?.isReal[column] === 1);
    this.granularity = hasStep ? coefficients.reduce(gcdOfDoubles, 0) || 1 : 0;
    this.largestCost = coefficients.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 0);
  }

  get cutoff(): number {
    return this.limit + CUTOFF_ROOM * this.granularity + RELATIVE_CUTOFF_ROOM * Math.abs(this.limit);
  }

  /** No wanted solution costs less, as the host knows. */
  abstract get hostBound(): number;

  /** Takes in the host's best solution. */
  abstract refresh(): void;

  /** Tells the host of a proved bound above `hostBound`. */
  abstract report(bound: number): void;

  /** A bound on the cost, from the double nearest to a true bound. Rounding never passes a safe integer. */
  roundUp(bound: number): number {
    if (!Number.isFinite(bound)) return Number.NEGATIVE_INFINITY;
    if (this.granularity === 0) return bound - fractionalMargin(Math.abs(bound), 0);
    const rounded = Math.ceil(Math.ceil(bound) / this.granularity) * this.granularity;
    if (Number.isSafeInteger(rounded) && Math.abs(bound) <= Number.MAX_SAFE_INTEGER) return rounded;
    return Math.floor(bound - 4 * Number.EPSILON * Math.abs(bound));
  }

  /** Sets the limit to the last step that is at most this. */
  protected stepDownTo(limit: bigint): void {
    const step = BigInt(this.granularity);
    const nearest = Number(limit - (((limit % step) + step) % step));
    this.limit = Number.isSafeInteger(nearest) ? nearest : nearest + 4 * Number.EPSILON * Math.abs(nearest);
  }
}

/** For a program of integers. */
export class WholeCostLimit extends CostLimit {
  private hostLimit: bigint | null = null;
  private readonly host: ProgramHost;

  constructor(program: Program, host: ProgramHost) {
    super(program);
    this.host = host;
  }

  get hostBound(): number {
    const { lower } = this.host;
    return lower === null ? Number.NEGATIVE_INFINITY : this.roundUp(Number(lower));
  }

  refresh(): void {
    const { limit } = this.host;
    if (limit === null || limit === this.hostLimit) return;
    this.hostLimit = limit;
    this.stepDownTo(limit);
  }

  report(bound: number): void {
    this.host.raiseLower(BigInt(bound));
  }
}
