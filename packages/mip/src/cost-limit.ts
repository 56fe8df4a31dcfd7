import type { Program, ProgramHost } from "@cutplane/problem/internal";
import { gcdOfDoubles } from "@cutplane/problem/internal";
import type { Row } from "./row.ts";

/** The LP goes this far beyond the limit, so that a certificate has room for its rounding. */
const CUTOFF_ROOM = 1e-4;
const RELATIVE_CUTOFF_ROOM = 1e-9;

/** The objective, and the host's bounds on it as doubles that err on the safe side. */
export class CostLimit {
  /** The costs, with no sides. */
  readonly row: Row;
  /** Every cost is a multiple of this. */
  readonly granularity: number;
  readonly largestCost: number;
  /** No wanted solution costs more. As of the last `refresh`. */
  limit: number = Number.POSITIVE_INFINITY;
  private hostLimit: bigint | null = null;
  private readonly host: ProgramHost;

  constructor({ costs }: Program, host: ProgramHost) {
    const columns = Int32Array.from(costs.keys()).filter((column) => costs[column] !== 0);
    const coefficients = costs.filter((cost) => cost !== 0);
    this.row = { columns, coefficients, lower: Number.NEGATIVE_INFINITY, upper: Number.POSITIVE_INFINITY };
    this.granularity = coefficients.reduce(gcdOfDoubles, 0) || 1;
    this.largestCost = coefficients.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 0);
    this.host = host;
  }

  get cutoff(): number {
    return this.limit + CUTOFF_ROOM * this.granularity + RELATIVE_CUTOFF_ROOM * Math.abs(this.limit);
  }

  /** No wanted solution costs less, as the host knows. */
  get hostBound(): number {
    const { lower } = this.host;
    return lower === null ? Number.NEGATIVE_INFINITY : this.roundUp(Number(lower));
  }

  /** Returns whether the limit has fallen. */
  refresh(): boolean {
    const { limit } = this.host;
    if (limit === null || limit === this.hostLimit) return false;
    this.hostLimit = limit;
    const step = BigInt(this.granularity);
    const nearest = Number(limit - (((limit % step) + step) % step));
    this.limit = Number.isSafeInteger(nearest) ? nearest : nearest + 4 * Number.EPSILON * Math.abs(nearest);
    return true;
  }

  /** An integer bound on the cost, from the double nearest to a true bound. Rounding never passes a safe integer. */
  roundUp(bound: number): number {
    if (!Number.isFinite(bound)) return Number.NEGATIVE_INFINITY;
    const rounded = Math.ceil(Math.ceil(bound) / this.granularity) * this.granularity;
    if (Number.isSafeInteger(rounded) && Math.abs(bound) <= Number.MAX_SAFE_INTEGER) return rounded;
    return Math.floor(bound - 4 * Number.EPSILON * Math.abs(bound));
  }
}
