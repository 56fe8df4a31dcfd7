import type { Fraction, MixedHost, MixedProgram } from "@cutplane/problem/internal";
import {
  ceilingOfFraction,
  divideFractions,
  doubleAbove,
  fraction,
  fractionOfDouble,
  multiplyFractions,
} from "@cutplane/problem/internal";
import { CostLimit } from "../cost-limit.ts";

/** An LP's cost within this part of the limit may be exactly the best solution's. */
const TIE_ROOM = 1e-9;

/** Where the costs have no step, the limit is the best cost itself, rounded up. Only the exact LP can close a tie. */
export class MixedCostLimit extends CostLimit {
  private bestCost: Fraction | null = null;
  private reported: number = Number.NEGATIVE_INFINITY;
  private readonly divisor: Fraction;
  private readonly host: MixedHost;

  constructor(program: MixedProgram, host: MixedHost) {
    super(program);
    this.divisor = fraction(program.reals.costDivisor);
    this.host = host;
  }

  get hostBound(): number {
    return this.reported;
  }

  refresh(): void {
    const { bestCost } = this.host;
    if (bestCost === null || bestCost === this.bestCost) return;
    this.bestCost = bestCost;
    if (this.granularity > 0) this.stepDownTo(ceilingOfFraction(bestCost) - 1n);
    else this.limit = doubleAbove(divideFractions(bestCost, this.divisor));
  }

  report(bound: number): void {
    this.reported = bound;
    this.host.raiseBound(multiplyFractions(fractionOfDouble(bound), this.divisor));
  }
}

/** An LP that costs more seems to have no wanted solution. */
export function tieOf({ granularity, limit, cutoff }: CostLimit): number {
  return granularity > 0 || !Number.isFinite(limit) ? cutoff : limit - TIE_ROOM * (1 + Math.abs(limit));
}
