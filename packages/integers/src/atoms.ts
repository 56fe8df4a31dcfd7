// Every change of a bound above the root is a literal on the engine's trail, so every learner can resolve on it.
// Its variable comes from a reserve, and goes back there unless a stored constraint has come to use it:
//
//   SPARE ─ bound changes ─> FLEETING ─ learned ─> KEPT ─ in no constraint ─> SPARE
//                               └─ undone ─> SPARE    └─ handed out, or in a constraint that stays ─> PINNED
//
// So the number of variables follows the trail and the learned constraints, and not the ranges. A variable that a proof
// has defined is SPARE only for its own bound.

import { type Engine, LEARNED, LITERALS, NONE, TRANSIENT, UNASSIGNED, withRoom } from "@cutplane/core";
import { Ladder } from "./ladder.ts";

/** What a variable is. Those from FLEETING on state a bound; those from KEPT on are in the ladders. */
export const PLAIN = 0;
export const BIT = 1;
export const SIDE = 2;
export const SPARE = 3;
export const FLEETING = 4;
export const KEPT = 5;
const PINNED = 6;

/** A collection reads the whole store, so it waits for this many new literals, and for half as many as it last left. */
const FEWEST_FOR_COLLECTION = 1000;

/** The engine's variables that state bounds. */
export class Atoms {
  /** By variable. */
  role: Uint8Array = new Uint8Array(0);
  /** By view. */
  readonly ladders: Ladder[] = [];
  /** Bits that new constraints use, for the channel to take. */
  readonly citedBits: number[] = [];
  /** By variable: it is true exactly when this view is at least this bound. */
  private views: Int32Array = new Int32Array(0);
  private bounds: Float64Array = new Float64Array(0);
  private readonly engine: Engine;
  private spare: number[] = [];
  /** The variables that a proof has defined, and the literals of the spare ones among them, by view and then by bound. */
  private readonly defined: Set<number> = new Set();
  private readonly resting: Map<number, Map<number, number>> = new Map();
  /** Fleeting variables that have left the trail. The lesson of their conflict may be yet to come. */
  private readonly undone: number[] = [];
  /** Constraints from this id on have not been read. */
  private unreadId: number;
  private decision: number = NONE;
  private keptUntilCollection: number = FEWEST_FOR_COLLECTION;

  constructor(engine: Engine) {
    this.engine = engine;
    this.unreadId = engine.nextId;
  }

  get isCollectionDue(): boolean {
    return this.keptUntilCollection <= 0;
  }

  grow(capacity: number): void {
    this.role = withRoom(this.role, capacity);
    this.views = withRoom(this.views, capacity);
    this.bounds = withRoom(this.bounds, capacity);
  }

  addInteger(): void {
    this.ladders.push(new Ladder(), new Ladder());
  }

  isBound(literal: number): boolean {
    return this.role[literal >> 1] >= FLEETING;
  }

  viewOf(literal: number): number {
    return this.views[literal >> 1] ^ (literal & 1);
  }

  boundOf(literal: number): number {
    return literal & 1 ? 1 - this.bounds[literal >> 1] : this.bounds[literal >> 1];
  }

  keepMeaning(variable: number): void {
    this.defined.add(variable);
  }

  /** A new literal, which the caller assigns at once. May replace the engine's arrays. */
  fleeting(view: number, bound: number): number {
    const known = this.resting.size === 0 ? undefined : this.resting.get(view)?.get(bound);
    if (known !== undefined && this.role[known >> 1] === SPARE) {
      this.role[known >> 1] = FLEETING;
      return known;
    }
    const variable = this.spare.pop() ?? this.engine.addVariables(1);
    this.role[variable] = FLEETING;
    this.views[variable] = view;
    this.bounds[variable] = bound;
    return 2 * variable;
  }

  /** The literal for a bound that is neither reached nor excluded. It keeps its meaning for good. */
  pinned(view: number, bound: number): number {
    const ladder = this.ladders[view];
    let literal = ladder.literalAt(ladder.firstFrom(bound), bound);
    if (literal === NONE) {
      literal = this.fleeting(view, bound);
      this.keep(literal >> 1);
      this.engine.order.insert(literal >> 1);
    }
    this.role[literal >> 1] = PINNED;
    return literal;
  }

  /**
   * The literal for a bound that splits the range. It or its opposite must be decided next. A new one may leave the trail
   * before the bounds have seen it.
   */
  forDecision(view: number, bound: number): number {
    const ladder = this.ladders[view];
    const rung = ladder.literalAt(ladder.firstFrom(bound), bound);
    if (rung !== NONE) return rung;
    this.decision = this.fleeting(view, bound);
    return this.decision;
  }

