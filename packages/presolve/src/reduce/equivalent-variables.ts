import type { Problem } from "@cutplane/problem";
import { absolute, add, EQUAL, holds, multiply, negate, type Store } from "@cutplane/problem/internal";
import { widthOf } from "./limits.ts";
import { buildLists } from "./lists.ts";
import { Pace } from "./pace.ts";
import type { Reduction, ReductionContext, Work } from "./reduction.ts";
import { rewrite } from "./rewrite.ts";
import { eachRow, isBinding, isWorthSampling, sampleOf } from "./rows.ts";
import { strongComponents } from "./strong-components.ts";
import { Substitution } from "./substitution.ts";

/** Where enough variables are tied for a copy to pay, about 25 of so many are. */
const SAMPLE_SIZE = 256;
/** A sample shows only the ties of two, so each counts this much, for longer cycles and for bad luck. */
const BENEFIT_OF_DOUBT = 4;
/** Sets of pairs of values, with bit 2i + j for the values i and j. */
const ALIKE = 0b1001;
const UNLIKE = 0b0110;

/** Keeps one of each class of equivalent literals, and removes integers that an equality ties to one other variable. */
export function* removeEquivalentVariables(problem: Problem, context: ReductionContext): Work<Reduction | null> {
  const { store } = problem;
  const substitution = new Substitution(store, context.isTraced);
  if (isWorthSampling(store) && !substitution.wouldPay(BENEFIT_OF_DOUBT * (yield* estimateTied(store)))) return null;
  const { atoms } = store.terms;
  /** By row: bit 2i + j is set if it rules out that its two literals have the values i and j. */
  const exclusions = new Uint8Array(store.rowCount);
  let hasClauses = false;
  yield* eachRow(store, (row, start, end) => {
    if (end - start !== 2 || !isBinding(store, row)) return;
    const first = atoms.get(start);
    const second = atoms.get(start + 1);
    if (first < 0 || second < 0 || first >> 1 === second >> 1) return;
    const { integers } = store.variables;
    if (integers.size === 0 || !(integers.has(first >> 1) || integers.has(second >> 1))) {
      exclusions[row] = exclusionsOf(store, row, start);
      hasClauses = true;
    } else if (store.relation(row) === EQUAL) {
      solveFor(substitution, row, start + 1, start) || solveFor(substitution, row, start, start + 1);
    }
  });
  if (hasClauses) {
    const implications = yield* buildLists(2 * store.variables.count, (addEdge) =>
      eachRow(store, (row, start) => {
        for (let values = 0; exclusions[row] >> values !== 0; values++) {
          if (((exclusions[row] >> values) & 1) === 0) continue;
          const first = atoms.get(start) ^ (values >> 1);
          const second = atoms.get(start + 1) ^ (values & 1);
          addEdge(first ^ 1, second);
          addEdge(second ^ 1, first);
        }
      }),
    );
    yield* strongComponents(implications, (literals) => merge(substitution, literals));
  }
  if (!substitution.wouldPay()) return null;
  context.count("equivalentVariables", substitution.count);
  return yield* rewrite(substitution);
}

/** About how many variables are tied to another by rows over those two alone. It holds for any order of the rows. */
function* estimateTied(store: Store): Work<number> {
  const { atoms } = store.terms;
  const { count, integers } = store.variables;
  const sample = new Set(sampleOf(count, SAMPLE_SIZE));
  const isSampled = new Uint8Array(count);
  for (const variable of sample) isSampled[variable] = 1;
  /** By sampled variable: the rows of two terms that have it. */
  const rowsOf = new Map(Array.from(sample, (variable) => [variable, [] as number[]]));
  yield* eachRow(store, (row, start, end) => {
    if (end - start !== 2) return;
    const first = atoms.get(start) >> 1;
    const second = atoms.get(start + 1) >> 1;
    if (first < 0 || second < 0) return;
    if (isSampled[first] === 1) rowsOf.get(first)?.push(row);
    if (isSampled[second] === 1) rowsOf.get(second)?.push(row);
  });
  /** By other variable: bit 2i + j is set if the values i of the sampled one and j of the other are ruled out. */
  const excluded = new Uint8Array(count);
  const pace = new Pace();
  let tied = 0;
  for (const [variable, rows] of rowsOf) {
    let isTied = false;
    const others: number[] = [];
    for (const row of rows) {
      if (!isBinding(store, row)) continue;
      const start = store.start(row);
      const first = atoms.get(start);
      const second = atoms.get(start + 1);
      const isFirst = first >> 1 === variable;
      const other = (isFirst ? second : first) >> 1;
      if (integers.size > 0 && (integers.has(variable) || integers.has(other))) {
        isTied ||= store.relation(row) === EQUAL;
        continue;
      }
      const exclusions = exclusionsOf(store, row, start);
      for (let values = 0; values < 4; values++) {
        const i = (values >> 1) ^ (first & 1);
        const j = (values & 1) ^ (second & 1);
        excluded[other] |= ((exclusions >> values) & 1) << (isFirst ? 2 * i + j : 2 * j + i);
      }
      others.push(other);
      isTied ||= (excluded[other] & UNLIKE) === UNLIKE || (excluded[other] & ALIKE) === ALIKE;
    }
    for (const other of others) excluded[other] = 0;
    if (isTied) tied++;
    if (pace.isDue(4 * rows.length)) yield;
  }
  return (count * tied) / sample.size;
}

function exclusionsOf(store: Store, row: number, start: number): number {
  const first = store.terms.coefficients.get(start);
  const second = store.terms.coefficients.get(start + 1);
  const relation = store.relation(row);
  const bound = store.bounds.get(row);
  const both = store.isParity(row) ? 0 : add(first, second);
  return (
    (holds(0, relation, bound) ? 0 : 1) |
    (holds(second, relation, bound) ? 0 : 2) |
    (holds(first, relation, bound) ? 0 : 4) |
    (holds(both, relation, bound) ? 0 : 8)
  );
}

/**
 * Of a class and its mirror image, takes the one whose least literal is positive, and keeps that literal. If the two are
 * the same class there is no solution, and the rows that show it become a contradiction on what is kept.
 */
function merge(substitution: Substitution, literals: Int32Array): void {
  const kept = literals.reduce((least, literal) => Math.min(least, literal));
  if (kept & 1) return;
  for (const literal of literals) {
    const variable = literal >> 1;
    if (variable !== kept >> 1 && substitution.mayRemove(variable)) substitution.equate(variable, kept ^ (literal & 1));
  }
}

/**
 * Solves ±x + b·y = c for the integer x, if that leaves no more values to search. No definition mentions a
 * removed integer, so there is no chain to follow in each row.
 */
function solveFor(substitution: Substitution, row: number, term: number, other: number): boolean {
  const { store } = substitution;
  const { atoms, coefficients } = store.terms;
  const [variable, literal, sign] = [atoms.get(term) >> 1, atoms.get(other), coefficients.get(term)];
  const bounds = store.variables.integers.get(variable);
  if (bounds === undefined || absolute(sign) !== 1 || !substitution.mayRemove(variable)) return false;
  if (substitution.stepOf(literal >> 1) >= 0 || substitution.isMentioned(variable)) return false;
  if (substitution.isArgument(variable)) return false;
  if (widthOf(store.variables.bounds(literal >> 1)) > widthOf(bounds)) return false;
  const factor = negate(multiply(sign, coefficients.get(other)));
  substitution.define(variable, multiply(sign, store.bounds.get(row)), [factor], [literal]);
  return true;
}
