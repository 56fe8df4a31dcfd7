import { type Engine, type Incumbent, NONE, TRUE } from "@cutplane/core";
import type { Handle } from "@cutplane/core/internal";
import { checkReason } from "./check-reason.ts";
import type { Cause, IntegerConstraint, LinearRow, Point, Reason } from "./contracts.ts";
import { type Cost, GIVEN, rowOfSum } from "./cost.ts";
import type { Start } from "./dispatcher.ts";
import { Guide, type GuideStage } from "./guide.ts";
import type { Inference } from "./inference.ts";
import { LARGEST_MAGNITUDE, type NormalRow, normalForm } from "./normal-form.ts";
import { Premises } from "./premises.ts";
import type { Certifier } from "./proof/certifier.ts";
import type { Sum } from "./proof/definitions.ts";
import { type Fact, factOf } from "./proof/fact.ts";
import { Propagation } from "./propagation.ts";
import { Theory } from "./theory.ts";
import { ValueRows } from "./value-rows.ts";
import type { Values } from "./values.ts";

export interface IntegerOptions {
  /** An integer whose upper bound is at most this far above its lower gets all of its bound literals at the start. */
  readonly eagerRange?: number;
  /** Tests each reason of a constraint that has `holds`, when the inference is made. */
  readonly checked?: boolean;
}

/**
 * The integers of an engine. Each is known by a view, and `view ^ 1` is its negative. Whatever adds or returns something
 * lasting jumps to the root, and a retraction takes it back. A constraint's `propagate` may only read and infer.
 */
export class Integers {
  readonly engine: Engine;
  /** @internal */
  readonly valueRows: ValueRows;
  private readonly options: IntegerOptions;
  private readonly propagation: Propagation;
  private readonly inference: Inference;
  private readonly values: Values;
  private readonly theory: Theory;

  /** @internal Whether an integer with these bounds can be added. */
  static canHold(lower: number | bigint, upper: number | bigint): boolean {
    return -LARGEST_MAGNITUDE < lower && upper < LARGEST_MAGNITUDE;
  }

  /** @internal The one that was made for an engine. */
  static of(engine: Engine): Integers | undefined {
    return engine.theory instanceof Theory ? (engine.theory.owner as Integers) : undefined;
  }

  constructor(engine: Engine, options: IntegerOptions = {}) {
    if (engine.theory !== null || engine.database.isMarked) {
      throw new Error("an engine gets its integers once, and not while a mark is open");
    }
    this.engine = engine;
    this.options = options;
    this.propagation = new Propagation(engine);
    this.inference = this.propagation.inference;
    this.values = this.propagation.values;
    this.valueRows = new ValueRows(this, this.propagation);
    this.theory = new Theory(this, this.propagation);
    engine.backjump(0);
    engine.propagators.add(this.propagation);
    engine.theory = this.theory;
  }

  /** Returns its view. With `bits`, variables of the engine, it equals lower + Σ 2^i·bits[i]. */
  addInteger(lower: number, upper: number, bits?: readonly number[]): number {
    if (!Number.isInteger(lower) || !Number.isInteger(upper) || lower > upper || !Integers.canHold(lower, upper)) {
      throw new RangeError(`an integer needs whole bounds in order, below 2^50 in size, not ${lower} and ${upper}`);
    }
    if (bits !== undefined && (2 ** bits.length <= upper - lower || bits.length > 51)) {
      throw new RangeError(`${bits.length} bits do not suit the range from ${lower} to ${upper}`);
    }
    this.propagation.toRoot();
    const view = this.propagation.addInteger(lower, upper, bits?.length ? [...bits] : null);
    this.proof?.definitions.addInteger(view, lower, upper, bits ?? []);
    this.theory.brancher.views.push(view);
    if (upper - lower <= (this.options.eagerRange ?? 0)) {
      for (let bound = lower + 1; bound <= upper; bound++) this.inference.atoms.pinned(view, bound);
    }
    return view;
  }

