import {
  BIG_INTEGER_TICKS,
  type Derivation,
  type Engine,
  FALSE,
  Inequality,
  NONE,
  TRUE,
  UNASSIGNED,
  withRoom,
} from "@cutplane/core";
import type { Arithmetic } from "./arithmetic.ts";

/**
 * The rules of `Accumulator` in big integers, where nothing overflows. It holds no literal that is fixed at the root.
 * Slacks are counted when asked for, since a step touches every term anyway.
 */
export class WideAccumulator<T = unknown> {
  readonly literals: number[] = [];
  readonly coefficients: T[] = [];
  degree: T;
  readonly derivation: Derivation | null;
  private readonly engine: Engine;
  private readonly math: Arithmetic<T>;
  private readonly zero: T;
  private readonly one: T;
  private readonly stored: Inequality;
  /** By variable: its term, if the literal there agrees. */
  private termOf: Int32Array = new Int32Array(0);

  constructor(engine: Engine, math: Arithmetic<T>) {
    this.engine = engine;
    this.math = math;
    this.degree = this.zero = math.fromNumber(0);
    this.one = math.fromNumber(1);
    this.derivation = engine.newDerivation();
    this.stored = new Inequality(engine.newDerivation());
  }

  /** Becomes 0 ≥ 0. */
  clear(): this {
    this.termOf = withRoom(this.termOf, this.engine.capacity);
    this.literals.length = this.coefficients.length = 0;
    this.degree = this.zero;
    this.derivation?.restart();
    return this;
  }

  /** Becomes a stored constraint. */
  load(ref: number): this {
    return this.copyFrom(this.engine.store.read(ref, this.stored));
  }

  /** Becomes a constraint that carries its derivation. */
  copyFrom(source: Inequality): this {
    this.clear();
    if (source.derivation !== null) this.derivation?.copyFrom(source.derivation);
    this.mergeInequality(source, this.one);
    return this;
  }

  /** Writes the constraint and its derivation to `out`, in doubles if they suffice. */
  copyTo(out: Inequality): Inequality {
    const { math } = this;
    out.reset("derivation", 0);
    for (const literal of this.literals) out.push(literal);
    out.setNumbers(
      this.coefficients.map((coefficient) => math.toBigInt(coefficient)),
      math.toBigInt(this.degree),
    );
    if (this.derivation !== null) out.derivation?.copyFrom(this.derivation);
    return out;
  }

  /** Zero if the constraint does not hold exactly this literal. */
  coefficientOf(literal: number): T {
    const at = this.termOf[literal >> 1];
    return at < this.literals.length && this.literals[at] === literal ? this.coefficients[at] : this.zero;
  }

  /** The sum of the coefficients and the degree. */
  magnitude(): T {
    return this.coefficients.reduce((sum, coefficient) => this.math.add(sum, coefficient), this.degree);
  }

  /** The slack under the first `position` assignments. */
  slack(position: number = this.engine.trail.size): T {
    const { math, literals, coefficients } = this;
    const { trail, statistics } = this.engine;
    let sum = this.zero;
    for (let at = 0; at < literals.length; at++) {
      if (!trail.isFalseBefore(literals[at], position)) sum = math.add(sum, coefficients[at]);
    }
    statistics.ticks += BIG_INTEGER_TICKS * literals.length;
    return math.subtract(sum, this.degree);
  }

  /** See `Accumulator.nextPivot`. */
  nextPivot(): number {
    const { math, literals, coefficients } = this;
    const { trail } = this.engine;
    while (trail.decisionLevel > 0) {
      const levelStart = trail.levelStart[trail.decisionLevel];
      const earlierSlack = this.slack(levelStart);
      if (math.isLess(earlierSlack, this.zero)) {
        trail.popTo(levelStart);
        continue;
      }
      let latest = NONE;
      for (let at = 0; at < literals.length; at++) {
        const state = trail.value[literals[at]];
        const position = trail.position[literals[at] >> 1];
        if (state !== UNASSIGNED && position < levelStart) continue;
        if (math.isLess(earlierSlack, coefficients[at])) return NONE;
        if (state === FALSE && position > latest) latest = position;
      }
      trail.popTo(latest + 1);
      return trail.literals[latest];
    }
    return NONE;
  }

  add(other: WideAccumulator<T>, multiplier: T): void {
    const { math } = this;
    if (other.derivation !== null) this.derivation?.add(other.derivation, math.toBigInt(multiplier));
    this.degree = math.add(this.degree, math.multiply(multiplier, other.degree));
    other.literals.forEach((literal, at) => {
      this.addTerm(literal, math.multiply(multiplier, other.coefficients[at]));
    });
    this.engine.statistics.ticks += 2 * BIG_INTEGER_TICKS * other.literals.length;
  }

  /** Adds a constraint that carries its derivation. */
  addInequality(other: Inequality, multiplier: T): void {
    if (other.derivation !== null) this.derivation?.add(other.derivation, this.math.toBigInt(multiplier));
    this.mergeInequality(other, multiplier);
  }

