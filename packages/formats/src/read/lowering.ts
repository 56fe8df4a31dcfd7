// States SOS, semi-continuous variables and Gurobi's general constraints as rows, some over helper Booleans.

import {
  AT_LEAST,
  AT_MOST,
  compareFractions,
  type Exact,
  type Fraction,
  HARD,
  type HelperRule,
  leastCommonMultiple,
  mirrored,
  narrow,
  negateFraction,
  type Rational,
  type RealBounds,
  type Store,
  toFraction,
  utf8Encoder,
  ZERO,
} from "@cutplane/problem/internal";

/** Where a constraint stands in its file. */
export interface Place {
  readonly label: string | null;
  readonly line: number;
}

/** Only `width` members may differ from 0, and they must be neighbours in the order of their weights. */
export interface OrderedSet extends Place {
  readonly width: number;
  /** By variable. */
  readonly weights: Map<number, number>;
}

export const FUNCTIONS = ["AND", "OR", "MIN", "MAX", "ABS"] as const;

export interface GeneralConstraint extends Place {
  readonly name: (typeof FUNCTIONS)[number];
  readonly result: number;
  /** Variables. MIN and MAX may have constants too. */
  readonly operands: readonly (number | Fraction)[];
}

/** What is needed of the program. */
export interface Columns {
  rangeOf(variable: number): RealBounds;
  addHelper(rule: HelperRule, line: number): number;
}

/** A coefficient and its variable, or a constant. */
type Term = readonly [coefficient: Rational, variable?: number];

export class Lowering {
  private readonly store: Store;
  private readonly columns: Columns;
  private readonly place: Place;
  private readonly fault: string;

  /** For one constraint. `fault` says what it means that one of its rows is violated. */
  constructor(store: Store, columns: Columns, place: Place, fault: string) {
    this.store = store;
    this.columns = columns;
    this.place = place;
    this.fault = fault;
  }

  /** The variable is 0 or in the range. */
  semiContinuous(variable: number, range: RealBounds): void {
    const isOff = this.helper({ variable, equals: ZERO });
    this.zeroOutside(variable, range, undefined, isOff);
  }

  /**
   * Helper i says that the members up to i are passed over, so member i may differ from 0 only if helper i - width is 1
   * and helper i is 0. A branch on a helper splits the set in two.
   */
  orderedSet({ width, weights }: OrderedSet): void {
    if (weights.size <= width) return;
    const members = [...weights].sort((a, b) => a[1] - b[1]).map(([variable]) => variable);
    const passed: number[] = [];
    for (const variable of members.slice(0, -width)) {
      const requires = passed.at(-1);
      const helper = this.helper({ variable, equals: ZERO, requires });
      if (requires !== undefined)
        this.row(
          [
            [1, helper],
            [-1, requires],
          ],
          AT_MOST,
        );
      passed.push(helper);
    }
    for (const [i, member] of members.entries()) {
      this.zeroOutside(member, this.columns.rangeOf(member), passed[i - width], passed[i]);
    }
  }

  general({ name, result, operands }: GeneralConstraint): void {
    const terms = operands.map((operand): Term => (typeof operand === "number" ? [1, operand] : [operand]));
    const relation = name === "MIN" || name === "AND" ? AT_MOST : AT_LEAST;
    if (name === "ABS") terms.push(negated(terms[0]));
    for (const term of terms) this.row([[1, result], negated(term)], relation);
    if (name === "AND" || name === "OR") {
      this.row([[1, result], ...terms.map(negated), [name === "AND" ? terms.length - 1 : 0]], mirrored(relation));
      return;
    }
    this.boundExtreme(result, terms, relation === AT_LEAST);
    // The result also reaches a chosen operand. Between two, one helper chooses.
    const helpers = operands
      .slice(0, terms.length > 2 ? terms.length : terms.length - 1)
      .map((equals) => this.helper({ variable: result, equals }));
    const choices = terms.length === 2 ? [2 * helpers[0], 2 * helpers[0] + 1] : helpers.map((helper) => 2 * helper);
    for (const [i, term] of terms.entries()) this.row([[1, result], negated(term)], mirrored(relation), choices[i]);
    if (terms.length > 2) this.row([...helpers.map((helper): Term => [1, helper]), [-1]], AT_LEAST);
  }

  /** No bound follows from conditional rows, so this states the one that the operands give the result. */
  private boundExtreme(result: number, terms: readonly Term[], isMaximum: boolean): void {
    const side = isMaximum ? "upper" : "lower";
    if (this.columns.rangeOf(result)[side] !== null) return;
    let extreme: Fraction | null = null;
    for (const [coefficient, variable] of terms) {
      const range = variable === undefined ? null : this.columns.rangeOf(variable);
      // Only ABS negates a variable, and it is a maximum.
      const reach =
        range === null
          ? toFraction(coefficient)
          : coefficient === 1
            ? range[side]
            : range.lower && negateFraction(range.lower);
      if (reach === null) return;
      if (extreme === null || compareFractions(reach, extreme) > 0 === isMaximum) extreme = reach;
    }
    if (extreme !== null) this.row([[1, result], [negateFraction(extreme)]], isMaximum ? AT_MOST : AT_LEAST);
  }

  /**
   * The variable is in the range if the helper `opens` is 1 and `closes` is 0, and otherwise it is 0. `closes` must imply
   * `opens`. Either may be absent. An end of the range that is 0 must hold anyway.
   */
  private zeroOutside(variable: number, range: RealBounds, opens?: number, closes?: number): void {
    for (const [end, relation] of [
      [range.lower, AT_LEAST],
      [range.upper, AT_MOST],
    ] as const) {
      if (end === null) {
        if (opens !== undefined) this.row([[1, variable]], relation, 2 * opens + 1);
        if (closes !== undefined) this.row([[1, variable]], relation, 2 * closes);
      } else if (end.numerator !== 0n) {
        const closing: Term[] = closes === undefined ? [] : [[end, closes]];
        this.row([[1, variable], [negateFraction(end), opens], ...closing], relation);
      }
    }
  }

  private helper(rule: HelperRule): number {
    return this.columns.addHelper(rule, this.place.line);
  }

  /** Compares the sum with 0, if the literal `condition` is true. */
  private row(terms: readonly Term[], relation: number, condition?: number): void {
    const { store, place } = this;
    const scale = BigInt(
      terms.reduce<Exact>((all, [value]) => leastCommonMultiple(all, narrow(toFraction(value).denominator)), 1),
    );
    let bound = 0n;
    for (const [coefficient, variable] of terms) {
      const { numerator, denominator } = toFraction(coefficient);
      if (variable === undefined) bound -= numerator * (scale / denominator);
      else store.terms.push(narrow(numerator * (scale / denominator)), 2 * variable);
    }
    if (place.label !== null) {
      const label = utf8Encoder.encode(place.label);
      store.labelNextRow(label, 0, label.length);
    }
    if (condition !== undefined) store.conditions.set(store.rowCount, condition);
    store.loweredRows.set(store.rowCount, this.fault);
    store.endRow(relation, narrow(bound), HARD, place.line);
  }
}

function negated([coefficient, variable]: Term): Term {
  return [negateFraction(toFraction(coefficient)), variable];
}
