import { AssertingClause } from "./constraints/asserting-clause.ts";
import { AssertionLevels } from "./constraints/assertion-level.ts";
import { Derivation } from "./constraints/derivation.ts";
import { Inequality } from "./constraints/inequality.ts";
import { Normaliser } from "./constraints/normaliser.ts";
import { isOpenClause } from "./constraints/open-clause.ts";
import { LEARNED, TRANSIENT } from "./constraints/record.ts";
import { simplify } from "./constraints/simplify.ts";
import { assignForced, violationLevel } from "./constraints/slack.ts";
import { ConstraintStore } from "./constraints/store.ts";
import type { BackEnd, CleanupPolicyOf, Explainer, Learner, RestartPolicyOf } from "./contracts.ts";
import { Database } from "./database.ts";
import { FALSE, NONE, TRUE, UNASSIGNED } from "./literal.ts";
import type { ObserverOf } from "./observer.ts";
import { Propagators } from "./propagation/propagators.ts";
import { Random } from "./random.ts";
import { Phases } from "./search/phases.ts";
import { cleanupByQuality } from "./search/quality-cleanup.ts";
import { VariableOrder } from "./search/variable-order.ts";
import { Statistics } from "./statistics.ts";
import type { TheoryOf } from "./theory.ts";
import { Trail } from "./trail.ts";

/** Literals are kept in words. */
const MOST_VARIABLES = 2 ** 30;
/** Estimated work: to attach one term, and to put one variable back in an order. */
const TERM_TICKS = 4;
const REFILL_TICKS = 4;

export type BackEndFactory = (engine: Engine) => BackEnd;
export type LearnerFactory = (engine: Engine) => Learner;
/** Decides when the search restarts. */
export interface RestartPolicy extends RestartPolicyOf<Engine> {}
/** Decides when to delete learned constraints, and which. */
export interface CleanupPolicy extends CleanupPolicyOf<Engine> {}
/** Sees every step of an engine, and changes none. The arguments are scratch: copy what must last. */
export interface Observer extends ObserverOf<Engine> {}

export interface EngineOptions {
  backEnd: BackEndFactory;
  cleanup?: CleanupPolicy;
  observer?: Observer;
  seed?: number;
  /** If given, the time in propagation and in analysis is measured, in long runs by sampling. It never steers the search. */
  clock?: () => number;
}

/** Variables, constraints and the trail, with the operations that keep them consistent. A `Search` drives it. */
export class Engine {
  readonly trail: Trail = new Trail();
  readonly store: ConstraintStore = new ConstraintStore();
  readonly statistics: Statistics = new Statistics();
  readonly propagators: Propagators;
  readonly database: Database<Engine>;
  readonly random: Random;
  readonly observer: Observer | undefined;
  readonly clock: (() => number) | undefined;
  /** Those of the search that has the trail. */
  order: VariableOrder = new VariableOrder();
  phases: Phases = new Phases();
  variableCount = 0;
  /** Arrays by variable need this length. */
  capacity = 0;
  /** @internal The share of their number for which there is room whenever the variables outgrow their arrays. */
  spareShare = 0;
  /** The constraints have no solution. */
  inconsistent = false;
  /** @internal A technique has paused in work that only a proof needs. Nothing else may run until that is done. */
  isMidStep = false;
  /** Searches pause once `statistics.conflicts` has reached this. */
  conflictLimit: number = Number.POSITIVE_INFINITY;
  nextId = 1;
  /** @internal */
  theory: TheoryOf<unknown> | null = null;
  private readonly normaliser: Normaliser = new Normaliser();
  private readonly assertionLevels: AssertionLevels = new AssertionLevels();
  private readonly asserting: AssertingClause = new AssertingClause();
  private readonly explainers: Explainer[] = [];
  private readonly scratch: Inequality;
  private owner: object | undefined;

