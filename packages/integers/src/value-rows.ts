// Rows that are about single values, as clauses over value and bound literals.

import { type Inequality, NONE } from "@cutplane/core";
import type { LinearRow } from "./contracts.ts";
import { type Equation, equationOf } from "./normal-form.ts";
import type { Fact } from "./proof/fact.ts";
import type { Propagation } from "./propagation.ts";
import { WIDEST_ENUMERATED } from "./values.ts";

/** An integer in such a row gets all of its literals at once if its range is at most this. */
const WIDEST_SPELLED = 128;
/** A disequality of two integers with at most this range becomes a clause for each value. Tuned. */
const WIDEST_PAIR = 32;
/** Rows over two integers become clauses only until there are so many, which keeps loading short. */
const MOST_PAIR_CLAUSES = 600_000;
/** The same for the values of the integers that have been spelled out. */
const MOST_SPELLED_VALUES = 200_000;

/** What it needs of `Integers`. */
interface Host {
  lower(view: number): number;
  upper(view: number): number;
  isTrue(literal: number): boolean;
  atLeast(view: number, bound: number): number;
  equals(view: number, value: number): number;
}

export class ValueRows {
  private readonly integers: Host;
  private readonly propagation: Propagation;
  private readonly ones: number[] = [];
  private pairClauses = 0;

  constructor(integers: Host, propagation: Propagation) {
    this.integers = integers;
    this.propagation = propagation;
  }

  /** Takes "sum ≥ degree" if it is an enforced bound on one integer. */
  addBound(row: LinearRow, fact: Fact | undefined): boolean {
    if (row.views.length !== 1 || row.literals?.length || !row.enforcers?.length) return false;
    const form = this.formOf(row);
    if (form?.views.length !== 1) return false;
    const literal = this.integers.atLeast(form.views[0], Math.ceil(form.degree / form.weights[0]) + 0);
    if (fact === undefined) this.addClause(form, [literal]);
    else this.addCertified(new Set([literal, ...form.enforcers.map((enforcer) => enforcer ^ 1)]), fact);
    return true;
  }

  /** Adds what "sum = degree" says of single values. Returns whether that is all that it says. */
  addEquality(row: LinearRow): boolean {
    const form = row.views.length <= 2 ? this.formOf(row) : null;
    if (form === null || form.literals.length > 0) return false;
    if (form.views.length === 1) {
      this.addClause(form, [this.solving(form, 0, form.degree)]);
      return true;
    }
    if (!this.spellPair(form, WIDEST_SPELLED)) return false;
    for (const at of [0, 1]) this.eachValue(form, at, (own, other) => this.addClause(form, [own ^ 1, other]));
    return false;
  }

  /** Takes "sum ≠ degree", unless it has several integers and a wide one: those are better split than enumerated. */
  addDisequality(row: LinearRow, side: number): boolean {
    const form = this.formOf(row);
    if (form === null) return false;
    const isSingle = form.views.length === 1 && form.literals.length === 0;
    if (!isSingle && form.views.some((view) => this.rangeOf(view) > WIDEST_ENUMERATED)) return false;
    const isPair = this.spellPair(form, WIDEST_PAIR);
    if (isSingle) this.addClause(form, [this.solving(form, 0, form.degree) ^ 1]);
    else if (isPair) this.eachValue(form, 0, (own, other) => this.addClause(form, [own ^ 1, other ^ 1]));
    else for (const view of form.views) this.spell(view);
    const isWatched = !isSingle && !isPair;
    if (isWatched || side !== NONE) this.propagation.disequalities.add(form, side, isWatched);
    return true;
  }

  private formOf(row: LinearRow): Equation | null {
    this.propagation.toRoot();
    return equationOf(row, this.propagation.inference.bounds);
  }

  private rangeOf(view: number): number {
    return this.integers.upper(view) - this.integers.lower(view);
  }

  private spell(view: number): void {
    const { values } = this.propagation;
    this.propagation.toRoot();
    if (this.rangeOf(view) <= WIDEST_SPELLED && values.meanings.size < MOST_SPELLED_VALUES) values.spell(view);
  }

  /** Whether the row is to become a clause for each value. */
  private spellPair({ views, literals }: Equation, widest: number): boolean {
    if (views.length !== 2 || literals.length > 0 || this.pairClauses > MOST_PAIR_CLAUSES) return false;
    if (views.some((view) => this.rangeOf(view) > widest)) return false;
    for (const view of views) this.spell(view);
    return true;
  }

  /** Visits each value literal of one integer in a pair, with that of the other which makes the row an equation. */
  private eachValue(form: Equation, at: number, visit: (own: number, other: number) => void): void {
    const { integers } = this;
    const view = form.views[at];
    for (let value = integers.lower(view); value <= integers.upper(view); value++) {
      visit(integers.equals(view, value), this.solving(form, 1 - at, form.degree - form.weights[at] * value));
      this.pairClauses++;
    }
  }

  /** The literal "the term at this index equals `total`". */
  private solving({ views, weights }: Equation, at: number, total: number): number {
    if (total % weights[at] !== 0) return this.propagation.values.truth() ^ 1;
    this.spell(views[at]);
    return this.integers.equals(views[at], total / weights[at] + 0);
  }

  private addCertified(clause: ReadonlySet<number>, fact: Fact): void {
    const { engine, inference } = this.propagation;
    for (const literal of clause) if (clause.has(literal ^ 1) || this.integers.isTrue(literal)) return;
    engine.add(inference.proof?.clauseFrom(fact, clause) as Inequality);
  }

  private addClause({ enforcers }: Equation, literals: number[]): void {
    const { integers, ones } = this;
    for (const enforcer of enforcers) literals.push(enforcer ^ 1);
    if (literals.some((literal) => integers.isTrue(literal))) return;
    const open = literals.filter((literal) => !integers.isTrue(literal ^ 1));
    while (ones.length < open.length) ones.push(1);
    this.propagation.engine.addRow(open, ones, open.length, 1);
  }
}
