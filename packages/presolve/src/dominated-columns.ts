import { NONE, UNASSIGNED } from "@cutplane/core";
import type { Exchanges } from "@cutplane/core/internal";
import { type Formula, type Lists, occurrencesOf, type RootRows, type Steps } from "@cutplane/passes";

/** The pass's allowance grows with the problem, so that it stays a small part of a solve. Tuned. */
const BASE_WORK = 500_000;
const WORK_PER_TERM = 6;
/** The search for better literals ends after this much work without a find. */
const PATIENCE = 400_000;
/** Each round reads the whole formula again. Tuned. */
const MOST_ROUNDS = 4;
/** Another round follows one that has fixed this share of the variables. */
const WORTHWHILE_SHARE = 0.02;
/** Estimated work for a comparison, beyond its rows. */
const RIVAL_TICKS = 4;

/**
 * Makes a literal false if no row needs it, or if another literal does all that it does at no greater cost.
 * Removes solutions. Each repair changes only variables that are still free, so it keeps all earlier fixings.
 */
export function* fixDominatedColumns(formula: Formula): Steps {
  const { trail, observer } = formula.engine;
  // A proof could not show that what another technique has stated still holds after a repair.
  const mayFix = (): boolean => formula.isUndisturbed || observer?.steps === undefined;
  const fixer = new Fixer(formula);
  for (let round = 0; round < MOST_ROUNDS && mayFix(); round++) {
    const rows = yield* formula.rows();
    const columns = new Columns(formula, rows, yield* occurrencesOf(formula, rows));
    const isSpent = formula.budget(BASE_WORK + WORK_PER_TERM * rows.termCount);
    let isFruitless = formula.budget(PATIENCE);
    const fixedBefore = trail.size;
    for (let literal = 0; literal < 2 * formula.variableCount; literal++) {
      if (formula.spend(2)) yield;
      if (!mayFix()) return;
      if (trail.value[literal] !== UNASSIGNED || formula.costs[literal ^ 1] > 0n) continue;
      if (columns.length(literal) === 0) {
        fixer.falsify(literal, NONE, null);
      } else if (!isSpent() && !isFruitless()) {
        const better = columns.findBetter(literal);
        if (better === NONE) continue;
        fixer.falsify(literal, better, columns.exclusion);
        isFruitless = formula.budget(PATIENCE);
      }
    }
    if (trail.size - fixedBefore <= WORTHWHILE_SHARE * formula.variableCount) return;
  }
}

class Fixer {
  private readonly formula: Formula;
  /** Under a proof, from the first fixing on. */
  private exchanges: Exchanges | undefined;

  constructor(formula: Formula) {
    this.formula = formula;
  }

  falsify(worse: number, better: number, exclusion: number | null): void {
    const { formula } = this;
    const unit = formula.scratch.setClause("redundancy", [worse ^ 1]);
    unit.witness = better === NONE ? [worse ^ 1] : [worse ^ 1, better];
    this.exchanges ??= formula.engine.observer?.steps?.exchanges();
    formula.add(this.exchanges ? unit.citing(this.exchanges.falsify(worse, better, exclusion)) : unit);
    formula.count("dominatedColumns");
  }
}

/** Rows longer than this are searched for a better literal only in part. */
const MOST_RIVALS = 200;

class Columns {
  /** The id of the row that forbids both literals of the latest find, if that needs one. */
  exclusion: number | null = null;
  private readonly formula: Formula;
  private readonly rows: RootRows;
  private readonly occurrences: Lists;
  /** By row: the sum of its coefficients less its degree, once it has been asked for. */
  private readonly slacks: Map<number, number> = new Map();

  constructor(formula: Formula, rows: RootRows, occurrences: Lists) {
    this.formula = formula;
    this.rows = rows;
    this.occurrences = occurrences;
  }

  length(literal: number): number {
    return this.occurrences.start[literal + 1] - this.occurrences.start[literal];
  }

  /** A free literal that can stand in for `worse` in every solution, or NONE. It shares the shortest row of `worse`. */
  findBetter(worse: number): number {
    const { formula, rows } = this;
    const { start, items, tags } = this.occurrences;
    const { costs, engine } = formula;
    this.exclusion = null;
    let shortest = start[worse];
    for (let at = shortest + 1; at < start[worse + 1]; at++)
      if (rows.size(items[at]) < rows.size(items[shortest])) shortest = at;
    const first = Math.max(rows.start[items[shortest]], tags[shortest] - MOST_RIVALS);
    const end = Math.min(rows.start[items[shortest] + 1], tags[shortest] + MOST_RIVALS);
    formula.spend(this.length(worse) + end - first);
    for (let term = first; term < end; term++) {
      const rival = rows.literals[term];
      if (rival === worse || engine.trail.value[rival] !== UNASSIGNED) continue;
      if (this.length(rival) < this.length(worse) || this.length(rival ^ 1) > this.length(worse ^ 1)) continue;
      if (costs[rival] > costs[worse] || !this.covers(rival, worse) || !this.covers(worse ^ 1, rival ^ 1)) continue;
      // Swapping their values repairs a solution with `worse` alone. One with both must not exist, or not need `worse`.
      if (this.satisfiesRowsOf(rival, worse) || this.exclude(rival, worse)) return rival;
    }
    return NONE;
  }

  /** Whether `literal` is in every row of `other`, with at least the same coefficient. */
  private covers(literal: number, other: number): boolean {
    const { compactCoefficients: coefficients } = this.rows;
    return this.everyRowOf(other, literal, (_, term, otherTerm) => coefficients[term] >= coefficients[otherTerm]);
  }

  private satisfiesRowsOf(literal: number, other: number): boolean {
    const { compactCoefficients: coefficients, degrees } = this.rows;
    return this.everyRowOf(other, literal, (row, term) => coefficients[term] === degrees[row]);
  }

  /** Whether one row forbids that both are true. Every row of ¬better must have ¬worse. */
  private exclude(better: number, worse: number): boolean {
    const { compactCoefficients: coefficients } = this.rows;
    const allowsBoth = (row: number, term: number, otherTerm: number): boolean => {
      if (coefficients[term] + coefficients[otherTerm] <= this.slack(row)) return true;
      this.exclusion = this.rows.id(row);
      return false;
    };
    return !this.everyRowOf(better ^ 1, worse ^ 1, allowsBoth);
  }

  /** Whether every row of `owner` has `literal`, and passes the test with the terms of `literal` and of `owner`. */
  private everyRowOf(
    owner: number,
    literal: number,
    test: (row: number, term: number, ownerTerm: number) => boolean,
  ): boolean {
    const { start, items, tags } = this.occurrences;
    const end = start[literal + 1];
    let match = start[literal];
    let at = start[owner];
    for (; at < start[owner + 1]; at++) {
      while (match < end && items[match] < items[at]) match++;
      if (match === end || items[match] !== items[at] || !test(items[at], tags[match], tags[at])) break;
    }
    this.formula.spend(RIVAL_TICKS + match - start[literal]);
    return at === start[owner + 1];
  }

  private slack(row: number): number {
    const { compactCoefficients: coefficients, start, degrees } = this.rows;
    const slack =
      this.slacks.get(row) ??
      Float64Array.from(coefficients.subarray(start[row], start[row + 1])).reduce((a, b) => a + b, -degrees[row]);
    this.slacks.set(row, slack);
    return slack;
  }
}