  constructor(options: EngineOptions) {
    this.observer = options.observer;
    this.clock = options.clock;
    this.random = new Random(options.seed ?? 0);
    this.propagators = new Propagators(this.store, this.trail, this.statistics, () => options.backEnd(this));
    this.database = new Database<Engine>(this, options.cleanup ?? cleanupByQuality());
    this.scratch = this.newInequality();
    this.observer?.start?.(this);
  }

  /** Null unless the observer needs derivations. */
  newDerivation(): Derivation | null {
    return this.observer?.needsDerivations ? new Derivation() : null;
  }

  newInequality(): Inequality {
    return new Inequality(this.newDerivation());
  }

  /** Allowed at any level, but not inside a propagator or a learner. Returns the first of them. */
  addVariables(count: number): number {
    const first = this.variableCount;
    if (first + count > MOST_VARIABLES) throw new RangeError(`an engine holds at most ${MOST_VARIABLES} variables`);
    this.variableCount += count;
    if (this.variableCount > this.capacity) {
      const wanted = Math.min(Math.floor(this.variableCount * (1 + this.spareShare)), MOST_VARIABLES);
      this.capacity = Math.max(wanted, this.capacity + (this.capacity >> 1));
      for (const part of [this.trail, this.propagators, this.normaliser, this.order, this.phases])
        part.grow(this.capacity);
    }
    for (let variable = first; variable < this.variableCount; variable++) this.order.insert(variable);
    this.observer?.variablesAdded?.(count);
    return first;
  }

  /** Fills the empty `out` with Σ coefficients[i]·literals[i] ≥ degree, which may have any signs, zeros and repeats. */
  normalise(
    out: Inequality,
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    degree: number | bigint,
    size: number = literals.length,
  ): Inequality {
    return this.normaliser.normalise(out, literals, coefficients, size, degree);
  }

  /** Adds a row of the problem, in the form that `normalise` takes. Numbers must be safe integers. */
  addRow(
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
    row: number = NONE,
  ): void {
    this.backjump(0);
    this.scratch.reset("input", 0).row = row;
    const normal = this.normaliser.normalise(this.scratch, literals, coefficients, size, degree);
    if (isOpenClause(normal, this.trail)) {
      const id = this.state(normal);
      this.attachClause(normal.citing(id), id, false, 1);
    } else this.add(normal);
  }

  /** Gives a constraint an id that derivations can cite, without storing it. `forget` ends that. */
  state(inequality: Inequality): number {
    const id = this.nextId++;
    this.observer?.stated?.(id, inequality);
    return id;
  }

  forget(id: number): void {
    this.observer?.removed?.(id);
  }

  /**
   * Adds a constraint at any level, and rewrites the argument into its simplified form. Jumps back as far as it takes for
   * the constraint to be neither violated nor late with a propagation. Clean-up may delete a `learned` constraint.
   * Returns its id, or NONE if it always holds. Units and contradictions get an id but are not stored.
   */
  add(inequality: Inequality, learned: boolean = false): number {
    const id = this.admit(inequality);
    if (id === NONE) return NONE;
    if (this.trail.decisionLevel > 0) this.backjump(Math.max(0, this.assertionLevel(inequality)));
    this.attach(inequality, id, learned);
    return id;
  }

  /** Adds what a learner has returned. Returns the best quality among them. */
  learn(lessons: readonly Inequality[], highestLevel: number): number {
    const { asserting } = this;
    if (lessons.length === 1 && asserting.examine(lessons[0], this.trail) && asserting.level <= highestLevel) {
      return this.learnAsserting(lessons[0], asserting);
    }
    let level = highestLevel;
    for (let at = 0; at < lessons.length; at++) {
      simplify(lessons[at], this.trail);
      if (!isTrivial(lessons[at])) level = Math.min(level, this.assertionLevel(lessons[at]));
    }
    this.backjump(Math.max(0, level));
    let quality = Number.POSITIVE_INFINITY;
    for (let at = 0; at < lessons.length; at++) {
      if (isTrivial(lessons[at])) continue;
      this.statistics.countLearned(lessons[at]);
      quality = Math.min(quality, this.attach(lessons[at], this.state(lessons[at]), true));
    }
    return quality;
  }

