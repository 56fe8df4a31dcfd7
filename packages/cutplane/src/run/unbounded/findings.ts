import { type Assignment, checkAssignment, type Problem } from "@cutplane/problem";
import { rayFault, type Scale, unitsOf, valueText } from "@cutplane/problem/internal";
import { type Answer, type Checked, checkedSolution, type Standing, wholeValuesOf } from "../answer.ts";
import { type Bound, max, min } from "./numbers.ts";

/** What is known about the problem itself, whichever box it was learned in. A cost is minimised, and in whole units. */
export class Findings {
  /** Of the best solution. Without an objective every solution costs 0. */
  cost: Bound = null;
  /** No solution costs less. */
  lower: Bound = null;
  /** There is no solution, or no better one. */
  isExhausted = false;
  /** A ray from every solution, so that no bound holds. */
  commonRay: Assignment | undefined;
  onBetter: ((objective: string) => void) | undefined;
  private readonly problem: Problem;
  private readonly scale: Scale;
  private readonly sign: bigint;
  /** Decodes and checks the best solution on first use. */
  private found: (() => Checked) | null = null;
  private proof: { readonly best: Checked; readonly ray: Assignment } | null = null;

  constructor(problem: Problem) {
    this.problem = problem;
    this.scale = problem.store.objective ?? { decimals: 0 };
    this.sign = problem.sense === "maximize" ? -1n : 1n;
  }

  get best(): Checked | null {
    return this.found?.() ?? null;
  }

  get isClosed(): boolean {
    const { cost, lower } = this;
    return this.isExhausted || this.proof !== null || (cost !== null && lower !== null && cost <= lower);
  }

  /** Takes the best solution of a box with the problem's objective, if it is better. */
  offer({ found, objective, best }: Standing): void {
    if (found === null) return;
    const cost = objective === null ? 0n : this.costOf(objective);
    if (this.cost !== null && cost >= this.cost) return;
    let checked: Checked | undefined;
    this.cost = cost;
    this.found = (): Checked => {
      checked ??= this.checked(wholeValuesOf(best() as Checked), objective);
      return checked;
    };
    if (objective !== null) this.onBetter?.(objective);
  }

  /** Takes a solution and a ray if they prove the problem unbounded. Returns whether they do. */
  offerRay(solution: Assignment, ray: Assignment): boolean {
    const { problem } = this;
    if (rayFault(problem, solution, ray) !== null) return false;
    // Far enough along the ray lies a solution that beats all that were reported.
    for (let steps = 0n; this.proof === null; steps = 2n * steps + 1n) {
      const point = this.own(solution).map((value, variable) => value + steps * BigInt(ray[variable]));
      const best = this.checked(point, checkAssignment(problem, point).objective);
      const cost = this.costOf(best.objective as string);
      if (this.cost !== null && cost > this.cost) continue;
      if (cost !== this.cost) this.onBetter?.(best.objective as string);
      this.cost = cost;
      this.found = (): Checked => best;
      this.proof = { best, ray: this.own(ray) };
    }
    return true;
  }

  raiseLower(cost: Bound): void {
    if (cost !== null && this.commonRay === undefined) this.lower = max(cost, this.lower ?? cost);
  }

  /** The inverse of `textOf`. A decimal that does not end was rounded far below a unit. */
  costOf(text: string): bigint {
    return this.sign * unitsOf(text, this.scale);
  }

  standing(): Standing {
    const { cost, lower, found } = this;
    const bound = this.isExhausted ? cost : lower === null ? null : min(lower, cost ?? lower);
    return { objective: this.textOf(cost), bound: this.textOf(bound), found, best: () => found?.() ?? null };
  }

  answer(): Answer {
    if (this.proof !== null) return { status: "unbounded", ...this.proof, bound: null };
    const { best, isClosed } = this;
    const { bound } = this.standing();
    if (best === null) return { status: isClosed ? "unsatisfiable" : "unknown", best, bound };
    return { status: isClosed && this.problem.hasObjective ? "optimal" : "satisfiable", best, bound };
  }

  private textOf(cost: Bound): string | null {
    return cost === null || !this.problem.hasObjective ? null : valueText(this.sign * cost, this.scale);
  }

  private checked(values: Assignment, objective: string | null): Checked {
    return checkedSolution(this.problem, this.own(values), objective);
  }

  /** Without the helpers of a box. */
  private own(values: Assignment): bigint[] {
    return Array.from({ length: this.problem.variableCount }, (_, variable) => BigInt(values[variable]));
  }
}
