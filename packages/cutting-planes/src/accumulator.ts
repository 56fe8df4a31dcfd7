import {
  ClauseExplainer,
  type Engine,
  FALSE,
  type Inequality,
  NONE,
  sortTerms,
  UNASSIGNED,
  WIDE,
} from "@cutplane/core";
import { type Arithmetic, nativeArithmetic } from "./arithmetic.ts";
import { TermSum } from "./term-sum.ts";
import { WideAccumulator } from "./wide-accumulator.ts";

/** What a WIDE constraint is cut down to when it is loaded. */
const NARROWED_MAGNITUDE = 2 ** 48;

/**
 * A constraint under construction, with the rules of cutting planes. Every rule is sound, is exact while `magnitude`
 * stays below NARROW_LIMIT, and records itself for proofs.
 *
 * Several rules take a `pivot`: the literal that a reason has forced, or NONE for a conflict. A reason is a constraint
 * that would be violated if its pivot were false, and these rules keep that so.
 */
export class Accumulator extends TermSum {
  private readonly arithmetic: Arithmetic;
  private wideForm: WideAccumulator | undefined;
  private explainer: ClauseExplainer | undefined;

  constructor(engine: Engine, arithmetic: Arithmetic = nativeArithmetic) {
    super(engine);
    this.arithmetic = arithmetic;
  }

  /** Becomes a stored conflict or reason, saturated. A WIDE one is weakened until it fits. */
  load(ref: number, pivot: number = NONE): this {
    const { store } = this.engine;
    this.clear();
    if (store.kind(ref) === WIDE) {
      this.loadWide(ref, pivot);
    } else {
      this.derivation?.restart(store.id(ref));
      this.mergeStored(ref, 1);
    }
    this.saturate();
    return this;
  }

  /** Becomes a constraint in doubles that carries its derivation and has no fixed literal. */
  override copyFrom(other: Inequality): this {
    this.clear();
    super.copyFrom(other);
    this.measure();
    return this;
  }

  /** Becomes the clause that `ClauseExplainer.explain` finds in a stored conflict or reason, with the pivot. */
  loadClause(ref: number, pivot: number = NONE): this {
    const { store, trail } = this.engine;
    this.explainer ??= new ClauseExplainer(store, trail);
    this.explainer.explain(ref, pivot);
    this.clear().degree = 1;
    if (pivot !== NONE) this.push(pivot);
    for (let at = 0; at < this.explainer.size; at++) this.push(this.explainer.literals[at]);
    this.measure();
    if (this.derivation !== null) this.deriveClause(ref);
    return this;
  }

  /**
   * The step of conflict analysis between two resolutions, for a violated constraint. Pops the trail down to the latest
   * literal that falsifies a term, and returns it. Returns NONE if the constraint is asserting, or violated at the root.
   */
  nextPivot(): number {
    const { trail } = this.engine;
    while (trail.decisionLevel > 0 && this.earlierSlack < 0) {
      trail.popToLevel(trail.decisionLevel - 1);
      this.measure();
    }
    if (trail.decisionLevel === 0 || this.isAsserting()) return NONE;
    // The level's decision is never reached: a constraint violated by it alone is asserting.
    const { literals } = trail;
    let top = trail.size - 1;
    while (this.indexOf(literals[top] ^ 1) === NONE) top--;
    trail.popTo(top + 1);
    return literals[top];
  }

  /** The caller has made sure that the product stays below NARROW_LIMIT. */
  multiply(factor: number): void {
    if (factor === 1) return;
    for (let at = 0; at < this.size; at++) this.coefficients[at] *= factor;
    this.degree *= factor;
    this.derivation?.multiply(factor);
    this.measure();
  }

  /** Divides and rounds up: rounding the left side up keeps it true, and it is then an integer. */
  divide(divisor: number): void {
    if (divisor === 1) return;
    for (let at = 0; at < this.size; at++) this.coefficients[at] = Math.ceil(this.coefficients[at] / divisor);
    this.degree = Math.ceil(this.degree / divisor);
    this.derivation?.divide(divisor);
    this.measure();
  }

