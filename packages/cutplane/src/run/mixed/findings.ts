import type { Assignment, MixedAssignment, Problem } from "@cutplane/problem";
import {
  addFractions,
  compareFractions,
  type Fraction,
  floorOfFraction,
  fraction,
  fractionText,
  narrowFraction,
  negateFraction,
  parseFraction,
  rayFault,
  toFraction,
  ZERO,
} from "@cutplane/problem/internal";
import { type Answer, type BestRequest, type Checked, checkedSolution, type Standing } from "../answer.ts";

/** A bound is printed with about this many digits at most, since one from doubles has fifty. */
const BOUND_DIGITS = 15;

/** What is known about the user's problem, from whichever solve. A cost is its objective, negated if that is maximised. */
export class Findings {
  readonly problem: Problem;
  private readonly onBetter: BestRequest["onBetter"];
  private cost: Fraction | null = null;
  /** No solution costs less. */
  private lower: Fraction | null = null;
  /** Restores and checks the best solution on first use. */
  private found: (() => Checked) | null = null;
  private ray: Assignment | null = null;
  private isExhausted = false;

  constructor(problem: Problem, onBetter?: BestRequest["onBetter"]) {
    this.problem = problem;
    this.onBetter = onBetter;
  }

  /** Takes a solution with this value of the objective, if that is better. */
  offer(value: Fraction, solution: () => MixedAssignment): void {
    if (this.compare(value) < 0) this.take(value, solution);
  }

  /** A ray that does not prove the problem unbounded is an internal error. */
  takeRay(solution: MixedAssignment, ray: Assignment): void {
    const { problem } = this;
    const fault = rayFault(problem, solution, ray);
    if (fault !== null) throw new Error(`the solver's ray is wrong: ${fault}`);
    // Far enough along the ray lies a solution that beats all that were reported.
    for (let count = 0n; this.ray === null; count = 2n * count + 1n) {
      const point = along(solution, ray, count);
      const value = valueOfSolution(problem, point);
      if (this.compare(value) > 0) continue;
      this.take(value, () => point);
      this.ray = ray;
    }
  }

  /** No solution has a better value. */
  limit(value: Fraction): void {
    const cost = this.signed(value);
    if (this.lower === null || compareFractions(cost, this.lower) > 0) this.lower = cost;
  }

  /** There is no solution, or no better one. */
  exhaust(): void {
    this.isExhausted = true;
  }

  standing(): Standing {
    const { cost, lower, found } = this;
    const bound = this.ray !== null ? null : this.isClosed ? cost : lower && shortened(lower);
    const best = (): Checked | null => found?.() ?? null;
    return { objective: this.textOf(cost), bound: this.textOf(bound), found, best, isExact: true };
  }

  answer(): Answer {
    const { isClosed, ray } = this;
    const [best, { bound }] = [this.found?.() ?? null, this.standing()];
    if (ray !== null) return { status: "unbounded", best, bound, ray };
    if (best === null) return { status: isClosed ? "unsatisfiable" : "unknown", best, bound };
    return { status: isClosed && this.problem.hasObjective ? "optimal" : "satisfiable", best, bound };
  }

  private get isClosed(): boolean {
    const { cost, lower } = this;
    return this.isExhausted || (cost !== null && lower !== null && compareFractions(cost, lower) <= 0);
  }

  private take(value: Fraction, solution: () => MixedAssignment): void {
    const isBetter = this.compare(value) < 0;
    this.cost = this.signed(value);
    const objective = this.textOf(this.cost);
    let checked: Checked | undefined;
    this.found = (): Checked => {
      checked ??= checkedSolution(this.problem, solution(), objective);
      return checked;
    };
    if (isBetter && objective !== null) this.onBetter?.(objective);
  }

  /** Negative if the value is better than the best. */
  private compare(value: Fraction): number {
    return this.cost === null ? -1 : compareFractions(this.signed(value), this.cost);
  }

  /** From a value to a cost, and back. */
  private signed(value: Fraction): Fraction {
    return this.problem.sense === "maximize" ? negateFraction(value) : value;
  }

  private textOf(cost: Fraction | null): string | null {
    return cost === null || !this.problem.hasObjective ? null : fractionText(this.signed(cost));
  }
}

/** For a problem with reals. Without an objective it is 0. */
export function valueOfSolution(problem: Problem, assignment: MixedAssignment): Fraction {
  const { objective } = checkedSolution(problem, assignment);
  return objective === null ? ZERO : (parseFraction(objective) as Fraction);
}

function along(start: MixedAssignment, ray: Assignment, count: bigint): MixedAssignment {
  return Array.from(start, (value, at) =>
    narrowFraction(addFractions(toFraction(value), fraction(count * BigInt(ray[at])))),
  );
}

/** The number itself if it is short, and else a short decimal just below it. */
function shortened(value: Fraction): Fraction {
  const [above, below] = [value.numerator, value.denominator].map((part) => String(part).length);
  if (Math.max(above, below) <= BOUND_DIGITS && fractionText(value).length <= BOUND_DIGITS) return value;
  const unit = 10n ** BigInt(Math.max(0, BOUND_DIGITS - 1 - above + below));
  return fraction(floorOfFraction({ ...value, numerator: value.numerator * unit }), unit);
}
