import { add, type Exact } from "@cutplane/problem/internal";
import { Aggregation } from "../aggregation.ts";
import type { Workspace } from "../contracts.ts";
import { INTEGRALITY, isFractional } from "../numbers.ts";
import type { Row } from "../row.ts";
import { gapOf, type Links } from "./links.ts";
import { productAbove } from "./reals.ts";
import { Substitution } from "./substitution.ts";
import { NO_FALLBACK, type Rounding, type RoundingRule, Term } from "./term.ts";

/** Estimated work to make a term, and to round one exactly. */
const TERM_WORK = 8;
const EXACT_WORK = 8;

/**
 * A sum of rows as `Σ coefficient·t ≤ side` over terms t ≥ 0: the start of every rounding. Its terms, put back over
 * the columns, sum to exactly zero, whatever the point was. The point only picks each term's bound.
 * A real's bound need not be an integer, so each product with a bound is rounded up on its way into a side.
 */
export class BaseRow {
  readonly terms: Term[] = [];
  /** In floating point, for the search. */
  side = 0;
  /** What `load` has multiplied the sum by. */
  scale = 1;
  /** After `derive`: the cut's left side. */
  readonly cut: Aggregation;
  private readonly pool: Term[] = [];
  private readonly substituted: Aggregation;
  private readonly substitution: Substitution;
  /** By switch, during `load`: the term of the one link that it is the gate of. */
  private readonly gapTerms: Map<number, Term> = new Map();
  private readonly workspace: Workspace;
  private readonly hasReals: boolean;

  constructor(workspace: Workspace, hasReals: boolean) {
    const { program, budget } = workspace;
    this.workspace = workspace;
    this.hasReals = hasReals;
    this.cut = new Aggregation(program.columnCount, budget);
    this.substituted = new Aggregation(program.columnCount, budget);
    this.substitution = new Substitution(workspace);
  }

  /** Takes `sign` times the sum, and measures columns from links if it has any. False if no cut can come of it. */
  load(sum: Aggregation, sign: number, links: Links | null): boolean {
    const { terms, substituted } = this;
    const { domain, budget } = this.workspace;
    terms.length = 0;
    this.side = 0;
    this.gapTerms.clear();
    if (links !== null) this.substitution.choose(sum, sign, links);
    this.scale = this.hasReals ? this.substitution.scaleFor(sum, links !== null) : 1;
    const factor = sign * this.scale;
    if (links !== null && !this.substitute(sum, factor)) return false;
    const { columns, coefficients, size } = links === null ? sum : substituted;
    for (let k = 0; k < size; k++) {
      const column = columns[k];
      if (coefficients[column] === 0) continue;
      const term = this.next();
      this.setColumn(term, column, (links === null ? factor : 1) * coefficients[column]);
      if (links?.isSwitch[column] && domain.isBinary(column)) this.offerFallback(term);
    }
    for (let k = 0; k < sum.rows.length; k++) this.addActivity(sum.rows[k], -factor * sum.weights[k]);
    budget.used += 20 + TERM_WORK * terms.length;
    let hasFraction = false;
    this.side = 0;
    for (const term of terms) {
      this.side -= (term.isFromUpper ? -term.coefficient : term.coefficient) * term.bound;
      hasFraction ||= term.isIntegral && isFractional(term.distance);
    }
    return hasFraction;
  }

  flip(term: Term): void {
    this.side += term.flip();
  }

  /** About how far the point lies beyond the rounded row. */
  score(rounding: Rounding): number {
    let violation = -Number(rounding.side);
    let squares = 0;
    for (const term of this.terms) {
      if (term.lower === term.upper) continue;
      const rounded = rounding.round(term.coefficient, term);
      violation += Math.max(rounded * term.distance, term.fallback);
      squares += rounded * rounded * term.squaredLength;
    }
    this.workspace.budget.used += 3 * this.terms.length;
    return violation / Math.sqrt(squares);
  }

  /** Rounds exactly. Returns the side that `cut` is at most, or null. It may change the terms. */
  derive(rule: RoundingRule): Exact | null {
    const { terms, cut } = this;
    let rounding = rule(terms, this.exactSide());
    if (rounding !== null && this.fallBack(rounding)) rounding = rule(terms, this.exactSide());
    if (rounding === null) return null;
    this.workspace.budget.used += EXACT_WORK * terms.length;
    cut.clear();
    let { side } = rounding;
    for (const term of terms) {
      if (term.lower === term.upper) continue;
      const rounded = rounding.round(term.coefficient, term);
      if (!Number.isSafeInteger(rounded)) return null;
      // A free t is the difference of two terms, which must round to opposites.
      if (term.isFree && rounding.round(-term.coefficient, term) !== -rounded) return null;
      if (rounded === 0) continue;
      const weight = term.isFromUpper ? -rounded : rounded;
      if (!(term.row === null ? cut.addTerm(term.column, weight) : cut.add(term.row, weight))) return null;
      side = add(side, productAbove(weight, term.bound));
    }
    return side;
  }

