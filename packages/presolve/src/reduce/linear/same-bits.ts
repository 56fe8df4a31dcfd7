import { Problem } from "@cutplane/problem";
import { AT_LEAST, AT_MOST, type Exact, HARD, type Store } from "@cutplane/problem/internal";
import type { Reduction, Work } from "../reduction.ts";
import { rewrite } from "../rewrite.ts";
import { eachRow, objectiveVariables } from "../rows.ts";
import { Substitution } from "../substitution.ts";
import type { LinearModel } from "./model.ts";
import { type EncodedProblem, RuleProof } from "./rule-proof.ts";
import { writeRow } from "./write.ts";

/**
 * Writes a model for a proof, which is about the bits of `source`. Each variable that stays keeps its lower bound, and
 * so the meaning of its bits, and one of the objective keeps all its bits. The bounds that this forbids become rows.
 * The model must hold every row of `source`, and need no postsolve but for fixed columns. It may be infeasible.
 */
export function* writeOverSameBits(model: LinearModel, source: Store): Work<Reduction> {
  const { store } = new Problem();
  store.variables.numberedCount = model.columns.length;
  store.advice = source.advice;
  store.objective = source.objective;
  yield* eachRow(source, (index) => {
    const row = model.rows[index];
    if (!row.isRemoved) model.noteDivision(row, 1);
    writeRow(row, store);
  });
  const substitution = new Substitution(store);
  const hasCost = objectiveVariables(source);
  for (const { index, lower, upper, isRemoved } of model.columns) {
    const given = source.variables.bounds(index);
    const writeBound = (relation: number, bound: Exact): void => {
      store.terms.push(1, 2 * index);
      store.endRow(relation, bound, HARD, 0);
    };
    const keepsBits = hasCost[index] === 1 || lower >= upper;
    store.variables.setBounds(index, given.lower, keepsBits ? given.upper : upper);
    if (isRemoved && hasCost[index] === 0) substitution.fix(index, lower);
    else {
      if (lower > given.lower) writeBound(AT_LEAST, lower);
      if (upper < given.upper && keepsBits) writeBound(AT_MOST, upper);
    }
  }
  return { ...(yield* rewrite(substitution)), prove: proving(source, model.deductions) };
}

/** Apart from `writeOverSameBits`, so that the closure keeps no model alive. */
function proving(source: Store, deductions: LinearModel["deductions"] = []): (encoded: EncodedProblem) => void {
  return (encoded) => {
    const proof = new RuleProof(source, encoded);
    for (const deduce of deductions) deduce(proof);
  };
}
