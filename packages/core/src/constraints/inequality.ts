import { withRoom } from "../arrays.ts";
import { holdsIn, NONE } from "../literal.ts";
import type { Derivation } from "./derivation.ts";

/**
 * A constraint is held in doubles while its coefficients and degree add up to less than this. Then every partial sum
 * is exact, and so are the floor and the ceiling of every quotient.
 */
export const NARROW_LIMIT: number = 2 ** 52;

/**
 * Why a constraint may be added.
 * - `input`: it is a row of the problem.
 * - `propagation`: assuming its negation and propagating ends in a conflict. Learned clauses are of this kind.
 * - `derivation`: its `derivation` leads to exactly this constraint.
 * - `redundancy`: making its `witness` true repairs any solution that breaks it, at no greater cost.
 * - `improvement`: it asks for a better objective value than the last solution's.
 * - `trust`: the caller says so. No proof can certify it.
 */
export type Basis = "input" | "propagation" | "derivation" | "redundancy" | "improvement" | "trust";

export interface WideNumbers {
  coefficients: bigint[];
  degree: bigint;
}

/**
 * A reusable constraint outside the store: Σ coefficients[i]·literals[i] ≥ degree over i < size, with positive integer
 * coefficients and distinct variables. When `wide` is set it holds the numbers, and the doubles mean nothing.
 */
export class Inequality {
  size = 0;
  literals: Int32Array = new Int32Array(16);
  coefficients: Float64Array = new Float64Array(16);
  degree = 0;
  wide: WideNumbers | null = null;
  basis: Basis = "propagation";
  /** For `input`: the problem's row, or NONE. */
  row: number = NONE;
  /** For `redundancy`. */
  witness: readonly number[] = [];
  /** Null unless an observer needs derivations, so write `derivation?.rule(...)`. */
  readonly derivation: Derivation | null;

  constructor(derivation: Derivation | null = null) {
    this.derivation = derivation;
  }

  /** Empties the left side. */
  reset(basis: Basis, degree: number): this {
    this.size = 0;
    this.degree = degree;
    this.wide = null;
    this.basis = basis;
    this.row = NONE;
    return this;
  }

  reserve(size: number): void {
    if (size <= this.literals.length) return;
    this.literals = withRoom(this.literals, size);
    this.coefficients = withRoom(this.coefficients, size);
  }

  /** Appends a term over a new variable. The caller keeps the numbers under NARROW_LIMIT. */
  push(literal: number, coefficient: number = 1): void {
    this.reserve(this.size + 1);
    this.literals[this.size] = literal;
    this.coefficients[this.size++] = coefficient;
  }

  setClause(basis: Basis, literals: Iterable<number>): this {
    this.reset(basis, 1);
    for (const literal of literals) this.push(literal);
    return this;
  }

  /** Sets the numbers of the current literals, in doubles if they fit. Takes over the array. */
  setNumbers(coefficients: bigint[], degree: bigint): void {
    let magnitude = degree < 0n ? -degree : degree;
    for (const coefficient of coefficients) magnitude += coefficient;
    this.wide = magnitude < NARROW_LIMIT ? null : { coefficients, degree };
    if (this.wide !== null) return;
    for (let at = 0; at < this.size; at++) this.coefficients[at] = Number(coefficients[at]);
    this.degree = Number(degree);
  }

  copyFrom(other: Inequality): this {
    this.reset(other.basis, other.degree);
    this.reserve(other.size);
    this.size = other.size;
    this.literals.set(other.literals.subarray(0, other.size));
    this.coefficients.set(other.coefficients.subarray(0, other.size));
    this.wide = other.wide && { coefficients: other.wide.coefficients.slice(), degree: other.wide.degree };
    this.row = other.row;
    this.witness = other.witness;
    if (other.derivation !== null) this.derivation?.copyFrom(other.derivation);
    return this;
  }

  /** From now on it follows from the constraint with this id, which says the same. */
  citing(id: number): this {
    this.basis = "derivation";
    this.derivation?.restart(id);
    return this;
  }

  bigCoefficient(at: number): bigint {
    return this.wide === null ? BigInt(this.coefficients[at]) : this.wide.coefficients[at];
  }

  bigDegree(): bigint {
    return this.wide === null ? BigInt(this.degree) : this.wide.degree;
  }

  /** `values` has one byte per variable. */
  isSatisfiedBy(values: Uint8Array): boolean {
    let total = 0n;
    for (let at = 0; at < this.size; at++) if (holdsIn(values, this.literals[at])) total += this.bigCoefficient(at);
    return total >= this.bigDegree();
  }

  toString(nameOf: (literal: number) => string = defaultName): string {
    const terms = Array.from(this.literals.subarray(0, this.size), (literal, at) => {
      const coefficient = this.bigCoefficient(at);
      return coefficient === 1n ? nameOf(literal) : `${coefficient} ${nameOf(literal)}`;
    });
    return `${terms.join(" + ") || "0"} >= ${this.bigDegree()}`;
  }
}

function defaultName(literal: number): string {
  return `${literal & 1 ? "~" : ""}x${(literal >> 1) + 1}`;
}