  private exactSide(): Exact {
    let side: Exact = 0;
    for (const { coefficient, isFromUpper, bound } of this.terms) {
      if (bound !== 0) side = add(side, productAbove(isFromUpper ? coefficient : -coefficient, bound));
    }
    return side;
  }

  /** Fills `substituted`, and makes a term for the activity of each link that takes a column's place. */
  private substitute({ columns, coefficients, size }: Aggregation, factor: number): boolean {
    const { substituted, substitution, workspace } = this;
    substituted.clear();
    for (let k = 0; k < size; k++) {
      const column = columns[k];
      const weight = factor * coefficients[column];
      const link = substitution.chosen[k];
      // What the link's weight does not divide stays with the column.
      const rest = link === null ? weight : weight % link.weight;
      if ((link === null || rest !== 0) && !substituted.addTerm(column, rest)) return false;
      if (link === null) continue;
      const { row } = link;
      const times = (link.sign * (weight - rest)) / link.weight;
      if (!substituted.addTerm(link.switch, -times * row.coefficients[1])) return false;
      const term = this.next();
      const activity = row.upper - link.weight * gapOf(link, workspace.relaxation.point);
      term.set(times, activity, row.lower, row.upper, workspace.isIntegral(column));
      term.row = row;
      term.squaredLength = link.weight ** 2;
      if (substitution.isOwnGate[k]) this.gapTerms.set(link.switch, term);
    }
    return true;
  }

  /** Gives a switch its fallback, and measures it from on only if its column is nearer to the link than to off. */
  private offerFallback(term: Term): void {
    const gap = this.gapTerms.get(term.column);
    if (gap === undefined || gap.row === null) return;
    const slope = gap.row.coefficients[1];
    if ((term.isFromUpper ? -term.coefficient : term.coefficient) !== gap.coefficient * slope) return;
    if (term.isFromUpper !== slope > 0) term.flip();
    const flow = Math.abs(slope) * term.distance - gap.distance;
    term.gap = gap;
    term.fallback = Math.min(0, -gap.coefficient) * flow - Math.min(0, gap.coefficient) * gap.distance;
    if (term.distance > 0.5 && gap.distance <= flow) term.flip();
  }

  /** Puts columns back in place of their links and switches where that cuts deeper. Returns whether it did. */
  private fallBack(rounding: Rounding): boolean {
    let hasChanged = false;
    for (const term of this.terms) {
      const { gap } = term;
      if (gap === null || gap.row === null || term.fallback === NO_FALLBACK) continue;
      if (!(term.fallback > rounding.round(term.coefficient, term) * term.distance + INTEGRALITY)) continue;
      const { columns, coefficients } = gap.row;
      this.setColumn(gap, columns[0], -gap.coefficient * coefficients[0]);
      if (gap.isFromUpper !== coefficients[0] < 0 && Number.isFinite(gap.upper - gap.lower)) gap.flip();
      term.coefficient = 0;
      hasChanged = true;
    }
    return hasChanged;
  }

  private next(): Term {
    const { pool, terms } = this;
    if (pool.length === terms.length) pool.push(new Term());
    const term = pool[terms.length];
    terms.push(term);
    return term;
  }

  private setColumn(term: Term, column: number, weight: number): void {
    const { workspace } = this;
    const { rootLower, rootUpper } = workspace.domain;
    term.set(
      weight,
      workspace.relaxation.point[column],
      rootLower[column],
      rootUpper[column],
      workspace.isIntegral(column),
    );
    term.row = null;
    term.column = column;
  }

  private addActivity(row: Row, weight: number): void {
    const { workspace } = this;
    const { point } = workspace.relaxation;
    const term = this.next();
    term.row = row;
    if (row.lower === row.upper) {
      term.set(weight, row.lower, row.lower, row.upper, true);
      return;
    }
    const { columns, coefficients } = row;
    let activity = 0;
    let squares = 0;
    let isIntegral = true;
    for (let k = 0; k < columns.length; k++) {
      activity += coefficients[k] * point[columns[k]];
      squares += coefficients[k] * coefficients[k];
      isIntegral &&= workspace.isIntegral(columns[k]);
    }
    workspace.budget.used += columns.length;
    term.set(weight, activity, row.lower, row.upper, isIntegral);
    term.squaredLength = squares;
  }
}
