import { NONE, TRUE } from "@cutplane/core";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { attainBound } from "./attaining.ts";
import { AttainingProof, type Packing } from "./attaining-proof.ts";
import type { Subsolver } from "./subproblem.ts";

/** Estimated work to pack one term. */
const TERM_TICKS = 4;

/**
 * A lower bound from the cardinality rows over costly literals. Each, the most demanding first, takes the least cost
 * that its literals have left, and adds that times its degree: a greedy solution of the dual relaxation.
 *
 * With a subsolver, it defers a search for a solution that attains the bound. The store must then hold every constraint.
 */
export function* boundByPacking(formula: Formula, subsolver?: Subsolver): Steps {
  const { engine, incumbent } = formula;
  const { objective } = incumbent;
  if (objective === null) return;
  const packing = yield* pack(formula, yield* formula.rows());
  const { rows, weights, left } = packing;
  const { derivation } = formula.scratch;
  let bound = objective.offset;
  derivation?.restart();
  for (const [row, weight] of weights) {
    const ref = engine.store.find(rows.id(row));
    if (ref === NONE || engine.store.size(ref) !== rows.size(row)) {
      weights.delete(row);
      continue;
    }
    bound += weight * rows.bigDegree(row);
    derivation?.addConstraint(rows.id(row), weight);
  }
  for (const literal of objective.literals) {
    if (engine.trail.value[literal] !== TRUE || left[literal] === 0n) continue;
    bound += left[literal];
    derivation?.dropFixed(literal ^ 1, false, left[literal]);
  }
  if (bound <= incumbent.lower) return;
  formula.count("packingBounds");
  incumbent.raiseLower(bound, derivation);
  if (subsolver === undefined || weights.size === 0) return;
  const fixed = engine.trail.literals
    .subarray(0, engine.trail.size)
    .filter((literal) => literal >> 1 < formula.variableCount);
  const steps = engine.observer?.steps;
  const proof = steps && new AttainingProof(steps, formula, packing);
  formula.deferred.push(
    (function* () {
      yield* attainBound(formula, packing, bound, fixed, subsolver, proof);
      proof?.dispose();
    })(),
  );
}

function* pack(formula: Formula, rows: RootRows): Steps<Packing> {
  const left = formula.costs.slice();
  const weights = new Map<number, bigint>();
  for (const row of yield* demandingFirst(formula, rows)) {
    let weight = left[rows.literals[rows.start[row]]];
    for (let term = rows.start[row]; term < rows.start[row + 1] && weight > 0n; term++)
      if (left[rows.literals[term]] < weight) weight = left[rows.literals[term]];
    if (formula.spend(TERM_TICKS * rows.size(row))) yield;
    if (weight === 0n) continue;
    for (const literal of rows.literalsOf(row)) left[literal] -= weight;
    weights.set(row, weight);
  }
  return { rows, weights, left };
}

/** The cardinality rows over costly literals, by the falling share of their literals that must be true. */
function* demandingFirst(formula: Formula, rows: RootRows): Steps<number[]> {
  const { costs } = formula;
  const byShare = new Map<number, number[]>();
  for (let row = 0; row < rows.count; row++) {
    let term = rows.start[row];
    while (term < rows.start[row + 1] && rows.compactCoefficients[term] === 1 && costs[rows.literals[term]] > 0n)
      term++;
    const share = rows.degrees[row] / rows.size(row);
    if (term === rows.start[row + 1] && !byShare.get(share)?.push(row)) byShare.set(share, [row]);
    if (formula.spend(2 + term - rows.start[row])) yield;
  }
  return [...byShare].sort(([a], [b]) => b - a).flatMap(([, equals]) => equals);
}
