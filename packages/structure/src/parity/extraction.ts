import { mix } from "@cutplane/core/internal";
import type { Formula, RootRows, Steps } from "@cutplane/passes";

/** An odd or an even number of these variables are true. */
export interface Parity {
  readonly variables: readonly number[];
  readonly isOdd: boolean;
}

/** A step that takes `coefficient` times a short parity, as an equation, from an equality, and halves the rest. */
export interface Halving {
  readonly substituted: Parity;
  readonly coefficient: bigint;
}

/** The two rows of an equality, after the first `halvingCount` of its halvings. */
export interface PeeledEquality {
  readonly halves: readonly number[];
  readonly halvings: readonly Halving[];
  readonly halvingCount: number;
}

/** A parity with the rows that state it. Clauses are filed by the assignment that each forbids: bit i is variable i. */
export interface StatedParity extends Parity {
  readonly source: { readonly clauses: ReadonlyMap<number, number> } | PeeledEquality;
}

/** A parity of k variables takes 2^(k − 1) clauses. */
const LONGEST_CLAUSE = 8;
/** What a row that is no clause counts for among those on its variables: more than any set of clauses needs. */
const GENERAL_ROW = 2 ** (LONGEST_CLAUSE - 1);
/** Rows on the same variables are compared in pairs, up to this many. */
const MOST_COMPARED = 8;
/**
 * Estimated work: for a group and each of its terms, to file a row, to compare a term, and to peel a row and each of
 * its terms.
 */
const GROUP_TICKS = 40;
const GROUP_TERM_TICKS = 6;
const FILING_TICKS = 10;
const COMPARISON_TICKS = 20;
const PEELING_TICKS = 20;
const PEELED_TERM_TICKS = 12;

/** The parities that sets of clauses spell out, and those that equalities imply. */
export function* paritiesOf(formula: Formula, rows: RootRows, isSpent: () => boolean): Steps<StatedParity[]> {
  const parities: StatedParity[] = [];
  for (const group of yield* likelyGroups(formula, rows)) {
    if (isSpent()) break;
    const spelt = spelledByClauses(rows, group);
    if (spelt !== null) parities.push(spelt);
    if (formula.spend(GROUP_TICKS + GROUP_TERM_TICKS * group.length * rows.size(group[0]))) yield;
    if (group.every((row) => rows.isClause(row))) continue;
    for (const [at, row] of group.slice(0, MOST_COMPARED).entries()) {
      const mirror = group.slice(at + 1, MOST_COMPARED).find((other) => areMirrored(formula, rows, row, other));
      if (mirror !== undefined) yield* peelEquality(formula, rows, [row, mirror], parities);
    }
  }
  return parities;
}

/** Rows whose variables have the same hash, where there are enough of them to state a parity. */
function* likelyGroups(formula: Formula, rows: RootRows): Steps<Iterable<number[]>> {
  const hashes = new Int32Array(rows.count);
  const counts = new Int32Array(2 ** (34 - Math.clz32(rows.count)));
  const mask = counts.length - 1;
  for (let row = 0; row < rows.count; row++) {
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) hashes[row] += mix(rows.literals[term] >> 1);
    counts[hashes[row] & mask] += rows.isClause(row) ? 1 : GENERAL_ROW;
    if (formula.spend(2 + rows.size(row))) yield;
  }
  const groups = new Map<number, number[]>();
  for (let row = 0; row < rows.count; row++) {
    const needed = rows.isClause(row) && rows.size(row) <= LONGEST_CLAUSE ? 1 << (rows.size(row) - 1) : GENERAL_ROW + 1;
    const isLikely = counts[hashes[row] & mask] >= needed;
    if (isLikely && !groups.get(hashes[row])?.push(row)) groups.set(hashes[row], [row]);
    if (formula.spend(isLikely ? FILING_TICKS : 1)) yield;
  }
  return groups.values();
}

