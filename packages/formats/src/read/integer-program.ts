// What LP and MPS share: rows with decimals, and variables whose kind and bounds are known only at the end.

import type { Exact, Fraction, HelperRule, RealBounds } from "@cutplane/problem/internal";
import {
  AT_LEAST,
  AT_MOST,
  compareFractions,
  fraction,
  HARD,
  IntColumn,
  narrow,
  quote,
  type Store,
  Terms,
  UNEQUAL,
} from "@cutplane/problem/internal";
import { LIMITS } from "../limits.ts";
import { ceiling, type Decimal, floor, fractionOf, scaled, ZERO } from "./decimal.ts";
import { DecimalTerms } from "./decimal-terms.ts";
import { deriveBounds, type OpenBounds } from "./derive-bounds.ts";
import type { RealNames } from "./real-names.ts";
import type { Scanner } from "./scanner.ts";
import { SpecialConstraints } from "./special-constraints.ts";

export type { DecimalTerms };

const CONTINUOUS = 0;
export const INTEGER = 1;
export const BINARY = 2;

const GIVEN_LOWER = 1;
const GIVEN_UPPER = 2;
const YIELD_MASK = (1 << 14) - 1;

export class IntegerProgram {
  readonly rows: DecimalTerms;
  readonly objective: DecimalTerms = new DecimalTerms(new Terms());
  readonly special: SpecialConstraints;
  /** Per variable: CONTINUOUS, INTEGER or BINARY. */
  private readonly kinds = new IntColumn();
  private readonly flags = new IntColumn();
  private readonly lines = new IntColumn();
  /** Rounded inwards, which loses no integer. Once a variable is known to be real, outwards. */
  private readonly bounds: OpenBounds = { lower: [], upper: [] };
  /** The bounds that are not whole, at 2v for lower and 2v + 1 for upper. */
  private readonly fractionalBounds = new Map<number, Fraction>();
  /** Indicators and factors of products, which rows use as literals. */
  private readonly booleans = new Set<number>();
  /** For each factor of a product, the line of its first one. */
  private readonly factorLines = new Map<number, number>();
  private readonly scanner: Scanner;
  private readonly store: Store;

  constructor(scanner: Scanner, store: Store) {
    this.scanner = scanner;
    this.store = store;
    this.rows = new DecimalTerms(store.terms);
    this.special = new SpecialConstraints(scanner, store);
  }

  /** About how much memory this takes beside the store. */
  get bytes(): number {
    const objective = this.store.objective === null ? this.objective.terms.bytes : 0;
    return (
      objective + this.special.bytes + 2 * this.store.terms.length + 9 * this.store.rowCount + 36 * this.kinds.length
    );
  }

  /** The variable with the name at this place in the scanner. A new one is continuous and at least 0. */
  variable(start: number, end: number): number {
    const variable = this.store.variables.names.intern(this.scanner.bytes, start, end);
    if (variable < this.kinds.length) return variable;
    if (variable >= LIMITS.namedVariables) {
      this.scanner.fail(`there are more named variables than the limit of ${LIMITS.namedVariables}`, start);
    }
    this.addColumn(CONTINUOUS, null, this.scanner.line);
    return variable;
  }

  addHelper(rule: HelperRule, line: number): number {
    const { variables } = this.store;
    let name = `_helper${variables.helpers.size + 1}`;
    while (variables.find(name) >= 0) name += "_";
    const helper = variables.add(name);
    variables.helpers.set(helper, rule);
    this.addColumn(BINARY, 1, line);
    return helper;
  }

  private addColumn(kind: number, upper: Exact | null, line: number): void {
    this.kinds.push(kind);
    this.flags.push(0);
    this.lines.push(line);
    this.bounds.lower.push(0);
    this.bounds.upper.push(upper);
  }

  /** The bounds that are known so far. */
  rangeOf(variable: number): RealBounds {
    const isContinuous = this.kinds.get(variable) === CONTINUOUS;
    const [lower, upper] = [this.bounds.lower[variable], this.bounds.upper[variable]].map((whole, side) => {
      const exact = isContinuous ? this.fractionalBounds.get(2 * variable + side) : undefined;
      return exact ?? (whole === null ? null : fraction(whole));
    });
    return { lower, upper };
  }

  /** Like `variable`, but -1 for a new name. */
  find(start: number, end: number): number {
    return this.store.variables.names.find(this.scanner.bytes, start, end);
  }