  multiply(factor: T): void {
    const { math, coefficients } = this;
    if (!math.isLess(this.one, factor)) return;
    for (let at = 0; at < coefficients.length; at++) coefficients[at] = math.multiply(coefficients[at], factor);
    this.degree = math.multiply(this.degree, factor);
    this.derivation?.multiply(math.toBigInt(factor));
  }

  /** Lowers a term, and the degree, by `amount`. If nothing is left of it, the last term takes its place. */
  weakenTerm(at: number, amount: T = this.coefficients[at]): void {
    const { math } = this;
    this.degree = math.subtract(this.degree, amount);
    if (math.isLess(amount, this.coefficients[at])) {
      this.derivation?.weakenBy(this.literals[at], math.toBigInt(amount));
      this.coefficients[at] = math.subtract(this.coefficients[at], amount);
    } else {
      this.derivation?.weaken(this.literals[at]);
      this.removeTerm(at);
    }
  }

  saturate(): void {
    const { math, coefficients, degree } = this;
    if (!math.isLess(this.zero, degree)) return;
    let changed = false;
    for (let at = 0; at < coefficients.length; at++) {
      if (!math.isLess(degree, coefficients[at])) continue;
      coefficients[at] = degree;
      changed = true;
    }
    if (changed) this.derivation?.saturate();
  }

  /** Divides and rounds up. The degree must be positive. */
  divide(divisor: T): void {
    const { math, coefficients, one } = this;
    if (!math.isLess(one, divisor)) return;
    const roundedUp = (value: T): T => math.add(math.divide(math.subtract(value, one), divisor), one);
    for (let at = 0; at < coefficients.length; at++) coefficients[at] = roundedUp(coefficients[at]);
    this.degree = roundedUp(this.degree);
    this.derivation?.divide(math.toBigInt(divisor));
    this.engine.statistics.ticks += 3 * BIG_INTEGER_TICKS * coefficients.length;
  }

  /** See `Accumulator.weakenAndDivide`. */
  weakenAndDivide(divisor: T, pivot: number = NONE): void {
    const { math, literals, coefficients } = this;
    const { value } = this.engine.trail;
    for (let at = literals.length - 1; at >= 0; at--) {
      if (value[literals[at]] === FALSE || literals[at] === pivot) continue;
      const excess = math.remainder(coefficients[at], divisor);
      if (math.isLess(this.zero, excess)) this.weakenTerm(at, excess);
    }
    this.divide(divisor);
  }

  /** See `Accumulator.shrink`. */
  shrink(magnitude: number, pivot: number = NONE): void {
    const { math } = this;
    this.saturate();
    const quotient = math.divide(this.magnitude(), math.fromNumber(magnitude));
    if (math.isLess(this.zero, quotient)) this.weakenAndDivide(math.add(quotient, this.one), pivot);
  }

  private mergeInequality(other: Inequality, multiplier: T): void {
    const { math, derivation } = this;
    const { trail, statistics } = this.engine;
    const { wide } = other;
    const scales = math.isLess(this.one, multiplier);
    const scaled = (value: T): T => (scales ? math.multiply(multiplier, value) : value);
    this.degree = math.add(this.degree, scaled(wide ? math.fromBigInt(wide.degree) : math.fromNumber(other.degree)));
    for (let at = 0; at < other.size; at++) {
      const literal = other.literals[at];
      const amount = scaled(wide ? math.fromBigInt(wide.coefficients[at]) : math.fromNumber(other.coefficients[at]));
      if (trail.isFixed(literal)) {
        if (trail.value[literal] === TRUE) this.degree = math.subtract(this.degree, amount);
        derivation?.dropFixed(literal, trail.value[literal] === TRUE, math.toBigInt(amount));
      } else {
        this.addTerm(literal, amount);
      }
    }
    statistics.ticks += BIG_INTEGER_TICKS * other.size;
  }

  private addTerm(literal: number, amount: T): void {
    const { math, literals, coefficients } = this;
    const at = this.termOf[literal >> 1];
    if (at >= literals.length || literals[at] >> 1 !== literal >> 1) {
      this.termOf[literal >> 1] = literals.push(literal) - 1;
      coefficients.push(amount);
    } else if (literals[at] === literal) {
      coefficients[at] = math.add(coefficients[at], amount);
    } else if (math.isLess(amount, coefficients[at])) {
      this.degree = math.subtract(this.degree, amount);
      coefficients[at] = math.subtract(coefficients[at], amount);
    } else {
      this.degree = math.subtract(this.degree, coefficients[at]);
      literals[at] = literal;
      coefficients[at] = math.subtract(amount, coefficients[at]);
      if (!math.isLess(this.zero, coefficients[at])) this.removeTerm(at);
    }
  }

  private removeTerm(at: number): void {
    const literal = this.literals.pop() as number;
    const coefficient = this.coefficients.pop() as T;
    if (at === this.literals.length) return;
    this.literals[at] = literal;
    this.coefficients[at] = coefficient;
    this.termOf[literal >> 1] = at;
  }
}
