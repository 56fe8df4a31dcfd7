import { AT_LEAST, AT_MOST, type Store } from "@cutplane/problem/internal";
import type { Work } from "../reduction.ts";
import { eachCostLiteral, eachLiteral, eachRow, eachSideLiteral, isBinding } from "../rows.ts";
import { type ClauseLog, ClauseSet, FREE, FROZEN, HEADER } from "./clause-set.ts";

/** A longer clause counts as any other row, which bounds the cost of one step. */
export const LONGEST_CLAUSE = 512;
/** Sums of a clause's coefficients stay exact in doubles. */
const LARGEST_COEFFICIENT = 2 ** 32;

/** The clausal part of a problem over Booleans, counted and not yet copied. */
export interface Survey {
  /** By row: 1 if it is a hard clause without a condition. */
  readonly isClause: Uint8Array;
  /** By variable: `FROZEN` if the objective or any other row has it, soft clauses among them, and else `FREE`. */
  readonly states: Uint8Array;
  /** By literal: the clauses that have it. */
  readonly counts: Int32Array;
  readonly clauseCount: number;
  readonly literalCount: number;
}

/** Returns null as soon as fewer than `fewestFree` variables can be free. */
export function* surveyOf(store: Store, fewestFree: number): Work<Survey | null> {
  const states = new Uint8Array(store.variables.count);
  let freeCount = states.length;
  const freeze = (literal: number): void => {
    if (states[literal >> 1] === FREE) freeCount--;
    states[literal >> 1] = FROZEN;
  };
  eachCostLiteral(store, freeze);
  eachSideLiteral(store, freeze);
  const isClause = new Uint8Array(store.rowCount);
  const counts = new Int32Array(2 * states.length);
  const literals = new Int32Array(LONGEST_CLAUSE);
  let clauseCount = 0;
  let literalCount = 0;
  const sweep = eachRow(store, (row, start, end) => {
    if (!readClause(store, row, start, end, literals)) {
      for (let at = start; at < end; at++) eachLiteral(store, store.terms.atoms.get(at), freeze);
      return;
    }
    isClause[row] = 1;
    clauseCount++;
    literalCount += end - start;
    for (let at = 0; at < end - start; at++) counts[literals[at]]++;
  });
  while (freeCount >= fewestFree && !sweep.next().done) yield;
  return freeCount < fewestFree ? null : { isClause, states, counts, clauseCount, literalCount };
}

/** The set takes over the survey's `states`. */
export function* readClauses(store: Store, survey: Survey, log?: ClauseLog): Work<ClauseSet> {
  const { isClause, states, counts, clauseCount, literalCount } = survey;
  const clauses = new ClauseSet(states, counts, HEADER * clauseCount + literalCount, log);
  const literals = new Int32Array(LONGEST_CLAUSE);
  yield* eachRow(store, (row, start, end) => {
    if (isClause[row] === 0) return;
    readClause(store, row, start, end, literals);
    const size = clauses.normalise(literals, end - start);
    if (size >= 0) clauses.insert(literals, 0, size);
  });
  clauses.propagate();
  clauses.changed.length = 0;
  return clauses;
}

/** With positive coefficients, "sum ≥ degree" is a clause if each reaches the degree alone. It allocates nothing. */
function readClause(store: Store, row: number, start: number, end: number, literals: Int32Array): boolean {
  const relation = store.relation(row);
  const bound = store.bounds.get(row);
  if ((relation !== AT_LEAST && relation !== AT_MOST) || typeof bound !== "number") return false;
  if (end - start > LONGEST_CLAUSE || !isBinding(store, row)) return false;
  const { atoms, coefficients } = store.terms;
  const isUpper = relation === AT_MOST;
  let degree = isUpper ? 0 - bound : bound;
  let smallest = LARGEST_COEFFICIENT;
  for (let at = start; at < end; at++) {
    const coefficient = coefficients.get(at);
    const atom = atoms.get(at);
    if (atom < 0 || typeof coefficient !== "number") return false;
    const size = Math.abs(coefficient);
    if (size > LARGEST_COEFFICIENT) return false;
    const isNegated = coefficient < 0 !== isUpper;
    if (isNegated) degree += size;
    if (size < smallest) smallest = size;
    literals[at - start] = isNegated ? atom ^ 1 : atom;
  }
  return degree > 0 && degree <= smallest;
}