  /** Returns false, and adds nothing, if its numbers are too large for doubles. */
  addRow(row: LinearRow): boolean {
    return this.take(row, undefined);
  }

  /** @internal The same for a row that a proof holds over bits. It also declines one in which the integers cancel. */
  addProvedRow(row: LinearRow, handle: Handle): boolean {
    return this.take(row, factOf(row, handle, this.inference.bounds));
  }

  /** @internal There only under a 3.0 proof. */
  get proof(): Certifier | undefined {
    return this.inference.proof;
  }

  addConstraint(constraint: IntegerConstraint): void {
    this.propagation.toRoot();
    this.propagation.constraints.add(constraint);
  }

  /** @internal Tells the search of a task. It constrains nothing. */
  addStart(start: Start): void {
    this.theory.dispatcher.add(start);
  }

  /** States view ≥ bound. */
  requireAtLeast(view: number, bound: number): void {
    this.propagation.toRoot();
    if (!this.inference.raise(view, bound, GIVEN, NONE)) this.propagation.refute();
  }

  /** The literal view ≥ bound. */
  atLeast(view: number, bound: number): number {
    this.propagation.toRoot();
    if (bound <= this.lower(view)) return this.values.truth();
    return bound > this.upper(view) ? this.values.truth() ^ 1 : this.inference.atoms.pinned(view, bound);
  }

  /** The literal view ≤ bound. */
  atMost(view: number, bound: number): number {
    return this.atLeast(view, bound + 1) ^ 1;
  }

  /** The literal view = value. */
  equals(view: number, value: number): number {
    this.propagation.toRoot();
    if (value < this.lower(view) || value > this.upper(view)) return this.values.truth() ^ 1;
    if (value === this.lower(view)) return this.atMost(view, value);
    return value === this.upper(view) ? this.atLeast(view, value) : this.values.inner(view, value);
  }

  lower(view: number): number {
    return this.inference.bounds.lower[view] + 0;
  }

  upper(view: number): number {
    return this.inference.bounds.upper(view);
  }

  /** The lower bound that holds without any decision. */
  rootLower(view: number): number {
    return this.inference.bounds.lowerBefore(view, 0) + 0;
  }

  isTrue(literal: number): boolean {
    return this.engine.trail.value[literal] === TRUE;
  }

  /** Whether the value is within the bounds, and has not been removed. */
  contains(view: number, value: number): boolean {
    return this.values.contains(view, value);
  }

  /** Adds to a reason that the view could not take this value. */
  explainAbsence(reason: Reason, view: number, value: number): void {
    if (value < reason.lower(view)) reason.atLeast(view, value + 1);
    else if (value > reason.upper(view)) reason.atMost(view, value - 1);
    else reason.literal(this.values.find(view, value) ^ 1);
  }

  /** Infers view ≥ bound. Like the other inferences, it returns false on a conflict. */
  setLower(view: number, bound: number, cause: Cause, note: number = 0): boolean {
    if (this.options.checked && bound > this.lower(view)) {
      this.check(cause, note, view, bound, (point) => point.value(view) >= bound);
    }
    return this.inference.raise(view, bound, cause, note);
  }

  /** The cause is asked about `view ^ 1` and −bound. */
  setUpper(view: number, bound: number, cause: Cause, note: number = 0): boolean {
    return this.setLower(view ^ 1, 0 - bound, cause, note);
  }

  setLiteral(literal: number, cause: Cause, note: number = 0): boolean {
    if (this.options.checked && !this.isTrue(literal))
      this.check(cause, note, NONE, 0, (point) => point.isTrue(literal));
    return this.inference.imply(literal, cause, note);
  }

