import { NONE } from "@cutplane/core";
import type { Formula, Lists, RootRows, Steps } from "@cutplane/passes";
import { partnersOf } from "./partners.ts";

/** Estimated work to rewrite a term, in doubles and in big integers. */
const TERM_TICKS = 4;
const WIDE_TERM_TICKS = 40;

/**
 * Finds literals that imply each other through binary clauses, and rewrites the rows over one of each class. The others
 * keep their numbers and are tied to it by two binary clauses, so that no solution has to be repaired.
 */
export function* substituteEquivalences(formula: Formula): Steps {
  const { engine, scratch } = formula;
  const rows = yield* formula.rows();
  if (rows.binaryClauseCount < 2) return;
  const leaders = yield* leadersOf(formula, yield* partnersOf(formula, rows));
  const contradictory = leaders.findIndex((leader, literal) => leader === leaders[literal ^ 1]);
  if (contradictory !== NONE) {
    formula.count("equivalences");
    formula.add(scratch.setClause("propagation", [contradictory]));
    engine.propagateAtRoot();
    return;
  }
  /** By literal: the id of the clause by which it implies its leader. */
  const ties = new Map<number, number>();
  const affected = yield* rowsToRewrite(formula, rows, leaders, ties);
  for (let literal = 0; literal < leaders.length; literal++) {
    if (leaders[literal] === literal || ties.has(literal)) continue;
    ties.set(literal, formula.add(scratch.setClause("propagation", [literal ^ 1, leaders[literal]])));
    formula.count("equivalences", literal & 1);
    if (formula.spend(0)) yield;
  }
  for (const id of affected.reverse()) {
    rewrite(formula, id, leaders, ties);
    if (formula.spend(0)) yield;
  }
}

/** The ids of the rows with a literal that is not a leader. Those that are ties already go to `ties` instead. */
function* rowsToRewrite(
  formula: Formula,
  rows: RootRows,
  leaders: Int32Array,
  ties: Map<number, number>,
): Steps<number[]> {
  const { store } = formula.engine;
  const ids: number[] = [];
  for (let row = 0; row < rows.count; row++) {
    if (formula.spend(rows.size(row))) yield;
    let term = rows.start[row];
    while (term < rows.start[row + 1] && leaders[rows.literals[term]] === rows.literals[term]) term++;
    if (term === rows.start[row + 1]) continue;
    const follower = rows.literals[term] ^ 1;
    const isTie = rows.isBinaryClause(row) && rows.literalsOf(row).includes(leaders[follower]) && !ties.has(follower);
    const ref = isTie ? store.find(rows.id(row)) : NONE;
    if (ref !== NONE && store.size(ref) === 2) ties.set(follower, rows.id(row));
    else ids.push(rows.id(row));
  }
  return ids;
}

/** Adding a tie, times a literal's coefficient, puts the leader in its place. */
function rewrite(formula: Formula, id: number, leaders: Int32Array, ties: Map<number, number>): void {
  const { engine, scratch } = formula;
  const ref = formula.findRemovable(id);
  if (ref === NONE) return;
  const { size, wide, degree, derivation } = engine.store.read(ref, scratch);
  const literals = scratch.literals.slice(0, size);
  const coefficients = wide?.coefficients ?? scratch.coefficients.slice(0, size);
  for (let at = 0; at < size; at++) {
    const literal = literals[at];
    // The tie of a literal that has been fixed since may be gone.
    if (leaders[literal] === literal || engine.trail.isFixed(literal) || engine.trail.isFixed(leaders[literal]))
      continue;
    derivation?.addConstraint(ties.get(literal) as number, coefficients[at]);
    literals[at] = leaders[literal];
  }
  formula.spend((wide === null ? TERM_TICKS : WIDE_TERM_TICKS) * size);
  formula.replace(id, engine.normalise(scratch.reset("derivation", 0), literals, coefficients, wide?.degree ?? degree));
}

/**
 * By literal: the leader of its strongly connected component (Tarjan's algorithm, without recursion). That is the
 * member on the first variable, among those of the objective if there are any, so opposites have opposite leaders.
 */
function* leadersOf(formula: Formula, { start, items }: Lists): Steps<Int32Array> {
  const count = 2 * formula.variableCount;
  const leaders = new Int32Array(count).fill(NONE);
  const [entered, lowest, cursors] = [new Int32Array(count), new Int32Array(count), start.slice()];
  const path: number[] = [];
  const open: number[] = [];
  const { costs } = formula;
  const rank = (literal: number): number =>
    costs[literal] > 0n || costs[literal ^ 1] > 0n ? literal : count + literal;
  let time = 0;
  for (let root = 0; root < count; root++) {
    if (entered[root] === 0) path.push(root);
    while (path.length > 0) {
      if (formula.spend(2)) yield;
      const literal = path[path.length - 1];
      if (entered[literal] === 0) {
        entered[literal] = lowest[literal] = ++time;
        open.push(literal);
      }
      if (cursors[literal ^ 1] < start[(literal ^ 1) + 1]) {
        const implied = items[cursors[literal ^ 1]];
        if (entered[implied] === 0) path.push(implied);
        else cursors[literal ^ 1]++;
        if (entered[implied] > 0 && leaders[implied] === NONE)
          lowest[literal] = Math.min(lowest[literal], lowest[implied]);
        continue;
      }
      path.pop();
      if (lowest[literal] < entered[literal]) continue;
      const first = open.lastIndexOf(literal);
      let leader = literal;
      for (let at = first + 1; at < open.length; at++) if (rank(open[at]) < rank(leader)) leader = open[at];
      while (open.length > first) leaders[open.pop() as number] = leader;
    }
  }
  return leaders;
}
