import { NONE } from "@cutplane/core";
import type { Formula, Lists, RootRows, Steps } from "@cutplane/passes";
import { addFromPairs, partnersOf } from "./partners.ts";

/** The pass's allowance, which keeps it a small part of a solve. Tuned. */
const BASE_WORK = 5_000_000;

/**
 * Where binary clauses join costly literals in a cycle of odd length, more than half of those are true. Adds that for
 * disjoint short cycles. No relaxation of the clauses alone sees it.
 */
export function* addOddCycles(formula: Formula): Steps {
  if (formula.incumbent.objective === null) return;
  const rows = yield* formula.rows();
  if (rows.binaryClauseCount < 3) return;
  const partners = yield* partnersOf(formula, rows);
  const isOpen = openLiterals(formula, rows);
  const isSpent = formula.budget(BASE_WORK);
  const tree = { depths: new Int32Array(isOpen.length), parents: new Int32Array(isOpen.length) };
  for (const root of formula.incumbent.objective.literals) {
    if (isSpent()) return;
    if (!isOpen[root]) continue;
    const cycle = yield* takeOddCycle(formula, partners, isOpen, tree, root);
    if (cycle.length === 0) continue;
    addFromPairs(formula, cycle, (cycle.length + 1) / 2, (derivation, cite) => {
      for (const [at, literal] of cycle.entries())
        derivation.addConstraint(cite(literal, cycle[(at + 1) % cycle.length]), 1);
      derivation.divide(2);
    });
    formula.count("oddCycles");
  }
}

/** The costly literals, except those in an "all but one" row, which bounds their cost better than a cycle would. */
function openLiterals(formula: Formula, rows: RootRows): Uint8Array {
  const isOpen = new Uint8Array(2 * formula.variableCount);
  for (const literal of formula.incumbent.objective?.literals ?? []) isOpen[literal] = 1;
  for (let row = 0; row < rows.count; row++) {
    if (rows.size(row) < 3 || rows.degrees[row] !== rows.size(row) - 1) continue;
    if (rows.compactCoefficients[rows.start[row]] === 1)
      for (const literal of rows.literalsOf(row)) isOpen[literal] = 0;
  }
  formula.spend(rows.count);
  return isOpen;
}

/** Searches breadth first for an edge within a layer. Closes the cycle's literals, or all those reached if there is none. */
function* takeOddCycle(
  formula: Formula,
  { start, items }: Lists,
  isOpen: Uint8Array,
  { depths, parents }: { depths: Int32Array; parents: Int32Array },
  root: number,
): Steps<number[]> {
  const reached = [root];
  const cycle: number[] = [];
  depths[root] = 1;
  for (let next = 0; next < reached.length && cycle.length === 0; next++) {
    let literal = reached[next];
    let sibling = NONE;
    for (let at = start[literal]; at < start[literal + 1]; at++) {
      const partner = items[at];
      if (depths[partner] === depths[literal]) sibling = partner;
      if (!isOpen[partner] || depths[partner] > 0) continue;
      depths[partner] = depths[literal] + 1;
      parents[partner] = literal;
      reached.push(partner);
    }
    if (formula.spend(2 + start[literal + 1] - start[literal])) yield;
    if (sibling === NONE) continue;
    const back: number[] = [];
    for (; literal !== sibling; literal = parents[literal], sibling = parents[sibling]) {
      cycle.push(literal);
      back.push(sibling);
    }
    cycle.push(literal);
    for (const step of back.reverse()) cycle.push(step);
  }
  for (const literal of reached) depths[literal] = 0;
  for (const literal of cycle.length > 0 ? cycle : reached) isOpen[literal] = 0;
  return cycle;
}
