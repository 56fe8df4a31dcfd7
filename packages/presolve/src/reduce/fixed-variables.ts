import type { Problem } from "@cutplane/problem";
import {
  ABOVE,
  absolute,
  add,
  BELOW,
  EQUAL,
  type Exact,
  HARD,
  multiply,
  type Store,
  subtract,
  UNEQUAL,
} from "@cutplane/problem/internal";
import { minus } from "./limits.ts";
import { occurrenceLists } from "./lists.ts";
import { Pace } from "./pace.ts";
import { SumRange } from "./range.ts";
import type { Reduction, ReductionContext, Work } from "./reduction.ts";
import { rewrite } from "./rewrite.ts";
import { eachLiteral, eachRow, isWorthSampling } from "./rows.ts";
import { Substitution } from "./substitution.ts";

/** A long row is read again whenever one of its variables is fixed, so propagation stops after this many times the terms. */
const MOST_READINGS = 8;
/** A sample has one row in this many. It is prime, so that it does not fall in step with a pattern of rows. */
const STRIDE = 61;
/** A large problem is read on if so many sweeps, each as fruitful as a sample, would fix enough. */
const SWEEPS_AHEAD = 10;

/** Removes the variables to which propagation leaves one value, and the rows that then always hold. */
export function* removeFixedVariables(problem: Problem, context: ReductionContext): Work<Reduction | null> {
  const { store } = problem;
  const propagation = new Propagation(store);
  const substitution = new Substitution(store, context.isTraced);
  yield* propagation.run((count) => substitution.wouldPay(count));
  const { trail } = propagation;
  // The engine meets a conflict as soon as it has the rows.
  if (propagation.hasConflict || !substitution.wouldPay(trail.length)) return null;
  for (const variable of trail) {
    if (substitution.mayRemove(variable)) substitution.fix(variable, propagation.valueOf(variable));
  }
  if (!substitution.wouldPay()) return null;
  context.count("fixedVariables", substitution.count);
  return yield* rewrite(substitution);
}

/** Every solution has the values that this finds. A product counts as a Boolean of its own, about which nothing is kept. */
class Propagation {
  readonly trail: number[] = [];
  hasConflict = false;
  private readonly store: Store;
  /** By variable: 0 while it is open, and else 1 plus its value, or 1 for an integer. */
  private readonly states: Uint8Array;
  private readonly integerValues = new Map<number, Exact>();
  private readonly range = new SumRange();
  private readonly makeTrue = (literal: number): void => this.fix(literal >> 1, 1 - (literal & 1));

  constructor(store: Store) {
    this.store = store;
    this.states = new Uint8Array(store.variables.count);
  }

  valueOf(variable: number): Exact {
    return this.integerValues.get(variable) ?? this.states[variable] - 1;
  }

  /** Most problems are settled by a sweep or two, which need no occurrence lists. */
  *run(wouldPay: (count: number) => boolean): Work {
    const { store, trail } = this;
    for (const [variable, { lower, upper }] of store.variables.integers) if (lower === upper) this.fix(variable, lower);
    const isSampled = isWorthSampling(store);
    if (isSampled) yield* this.fixUnits();
    let head = 0;
    for (let sweep = 0; sweep < 2; sweep++) {
      // What follows from a few units may be much, and shows in no sample until they have been swept once.
      const isSeeded = sweep === 0 && trail.length > 0;
      if (isSampled && !isSeeded && !wouldPay(yield* this.forecast(sweep))) return;
      head = trail.length;
      yield* eachRow(store, (row, start, end) => this.propagate(row, start, end));
      if (this.hasConflict || trail.length === head) return;
    }
    if (isSampled && !wouldPay(yield* this.forecast(2))) return;
    const { starts, items } = yield* occurrenceLists(store, (row) => store.weights.get(row) === HARD);
    const pace = new Pace();
    for (let left = MOST_READINGS * store.terms.length; head < trail.length && !this.hasConflict; head++) {
      for (let at = starts[trail[head]]; at < starts[trail[head] + 1]; at++) {
        const start = store.start(items[at]);
        const end = store.ends.get(items[at]);
        this.propagate(items[at], start, end);
        left -= end - start;
        if (left < 0) return;
        if (pace.isDue(end - start)) yield;
      }
    }
  }

  /** A sample would miss the few rows from which all else may follow. */
  private fixUnits(): Work {
    return eachRow(this.store, (row, start, end) => {
      if (end - start === 1) this.propagate(row, start, end);
    });
  }

