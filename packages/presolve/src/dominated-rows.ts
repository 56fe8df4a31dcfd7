import { type Formula, occurrencesOf, type RootRows, type Steps } from "@cutplane/passes";

/** The pass's allowance grows with the problem, so that it stays a small part of a solve. Tuned. */
const BASE_WORK = 200_000;
const WORK_PER_TERM = 3;

/** Deletes duplicate rows, subsumed clauses, and any other row that a single one implies by weakening. */
export function* removeDominatedRows(formula: Formula): Steps {
  const rows = yield* formula.rows();
  const { start, items } = yield* occurrencesOf(formula, rows);
  const signatures = yield* signaturesOf(formula, rows);
  const isSpent = formula.budget(BASE_WORK + WORK_PER_TERM * rows.termCount);
  const weights = new Float64Array(2 * formula.variableCount);
  const isDominated = new Uint8Array(rows.count);
  for (let row = 0; row < rows.count && !isSpent(); row++) {
    if (isDominated[row] || rows.isWide(row)) continue;
    let rarest = rows.literals[rows.start[row]];
    let total = 0;
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      const literal = rows.literals[term];
      weights[literal] = rows.compactCoefficients[term];
      total += rows.compactCoefficients[term];
      if (start[literal + 1] - start[literal] < start[rarest + 1] - start[rarest]) rarest = literal;
    }
    // A clause implies only rows that have all of its literals.
    const needed = rows.isClause(row) ? signatures[row] : 0;
    let work = 2 * rows.size(row) + ((start[rarest + 1] - start[rarest]) >> 1);
    for (let at = start[rarest]; at < start[rarest + 1]; at++) {
      const other = items[at];
      if ((needed & ~signatures[other]) !== 0 || other === row || isDominated[other]) continue;
      if (!(rows.degrees[other] <= rows.degrees[row])) continue;
      work += rows.size(other);
      if (total - sharedWeight(rows, other, weights) <= rows.degrees[row] - rows.degrees[other]) isDominated[other] = 1;
    }
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) weights[rows.literals[term]] = 0;
    if (formula.spend(work)) yield;
  }
  for (let row = isDominated.lastIndexOf(1); row >= 0; row--) {
    if (!isDominated[row]) continue;
    if (formula.remove(rows.id(row))) formula.count("dominatedRows");
    if (formula.spend(rows.size(row))) yield;
  }
}

/** How much of `weights` is left when each is weakened to at most its literal's coefficient in the row. */
function sharedWeight(rows: RootRows, row: number, weights: Float64Array): number {
  let shared = 0;
  for (let term = rows.start[row]; term < rows.start[row + 1]; term++)
    shared += Math.min(weights[rows.literals[term]], rows.compactCoefficients[term]);
  return shared;
}

/** By row: one of 32 bits for each of its literals. */
function* signaturesOf(formula: Formula, rows: RootRows): Steps<Int32Array> {
  const signatures = new Int32Array(rows.count);
  for (let row = 0; row < rows.count; row++) {
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++)
      signatures[row] |= 1 << (Math.imul(rows.literals[term], 0x9e3779b1) >>> 27);
    if (formula.spend(rows.size(row) >> 1)) yield;
  }
  return signatures;
}
