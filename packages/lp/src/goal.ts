import { type Derivation, greatestCommonDivisorOfAll, type Incumbent, Inequality, NONE } from "@cutplane/core";
import { type Ledger, Row } from "./ledger.ts";

/** The costs add up to no more than about this. */
const LARGEST_TOTAL = 2n ** 48n;

/**
 * The objective as the relaxation sees it: a cost without offset, in steps of `step`. The step is the common divisor
 * of the costs, or more if they would not fit in doubles; then they are rounded up, which keeps `bound` implied.
 */
export class ScaledGoal {
  /** Σ cost·¬literal ≥ 0, which is never stated. */
  readonly unbounded: Row;
  /** The same terms, with the degree that asks for a better solution. Null before the first solution. */
  bound: Row | null = null;
  private readonly incumbent: Incumbent;
  private readonly ledger: Ledger;
  private readonly step: bigint;
  private improvements = 0;

  constructor(incumbent: Incumbent, ledger: Ledger) {
    this.incumbent = incumbent;
    this.ledger = ledger;
    const { literals, costs, total } = incumbent.objective ?? { literals: [], costs: [], total: 0n };
    const divisor = greatestCommonDivisorOfAll(costs) || 1n;
    this.step = divisor * (total / divisor / LARGEST_TOTAL + 1n);
    const terms = new Inequality();
    for (let at = 0; at < literals.length; at++) terms.push(literals[at] ^ 1, this.inSteps(costs[at]));
    this.unbounded = new Row(terms, NONE);
  }

  /** The greatest cost that a better solution can have. */
  get limit(): number {
    return this.bound === null ? Number.POSITIVE_INFINITY : this.bound.total - this.bound.degree;
  }

  /** The incumbent's lower bound, as a cost. */
  get lower(): number {
    const { lower, objective } = this.incumbent;
    return objective === null ? 0 : Number((lower - objective.offset) / this.step);
  }

  /** Follows the incumbent. Returns whether there is a new bound. */
  update(): boolean {
    const { incumbent, ledger } = this;
    if (incumbent.improvements === this.improvements) return false;
    this.improvements = incumbent.improvements;
    const bound = incumbent.bound(incumbent.engine.newInequality());
    if (bound === null) return false;
    bound.degree = this.inSteps(bound.bigDegree());
    bound.wide = null;
    bound.coefficients.set(this.unbounded.coefficients);
    if (this.step > 1n) bound.derivation?.divide(this.step);
    if (this.bound !== null) ledger.forget(this.bound.id);
    this.bound = ledger.keep(bound);
    return true;
  }

  /** Reports that no better solution has a lower cost. The derivation ends in that statement. */
  raiseLower(cost: number, derivation: Derivation | null): void {
    const { objective } = this.incumbent;
    if (objective === null || !Number.isFinite(cost)) return;
    if (this.step > 1n) derivation?.multiply(this.step);
    const mostSaved = this.step * BigInt(this.unbounded.total - cost);
    this.incumbent.raiseLower(objective.offset + objective.total - mostSaved, derivation);
  }

  /** Like `raiseLower`, with a derivation that is made on demand. Returns whether the bound has risen. */
  raiseLowerDeferred(cost: number, derive: (checkpoint?: () => void) => Derivation): boolean {
    const { incumbent } = this;
    const { lower } = incumbent;
    this.raiseLower(cost, null);
    if (incumbent.lower === lower) return false;
    let derivation: Derivation | undefined;
    incumbent.engine.observer?.lowerBoundDeferred?.(incumbent.lower, (checkpoint) => {
      if (derivation !== undefined) return derivation;
      derivation = derive(checkpoint);
      if (this.step > 1n) derivation.multiply(this.step);
      return derivation;
    });
    return true;
  }

  private inSteps(value: bigint): number {
    return Number((value + this.step - 1n) / this.step);
  }
}
