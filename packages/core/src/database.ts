import { withRoom } from "./arrays.ts";
import { GARBAGE, GLUE_QUALITY, LEARNED, LITERALS, LOCKED, TRANSIENT, USED } from "./constraints/record.ts";
import { isSatisfiedAtRoot } from "./constraints/slack.ts";
import type { ConstraintStore } from "./constraints/store.ts";
import type { CleanupPolicyOf } from "./contracts.ts";
import { FALSE, NONE } from "./literal.ts";
import type { ObserverOf } from "./observer.ts";
import type { Propagators } from "./propagation/propagators.ts";
import type { Statistics } from "./statistics.ts";
import type { TheoryOf } from "./theory.ts";
import type { Trail } from "./trail.ts";

/** MiniSat's decay of clause activities, and its bound on them, which single precision can hold. */
const ACTIVITY_GROWTH = 1 / 0.999;
const RESCALE_ABOVE = 1e20;
/** Garbage of fewer words than this is not worth a collection of its own. */
const SMALLEST_COLLECTION = 1 << 14;
/** The store's growth, in words, that does not wait for a fixpoint. */
const SWELLING = 1 << 22;
/** Removing satisfied constraints reads the whole store, so this much work per word passes before the next time. */
const SIMPLIFYING_PAUSE = 20;

/** What a database needs of its engine. */
interface DatabaseHost {
  readonly store: ConstraintStore;
  readonly trail: Trail;
  readonly statistics: Statistics;
  readonly propagators: Propagators;
  readonly observer: ObserverOf<never> | undefined;
  /** @internal */
  readonly theory: TheoryOf<unknown> | null;
  readonly variableCount: number;
  readonly inconsistent: boolean;
  readonly nextId: number;
  propagateAtRoot(): boolean;
  rewind(rootSize: number, variableCount: number, inconsistent: boolean): void;
}

/** The state of an engine that a retraction returns to. */
interface Mark {
  readonly firstId: number;
  readonly rootSize: number;
  readonly variableCount: number;
  readonly inconsistent: boolean;
}

/** Decides how long an engine's constraints live: their activity and quality, clean-up, collection and retraction. */
export class Database<Host extends DatabaseHost> {
  policy: CleanupPolicyOf<Host>;
  /** Whether a constraint's quality is measured again each time that it is bumped. */
  updatesQuality = true;
  /** If not, deleted constraints are muted, and stay in memory until they fill half of it. */
  collectsAtCleanup = true;
  /** @internal If not, constraints that the root satisfies wait for the next clean-up, which reads the store anyway. */
  simplifiesBetweenCleanups = true;
  /** @internal */
  increment = 1;
  private readonly engine: Host;
  private readonly marks: Mark[] = [];
  /** By level: the last measurement that met it. */
  private levelStamps: Float64Array = new Float64Array(0);
  private stamp = 0;
  private simplifiedRootSize = 0;
  private simplifiesAt = 0;
  private maintainedEnd = 0;

  constructor(engine: Host, policy: CleanupPolicyOf<Host>) {
    this.engine = engine;
    this.policy = policy;
  }

  get isMarked(): boolean {
    return this.marks.length > 0;
  }

  /** Rates a constraint that has just been learned, before it assigns anything. */
  welcome(ref: number): number {
    const quality = this.countLevels(ref, Number.POSITIVE_INFINITY) + 1;
    this.rate(ref, quality);
    return quality;
  }

  /** @internal */
  rate(ref: number, quality: number): void {
    this.engine.store.setQuality(ref, quality);
    this.engine.store.setActivity(ref, this.increment);
  }

  bump(ref: number): void {
    const { store } = this.engine;
    if (!store.has(ref, LEARNED)) return;
    store.setFlag(ref, USED);
    store.setActivity(ref, store.activity(ref) + this.increment);
    const quality = store.quality(ref);
    if (!this.updatesQuality || quality <= GLUE_QUALITY) return;
    const levels = this.countLevels(ref, quality - 1);
    if (levels < quality - 1) store.setQuality(ref, levels);
  }

  decay(): void {
    this.increment *= ACTIVITY_GROWTH;
    if (this.increment < RESCALE_ABOVE) return;
    const { store } = this.engine;
    for (const ref of store.list())
      if (store.has(ref, LEARNED)) store.setActivity(ref, store.activity(ref) / RESCALE_ABOVE);
    this.increment /= RESCALE_ABOVE;
  }

  /** Does whatever housekeeping is due. Call it at a fixpoint or after learning; it may change every reference. */
  maintain(): void {
    const { store, trail, statistics } = this.engine;
    if (this.policy.isDue(this.engine)) {
      this.cleanUp();
    } else if (
      this.simplifiesBetweenCleanups &&
      trail.decisionLevel === 0 &&
      trail.size > this.simplifiedRootSize &&
      statistics.work >= this.simplifiesAt
    ) {
      this.discardSatisfied();
      if (store.garbageWords > 0) this.collect();
    } else if (store.garbageWords > SMALLEST_COLLECTION && 2 * store.garbageWords > store.end) {
      this.collect();
    }
    this.maintainedEnd = store.end;
  }

  /** @internal Call it after learning: thousands of conflicts can follow each other with no fixpoint between them. */
  maintainIfSwollen(): void {
    const { store, trail } = this.engine;
    if (store.end - this.maintainedEnd > SWELLING && trail.decisionLevel > 0) this.maintain();
  }