  /** Propagates a sample of the rows, and says how many variables may be fixed in the end. */
  private *forecast(firstRow: number): Work<number> {
    const { store, trail } = this;
    const before = trail.length;
    const pace = new Pace();
    for (let row = firstRow; row < store.rowCount; row += STRIDE) {
      const start = store.start(row);
      const end = store.ends.get(row);
      this.propagate(row, start, end);
      if (pace.isDue(end - start)) yield;
    }
    return before + SWEEPS_AHEAD * STRIDE * (trail.length - before);
  }

  /** Whether a row over Booleans holds up whichever one term goes against it. It may round: that can only miss a value. */
  private hasRoom(row: number, start: number, end: number): boolean {
    const { store, states } = this;
    const { atoms, coefficients } = store.terms;
    let least = 0;
    let most = 0;
    let largest = 0;
    for (let at = start; at < end; at++) {
      const atom = atoms.get(at);
      const coefficient = coefficients.get(at);
      if (typeof coefficient !== "number") return false;
      const state = atom < 0 ? 0 : states[atom >> 1];
      if (state === 0) largest = Math.max(largest, Math.abs(coefficient));
      else if (state - 1 === (atom & 1)) continue;
      if (state !== 0 || coefficient < 0) least += coefficient;
      if (state !== 0 || coefficient > 0) most += coefficient;
    }
    const relation = store.relation(row);
    const bound = store.bounds.get(row);
    if ((relation & EQUAL) === 0) return false;
    return (
      ((relation & BELOW) !== 0 || most - largest >= bound) && ((relation & ABOVE) !== 0 || least + largest <= bound)
    );
  }

  private propagate(row: number, start: number, end: number): void {
    const { store } = this;
    if (store.variables.integers.size === 0 && this.hasRoom(row, start, end)) return;
    if (store.weights.get(row) === HARD && !store.isParity(row)) this.propagateExactly(row, start, end);
  }

  private propagateExactly(row: number, start: number, end: number): void {
    const { store, range, states } = this;
    const { atoms, coefficients } = store.terms;
    let largest: Exact = 0;
    range.reset();
    for (let at = start; at < end; at++) {
      const atom = atoms.get(at);
      const coefficient = coefficients.get(at);
      if (atom < 0 || states[atom >> 1] === 0) {
        range.addTerm(coefficient, atom, store.variables);
        if (absolute(coefficient) > largest) largest = absolute(coefficient);
      } else range.addConstant(multiply(coefficient, this.literalValue(atom)));
    }
    const relation = store.relation(row);
    const bound = store.bounds.get(row);
    const mayHold = (range.outcomes(bound) & relation) !== 0;
    const condition = store.conditions.size === 0 ? undefined : store.conditions.get(row);
    if (condition !== undefined && (states[condition >> 1] === 0 || this.literalValue(condition) === 0)) {
      if (!mayHold) this.makeTrue(condition ^ 1);
    } else if (!mayHold) this.hasConflict = true;
    else if (relation !== UNEQUAL) {
      const margin = relation & EQUAL ? 0 : 1;
      const fall = relation & BELOW ? largest : minus(range.most, add(bound, margin));
      const rise = relation & ABOVE ? largest : minus(subtract(bound, margin), range.least);
      if (fall < largest) this.pin(start, end, fall, true);
      else if (rise < largest) this.pin(start, end, rise, false);
    }
  }

  /** Fixes the open terms that cannot move one step from their most, or their least, within `slack`. */
  private pin(start: number, end: number, slack: Exact, isAtMost: boolean): void {
    const { store, states } = this;
    for (let at = start; at < end; at++) {
      const atom = store.terms.atoms.get(at);
      const coefficient = store.terms.coefficients.get(at);
      if (absolute(coefficient) <= slack || (atom >= 0 && states[atom >> 1] !== 0)) continue;
      const isHigh = coefficient > 0 === isAtMost;
      const bounds = store.variables.integers.get(atom >> 1);
      if (bounds !== undefined) this.fix(atom >> 1, isHigh ? bounds.upper : bounds.lower);
      else if (isHigh) eachLiteral(store, atom, this.makeTrue);
      else if (atom >= 0) this.makeTrue(atom ^ 1);
    }
  }

  private literalValue(literal: number): Exact {
    return literal & 1 ? 2 - this.states[literal >> 1] : this.valueOf(literal >> 1);
  }

  private fix(variable: number, value: Exact): void {
    if (this.states[variable] !== 0) {
      this.hasConflict ||= this.valueOf(variable) !== value;
      return;
    }
    const isInteger = this.store.variables.integers.has(variable);
    if (isInteger) this.integerValues.set(variable, value);
    this.states[variable] = isInteger ? 1 : 1 + Number(value);
    this.trail.push(variable);
  }
}
