import type { ExactResult } from "@cutplane/exact-lp/internal";
import type { MixedHost, MixedProgram } from "@cutplane/problem/internal";
import type { TreeParts } from "../client.ts";
import { Domain } from "../domain/domain.ts";
import { Relaxation } from "../relaxation.ts";
import type { Task } from "../work-slice.ts";
import { tieOf } from "./cost-limit.ts";
import { ExactRelaxation } from "./exact-relaxation.ts";

/** The assignments that are remembered as tried. */
const MOST_TRIED = 100_000;

/** Finds the best reals for values of the integers. It has an LP of its own, without cuts, and leaves the tree's alone. */
export class Completion {
  /** Hashes. A collision loses a guess, and nothing that is proved. */
  private readonly tried: Set<number> = new Set();
  private readonly domain: Domain;
  private readonly relaxation: Relaxation;
  private readonly exact: ExactRelaxation;
  private readonly tree: TreeParts;
  private readonly host: MixedHost;

  constructor(tree: TreeParts, program: MixedProgram, host: MixedHost) {
    const { budget } = tree;
    this.domain = new Domain(program.lower, program.upper, budget, program.reals);
    this.relaxation = new Relaxation(program, this.domain, budget, tree.createLp);
    this.exact = new ExactRelaxation(program, this.relaxation, budget);
    this.tree = tree;
    this.host = host;
    budget.charge(100 * (program.columnCount + program.rowCount));
  }

  /** Returns whether the host took a solution. */
  *offer(point: Float64Array): Task<boolean> {
    const { relaxation, host } = this;
    const { goal } = this.tree;
    if (!this.fixNew(point)) return false;
    goal.refresh();
    const status = yield* relaxation.solve(goal.cutoff);
    const isPromising = status === "unbounded" || (status === "optimal" && relaxation.cost <= tieOf(goal));
    if (!isPromising) return false;
    host.count("mip.exactLps");
    return handOver(yield* this.exact.solve(), host);
  }

  /** Fixes the integers at the point's nearest values. False if these are impossible, or have been tried. */
  private fixNew(point: Float64Array): boolean {
    const { domain, tried } = this;
    let [high, low] = [0, 0];
    domain.backtrack(0);
    if (!domain.propagate()) return false;
    domain.push();
    this.tree.budget.charge(4 * domain.lower.length);
    for (let column = 0; column < domain.lower.length; column++) {
      if (domain.isReal(column)) continue;
      const value = Math.round(point[column]);
      if (!Number.isSafeInteger(value) || !domain.setLower(column, value) || !domain.setUpper(column, value))
        return false;
      high = Math.imul(high ^ (high >>> 15) ^ value, 0x2c1b3c6d) + 1;
      low = Math.imul(low ^ (low >>> 13) ^ value, 0x297a2d39) + 1;
    }
    const hash = (high >>> 12) * 2 ** 32 + (low >>> 0);
    if (tried.has(hash)) return false;
    if (tried.size >= MOST_TRIED) tried.clear();
    tried.add(hash);
    return domain.propagate();
  }
}

/** For the result of an LP with every integer fixed. Returns whether the host took a solution. */
export function handOver(result: ExactResult, host: MixedHost): boolean {
  if (result.status === "infeasible") return false;
  const verdict = host.offerExact(result.point);
  // What an incomplete program leaves out is over integers alone, so the verdict on the point holds along the ray.
  if (result.status === "unbounded" && verdict !== "infeasible") host.concludeUnbounded(result.point, result.ray);
  if (verdict === "taken") host.count("mip.solutions");
  return verdict === "taken";
}
