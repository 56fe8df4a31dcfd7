// Repeats the deductions of the linear rules in a proof, where an integer is its given lower bound plus its bits. A sum of
// inequalities over integers is the same sum over their bits, and a divisor of a coefficient divides those of its bits.
// The checker loses each side that the model does, so that a redundancy step has no other goals than the model's rows.

import { type Claim, Derivation, type Handle, type ProofSteps, type Refutation } from "@cutplane/core/internal";
import { EQUAL, type Exact, floorDivide, type Store } from "@cutplane/problem/internal";
import { widthOf } from "../limits.ts";

/** A problem of hard linear rows, as a checker holds it. */
export interface EncodedProblem {
  readonly steps: ProofSteps;
  /** Lowest first. */
  bitsOf(variable: number): readonly number[];
  handleOf(side: number): Handle;
  /** Deletes a constraint, even one of the formula. */
  discard(handle: Handle): void;
}

/** By variable: its coefficient, which is not 0. */
type Sum = Map<number, bigint>;

/** sum ≥ degree */
interface Fact {
  readonly sum: Sum;
  readonly degree: bigint;
  /** Null for a bound that any values of the bits satisfy, and for a side that has been given away. */
  readonly handle: Handle | null;
}

/** Names the lower or upper side of a row, or bound of a variable. An upper one is held negated. */
export function sideOf(index: number, isUpper: boolean): number {
  return 2 * index + Number(isUpper);
}

export class RuleProof {
  private readonly store: Store;
  private readonly encoded: EncodedProblem;
  /** By side. What is missing is as the problem has it. */
  private readonly sides: Map<number, Fact> = new Map();
  private readonly bounds: Map<number, Fact> = new Map();
  private readonly derivation: Derivation = new Derivation();

  constructor(store: Store, encoded: EncodedProblem) {
    this.store = store;
    this.encoded = encoded;
  }

  /** The bound that a side gives a variable when all others are at their best. */
  bound(side: number, variable: number): void {
    const row = this.side(side);
    const coefficient = row.sum.get(variable) as bigint;
    const bound = this.shortened(row, (other) => other === variable, magnitude(coefficient));
    this.bounds.set(sideOf(variable, coefficient < 0n), bound);
  }

  /** Takes the fixed variables out of a side, and divides it by a divisor of the other coefficients. */
  divide(side: number, divisor: Exact): void {
    const row = this.side(side);
    const isOpen = (variable: number): boolean => this.limit(variable, 1n) !== -this.limit(variable, -1n);
    if (divisor === 1 && Array.from(row.sum.keys()).every(isOpen)) return;
    this.supersede(side, this.shortened(row, isOpen, BigInt(divisor)));
  }

  /** Gives a side to a row with the same sum, which has none there. */
  move(from: number, to: number): void {
    const fact = this.side(from);
    this.sides.set(to, fact).set(from, { ...fact, handle: null });
  }

  drop(side: number): void {
    const { handle } = this.sides.get(side) ?? { handle: this.encoded.handleOf(side) };
    if (handle !== null) this.encoded.discard(handle);
  }

  /**
   * Lowers the coefficients above `excess`, the most by which the side can fail. Where the result fails, the variables
   * with those coefficients are at their worst bounds, and there it is the same as the side.
   */
  saturate(side: number, given: Exact): void {
    this.divide(side, 1);
    const { derivation } = this;
    const { steps } = this.encoded;
    const [row, excess] = [this.side(side), BigInt(given)];
    const sum = new Map(row.sum);
    let degree = row.degree;
    let largest = excess;
    for (const [variable, coefficient] of row.sum) {
      if (magnitude(coefficient) <= excess) continue;
      sum.set(variable, signOf(coefficient) * excess);
      degree -= (magnitude(coefficient) - excess) * this.limit(variable, signOf(coefficient));
      if (magnitude(coefficient) > largest) largest = magnitude(coefficient);
    }
    this.deriveBounds(row);
    const handle = steps.byContradiction(this.overBits(sum, degree), (negation) => {
      const terms = [...row.sum];
      derivation.restart(negation);
      for (const [variable, coefficient] of terms) {
        if (magnitude(coefficient) <= excess) this.addBound(variable, coefficient);
      }
      derivation.divide(excess);
      derivation.multiply(largest - excess);
      derivation.addConstraint(negation, 1);
      derivation.addConstraint(row.handle as Handle, 1);
      for (const [variable, coefficient] of terms) {
        if (magnitude(coefficient) > excess) this.addBound(variable, signOf(coefficient) * largest - coefficient);
      }
      return steps.pol(derivation);
    });
    this.supersede(side, { sum, degree, handle });
  }

  /**
   * Shows that `sign` times a variable is at least `sign` times `value`, by moving it there. That does not raise its cost,
   * and each of its `sides` gains, or holds there by the bounds of the others.
   */
  settle(variable: number, sign: bigint, value: Exact, cost: Exact, sides: readonly number[]): void {
    const { derivation, encoded } = this;
    const { steps } = encoded;
    // A checker raises the degree of a goal that always holds to 0, and needs no subproof of it.
    const rows = sides.map((side) => this.side(side)).filter((row) => this.mayFailAt(row, variable, BigInt(value)));
    const gainOf = ({ sum }: Fact): bigint => sign * (sum.get(variable) as bigint);
    for (const row of rows) if (gainOf(row) < 0n) this.deriveBounds(row);
    const [sum, degree] = [new Map([[variable, sign]]), sign * BigInt(value)];
    const excess = BigInt(value) - BigInt(this.store.variables.bounds(variable).lower);
    const witness = new Map(encoded.bitsOf(variable).map((bit, at) => [bit, ((excess >> BigInt(at)) & 1n) === 1n]));
    const handle = steps.red(this.overBits(sum, degree), witness, (subproof) => {
      const refuting =
        (gain: bigint, row?: Fact): Refutation =>
        (negation) => {
          derivation.restart(negation);
          if (gain < 0n) {
            for (const [other, coefficient] of row?.sum ?? [])
              if (other !== variable) this.addBound(other, coefficient);
          } else {
            if (row !== undefined) derivation.addConstraint(row.handle as Handle, 1);
            derivation.addConstraint(subproof.negation, gain);
          }
          return steps.pol(derivation);
        };
      for (const row of rows) subproof.goal(row.handle as Handle, refuting(gainOf(row), row));
      if (cost !== 0) subproof.goal("objective", refuting(magnitude(BigInt(cost))));
    });
    this.bounds.set(sideOf(variable, sign < 0n), { sum, degree, handle });
  }