  /**
   * Weakens each non-false literal but the pivot to a multiple of the divisor, and divides. Weakening these keeps the
   * slack, and then only false literals and the pivot are rounded up, so a conflict or a reason stays one.
   */
  weakenAndDivide(divisor: number, pivot: number = NONE): void {
    if (divisor === 1) return;
    const { literals, coefficients, size, derivation } = this;
    const { value } = this.engine.trail;
    let { degree } = this;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const literal = literals[at];
      const coefficient = coefficients[at];
      let quotient = coefficient < divisor ? 0 : Math.floor(coefficient / divisor);
      const excess = coefficient - quotient * divisor;
      if (excess > 0 && (value[literal] === FALSE || literal === pivot)) {
        quotient++;
      } else if (excess > 0) {
        degree -= excess;
        if (quotient === 0) derivation?.weaken(literal);
        else derivation?.weakenBy(literal, excess);
        if (quotient === 0) continue;
      }
      literals[kept] = literal;
      coefficients[kept++] = quotient;
    }
    this.size = kept;
    this.degree = Math.ceil(degree / divisor);
    derivation?.divide(divisor);
    this.engine.statistics.ticks += size;
    this.measure();
  }

  /** Weakens and divides a conflict or a reason until its magnitude is at most the given one plus one per number. */
  shrink(magnitude: number, pivot: number = NONE): void {
    if (this.magnitude <= magnitude) return;
    this.weakenAndDivide(Math.ceil(this.magnitude / magnitude), pivot);
    this.saturate();
  }

  /** Sorts the terms by falling coefficient. */
  sort(): void {
    sortTerms(this);
    this.measure();
  }

  /**
   * Algorithm 4 of the Galena paper: at least as many literals as it takes of the largest to reach the degree, without the
   * smallest ones that this does not need. The constraint must be satisfiable, with a positive degree.
   */
  reduceToCardinality(): void {
    this.sort();
    const { coefficients } = this;
    let needed = 1;
    let largest = 0;
    while (largest + coefficients[needed - 1] < this.degree) largest += coefficients[needed++ - 1];
    while (coefficients[this.size - 1] < this.degree - largest) this.weakenTerm(this.size - 1);
    // With the larger coefficients weakened to the last needed one, c, the degree lies in ((needed − 1)·c, needed·c].
    const divisor = coefficients[needed - 1];
    for (let at = 0; coefficients[at] > divisor; at++) this.weakenTerm(at, coefficients[at] - divisor);
    this.divide(divisor);
  }

  /** Weakens away every non-false literal but the pivot, which keeps the slack, and saturates. */
  weakenNonFalse(pivot: number = NONE): void {
    const { literals } = this;
    const { value } = this.engine.trail;
    this.engine.statistics.ticks += this.size;
    for (let at = this.size - 1; at >= 0; at--) {
      if (value[literals[at]] !== FALSE && literals[at] !== pivot) this.weakenTerm(at);
    }
    this.saturate();
  }

  /** Turns a conflict or a reason into the clause of all its false literals and the pivot. */
  reduceToClause(pivot: number = NONE): void {
    this.weakenNonFalse(pivot);
    this.divide(this.degree);
  }

  /**
   * Pops the trail to where an asserting constraint forces its literals, and weakens away the terms that play no part
   * in that: small false ones, and non-false ones that are not forced.
   */
  weakenToAssertion(): void {
    const { trail } = this.engine;
    const level = this.engine.assertionLevel(this);
    if (level < 0) return;
    trail.popToLevel(level);
    this.sort();
    const { literals, coefficients } = this;
    const { value } = trail;
    let forced = 0;
    for (let at = 0; at < this.size && coefficients[at] > this.slack; at++) {
      if (value[literals[at]] === UNASSIGNED) forced = coefficients[at];
    }
    if (forced === 0) return;
    for (let at = this.size - 1; at >= 0 && this.slack + coefficients[at] < forced; at--) {
      if (value[literals[at]] === FALSE) this.weakenTerm(at);
    }
    for (let at = this.size - 1; at >= 0; at--) {
      if (coefficients[at] <= this.slack && value[literals[at]] !== FALSE) this.weakenTerm(at);
    }
    this.saturate();
  }

  private loadWide(ref: number, pivot: number): void {
    this.wideForm ??= new WideAccumulator(this.engine, this.arithmetic);
    const wide = this.wideForm.load(ref);
    wide.saturate();
    // A pivot far below the other coefficients would be lost among them, unless it is the first divisor.
    if (pivot !== NONE) wide.weakenAndDivide(wide.coefficientOf(pivot), pivot);
    wide.shrink(NARROWED_MAGNITUDE, pivot);
    wide.copyTo(this);
    this.measure();
    this.engine.statistics.count("wideReasons");
  }

  /** Weakening all other literals leaves a positive degree; saturating and dividing by it gives this clause. */
  private deriveClause(ref: number): void {
    const { store, trail } = this.engine;
    const wide = store.kind(ref) === WIDE ? store.wide(ref) : null;
    let degree = wide?.degree ?? BigInt(store.degree(ref));
    this.derivation?.restart(store.id(ref));
    for (let at = 0; at < store.size(ref); at++) {
      const literal = store.literal(ref, at);
      if (this.indexOf(literal) !== NONE) continue;
      const coefficient = wide?.coefficients[at] ?? store.coefficient(ref, at);
      if (trail.value[literal] === FALSE && trail.isFixed(literal)) {
        this.derivation?.dropFixed(literal, false, coefficient);
      } else {
        this.derivation?.weaken(literal);
        degree -= BigInt(coefficient);
      }
    }
    this.derivation?.saturate();
    this.derivation?.divide(degree);
  }
}
