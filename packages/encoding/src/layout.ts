// Which 0-1 variables stand for what.
//
// A Boolean is one variable. An integer is its lower bound plus a binary number. A helper is one of:
//   a product     true exactly when all its factors are; each distinct product has one
//   a violation   true exactly when its soft row fails; for a clause, that is the product of its negated literals
//   a side        for a row that needs "sum ≠ bound": true for above, false for below
//   a link        the parity of the first variables of a long parity row (parity.ts)
// Violations are defined in both directions, so the encoded objective is the true cost of every solution.
//
// The loader for replay logs of version 1 shares this order, and needs the old one if it changes (docs/propagation.md).

import type { Bounds } from "@cutplane/problem/internal";
import {
  add,
  clauseOf,
  EQUAL,
  type Exact,
  HARD,
  IntColumn,
  multiply,
  NameTable,
  negate,
  type Store,
  subtract,
  type Terms,
  UNEQUAL,
} from "@cutplane/problem/internal";
import { helperCount, parityOf } from "./parity.ts";
import type { RowBuffer } from "./row-buffer.ts";

/** In place of a violation's literal, for a soft row that always fails. */
export const ALWAYS = -1;

export function bitCount({ lower, upper }: Bounds): number {
  return upper > lower ? subtract(upper, lower).toString(2).length : 0;
}

export class Layout {
  /** Soft rows that can cost something, and the literal of each one's violation. */
  readonly softRows: IntColumn = new IntColumn();
  readonly violations: IntColumn = new IntColumn();
  /** Rows with helpers of their own: the literal of the violation or -1, and of the side or -1. */
  readonly helpedRows: IntColumn = new IntColumn();
  readonly rowHelpers: IntColumn = new IntColumn();
  /** For each of the store's parity rows: the first of its helpers, if it has any. */
  readonly firstLinks: IntColumn = new IntColumn();
  /** For each product in turn: its literal, the number of factors, the factors. */
  readonly definitions: IntColumn = new IntColumn();
  /** How many of the problem's variables are laid out. */
  variableCount = 0;

  /** It may be replaced by one that starts with all that has been laid out. */
  store: Store;

  private readonly allocate: (count: number) => number;
  /** The first variables are their own encoding. The rest have their first 0-1 variable in `firstBits`. */
  private identityCount = 0;
  private readonly firstBits = new IntColumn();
  private readonly productKeys = new NameTable();
  private readonly productLiterals = new IntColumn();
  private key = new Int32Array(8);
  private keyBytes = new Uint8Array(this.key.buffer);

  constructor(store: Store, allocate: (count: number) => number) {
    this.store = store;
    this.allocate = allocate;
  }

  get isIdentity(): boolean {
    return this.firstBits.length === 0;
  }

  firstBit(variable: number): number {
    return variable < this.identityCount ? variable : this.firstBits.get(variable - this.identityCount);
  }

  /** The encoded literal for a Boolean literal of the problem. */
  literal(literal: number): number {
    return 2 * this.firstBit(literal >> 1) + (literal & 1);
  }

  /** Lays out the variables added since the last call. Without bits, integers can only be used whole. */
  addVariables(withBits: boolean = true): void {
    const variables = this.store.variables;
    const start = this.variableCount;
    this.variableCount = variables.count;
    if (start === variables.count) return;
    const widthOf = (variable: number): number =>
      withBits && variables.integers.has(variable) ? bitCount(variables.bounds(variable)) : 1;
    let total = variables.count - start;
    if (variables.integers.size > 0) for (let v = start; v < variables.count; v++) total += widthOf(v) - 1;
    let next = this.allocate(total);
    if (this.isIdentity && next === start && variables.integers.size === 0) {
      this.identityCount = variables.count;
      return;
    }
    for (let variable = start; variable < variables.count; variable++) {
      this.firstBits.push(next);
      next += widthOf(variable);
    }
  }

  /** Gives helpers to the products among some terms. */
  addProducts(terms: Terms, start: number, end: number): void {
    if (this.store.factors.length === 0) return;
    for (let i = start; i < end; i++) {
      if (terms.atoms.get(i) < 0) this.product(this.store.literalsOf(terms.atoms.get(i)), 0);
    }
  }