  /** The line on which the variable first appears. */
  lineOf(variable: number): number {
    return this.lines.get(variable);
  }

  setKind(variable: number, kind: number): void {
    this.kinds.set(variable, Math.max(kind, this.kinds.get(variable)));
  }

  hasLowerBound(variable: number): boolean {
    return (this.flags.get(variable) & GIVEN_LOWER) !== 0;
  }

  /** Whether the variable is a general integer for which the file gave no bound. */
  isBareInteger(variable: number): boolean {
    return this.kinds.get(variable) === INTEGER && this.flags.get(variable) === 0;
  }

  setBound(variable: number, isUpper: boolean, value: Decimal): void {
    if (value.isInfinite && value.units > 0 !== isUpper) {
      this.scanner.failOnLine(this.scanner.line, `the infinite bound of ${this.nameOf(variable)} has the wrong sign`);
    }
    const isNone = value.meansUnbounded && value.units > 0 === isUpper;
    this.flags.set(variable, this.flags.get(variable) | (isUpper ? GIVEN_UPPER : GIVEN_LOWER));
    if (floor(value) === ceiling(value)) this.fractionalBounds.delete(2 * variable + Number(isUpper));
    else this.fractionalBounds.set(2 * variable + Number(isUpper), fractionOf(value));
    if (isUpper) this.bounds.upper[variable] = isNone ? null : floor(value);
    else this.bounds.lower[variable] = isNone ? null : ceiling(value);
  }

  /** Pushes a product of variables, which may repeat, to `rows` or `objective`. `finish` refuses any that is not 0-1. */
  pushProduct(target: DecimalTerms, coefficient: Decimal, factors: readonly number[], line: number): void {
    if (coefficient.units === 0) return;
    for (const factor of factors) if (!this.factorLines.has(factor)) this.factorLines.set(factor, line);
    target.pushAtom(coefficient, this.store.atomOf(Array.from(new Set(factors), (factor) => 2 * factor)));
  }

  /** Makes a row of the terms pushed to `rows`. */
  endRow(relation: number, bound: Decimal, line: number): void {
    const scale = this.rows.endSum(bound);
    this.store.endRow(relation, bound.isInfinite ? bound.units : scaled(bound, scale), HARD, line);
  }

  /** Makes the objective of the terms pushed to `objective`. */
  endObjective(maximize: boolean, constant: Decimal): void {
    const scale = this.objective.endSum(constant);
    this.store.objective = { maximize, terms: this.objective.terms, constant: scaled(constant, scale), ...scale };
  }

  /** Completes the problem, or refuses it. `names` judges the reals of a format that does not declare them. */
  *finish(names?: RealNames): Generator<void> {
    const { store, bounds } = this;
    const { reals } = store.variables;
    yield* this.rows.rescale();
    yield* this.objective.rescale();
    this.prepareSpecial();
    yield* this.eachVariable((variable) => {
      this.settleKind(variable);
      const doubt = reals.has(variable) ? names?.doubt(variable) : null;
      if (doubt) this.scanner.failOnLine(this.lines.get(variable), doubt);
    });
    if (reals.size > 0) this.checkRelations();
    for (const [row, condition] of store.conditions) this.checkIndicator(condition >> 1, store.lines.get(row));
    for (const [factor, line] of this.factorLines) this.checkFactor(factor, line);
    if (!this.special.isEmpty) {
      yield* deriveBounds(store, bounds);
      yield* this.special.lower(this);
    }
    const isOpen = (bound: Exact | null, variable: number): boolean => bound === null && !reals.has(variable);
    if (bounds.lower.some(isOpen) || bounds.upper.some(isOpen)) yield* deriveBounds(store, bounds);
    yield* this.eachVariable((variable) => {
      if (reals.has(variable)) return;
      const [lower, upper] = [bounds.lower[variable] ?? -Infinity, bounds.upper[variable] ?? Infinity];
      // An indicator or factor stays Boolean for its rows, so a bound that fixes it becomes a row of its own.
      if (this.booleans.has(variable)) this.keepBoolean(variable, lower, upper);
      else store.variables.setBounds(variable, lower, upper);
    });
  }