  /** Whether some values of the other variables' bits violate the side. */
  private mayFailAt({ sum, degree }: Fact, variable: number, value: bigint): boolean {
    let least = 0n;
    for (const [other, coefficient] of sum) {
      const span = coefficient > 0n ? 0n : (1n << BigInt(this.encoded.bitsOf(other).length)) - 1n;
      least += coefficient * (other === variable ? value : BigInt(this.store.variables.bounds(other).lower) + span);
    }
    return least < degree;
  }

  private supersede(side: number, fact: Fact): void {
    this.drop(side);
    this.sides.set(side, fact);
  }

  /** A subproof would forget them. */
  private deriveBounds({ sum }: Fact): void {
    for (const [variable, coefficient] of sum) this.boundOf(variable, coefficient);
  }

  /** Cancels the other variables by their bounds, and divides. */
  private shortened(row: Fact, stays: (variable: number) => boolean, divisor: bigint): Fact {
    const sum: Sum = new Map();
    let rest = row.degree;
    this.derivation.restart(row.handle as Handle);
    for (const [variable, coefficient] of row.sum) {
      if (stays(variable)) sum.set(variable, coefficient / divisor);
      else rest += this.addBound(variable, -coefficient);
    }
    if (divisor > 1n) this.derivation.divide(divisor);
    const degree = -BigInt(floorDivide(-rest, divisor));
    return { sum, degree, handle: this.encoded.steps.pol(this.derivation, this.overBits(sum, degree)) };
  }

  /** Adds to the derivation that `factor` times the variable is at least its least value, and returns that. */
  private addBound(variable: number, factor: bigint): bigint {
    if (factor === 0n) return 0n;
    const { degree, handle } = this.boundOf(variable, factor);
    if (handle !== null) this.derivation.addConstraint(handle, magnitude(factor));
    else {
      this.encoded.bitsOf(variable).forEach((bit, at) => {
        this.derivation.weakenBy(2 * bit + Number(factor > 0n), magnitude(factor) << BigInt(at));
      });
    }
    return magnitude(factor) * degree;
  }

  /** The least value of `sign` times the variable. */
  private limit(variable: number, sign: bigint): bigint {
    const { lower, upper } = this.store.variables.bounds(variable);
    return this.bounds.get(sideOf(variable, sign < 0n))?.degree ?? (sign < 0n ? -BigInt(upper) : BigInt(lower));
  }

  /** The lower bound for a positive factor, and else the upper. A given one is derived when it is first needed. */
  private boundOf(variable: number, factor: bigint): Fact {
    const known = this.bounds.get(sideOf(variable, factor < 0n));
    if (known !== undefined) return known;
    const [sum, degree] = [new Map([[variable, signOf(factor)]]), this.limit(variable, signOf(factor))];
    const width = BigInt(widthOf(this.store.variables.bounds(variable)));
    const isTrivial = factor > 0n || (width & (width + 1n)) === 0n;
    const bound = { sum, degree, handle: isTrivial ? null : this.encoded.steps.rup(this.overBits(sum, degree)) };
    this.bounds.set(sideOf(variable, factor < 0n), bound);
    return bound;
  }

  private side(side: number): Fact {
    return this.sides.get(side) ?? this.givenSide(side);
  }

  private givenSide(side: number): Fact {
    const { store } = this;
    const [row, sign] = [side >> 1, side & 1 ? -1n : 1n];
    const sum: Sum = new Map();
    let degree = sign * BigInt(store.bounds.get(row)) + (store.relation(row) & EQUAL ? 0n : 1n);
    for (let at = store.start(row), end = store.ends.get(row); at < end; at++) {
      const literal = store.terms.atoms.get(at);
      const coefficient = sign * BigInt(store.terms.coefficients.get(at));
      if (literal & 1) degree -= coefficient;
      const total = (sum.get(literal >> 1) ?? 0n) + (literal & 1 ? -coefficient : coefficient);
      if (total === 0n) sum.delete(literal >> 1);
      else sum.set(literal >> 1, total);
    }
    return { sum, degree, handle: this.encoded.handleOf(side) };
  }

  private overBits(sum: Sum, wholeDegree: bigint): Claim {
    const literals: number[] = [];
    const coefficients: bigint[] = [];
    let degree = wholeDegree;
    for (const [variable, coefficient] of sum) {
      degree -= coefficient * BigInt(this.store.variables.bounds(variable).lower);
      this.encoded.bitsOf(variable).forEach((bit, at) => {
        literals.push(2 * bit);
        coefficients.push(coefficient << BigInt(at));
      });
    }
    return { literals, coefficients, degree };
  }
}

function signOf(value: bigint): bigint {
  return value < 0n ? -1n : 1n;
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}
