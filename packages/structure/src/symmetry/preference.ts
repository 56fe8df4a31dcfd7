import { type Formula, occurrencesOf, type RootRows, type Steps } from "@cutplane/passes";
import type { Preference } from "./base.ts";

/** What is left of a cell's worth if an earlier point excludes its literals. */
const EXCLUDED_SHARE = 1e-6;

/**
 * A base for clauses that say "the point is true if anything in its orbit is". They say most if the orbit is large, if
 * a true point forces much, and if it can be true beside the earlier points. That walks down a matrix's diagonal.
 */
export function* strongPoints(formula: Formula, rows: RootRows): Steps<Preference> {
  const { start, literals, compactCoefficients: coefficients, degrees } = rows;
  const slacks = new Float64Array(rows.count);
  const forces = new Float64Array(2 * formula.variableCount);
  for (let row = 0; row < rows.count; row++) {
    if (formula.spend(1 + rows.size(row))) yield;
    if (rows.isWide(row)) continue;
    slacks[row] = -degrees[row];
    for (let term = start[row]; term < start[row + 1]; term++) slacks[row] += coefficients[term];
    for (let term = start[row]; term < start[row + 1]; term++)
      forces[literals[term] ^ 1] += rows.size(row) * Math.min(1, coefficients[term] / slacks[row]) ** 2;
  }
  const occurrences = yield* occurrencesOf(formula, rows);
  const isExcluded = new Uint8Array(forces.length);
  return {
    worth: (vertex, cellSize) => cellSize * (forces[vertex] ?? 0) * (isExcluded[vertex] ? EXCLUDED_SHARE : 1),
    choose(point) {
      if (point >= forces.length) return;
      for (let at = occurrences.start[point ^ 1]; at < occurrences.start[(point ^ 1) + 1]; at++) {
        const row = occurrences.items[at];
        const left = slacks[row] - coefficients[occurrences.tags[at]];
        let term = start[row];
        for (; term < start[row + 1] && coefficients[term] > left; term++) isExcluded[literals[term] ^ 1] = 1;
        formula.spend(1 + term - start[row]);
      }
    },
  };
}