/** Each clause forbids one assignment. All those with an even, or with an odd, number of true variables must go. */
function spelledByClauses(rows: RootRows, group: readonly number[]): StatedParity | null {
  const size = rows.size(group[0]);
  if (size > LONGEST_CLAUSE || group.length < 1 << (size - 1)) return null;
  const variables = Array.from(rows.literalsOf(group[0]), (literal) => literal >> 1);
  const forbidden = [new Map<number, number>(), new Map<number, number>()];
  for (const row of group) {
    const literals = rows.literalsOf(row);
    if (!rows.isClause(row) || literals.length !== size) continue;
    if (!literals.every((literal) => variables.includes(literal >> 1))) continue;
    let assignment = 0;
    let parity = 0;
    for (const literal of literals) {
      assignment |= (literal & 1) << variables.indexOf(literal >> 1);
      parity ^= literal & 1;
    }
    forbidden[parity].set(assignment, row);
  }
  const complete = forbidden.findIndex((assignments) => assignments.size === 1 << (size - 1));
  return complete < 0 ? null : { variables, isOdd: complete === 0, source: { clauses: forbidden[complete] } };
}

/** Whether two rows are the halves of one equality. */
function areMirrored(formula: Formula, rows: RootRows, row: number, other: number): boolean {
  if (rows.size(row) !== rows.size(other)) return false;
  formula.spend(COMPARISON_TICKS * rows.size(row));
  const coefficients = new Map<number, bigint>();
  for (let term = rows.start[row]; term < rows.start[row + 1]; term++)
    coefficients.set(rows.literals[term] ^ 1, rows.bigCoefficient(row, term));
  let total = 0n;
  for (let term = rows.start[other]; term < rows.start[other + 1]; term++) {
    const coefficient = rows.bigCoefficient(other, term);
    if (coefficients.get(rows.literals[term]) !== coefficient) return false;
    total += coefficient;
  }
  return total === rows.bigDegree(row) + rows.bigDegree(other);
}

/**
 * Takes an equality modulo 2. If that fixes a variable or ties two, substituting it leaves only even coefficients, so the
 * equality can be halved and taken modulo 2 again.
 */
function* peelEquality(formula: Formula, rows: RootRows, halves: readonly number[], parities: StatedParity[]): Steps {
  const [row] = halves;
  const halvings: Halving[] = [];
  let total = rows.bigDegree(row);
  let terms = Array.from(rows.literalsOf(row), (literal, at) => {
    const coefficient = rows.bigCoefficient(row, rows.start[row] + at);
    if (literal & 1) total -= coefficient;
    return { variable: literal >> 1, coefficient: literal & 1 ? -coefficient : coefficient };
  });
  while (terms.length > 0 || total !== 0n) {
    if (formula.spend(PEELING_TICKS + PEELED_TERM_TICKS * terms.length)) yield;
    const odd = terms.filter(({ coefficient }) => (coefficient & 1n) === 1n);
    const isOdd = (total & 1n) === 1n;
    const source = { halves, halvings, halvingCount: halvings.length };
    const parity = { variables: odd.map(({ variable }) => variable), isOdd, source };
    if (odd.length > 0 || isOdd) parities.push(parity);
    if (odd.length > 2 || (odd.length === 0 && isOdd)) return;
    halvings.push({ substituted: parity, coefficient: odd[0]?.coefficient ?? 0n });
    if (odd.length > 0) {
      // The first is 1 − y if the parity is odd, and else y, where y is the second or 0.
      if (isOdd) total -= odd[0].coefficient;
      if (odd.length === 2) odd[1].coefficient += isOdd ? -odd[0].coefficient : odd[0].coefficient;
      odd[0].coefficient = 0n;
    }
    total >>= 1n;
    for (const term of terms) term.coefficient >>= 1n;
    terms = terms.filter(({ coefficient }) => coefficient !== 0n);
  }
}