  /**
   * The last step of `add`, for a simplified constraint that has just been stated, with the trail at or below its
   * assertion level. Returns its quality.
   */
  attach(inequality: Inequality, id: number, learned: boolean): number {
    const { trail, store } = this;
    this.observer?.attached?.(id, inequality, learned);
    this.statistics.ticks += TERM_TICKS * inequality.size;
    if (trail.decisionLevel === 0 && this.assertionLevel(inequality) < 0) {
      this.refute();
      return 0;
    }
    if (inequality.size === 1) {
      if (trail.value[inequality.literals[0]] === UNASSIGNED) trail.assign(inequality.literals[0], NONE);
      return 1;
    }
    const ref = store.append(inequality, id, learned ? LEARNED : 0);
    const quality = learned ? this.database.welcome(ref) : 0;
    this.propagators.attach(ref);
    assignForced(store, ref, trail);
    return quality;
  }

  /** See `AssertionLevels.of`. */
  assertionLevel(inequality: Inequality): number {
    return this.assertionLevels.of(inequality, this.trail);
  }

  /** Deletes the constraint with this id at once, if it is stored. Jumps to the root. */
  remove(id: number): void {
    const ref = this.store.find(id);
    if (ref === NONE) return;
    this.backjump(0);
    this.propagators.detach(ref);
    this.database.discard(ref, true);
  }

  /**
   * Stores a constraint that nothing watches, to serve as one conflict or as a reason. The reference lasts while it is
   * a reason, and otherwise until the next decision. The constraint must not be one that always holds.
   */
  storeTransient(inequality: Inequality): number {
    const ref = this.store.append(inequality, this.admit(inequality), TRANSIENT);
    this.store.markGarbage(ref);
    return ref;
  }

  /** Returns the number to pass to `assignLazily`. */
  registerExplainer(explainer: Explainer): number {
    return NONE - this.explainers.push(explainer);
  }

  /** Assigns a literal whose reason is asked for only if a conflict needs it. */
  assignLazily(literal: number, explainer: number): void {
    const { trail } = this;
    trail.assign(literal, explainer);
    if (trail.decisionLevel > 0) return;
    // Nothing will ask for a reason at the root, but the observer must see it, and before it sees the literal.
    const reason = this.explainers[NONE - explainer - 1].explain(literal);
    trail.size--;
    this.state(reason);
    trail.size++;
  }

  /** The constraint that forced a variable above the root, or NONE for a decision. May replace the store's arrays. */
  reasonOf(variable: number): number {
    const reason = this.trail.reason[variable];
    return reason >= NONE ? reason : this.explain(variable, reason);
  }

  /** Tells clean-up that a constraint has taken part in a conflict. */
  bump(ref: number): void {
    this.database.bump(ref);
  }

  /** Only at a fixpoint. */
  decide(literal: number): void {
    this.statistics.decisions++;
    this.trail.decide(literal);
    this.observer?.decided?.(literal);
  }

  /**
   * Propagates to a fixpoint and returns NONE, or returns a constraint that is violated at the level where this leaves
   * the trail, and at no lower one. A conflict at the root makes the engine inconsistent.
   */
  propagate(): number {
    const { trail, store } = this;
    const conflict = this.propagators.propagate();
    if (conflict === NONE) {
      if (!this.inconsistent) this.observer?.fixpoint?.();
      return NONE;
    }
    if (store.has(conflict, TRANSIENT)) this.backjump(violationLevel(store, conflict, trail));
    this.observer?.conflict?.(conflict);
    if (trail.decisionLevel === 0) this.refute();
    return conflict;
  }

  /** Jumps to the root and propagates there. Returns whether the engine is still consistent. */
  propagateAtRoot(): boolean {
    this.backjump(0);
    if (!this.inconsistent) this.propagate();
    return !this.inconsistent;
  }

  /** Undoes the levels above `level`, and whatever has been popped from the trail. */
  backjump(level: number): void {
    this.trail.popToLevel(level);
    if (this.trail.poppedEnd === 0) return;
    this.releasePopped();
    this.observer?.backjumped?.(this.trail.decisionLevel);
  }

