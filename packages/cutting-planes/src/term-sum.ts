import {
  type Engine,
  FALSE,
  GENERAL,
  Inequality,
  LITERALS,
  NARROW_LIMIT,
  NONE,
  TRUE,
  UNASSIGNED,
  withRoom,
} from "@cutplane/core";

/**
 * The lower half of the accumulator: a sum of constraints in doubles, whose slacks follow each addition without a rescan.
 *
 * It holds no literal that is fixed at the root. The slacks refer to the trail as it was when last measured, and stay
 * right while only literals of the current level that are not false in the sum get popped. Else call `measure`.
 */
export class TermSum extends Inequality {
  slack = 0;
  /** The slack without the assignments of the current level. */
  earlierSlack = 0;
  /** The sum of the coefficients. */
  total = 0;
  protected readonly engine: Engine;
  /** By variable: its term, if the literal there agrees. Never needs clearing. */
  private termOf: Int32Array = new Int32Array(0);
  /** At least every coefficient whose literal is unassigned below the current level. */
  private openCeiling = 0;
  /** At least every coefficient but those of `grown[0..grownCount)`, the variables that the last addition raised. */
  private ceiling = 0;
  private grown: Int32Array = new Int32Array(16);
  private grownCount = 0;

  constructor(engine: Engine) {
    super(engine.newDerivation());
    this.engine = engine;
  }

  /** What must stay below NARROW_LIMIT. */
  get magnitude(): number {
    return this.total + Math.abs(this.degree);
  }

  /** Becomes 0 ≥ 0. */
  clear(): this {
    if (this.termOf.length < this.engine.capacity) this.termOf = withRoom(this.termOf, this.engine.capacity);
    this.reset("derivation", 0);
    this.slack = this.earlierSlack = this.total = this.openCeiling = this.ceiling = this.grownCount = 0;
    this.derivation?.restart();
    return this;
  }

  /** The index of the term that holds exactly this literal, or NONE. */
  indexOf(literal: number): number {
    const at = this.termOf[literal >> 1];
    return at < this.size && this.literals[at] === literal ? at : NONE;
  }

  coefficientOf(literal: number): number {
    const at = this.indexOf(literal);
    return at === NONE ? 0 : this.coefficients[at];
  }

  largestCoefficient(): number {
    let largest = 0;
    for (let at = 0; at < this.size; at++) if (this.coefficients[at] > largest) largest = this.coefficients[at];
    return largest;
  }

  /** Whether adding `multiplier` times a constraint of this magnitude is exact. Rounding cannot turn a no into a yes. */
  canAdd(magnitude: number, multiplier: number): boolean {
    return this.magnitude + multiplier * magnitude < NARROW_LIMIT;
  }

  /** Adds a constraint in doubles that carries its derivation. The caller has made sure of `canAdd`. */
  add(other: Inequality, multiplier: number): void {
    if (other.derivation !== null) this.derivation?.add(other.derivation, multiplier);
    this.merge(other.literals, 0, other.size, other.coefficients, 0, other.degree, multiplier);
  }

  /** Adds a stored constraint that is not WIDE. The caller has made sure of `canAdd`. */
  addStored(ref: number, multiplier: number): void {
    this.derivation?.addConstraint(this.engine.store.id(ref), multiplier);
    this.mergeStored(ref, multiplier);
  }

  /** Caps every coefficient at the degree, which keeps all solutions since a literal is 0 or 1. */
  saturate(): void {
    const { degree, coefficients, literals, grown, termOf } = this;
    if (degree <= 0) return;
    const totalBefore = this.total;
    let ceiling = 0;
    if (this.ceiling > degree) {
      for (let at = 0; at < this.size; at++) {
        if (coefficients[at] > degree) this.lower(at, coefficients[at] - degree);
        if (coefficients[at] > ceiling) ceiling = coefficients[at];
      }
      this.engine.statistics.ticks += this.size >> 2;
    } else {
      ceiling = this.ceiling;
      for (let next = 0; next < this.grownCount; next++) {
        const at = termOf[grown[next]];
        if (at >= this.size || literals[at] >> 1 !== grown[next]) continue;
        if (coefficients[at] > degree) this.lower(at, coefficients[at] - degree);
        if (coefficients[at] > ceiling) ceiling = coefficients[at];
      }
    }
    this.ceiling = ceiling;
    this.grownCount = 0;
    if (this.openCeiling > ceiling) this.openCeiling = ceiling;
    if (this.total < totalBefore) this.derivation?.saturate();
  }

  /** Lowers a term, and the degree, by `amount`. If nothing is left of it, the last term takes its place. */
  weakenTerm(at: number, amount: number = this.coefficients[at]): void {
    if (amount < this.coefficients[at]) this.derivation?.weakenBy(this.literals[at], amount);
    else this.derivation?.weaken(this.literals[at]);
    this.lower(at, amount);
    this.degree -= amount;
    this.slack += amount;
    this.earlierSlack += amount;
    if (this.coefficients[at] > 0) return;
    const last = --this.size;
    this.literals[at] = this.literals[last];
    this.coefficients[at] = this.coefficients[last];
    this.termOf[this.literals[at] >> 1] = at;
  }

