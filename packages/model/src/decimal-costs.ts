// A problem's soft rows have whole weights. So one with decimals is a row of weight 0 and a term of the objective.

import type { Objective, Problem } from "@cutplane/problem";
import { fraction } from "@cutplane/problem/internal";
import { type Decimal, nearest, shifted } from "./decimals.ts";

interface Cost extends Decimal {
  /** The literal that is true where the row is broken. */
  readonly broken: number;
}

export class DecimalCosts {
  private readonly problem: Problem;
  private readonly byRow = new Map<number, Cost>();
  /** The objective without these costs, once there are any. */
  private plain: Objective | null = null;
  private isSettled = true;

  constructor(problem: Problem) {
    this.problem = problem;
  }

  add(row: number, broken: number, weight: Decimal): void {
    if (this.byRow.size === 0) this.plain = this.problem.objective();
    this.byRow.set(row, { ...weight, broken });
    this.isSettled = false;
  }

  weightOf(row: number): number | bigint | undefined {
    const cost = this.byRow.get(row);
    return cost && nearest(fraction(cost.units, shifted(1n, cost.decimals)));
  }

  setObjective(objective: Objective | null): void {
    this.problem.setObjective(objective);
    if (this.byRow.size === 0) return;
    this.plain = objective;
    this.isSettled = false;
  }

  /** Puts the costs into the problem's objective. It waits for a reader, since each time rewrites all the terms. */
  settle(): void {
    if (this.isSettled) return;
    const { sense, terms, decimals: own = 0, divisor = 1 }: Objective = this.plain ?? { sense: "minimize", terms: [] };
    const costs = [...this.byRow.values()];
    const decimals = costs.reduce((most, cost) => Math.max(most, cost.decimals), own);
    const factor = sense === "minimize" ? BigInt(divisor) : -BigInt(divisor);
    const scaled = terms.map((term) => ({ ...term, coefficient: shifted(BigInt(term.coefficient), decimals - own) }));
    const fees = costs.map((cost) => ({
      coefficient: factor * shifted(cost.units, decimals - cost.decimals),
      literals: [cost.broken],
    }));
    this.problem.setObjective({ sense, terms: [...scaled, ...fees], decimals, divisor });
    this.isSettled = true;
  }
}
