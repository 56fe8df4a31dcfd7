import { type Engine, GARBAGE, type Incumbent, type Inequality, LEARNED, NONE } from "@cutplane/core";
import { RootRows } from "./rows.ts";

/** Work that pauses at each `yield`. The trail is at the root there, and other techniques may run. */
export type Steps<Result = void> = Generator<void, Result, void>;

export type Pass = (formula: Formula) => Steps;

/** What adding or deleting a constraint costs beyond its terms. */
const EDIT_TICKS = 60;
/** Estimated work to copy a row, beyond its terms. */
const ROW_TICKS = 3;

/**
 * The constraints that passes work on: those that the engine held, unlearned, when the solve began, and those that
 * passes have added since. Objective bounds, cores and the like are no part of it, since their owners may delete them.
 *
 * Two invariants make every pass sound beside every other technique. The formula and the fixed literals imply the
 * problem. With the objective bound they also imply all else that the engine knows, up to other techniques' definitions
 * of their own variables. So a pass may remove solutions if it keeps an optimal one of the formula alone, provided that
 * what it adds joins the formula, or that no pass removes solutions after it.
 *
 * One pass runs on a formula at a time.
 */
export class Formula {
  readonly engine: Engine;
  readonly incumbent: Incumbent;
  readonly variableCount: number;
  readonly scratch: Inequality;
  /** Work that passes have left for later, when it need not hold up the search. */
  readonly deferred: Steps[] = [];
  /** @internal Nothing has been learned, and only passes have stated constraints since the solve began. */
  isUndisturbed: boolean;
  /** @internal The running pass needs it to stay so: techniques that have not begun must wait. */
  isReserved = false;
  /** The running pass should yield once `statistics.work` has reached this. */
  private pauseAt = 0;
  private pausedAt = 0;
  private foreignWork = 0;
  private nextIdAtPause: number;
  private readonly firstForeignId: number;
  private readonly addedIds: Set<number> = new Set();
  private readonly premise: Inequality;
  private cached: { rows: RootRows; rootSize: number } | undefined;
  private literalCosts: readonly bigint[] | undefined;

  /** Must be made before any technique has run, and before the incumbent has a solution. */
  constructor(incumbent: Incumbent) {
    this.incumbent = incumbent;
    this.engine = incumbent.engine;
    this.variableCount = incumbent.variableCount;
    this.firstForeignId = this.nextIdAtPause = this.engine.nextId;
    this.isUndisturbed = this.engine.statistics.conflicts === 0;
    this.scratch = this.engine.newInequality();
    this.premise = this.engine.newInequality();
  }

  /** By literal: what the objective charges for it. */
  get costs(): readonly bigint[] {
    if (this.literalCosts !== undefined) return this.literalCosts;
    const costs = new Array<bigint>(2 * this.variableCount).fill(0n);
    const { objective } = this.incumbent;
    objective?.literals.forEach((literal, at) => {
      costs[literal] = objective.costs[at];
    });
    this.literalCosts = costs;
    return costs;
  }

  /** Counts work, and returns whether the pass should yield now. */
  spend(ticks: number): boolean {
    const { statistics, inconsistent } = this.engine;
    statistics.ticks += ticks;
    return statistics.work >= this.pauseAt || inconsistent;
  }

  /** Returns a test of whether passes have done so much work since. That of other techniques does not count. */
  budget(work: number): () => boolean {
    const { statistics } = this.engine;
    const end = statistics.work - this.foreignWork + work;
    return () => statistics.work - this.foreignWork >= end;
  }

  /** Runs a pass for about `work` units. Returns whether it has ended. */
  resume(steps: Steps, work: number): boolean {
    const { statistics } = this.engine;
    this.foreignWork += statistics.work - this.pausedAt;
    if (!this.engine.isMidStep) this.pauseAt = statistics.work + work;
    this.isUndisturbed &&= this.engine.nextId === this.nextIdAtPause;
    const { done } = steps.next();
    this.nextIdAtPause = this.engine.nextId;
    this.pausedAt = statistics.work;
    return done === true;
  }

  /** @internal Runs work that only a proof needs. Its pauses let the run stop, and change nothing in the search. */
  *forProof<Result>(steps: Steps<Result>): Steps<Result> {
    this.engine.isMidStep = true;
    let step = steps.next();
    // A pause would end a refuted run before the rest of the step has been counted.
    for (; !step.done; step = steps.next()) if (!this.engine.inconsistent) yield;
    this.engine.isMidStep = false;
    return step.value;
  }

  *rows(): Steps<RootRows> {
    const { engine } = this;
    const { store, trail } = engine;
    if (!engine.propagateAtRoot()) yield;
    const rootSize = trail.size;
    if (this.cached?.rootSize === rootSize) return this.cached.rows;
    this.forgetRows();
    const rows = new RootRows(store.count - store.learnedCount, unlearnedTerms(store));
    for (let at = 0; at < store.count; at++) {
      const ref = store.refs[at];
      const id = store.id(ref);
      const isOwn = !store.has(ref, GARBAGE | LEARNED) && (id < this.firstForeignId || this.addedIds.has(id));
      if (isOwn) rows.append(engine, ref);
      if (!this.spend(isOwn ? ROW_TICKS + store.size(ref) : 1)) continue;
      yield;
      at = store.indexAfter(id) - 1;
    }
    rows.isExact = trail.size === rootSize;
    this.cached = { rows, rootSize };
    return rows;
  }

  /** @internal Lets go of the copy that `rows` keeps for the next pass. */
  forgetRows(): void {
    this.cached = undefined;
  }

  /** Adds a constraint to the formula, as `Engine.add` does. */
  add(inequality: Inequality): number {
    const id = this.engine.add(inequality);
    this.engine.statistics.ticks += EDIT_TICKS;
    if (id !== NONE) this.addedIds.add(id);
    this.cached = undefined;
    return id;
  }

  /** The reference of a constraint that is still stored and that no retraction would need back, or else NONE. */
  findRemovable(id: number): number {
    const ref = this.engine.store.find(id);
    return ref !== NONE && this.engine.database.isInScope(ref) ? ref : NONE;
  }

  /** Deletes a constraint that the rest of the formula implies, if it may. Fastest for the latest. */
  remove(id: number): boolean {
    this.engine.statistics.ticks += EDIT_TICKS;
    if (this.findRemovable(id) === NONE) return false;
    this.engine.remove(id);
    this.cached = undefined;
    return true;
  }

  /** Puts a constraint in the place of one that it implies, given the rest of the formula. */
  replace(id: number, inequality: Inequality): void {
    this.add(inequality);
    this.remove(id);
  }

  /** States a clause that propagation implies, for derivations to cite until `engine.forget`. */
  stateClause(literals: Iterable<number>): number {
    return this.engine.state(this.premise.setClause("propagation", literals));
  }

  /** Adds to a named counter of the statistics, unless the amount is zero. */
  count(name: string, amount: number = 1): void {
    if (amount > 0) this.engine.statistics.count(name, amount);
  }
}

function unlearnedTerms(store: Engine["store"]): number {
  let terms = 0;
  for (let at = 0; at < store.count; at++) {
    if (!store.has(store.refs[at], GARBAGE | LEARNED)) terms += store.size(store.refs[at]);
  }
  return terms;
}