  /**
   * Gives `owner` the trail. If another had it since, the trail starts at the root, the arrays of both owners' orders
   * and phases may be replaced, and the result is true.
   */
  claim(owner: object, order: VariableOrder = this.order, phases: Phases = this.phases): boolean {
    if (this.owner === owner) return false;
    this.owner = owner;
    this.backjump(0);
    this.phases = phases;
    phases.grow(this.capacity);
    if (order !== this.order) {
      this.order = order;
      order.grow(this.capacity);
      order.refill(this.variableCount);
      this.statistics.ticks += REFILL_TICKS * this.variableCount;
    }
    this.propagators.headStart?.claimed();
    return true;
  }

  /** The trail's values of the first `count` variables, one byte each. */
  values(count: number = this.variableCount): Uint8Array {
    const values = new Uint8Array(count);
    for (let variable = 0; variable < count; variable++)
      values[variable] = this.trail.value[2 * variable] === TRUE ? 1 : 0;
    return values;
  }

  /** The engine's part of `Database.retract`. */
  rewind(rootSize: number, variableCount: number, inconsistent: boolean): void {
    this.backjump(0);
    this.trail.popTo(rootSize);
    this.releasePopped();
    if (variableCount < this.variableCount) this.order.refill(variableCount);
    this.variableCount = variableCount;
    this.inconsistent = inconsistent;
    this.owner = undefined;
  }

  /** Leaves the engine just as the rest of `learn` would. */
  private learnAsserting(clause: Inequality, { latest, level, quality }: AssertingClause): number {
    this.backjump(level);
    this.statistics.countLearned(clause);
    const ref = this.attachClause(clause, this.state(clause), true, latest);
    this.database.rate(ref, quality);
    this.trail.assign(clause.literals[0], ref);
    return quality;
  }

  /** The start of `attach`, for a clause that is best watched on its first literal and on the one at `second`. */
  private attachClause(clause: Inequality, id: number, learned: boolean, second: number): number {
    this.observer?.attached?.(id, clause, learned);
    this.statistics.ticks += TERM_TICKS * clause.size;
    const ref = this.store.append(clause, id, learned ? LEARNED : 0);
    this.propagators.clauses.watchFirstAnd(ref, second);
    return ref;
  }

  private releasePopped(): void {
    const { trail, order, phases } = this;
    const { literals, size } = trail;
    this.propagators.headStart?.releasePopped();
    for (let at = trail.poppedEnd - 1; at >= size; at--) {
      order.insert(literals[at] >> 1);
      if (phases.saves) phases.suggest(literals[at]);
    }
    trail.poppedEnd = 0;
    this.propagators.backtrack(size);
  }

  /**
   * Simplifies and states a constraint. Only a derivation or a propagation still justifies its simplified form.
   * An input row takes a second id if simplifying changes it and it can still fail.
   */
  private admit(inequality: Inequality): number {
    if (inequality.basis === "derivation" || inequality.basis === "propagation") {
      simplify(inequality, this.trail);
      return isTrivial(inequality) ? NONE : this.state(inequality);
    }
    const given = this.state(inequality);
    if (!simplify(inequality.citing(given), this.trail)) return given;
    const id = isTrivial(inequality) ? NONE : this.state(inequality);
    this.forget(given);
    return id;
  }

  /** A known constraint is violated at the root. */
  private refute(): void {
    if (this.inconsistent) return;
    this.inconsistent = true;
    const id = this.state(this.scratch.reset("propagation", 1));
    this.observer?.contradiction?.(id);
  }

  private explain(variable: number, explainer: number): number {
    const literal = 2 * variable + (this.trail.value[2 * variable] === FALSE ? 1 : 0);
    const ref = this.storeTransient(this.explainers[NONE - explainer - 1].explain(literal));
    this.trail.reason[variable] = ref;
    return ref;
  }
}

function isTrivial(simplified: Inequality): boolean {
  return simplified.wide === null && simplified.degree === 0;
}
