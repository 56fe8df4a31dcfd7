// The state that a back end keeps outside each GENERAL constraint, so that most visits need not read it:
//
//   values[slot] = slack − coefficient of term firstOpen[slot]      all terms before that one are assigned
//
// The slack counts the watched literals that the back end has not seen to be false; keeping it so is the back end's job.
// While the margin is not negative nothing is forced. Backtracking takes back the moves of `firstOpen` that rested on an
// undone assignment.

import { withRoom } from "../arrays.ts";
import { type ConstraintStore, LITERALS } from "../constraints/store.ts";
import type { Engine } from "../engine.ts";
import { NONE, UNASSIGNED } from "../literal.ts";
import type { Statistics } from "../statistics.ts";
import type { Trail } from "../trail.ts";
import { Slots } from "./slots.ts";

export class Margins {
  readonly slots: Slots;
  /** By slot. `open` may replace them. */
  values: Float64Array = new Float64Array(16);
  firstOpen: Int32Array = new Int32Array(16);
  private readonly store: ConstraintStore;
  private readonly trail: Trail;
  private readonly statistics: Statistics;
  private readonly skipsAssigned: boolean;
  /** Three words per move of `firstOpen`: the slot, the index before, and the trail's size after. */
  private moves: Int32Array = new Int32Array(48);
  private movesEnd = 0;

  /** Without `skipsAssigned`, `firstOpen` stays at the largest coefficient. */
  constructor(engine: Engine, skipsAssigned: boolean = true) {
    this.store = engine.store;
    this.trail = engine.trail;
    this.statistics = engine.statistics;
    this.slots = new Slots(engine.store);
    this.skipsAssigned = skipsAssigned;
  }

  /** Gives a constraint its slot. The caller sets its margin. */
  open(ref: number): number {
    const slot = this.slots.acquire(ref);
    if (slot >= this.values.length) {
      this.values = withRoom(this.values, slot + 1);
      this.firstOpen = withRoom(this.firstOpen, slot + 1);
    }
    this.firstOpen[slot] = 0;
    return slot;
  }

  close(slot: number): void {
    this.slots.release(slot);
    this.forgetReleasedMoves();
  }

  /** The constraint never forces anything again, though its watches stay. */
  mute(ref: number): void {
    this.values[this.slots.of(ref)] = Number.POSITIVE_INFINITY;
  }

  /** See `Slots.relocate`. */
  relocate(): boolean {
    if (!this.slots.relocate()) return false;
    this.forgetReleasedMoves();
    return true;
  }

  backtrack(size: number): void {
    const { moves, values, firstOpen } = this;
    let end = this.movesEnd;
    for (; end > 0 && moves[end - 1] > size; end -= 3) {
      const slot = moves[end - 3];
      values[slot] += this.coefficient(slot, firstOpen[slot]) - this.coefficient(slot, moves[end - 2]);
      firstOpen[slot] = moves[end - 2];
    }
    this.movesEnd = end;
  }

  /** For a negative margin, when every unwatched literal is false. Returns false if the constraint is violated. */
  assignForced(slot: number): boolean {
    const { store, trail } = this;
    const { words, numbers } = store;
    const { value } = trail;
    const ref = this.slots.refs[slot];
    const first = store.coefficientsAt(ref);
    const size = store.size(ref);
    const before = this.firstOpen[slot];
    const slack = this.values[slot] + (before < size ? numbers[first + before] : 0);
    if (slack < 0) return false;
    let at = before;
    for (; at < size && numbers[first + at] > slack; at++) {
      const literal = words[ref + LITERALS + at];
      if (value[literal] === UNASSIGNED) trail.assign(literal, ref);
    }
    this.statistics.ticks += 4 + at - before;
    if (!this.skipsAssigned) return true;
    this.firstOpen[slot] = at;
    this.values[slot] = slack - (at < size ? numbers[first + at] : 0);
    if (this.movesEnd === this.moves.length) this.moves = withRoom(this.moves, this.movesEnd + 3);
    this.moves[this.movesEnd++] = slot;
    this.moves[this.movesEnd++] = before;
    this.moves[this.movesEnd++] = trail.size;
    return true;
  }

  /** Reads the constraint. Zero past the last term. */
  coefficient(slot: number, index: number): number {
    const { store } = this;
    const ref = this.slots.refs[slot];
    return index < store.size(ref) ? store.numbers[store.coefficientsAt(ref) + index] : 0;
  }

  /** A released slot will be reused, and must not inherit them. */
  private forgetReleasedMoves(): void {
    const { moves, movesEnd } = this;
    this.movesEnd = 0;
    for (let at = 0; at < movesEnd; at += 3) {
      if (this.slots.refs[moves[at]] === NONE) continue;
      for (let word = at; word < at + 3; word++) moves[this.movesEnd++] = moves[word];
    }
  }
}