  /** Whether it forces a literal, or is violated, below the current level. */
  isAsserting(): boolean {
    const { earlierSlack, literals, coefficients } = this;
    if (earlierSlack < 0) return true;
    if (this.openCeiling <= earlierSlack) return false;
    const { value, level, decisionLevel } = this.engine.trail;
    this.engine.statistics.ticks += this.size >> 2;
    let ceiling = 0;
    for (let at = 0; at < this.size; at++) {
      if (coefficients[at] <= ceiling) continue;
      if (value[literals[at]] !== UNASSIGNED && level[literals[at] >> 1] < decisionLevel) continue;
      ceiling = coefficients[at];
      if (ceiling > earlierSlack) return true;
    }
    this.openCeiling = ceiling;
    return false;
  }

  /** Counts everything again, after the trail or the terms have been changed directly. */
  measure(): void {
    const { literals, coefficients, size, termOf } = this;
    const { value, level, decisionLevel } = this.engine.trail;
    let total = 0;
    let lost = 0;
    let lostEarlier = 0;
    let ceiling = 0;
    for (let at = 0; at < size; at++) {
      const coefficient = coefficients[at];
      termOf[literals[at] >> 1] = at;
      total += coefficient;
      if (coefficient > ceiling) ceiling = coefficient;
      if (value[literals[at]] !== FALSE) continue;
      lost += coefficient;
      if (level[literals[at] >> 1] < decisionLevel) lostEarlier += coefficient;
    }
    this.total = total;
    this.slack = total - lost - this.degree;
    this.earlierSlack = total - lostEarlier - this.degree;
    this.ceiling = this.openCeiling = ceiling;
    this.grownCount = 0;
    this.engine.statistics.ticks += size;
  }

  protected mergeStored(ref: number, multiplier: number): void {
    const { store } = this.engine;
    const first = store.kind(ref) === GENERAL ? store.coefficientsAt(ref) : NONE;
    this.merge(store.words, ref + LITERALS, store.size(ref), store.numbers, first, store.degree(ref), multiplier);
  }

  /**
   * Adds `multiplier` times a constraint, whose coefficients are all 1 if `firstNumber` is NONE. Slacks add up, except
   * that where opposite literals of an unassigned variable cancel, both had been counted.
   */
  private merge(
    source: Int32Array,
    firstLiteral: number,
    count: number,
    numbers: Float64Array,
    firstNumber: number,
    sourceDegree: number,
    multiplier: number,
  ): void {
    this.reserve(this.size + count);
    if (count > this.grown.length) this.grown = withRoom(this.grown, count);
    if (this.grownCount > 0) this.ceiling = Number.POSITIVE_INFINITY;
    const { literals, coefficients, termOf, grown, ceiling, derivation } = this;
    const { value, level, decisionLevel } = this.engine.trail;
    let { size, total, openCeiling } = this;
    let degree = this.degree + multiplier * sourceDegree;
    let slack = this.slack - multiplier * sourceDegree;
    let earlierSlack = this.earlierSlack - multiplier * sourceDegree;
    let grownCount = 0;
    for (let next = 0; next < count; next++) {
      const literal = source[firstLiteral + next];
      const variable = literal >> 1;
      const amount = firstNumber === NONE ? multiplier : multiplier * numbers[firstNumber + next];
      const state = value[literal];
      const assignedAt = state === UNASSIGNED ? decisionLevel + 1 : level[variable];
      const isOpen = assignedAt >= decisionLevel;
      if (state !== FALSE) slack += amount;
      if (assignedAt === 0) {
        if (state === TRUE) degree -= amount;
        if (state === TRUE) earlierSlack += amount;
        derivation?.dropFixed(literal, state === TRUE, amount);
        continue;
      }
      if (state !== FALSE || isOpen) earlierSlack += amount;
      total += amount;
      let at = termOf[variable];
      let coefficient = amount;
      if (at >= size || literals[at] >> 1 !== variable) {
        at = size++;
        termOf[variable] = at;
        literals[at] = literal;
      } else if (literals[at] === literal) {
        coefficient += coefficients[at];
      } else {
        const held = coefficients[at];
        const cancelled = held < amount ? held : amount;
        degree -= cancelled;
        total -= 2 * cancelled;
        if (state === UNASSIGNED) slack -= cancelled;
        if (isOpen) earlierSlack -= cancelled;
        if (held === amount) {
          size--;
          literals[at] = literals[size];
          coefficients[at] = coefficients[size];
          termOf[literals[at] >> 1] = at;
          continue;
        }
        if (held < amount) literals[at] = literal;
        coefficient = held + amount - 2 * cancelled;
      }
      coefficients[at] = coefficient;
      if (coefficient > ceiling) grown[grownCount++] = variable;
      if (isOpen && coefficient > openCeiling) openCeiling = coefficient;
    }
    this.size = size;
    this.total = total;
    this.degree = degree;
    this.slack = slack;
    this.earlierSlack = earlierSlack;
    this.openCeiling = openCeiling;
    this.grownCount = grownCount;
    this.engine.statistics.ticks += 2 * count;
  }

  /** Lowers a coefficient and leaves the degree. */
  private lower(at: number, amount: number): void {
    const { value, level, decisionLevel } = this.engine.trail;
    const literal = this.literals[at];
    this.coefficients[at] -= amount;
    this.total -= amount;
    if (value[literal] !== FALSE) this.slack -= amount;
    if (value[literal] !== FALSE || level[literal >> 1] >= decisionLevel) this.earlierSlack -= amount;
  }
}
