import { NONE, TRUE } from "@cutplane/core";
import type { Formula, Rows, Steps } from "@cutplane/passes";

/**
 * A lower bound from the cardinality rows over costly literals. Each, the most demanding first, takes the least cost
 * that its literals have left, and adds that times its degree: a greedy solution of the dual relaxation.
 */
export function* boundByPacking(formula: Formula): Steps {
  const { engine, incumbent } = formula;
  const { objective } = incumbent;
  if (objective === null) return;
  const rows = yield* formula.rows();
  const left = formula.costs.slice();
  const chosen: { row: number; weight: bigint }[] = [];
  for (const row of yield* demandingFirst(formula, rows)) {
    let weight = left[rows.literals[rows.start[row]]];
    for (let term = rows.start[row]; term < rows.start[row + 1] && weight > 0n; term++)
      if (left[rows.literals[term]] < weight) weight = left[rows.literals[term]];
    if (formula.spend(4 * rows.size(row))) yield;
    if (weight === 0n) continue;
    for (const literal of rows.literalsOf(row)) left[literal] -= weight;
    chosen.push({ row, weight });
  }

  // Nothing yields from here on, so what the derivation cites stays.
  const { derivation } = formula.scratch;
  let bound = objective.offset;
  derivation?.restart();
  for (const { row, weight } of chosen) {
    const ref = engine.store.find(rows.ids[row]);
    if (ref === NONE || engine.store.size(ref) !== rows.size(row)) continue;
    bound += weight * rows.bigDegree(row);
    derivation?.addConstraint(rows.ids[row], weight);
  }
  for (const literal of objective.literals) {
    if (engine.trail.value[literal] !== TRUE || left[literal] === 0n) continue;
    bound += left[literal];
    derivation?.dropFixed(literal ^ 1, false, left[literal]);
  }
  if (bound > incumbent.lower) formula.count("packingBounds");
  incumbent.raiseLower(bound, derivation);
}

/** The cardinality rows over costly literals, by the falling share of their literals that must be true. */
function* demandingFirst(formula: Formula, rows: Rows): Steps<number[]> {
  const { costs } = formula;
  const byShare = new Map<number, number[]>();
  for (let row = 0; row < rows.count; row++) {
    let term = rows.start[row];
    while (term < rows.start[row + 1] && rows.coefficients[term] === 1 && costs[rows.literals[term]] > 0n) term++;
    const share = rows.degrees[row] / rows.size(row);
    if (term === rows.start[row + 1] && !byShare.get(share)?.push(row)) byShare.set(share, [row]);
    if (formula.spend(2 + term - rows.start[row])) yield;
  }
  return [...byShare].sort(([a], [b]) => b - a).flatMap(([, equals]) => equals);
}
