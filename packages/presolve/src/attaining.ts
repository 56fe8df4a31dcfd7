import { Incumbent } from "@cutplane/core";
import type { Formula, Steps } from "@cutplane/passes";
import type { AttainingProof, Packing } from "./attaining-proof.ts";
import { copyRows, loadingTicks, type Subsolver, solveSubproblem } from "./subproblem.ts";

/** The attempt may fail, so it is given up after this much work. Tuned. */
const ATTEMPT_WORK = 300_000_000;

/**
 * A solution at a packing's bound meets each packed row exactly, and pays no cost that is left, beyond that of the `fixed`
 * literals. That is a decision problem, and one that propagates far more than a bound on the objective does. Most are
 * refuted at once, which raises the bound.
 */
export function* attainBound(
  formula: Formula,
  { rows, weights, left }: Packing,
  bound: bigint,
  fixed: Int32Array,
  subsolver: Subsolver,
  proof: AttainingProof | undefined,
): Steps {
  const { incumbent } = formula;
  const isSpent = formula.budget(ATTEMPT_WORK);
  const givesUp = (): boolean => isSpent() || incumbent.lower > bound;
  if (givesUp()) return;
  const fixedVariables = new Set(fixed.map((literal) => literal >> 1));
  const unpaid = [...left.keys()].filter((literal) => left[literal] > 0n && !fixedVariables.has(literal >> 1));
  const observer = proof && (yield* formula.forProof(proof.begin(bound, fixed, unpaid)));
  const engine = subsolver.createEngine(observer);
  const addAtLeast = (literals: ArrayLike<number>, degree: number): boolean => {
    engine.addRow(literals, new Float64Array(literals.length).fill(1), literals.length, degree);
    return formula.spend(loadingTicks(literals.length));
  };
  engine.addVariables(formula.variableCount);
  if (addAtLeast(fixed, fixed.length)) yield;
  if (addAtLeast(unpaid.map(opposite), unpaid.length)) yield;
  for (const row of weights.keys())
    if (addAtLeast(rows.literalsOf(row).map(opposite), rows.size(row) - rows.degrees[row])) yield;
  yield* copyRows(formula, rows, rows.degrees.subarray(0, rows.count).keys(), engine);
  const attempt = new Incumbent(engine, null);
  if (!(yield* solveSubproblem(formula, attempt, subsolver, givesUp))) return;
  formula.count("packingAttempts");
  if (attempt.best === null) incumbent.raiseLower(bound + 1n, proof?.conclude() ?? null);
  else incumbent.offer(attempt.best);
}

function opposite(literal: number): number {
  return literal ^ 1;
}