  /** The trail has been cut. */
  undoDecision(): void {
    if (this.decision === NONE || this.engine.trail.value[this.decision] !== UNASSIGNED) return;
    this.undo(this.decision);
    this.decision = NONE;
  }

  undo(literal: number): void {
    if (this.role[literal >> 1] === FLEETING) this.undone.push(literal >> 1);
  }

  /** Keeps what new constraints use, and frees the rest of what was undone. Must precede the making of any literal. */
  settle(): void {
    const { engine, undone, role } = this;
    if (this.unreadId !== engine.nextId) this.readConstraints();
    while (undone.length > 0) {
      const variable = undone.pop() as number;
      if (role[variable] !== FLEETING) continue;
      // A learned unit is assigned without being stored.
      if (engine.trail.value[2 * variable] === UNASSIGNED) this.free(variable);
      else this.keep(variable);
    }
  }

  /** At the root: frees the kept variables that no constraint uses. */
  collect(): void {
    const { store, trail, statistics, variableCount } = this.engine;
    const { words } = store;
    const isUsed = new Uint8Array(variableCount);
    for (const ref of store.refs.subarray(0, store.count)) {
      if (store.has(ref, TRANSIENT)) continue;
      for (let at = ref + LITERALS, end = at + store.size(ref); at < end; at++) isUsed[words[at] >> 1] = 1;
    }
    const spareBefore = this.spare.length;
    let left = 0;
    for (let variable = 0; variable < variableCount; variable++) {
      if (this.role[variable] !== KEPT || trail.value[2 * variable] !== UNASSIGNED) continue;
      if (isUsed[variable] === 1) left++;
      else this.free(variable);
    }
    this.pruneLadders();
    statistics.count("recycledBounds", this.spare.length - spareBefore);
    this.keptUntilCollection = Math.max(FEWEST_FOR_COLLECTION, left >> 1);
    statistics.ticks += (store.end >> 1) + variableCount;
  }

  /** Forgets the variables that the engine has dropped, and the views from `viewCount` on. */
  retract(viewCount: number): void {
    const { variableCount } = this.engine;
    this.role.fill(PLAIN, variableCount);
    this.citedBits.length = 0;
    this.spare = this.spare.filter((variable) => variable < variableCount);
    for (let variable = 0; variable < variableCount; variable++) {
      if (this.role[variable] >= FLEETING && this.views[variable] >= viewCount) this.free(variable);
    }
    this.ladders.length = viewCount;
    this.pruneLadders();
    this.settle();
  }

  private readConstraints(): void {
    const { store, nextId } = this.engine;
    const { role } = this;
    for (let index = store.indexAfter(this.unreadId - 1); index < store.count; index++) {
      const ref = store.refs[index];
      if (store.has(ref, TRANSIENT)) continue;
      // Passes keep copies of such constraints from one slice of work to the next.
      const pins = !store.has(ref, LEARNED) || store.size(ref) <= 2;
      for (let at = ref + LITERALS, end = at + store.size(ref); at < end; at++) {
        const variable = store.words[at] >> 1;
        if (role[variable] === BIT) this.citedBits.push(variable);
        if (role[variable] === FLEETING) this.keep(variable);
        if (pins && role[variable] === KEPT) role[variable] = PINNED;
      }
    }
    this.unreadId = nextId;
  }

  private keep(variable: number): void {
    const view = this.views[variable];
    this.role[variable] = KEPT;
    this.ladders[view].insert(this.bounds[variable], 2 * variable);
    this.ladders[view ^ 1].insert(1 - this.bounds[variable], 2 * variable + 1);
    this.keptUntilCollection--;
  }

  private free(variable: number): void {
    const { order } = this.engine;
    this.role[variable] = SPARE;
    if (this.defined.size > 0 && this.defined.has(variable)) this.rest(variable);
    else this.spare.push(variable);
    if (order.activity[variable] > 0) order.forget(variable);
  }

  private rest(variable: number): void {
    for (const literal of [2 * variable, 2 * variable + 1]) {
      const view = this.viewOf(literal);
      this.resting.set(view, (this.resting.get(view) ?? new Map()).set(this.boundOf(literal), literal));
    }
  }

  private pruneLadders(): void {
    for (const ladder of this.ladders) ladder.retain((literal) => this.role[literal >> 1] >= KEPT);
  }
}