  private *eachVariable(visit: (variable: number) => void): Generator<void> {
    for (let variable = 0; variable < this.kinds.length; variable++) {
      visit(variable);
      if ((variable & YIELD_MASK) === 0) yield;
    }
  }

  /** As in Gurobi, AND and OR make their variables binary. A semi-continuous variable's bounds widen to hold 0. */
  private prepareSpecial(): void {
    const { generals, semiLines, semiRanges } = this.special;
    for (const { name, result, operands } of generals) {
      if (name === "AND" || name === "OR")
        for (const part of [result, ...operands]) this.setKind(part as number, BINARY);
    }
    for (const variable of semiLines.keys()) {
      const range = this.rangeOf(variable);
      const [isAbove, isBelow] = [(range.lower?.numerator ?? 0) > 0, (range.upper?.numerator ?? 0) < 0];
      if (isAbove || isBelow) semiRanges.set(variable, range);
      if (isAbove) this.setBound(variable, false, ZERO);
      if (isBelow) this.setBound(variable, true, ZERO);
    }
  }

  private settleKind(variable: number): void {
    const { lower, upper } = this.bounds;
    const kind = this.kinds.get(variable);
    const [least, most] = [lower[variable], upper[variable]];
    if (most !== null && most < 0 && !this.hasLowerBound(variable)) {
      const cause = `${this.nameOf(variable)} has a negative upper bound and the default lower bound 0`;
      this.scanner.warn(this.lines.get(variable), cause);
    }
    if (kind === CONTINUOUS) this.settleContinuous(variable);
    if (kind !== BINARY) return;
    if (least === null || least < 0) lower[variable] = 0;
    if (most === null || most > 1) upper[variable] = 1;
  }

  /** One that is fixed to an integer is an integer. Any other is real. */
  private settleContinuous(variable: number): void {
    const { bounds, store } = this;
    const { lower, upper: most } = this.rangeOf(variable);
    let upper = most;
    if (lower !== null && most !== null) {
      const order = compareFractions(lower, most);
      if (order === 0 && lower.denominator === 1n) return;
      if (order > 0) {
        // A real's range is never empty, so a row states the contradiction.
        store.terms.push(narrow(most.denominator), 2 * variable);
        store.endRow(AT_MOST, narrow(most.numerator), HARD, this.lines.get(variable));
        upper = lower;
      }
    }
    store.variables.setReal(variable, lower, upper);
    const outward = store.variables.bounds(variable);
    if (lower !== null) bounds.lower[variable] = outward.lower;
    if (upper !== null) bounds.upper[variable] = outward.upper;
  }

  private checkRelations(): void {
    const { store } = this;
    for (let row = 0; row < store.rowCount; row++) {
      if (store.relation(row) !== UNEQUAL) continue;
      for (let i = store.start(row); i < store.ends.get(row); i++) {
        const variable = store.terms.atoms.get(i) >> 1;
        if (!store.variables.reals.has(variable)) continue;
        const cause = `${this.nameOf(variable)} is real, so its constraints need <=, >= or =, not !=`;
        this.scanner.failOnLine(store.lines.get(row), cause);
      }
    }
  }

  private checkIndicator(variable: number, line: number): void {
    if (!this.isZeroOne(variable))
      this.scanner.failOnLine(line, `the indicator ${this.nameOf(variable)} must be binary`);
    this.booleans.add(variable);
  }

  private checkFactor(variable: number, line: number): void {
    if (!this.isZeroOne(variable)) {
      const cause = `${this.nameOf(variable)} is in a product but is not binary, and only products of binaries are supported`;
      this.scanner.failOnLine(line, `${cause}: declare it so, or use SCIP`);
    }
    this.booleans.add(variable);
  }

  private isZeroOne(variable: number): boolean {
    if (this.store.variables.reals.has(variable)) return false;
    return (this.bounds.lower[variable] ?? -1) >= 0 && (this.bounds.upper[variable] ?? 2) <= 1;
  }

  private keepBoolean(variable: number, lower: Exact, upper: Exact): void {
    const addRow = (relation: number, bound: Exact): void => {
      this.store.terms.push(1, 2 * variable);
      this.store.endRow(relation, bound, HARD, this.lines.get(variable));
    };
    if (lower > 0) addRow(AT_LEAST, lower);
    if (upper < 1) addRow(AT_MOST, upper);
  }

  private nameOf(variable: number): string {
    return quote(this.store.variables.name(variable));
  }
}
