import { FALSE, type Inequality, NONE } from "@cutplane/core";
import type { Reason } from "./contracts.ts";
import type { Inference } from "./inference.ts";

/** What a literal "view = value" says, with the view positive. */
export interface Equality {
  readonly view: number;
  readonly value: number;
}

/** An integer with a wider range may get a literal for some value, but is never searched value by value. */
export const WIDEST_ENUMERATED = 4096;

/** The literals "view = value". Clauses tie each to two bound literals, so a removed value at a bound moves that bound. */
export class Values {
  /** By variable, oldest first. */
  readonly meanings: Map<number, Equality> = new Map();
  private readonly inference: Inference;
  /** By integer: its literals or NONE, from the value in `firsts` on. Null until it has one. */
  private readonly tables: (Int32Array | null)[] = [];
  private readonly firsts: number[] = [];
  /** Those that no table has room for, by positive view and then by value. */
  private readonly others: Map<number, Map<number, number>> = new Map();
  private readonly spelled: Set<number> = new Set();
  private readonly marks: number[] = [];
  private readonly scratch: Inequality;
  private trueLiteral: number = NONE;

  constructor(inference: Inference) {
    this.inference = inference;
    this.scratch = inference.engine.newInequality();
  }

  addInteger(view: number): void {
    this.tables[view >> 1] = null;
    this.firsts[view >> 1] = 0;
  }

  /** The literal if it has been made, or NONE. */
  find(view: number, value: number): number {
    const table = this.tables[view >> 1];
    if (table === null) return NONE;
    const positive = view & 1 ? 0 - value : value;
    const at = positive - this.firsts[view >> 1];
    return at >= 0 && at < table.length ? table[at] : (this.others.get(view & ~1)?.get(positive) ?? NONE);
  }

  /** Whether the value is within the bounds, and has not been removed. */
  contains(view: number, value: number): boolean {
    const { bounds, engine } = this.inference;
    if (value < bounds.lower[view] || value > bounds.upper(view)) return false;
    const literal = this.find(view, value);
    return literal === NONE || engine.trail.value[literal] !== FALSE;
  }

  /** How many values are left, or any number from `enough` on. A wide range counts as having no holes. */
  count(view: number, enough: number): number {
    const { bounds, engine } = this.inference;
    const table = this.tables[view >> 1];
    const lower = bounds.lower[view & ~1] - this.firsts[view >> 1];
    const upper = bounds.upper(view & ~1) - this.firsts[view >> 1];
    if (table === null || lower < 0 || upper >= table.length) return upper - lower + 1;
    const { value } = engine.trail;
    let count = 0;
    let at = lower;
    for (; at <= upper && count < enough; at++) if (table[at] === NONE || value[table[at]] !== FALSE) count++;
    engine.statistics.ticks += (at - lower) >> 2;
    return count;
  }

  /** For a value strictly between the bounds, so that the new clauses have no assigned literal. */
  inner(view: number, value: number): number {
    if (view & 1) return this.inner(view ^ 1, 0 - value);
    const known = this.find(view, value);
    if (known !== NONE) return known;
    const { engine, atoms } = this.inference;
    const reaches = atoms.pinned(view, value);
    const passes = atoms.pinned(view, value + 1);
    const literal = 2 * engine.addVariables(1);
    this.state([literal ^ 1, reaches]);
    this.state([literal ^ 1, passes ^ 1]);
    this.state([literal, reaches ^ 1, passes]);
    this.meanings.set(literal >> 1, { view, value });
    this.enter(view, value, literal);
    return literal;
  }

  /** At the root: makes all literals of an integer, and chains its bounds by clauses, which explain faster than a ladder. */
  spell(view: number): void {
    if (this.spelled.has(view >> 1)) return;
    this.spelled.add(view >> 1);
    const { atoms, bounds } = this.inference;
    for (let value = bounds.lower[view] + 1; value < bounds.upper(view); value++) {
      this.inner(view, value);
      this.state([atoms.pinned(view, value + 1) ^ 1, atoms.pinned(view, value)]);
    }
  }

  /** Adds to a reason the value at which a view was fixed. */
  explainValue(reason: Reason, view: number): void {
    const value = reason.lower(view);
    const literal = this.find(view, value);
    if (literal !== NONE && reason.isTrue(literal)) {
      reason.literal(literal);
      return;
    }
    reason.atLeast(view, value);
    reason.atMost(view, value);
  }

  /** At the root: a literal that is always true. */
  truth(): number {
    if (this.trueLiteral === NONE) {
      this.trueLiteral = 2 * this.inference.engine.addVariables(1);
      this.state([this.trueLiteral]);
    }
    return this.trueLiteral;
  }

  mark(): void {
    this.marks.push(this.meanings.size);
  }

  retract(): void {
    if (this.trueLiteral >> 1 >= this.inference.engine.variableCount) this.trueLiteral = NONE;
    this.spelled.clear();
    for (const [variable, { view, value }] of [...this.meanings].slice(this.marks.pop())) {
      this.meanings.delete(variable);
      this.enter(view, value, NONE);
    }
  }

  /** Under a proof the clause must be part of the definition of its first literal. */
  private state(clause: readonly number[]): void {
    const { engine, atoms, proof } = this.inference;
    if (proof !== undefined) {
      for (const literal of clause) if (atoms.isBound(literal)) proof.definitions.of(literal);
      this.scratch.witness = [clause[0]];
    }
    engine.add(this.scratch.setClause(proof ? "redundancy" : "trust", clause));
  }

  private enter(view: number, value: number, literal: number): void {
    const table = this.tables[view >> 1] ?? this.addTable(view);
    const at = value - this.firsts[view >> 1];
    if (at >= 0 && at < table.length) table[at] = literal;
    else this.others.set(view, (this.others.get(view) ?? new Map()).set(value, literal));
  }

  private addTable(view: number): Int32Array {
    const { bounds } = this.inference;
    const first = bounds.lowerBefore(view, 0);
    const range = 0 - bounds.lowerBefore(view ^ 1, 0) - first;
    const table = new Int32Array(range <= WIDEST_ENUMERATED ? range + 1 : 0).fill(NONE);
    this.tables[view >> 1] = table;
    this.firsts[view >> 1] = first;
    return table;
  }
}
