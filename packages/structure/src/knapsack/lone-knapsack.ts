import type { Handle } from "@cutplane/core/internal";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { copyRow, type ProofRow, startingFrom } from "@cutplane/passes/internal";
import { packByExpandingCore } from "./expanding-core.ts";
import type { Knapsack, Packing } from "./knapsack.ts";
import { copyBound, refutePackings } from "./knapsack-proof.ts";
import { packByProfitTable } from "./profit-table.ts";
import { outwardOrder } from "./state-graph.ts";
import { packBySubsetSums } from "./subset-sums.ts";

/**
 * Solves a formula that is one row, or one sum between two bounds, by dynamic programming. It reads the formula now, and
 * defers the work. The store must hold every constraint. It keeps all solutions. Only a 3.0 proof can follow it,
 * and if that would be too large, it just offers its solution.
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
  // Other passes may replace the rows before the deferred work is done.
  const proof = formula.engine.observer?.steps;
  const copies = proof ? Array.from({ length: rows.count }, (_, row) => copyRow(proof, formula.engine, rows, row)) : [];
  formula.deferred.push(solve(formula, knapsack, rows.literalsOf(0), values, copies));
}

/** `values` has the best value of each variable outside the row. `copies` are the rows in the proof, if there is one. */
function* solve(
  formula: Formula,
  knapsack: Knapsack,
  literals: Int32Array,
  values: Uint8Array,
  copies: readonly ProofRow[],
): Steps {
  const { incumbent } = formula;
  const proof = formula.engine.observer?.steps;
  const packing = yield* pack(formula, knapsack);
  if (packing !== "too large") {
    formula.count("knapsacks");
    if (packing !== "impossible") {
      for (const [item, literal] of literals.entries()) values[literal >> 1] = packing[item] ^ (literal & 1) ^ 1;
      incumbent.offer(values);
    }
    if (proof === undefined) {
      conclude(formula, null);
    } else if (!incumbent.isClosed) {
      const items = outwardOrder(knapsack).map((item) => literals[item] ^ 1);
      const bound = copyBound(proof, incumbent, items);
      const refutation = yield* formula.forProof(
        refutePackings(proof, bound === null ? copies : [...copies, bound], items),
      );
      if (bound !== null) proof.delete(bound.handle);
      if (refutation !== null) conclude(formula, refutation);
    }
  }
  for (const { handle } of copies) proof?.delete(handle);
}

/** Reports that there is no solution, or none better than the incumbent's. In a proof, `refutation` is 0 ≥ 1. */
function conclude(formula: Formula, refutation: Handle | null): void {
  const { incumbent } = formula;
  const { objective, upper } = incumbent;
  if (incumbent.best === null) {
    const empty = formula.scratch.setClause("trust", []);
    formula.add(refutation === null ? empty : empty.citing(refutation));
  } else if (objective !== null && upper !== null) {
    const derivation = refutation === null ? null : startingFrom(refutation);
    derivation?.multiply(upper - objective.offset);
    for (const [at, literal] of objective.literals.entries()) derivation?.weakenBy(literal ^ 1, objective.costs[at]);
    incumbent.raiseLower(upper, derivation);
  }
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