  /** Gives a row its violation and its side, or its links, if it needs them. */
  addRow(row: number): void {
    const weight = this.store.weights.get(row);
    const relation = this.store.relation(row);
    if (weight === HARD) {
      if (relation === UNEQUAL) this.addHelpers(row, -1, true);
      else if (this.store.isParity(row)) this.addLinks(row);
      return;
    }
    const clause = weight === 0 ? "true" : clauseOf(this.store, row);
    if (clause === "true") return;
    this.softRows.push(row);
    if (clause === null) {
      const violation = 2 * this.allocate(1);
      this.violations.push(violation);
      this.addHelpers(row, violation, relation === EQUAL || relation === UNEQUAL);
    } else this.violations.push(clause.length === 0 ? ALWAYS : this.product(clause, 1));
  }

  /** Adds some terms, or their negation, to a row. An integer that stays `whole` is entered as `~variable`. */
  expand(terms: Terms, start: number, end: number, negated: boolean, buffer: RowBuffer, whole: boolean = false): void {
    const { atoms, coefficients } = terms;
    const integers = this.store.variables.integers;
    const identityEnd = 2 * this.identityCount;
    for (let i = start; i < end; i++) {
      const atom = atoms.get(i);
      const coefficient = negated ? negate(coefficients.get(i)) : coefficients.get(i);
      if (atom < 0) buffer.push(coefficient, this.product(this.store.literalsOf(atom), 0));
      else if (atom < identityEnd) buffer.push(coefficient, atom);
      else if (!integers.has(atom >> 1)) buffer.push(coefficient, this.literal(atom));
      else if (whole) buffer.push(coefficient, ~(atom >> 1));
      else this.expandInteger(coefficient, atom >> 1, buffer);
    }
  }

  expandInteger(coefficient: Exact, variable: number, buffer: RowBuffer): void {
    const bounds = this.store.variables.bounds(variable);
    buffer.addConstant(multiply(coefficient, bounds.lower));
    const end = this.firstBit(variable) + bitCount(bounds);
    for (let bit = this.firstBit(variable), weight = coefficient; bit < end; bit++, weight = add(weight, weight)) {
      buffer.push(weight, 2 * bit);
    }
  }

  valueOf(variable: number, values: Uint8Array): Exact {
    const first = this.firstBit(variable);
    const bounds = this.store.variables.integers.get(variable);
    if (bounds === undefined) return values[first];
    let excess: Exact = 0;
    for (let bit = bitCount(bounds) - 1; bit >= 0; bit--) excess = add(add(excess, excess), values[first + bit]);
    return add(bounds.lower, excess);
  }

  /** The problem's variable that a 0-1 variable is part of, or -1 for a helper. */
  ownerOf(bit: number): number {
    let low = 0;
    let high = this.variableCount;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.firstBit(middle) <= bit) low = middle + 1;
      else high = middle;
    }
    const owner = low - 1;
    return owner >= 0 && bit < this.firstBit(owner) + bitCount(this.store.variables.bounds(owner)) ? owner : -1;
  }

  private addLinks(row: number): void {
    const count = helperCount(parityOf(this.store, row));
    this.firstLinks.push(count === 0 ? -1 : this.allocate(count));
  }

  private addHelpers(row: number, violation: number, needsSide: boolean): void {
    this.helpedRows.push(row);
    this.rowHelpers.push(violation);
    this.rowHelpers.push(needsSide ? 2 * this.allocate(1) : -1);
  }

  /** The encoded literal for the product of the problem's literals, each negated if `flip` is 1. */
  private product(literals: number[], flip: number): number {
    if (literals.length > this.key.length) {
      this.key = new Int32Array(2 * literals.length);
      this.keyBytes = new Uint8Array(this.key.buffer);
    }
    const key = this.key;
    let size = 0;
    for (const literal of literals.sort((a, b) => a - b)) {
      const factor = this.literal(literal) ^ flip;
      if (size === 0 || key[size - 1] !== factor) key[size++] = factor;
    }
    if (size === 1) return key[0];
    const index = this.productKeys.intern(this.keyBytes, 0, 4 * size);
    if (index === this.productLiterals.length) {
      this.productLiterals.push(2 * this.allocate(1));
      this.definitions.push(this.productLiterals.get(index));
      this.definitions.push(size);
      for (let i = 0; i < size; i++) this.definitions.push(key[i]);
    }
    return this.productLiterals.get(index);
  }
}
