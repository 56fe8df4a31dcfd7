import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { packByExpandingCore } from "./expanding-core.ts";
import type { Knapsack, Packing } from "./knapsack.ts";
import { packByProfitTable } from "./profit-table.ts";
import { packBySubsetSums } from "./subset-sums.ts";

/**
 * Solves a formula that is one row, or one sum between two bounds, by dynamic programming. It reads the formula now, and
 * defers the work. The store must hold every constraint. It keeps all solutions, and no proof can follow it.
 */
export function* solveLoneKnapsack(formula: Formula): Steps {
  const rows = yield* formula.rows();
  if (!rows.isExact || formula.incumbent.objective?.isNarrow === false) return;
  const knapsack = knapsackOf(formula, rows);
  if (knapsack === null) return;
  const { trail } = formula.engine;
  const values = formula.engine.values(formula.variableCount);
  for (const literal of formula.incumbent.objective?.literals ?? [])
    if (!trail.isFixed(literal)) values[literal >> 1] = literal & 1;
  formula.deferred.push(solve(formula, knapsack, rows.literalsOf(0), values));
}

/** `values` has the best value of each variable outside the row. */
function* solve(formula: Formula, knapsack: Knapsack, literals: Int32Array, values: Uint8Array): Steps {
  const { incumbent } = formula;
  const packing = yield* pack(formula, knapsack);
  if (packing === "too large") return;
  formula.count("knapsacks");
  if (packing === "impossible") {
    formula.add(formula.scratch.setClause("trust", []));
    return;
  }
  for (const [item, literal] of literals.entries()) values[literal >> 1] = packing[item] ^ (literal & 1) ^ 1;
  incumbent.offer(values);
  if (incumbent.objective !== null) incumbent.raiseLower(incumbent.objective.valueAt(values), null);
}

function pack(formula: Formula, knapsack: Knapsack): Steps<Packing> {
  if (knapsack.least === 0) return packByExpandingCore(formula, knapsack);
  const isIndifferent = knapsack.profits.every((profit) => profit === 0);
  return isIndifferent ? packBySubsetSums(formula, knapsack) : packByProfitTable(formula, knapsack);
}

/** Packing an item makes its literal in the first row false. A second row must bound the same sum from the other side. */
function knapsackOf({ costs }: Formula, rows: RootRows): Knapsack | null {
  if (rows.count === 0 || rows.count > 2 || rows.isWide(0)) return null;
  const literals = Array.from(rows.literalsOf(0));
  const weights = Array.from(rows.compactCoefficients.subarray(0, literals.length));
  const least = rows.count === 2 ? rows.degrees[1] : 0;
  if (rows.count === 2) {
    if (rows.isWide(1) || rows.size(1) !== literals.length) return null;
    const mirrored = new Map(
      Array.from(rows.literalsOf(1), (literal, at) => [literal, rows.compactCoefficients[rows.start[1] + at]]),
    );
    for (const [item, literal] of literals.entries()) {
      // Either row may have saturated the weight.
      const [first, second] = [weights[item], mirrored.get(literal ^ 1) ?? 0];
      weights[item] = Math.max(first, second);
      if (first !== Math.min(weights[item], rows.degrees[0]) || second !== Math.min(weights[item], least)) return null;
    }
  }
  const most = weights.reduce((sum, weight) => sum + weight, -rows.degrees[0]);
  return { weights, profits: literals.map((literal) => Number(costs[literal] - costs[literal ^ 1])), least, most };
}