  removeValue(view: number, value: number, cause: Cause, note: number = 0): boolean {
    if (!this.contains(view, value)) return true;
    if (this.options.checked) this.check(cause, note, NONE, 0, (point) => point.value(view) !== value);
    if (value > this.lower(view) && value < this.upper(view)) {
      return this.inference.imply(this.values.inner(view, value) ^ 1, cause, note);
    }
    const [side, edge] = value === this.lower(view) ? [view, value] : [view ^ 1, 0 - value];
    const atEdge: Cause = {
      explain(reason: Reason): void {
        cause.explain(reason, note, NONE, 0);
        reason.atLeast(side, edge);
      },
    };
    return this.inference.raise(side, edge + 1, atEdge, note);
  }

  /** Reports that the cause's premises contradict the constraint. */
  fail(cause: Cause, note: number = 0): false {
    if (this.options.checked) this.check(cause, note, NONE, 0, () => false);
    cause.explain(this.inference.conflict(), note, NONE, 0);
    return false;
  }

  /** An empty reason, to be written down at once. */
  premises(): Premises {
    return new Premises();
  }

  /** @internal Whether the objective has integer terms, in numbers that the searches of this package can take. */
  isInObjective(incumbent: Incumbent): boolean {
    return this.costOf(incumbent) !== null;
  }

  /** @internal */
  costOf(incumbent: Incumbent): Cost | null {
    return this.theory.costOf(incumbent);
  }

  /**
   * @internal An integer that is at least a sum, and that a solution need not fix. NONE if the numbers are too large.
   * The sum reaches `lower` because one of the `exceeding` literals is true, each of which takes a term above its least.
   */
  addSum(sum: Sum, lower: number, upper: number, exceeding: readonly number[]): number {
    const { propagation, proof } = this;
    propagation.toRoot();
    const view = propagation.addInteger(proof ? lower - 1 : lower, upper, null);
    const row = rowOfSum(view, sum);
    const fact = proof && factOf(row, null, this.inference.bounds);
    if (!this.take(row, fact)) return NONE;
    if (proof === undefined || this.engine.inconsistent) return view;
    proof.definitions.addSum(view, sum);
    proof.addByCases(this.atLeast(view, lower), exceeding, fact as Fact);
    return view;
  }

  /** @internal */
  guide(stages: readonly GuideStage[]): Guide {
    return new Guide(this.propagation, stages);
  }

  /** @internal */
  get hasTasks(): boolean {
    return this.theory.dispatcher.hasTasks;
  }

  /** @internal The number of integers. */
  get count(): number {
    return this.inference.bounds.viewCount / 2;
  }

  /** @internal */
  toRoot(): void {
    this.propagation.toRoot();
  }

  private take(row: LinearRow, fact: Fact | undefined): boolean {
    if (this.valueRows.addBound(row, fact)) return true;
    this.propagation.toRoot();
    const normal = normalForm(row, this.inference.bounds);
    if (normal === null) return false;
    const { views, weights, literals, coefficients, degree } = normal;
    if (views.length === 0 && fact !== undefined) return degree === 0;
    if (views.length === 0) this.engine.addRow(literals, coefficients, literals.length, degree);
    else if (views.length === 2 && weights[0] === weights[1] && literals.length <= 1) this.addDifference(normal, fact);
    else this.propagation.rows.add(normal, this.propagation.head, fact);
    return true;
  }

  /** A literal's term makes two rows: a weak one that always holds, and the full one, which its negation enforces. */
  private addDifference({ views, weights, literals, coefficients, degree }: NormalRow, fact: Fact | undefined): void {
    const { differences } = this.propagation;
    differences.add(views[1] ^ 1, views[0], Math.ceil((degree - (coefficients[0] ?? 0)) / weights[0]), NONE, fact);
    if (literals.length > 0)
      differences.add(views[1] ^ 1, views[0], Math.ceil(degree / weights[0]), literals[0] ^ 1, fact);
  }

  private check(cause: Cause, note: number, view: number, bound: number, conclusion: (point: Point) => boolean): void {
    const { running } = this.propagation.constraints;
    const reason = this.inference.conflict();
    cause.explain(reason, note, view, bound);
    if (running !== null) checkReason(running, reason.inequality, conclusion, this.inference, this.values);
  }
}