  /** Deletes a constraint, which goes on propagating until `collect` is called. */
  discard(ref: number, isDetached: boolean = false): void {
    const { store, observer } = this.engine;
    store.markGarbage(ref);
    observer?.discarded?.(store.id(ref), isDetached);
    observer?.removed?.(store.id(ref));
  }

  /** Deletes constraints, which stop propagating at once. It may change every reference. */
  sweep(refs: readonly number[]): void {
    const { store, propagators } = this.engine;
    for (let at = 0; at < refs.length; at++) this.discard(refs[at]);
    if (this.collectsAtCleanup || 2 * store.garbageWords > store.end) this.collect();
    else for (const ref of refs) propagators.mute(ref);
  }

  /** Frees the garbage that is not a reason, drops all watches of garbage, and moves the rest together. */
  collect(): void {
    const { store, trail, observer, statistics } = this.engine;
    const { literals, reason, rootSize } = trail;
    for (let at = 0; at < rootSize; at++) reason[literals[at] >> 1] = NONE;
    this.lockReasons(true);
    store.planCollection();
    for (let at = 0; observer?.removed !== undefined && at < store.count; at++) {
      const ref = store.refs[at];
      if (store.has(ref, TRANSIENT) && !store.has(ref, LOCKED)) observer.removed(store.id(ref));
    }
    this.lockReasons(false);
    this.engine.propagators.relocate();
    for (let at = rootSize; at < trail.size; at++) {
      const variable = literals[at] >> 1;
      if (reason[variable] >= 0) reason[variable] = store.destination(reason[variable]);
    }
    statistics.ticks += store.end >> 2;
    store.compact();
    observer?.collected?.();
  }

  /** Opens a scope for constraints that hold only for a while, such as objective bounds. Scopes nest. */
  mark(): void {
    const { engine } = this;
    engine.propagateAtRoot();
    const { variableCount, inconsistent } = engine;
    this.marks.push({ firstId: engine.nextId, rootSize: engine.trail.size, variableCount, inconsistent });
    engine.theory?.marked();
    engine.observer?.marked?.();
  }

  /** Closes the latest scope: every variable, constraint and fixed literal since then goes, learned ones included. */
  retract(): void {
    const { engine } = this;
    const { store } = engine;
    const mark = this.marks.pop();
    if (mark === undefined) throw new Error("there is no mark to retract to");
    engine.rewind(mark.rootSize, mark.variableCount, mark.inconsistent);
    this.simplifiedRootSize = Math.min(this.simplifiedRootSize, mark.rootSize);
    for (let at = store.count - 1; at >= 0 && store.id(store.refs[at]) >= mark.firstId; at--) {
      if (!store.has(store.refs[at], GARBAGE)) this.discard(store.refs[at]);
    }
    if (store.garbageWords > 0) this.collect();
    engine.theory?.retracted();
    engine.observer?.retracted?.();
  }

  /** Whether a constraint may be deleted because of what is known now: a retraction would not need it back. */
  isInScope(ref: number): boolean {
    return this.marks.length === 0 || this.engine.store.id(ref) >= this.marks[this.marks.length - 1].firstId;
  }

  private cleanUp(): void {
    const { store, trail, statistics } = this.engine;
    statistics.cleanups++;
    if (trail.rootSize > this.simplifiedRootSize) this.discardSatisfied();
    this.lockReasons(true);
    const candidates: number[] = [];
    for (let at = 0; at < store.count; at++) {
      const ref = store.refs[at];
      if (store.has(ref, LEARNED) && !store.has(ref, GARBAGE | LOCKED)) candidates.push(ref);
    }
    this.lockReasons(false);
    this.sweep(this.policy.select(candidates, this.engine));
  }

  /** @internal None of these is a reason above the root, since such a constraint forces nothing. */
  discardSatisfied(): void {
    const { store, trail, statistics } = this.engine;
    for (let at = 0; at < store.count; at++) {
      const ref = store.refs[at];
      if (store.has(ref, GARBAGE) || !this.isInScope(ref)) continue;
      if (isSatisfiedAtRoot(store, ref, trail)) this.discard(ref);
    }
    this.simplifiedRootSize = trail.rootSize;
    statistics.ticks += store.end >> 1;
    this.simplifiesAt = statistics.work + SIMPLIFYING_PAUSE * store.end;
  }

  private lockReasons(locked: boolean): void {
    const { store, trail } = this.engine;
    for (let at = trail.rootSize; at < trail.size; at++) {
      const reason = trail.reason[trail.literals[at] >> 1];
      if (reason < 0) continue;
      if (locked) store.setFlag(reason, LOCKED);
      else store.clearFlag(reason, LOCKED);
    }
  }

  /** The number of levels among the false literals, counted up to `enough`. */
  private countLevels(ref: number, enough: number): number {
    const { store, trail } = this.engine;
    if (trail.decisionLevel >= this.levelStamps.length)
      this.levelStamps = withRoom(this.levelStamps, trail.decisionLevel + 1);
    const { levelStamps } = this;
    const { words } = store;
    const { value, level } = trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = ref + LITERALS, end = at + store.size(ref); at < end && count < enough; at++) {
      if (value[words[at]] !== FALSE || levelStamps[level[words[at] >> 1]] === stamp) continue;
      levelStamps[level[words[at] >> 1]] = stamp;
      count++;
    }
    return count;
  }
}
