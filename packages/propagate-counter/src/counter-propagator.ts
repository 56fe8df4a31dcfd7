// Every literal of a constraint is watched, and the slack under the literals seen so far is kept outside the constraint:
//
//   margin[slot] = slack − coefficient of term firstOpen[slot]      all terms before that one are assigned
//
// While the margin is not negative nothing is forced, and the constraint is not read. A watch is (slot, coefficient),
// or (slot, ~index of the term) when the coefficient needs more than 31 bits. Backtracking adds the coefficients back,
// and takes back the moves of `firstOpen` that rested on an undone assignment.

import {
  type BackEnd,
  type ConstraintStore,
  type Engine,
  LITERALS,
  NONE,
  Slots,
  type Statistics,
  type Trail,
  UNASSIGNED,
  WatchLists,
  withRoom,
} from "@cutplane/core";

const LARGEST_INLINE = 2 ** 31 - 1;

export class CounterPropagator implements BackEnd {
  private readonly store: ConstraintStore;
  private readonly trail: Trail;
  private readonly statistics: Statistics;
  private readonly lists: WatchLists = new WatchLists();
  private readonly slots: Slots;
  private margin: Float64Array = new Float64Array(16);
  private firstOpen: Int32Array = new Int32Array(16);
  /** Three words per move of `firstOpen`: the slot, the index before, and the trail's size after. */
  private moves: Int32Array = new Int32Array(48);
  private movesEnd = 0;
  private head = 0;

  constructor(engine: Engine) {
    this.store = engine.store;
    this.trail = engine.trail;
    this.statistics = engine.statistics;
    this.slots = new Slots(engine.store);
  }

  grow(capacity: number): void {
    this.lists.grow(capacity);
  }

  attach(ref: number): void {
    const { store, trail, lists, head } = this;
    const { words, numbers } = store;
    const slot = this.slots.acquire(ref);
    const first = store.coefficientsAt(ref);
    let slack = store.coefficientSum(ref) - store.degree(ref);
    for (let at = 0, size = store.size(ref); at < size; at++) {
      const literal = words[ref + LITERALS + at];
      const coefficient = numbers[first + at];
      if (trail.isFalseBefore(literal, head)) slack -= coefficient;
      lists.push(literal, slot, coefficient > LARGEST_INLINE ? ~at : coefficient | 0);
    }
    this.margin = withRoom(this.margin, slot + 1);
    this.firstOpen = withRoom(this.firstOpen, slot + 1);
    this.margin[slot] = slack - numbers[first];
    this.firstOpen[slot] = 0;
  }

  detach(ref: number): void {
    const slot = this.slots.of(ref);
    for (let at = 0; at < this.store.size(ref); at++) this.lists.remove(this.store.literal(ref, at), slot);
    this.slots.release(slot);
    this.forgetReleasedMoves();
  }

  relocate(): void {
    if (!this.slots.relocate()) return;
    this.lists.rewrite(this.slots);
    this.forgetReleasedMoves();
  }

  propagate(): number {
    const { trail, lists } = this;
    const { literals, size } = trail;
    while (this.head < size && trail.size === size) {
      const falsified = literals[this.head++] ^ 1;
      if (lists.start(falsified) === lists.end(falsified)) continue;
      const conflict = this.countDown(falsified);
      if (conflict !== NONE) return conflict;
    }
    return NONE;
  }

  backtrack(size: number): void {
    const { lists, moves } = this;
    const { literals } = this.trail;
    for (; this.head > size; this.head--) {
      const restored = literals[this.head - 1] ^ 1;
      this.countUp(lists.start(restored), lists.end(restored));
    }
    for (; this.movesEnd > 0 && moves[this.movesEnd - 1] > size; this.movesEnd -= 3) {
      this.moveFirstOpen(moves[this.movesEnd - 3], moves[this.movesEnd - 2]);
    }
  }

  /** On a conflict the literal counts as unseen, so the part of its list that was counted is undone. */
  private countDown(falsified: number): number {
    const { margin, lists, statistics } = this;
    const { pool } = lists;
    const start = lists.start(falsified);
    const end = lists.end(falsified);
    let conflict = NONE;
    let at = start;
    while (at < end) {
      const slot = pool[at];
      const inline = pool[at + 1];
      at += 2;
      const left = margin[slot] - (inline >= 0 ? inline : this.coefficient(slot, ~inline));
      margin[slot] = left;
      if (left >= 0 || this.assignForced(slot)) continue;
      conflict = this.slots.refs[slot];
      this.countUp(start, at);
      this.head--;
      break;
    }
    statistics.watchVisits += (at - start) >> 1;
    statistics.generalWatchVisits += (at - start) >> 1;
    return conflict;
  }

  private countUp(start: number, end: number): void {
    const { margin } = this;
    const { pool } = this.lists;
    for (let at = start; at < end; at += 2) {
      const inline = pool[at + 1];
      margin[pool[at]] += inline >= 0 ? inline : this.coefficient(pool[at], ~inline);
    }
  }

  /** Returns false if the constraint is violated. */
  private assignForced(slot: number): boolean {
    const { store, trail } = this;
    const { words, numbers } = store;
    const { value } = trail;
    const ref = this.slots.refs[slot];
    const first = store.coefficientsAt(ref);
    const size = store.size(ref);
    const before = this.firstOpen[slot];
    const slack = this.margin[slot] + (before < size ? numbers[first + before] : 0);
    this.statistics.constraintLoads++;
    if (slack < 0) return false;
    let at = before;
    for (; at < size; at++) {
      const literal = words[ref + LITERALS + at];
      if (numbers[first + at] <= slack) break;
      if (value[literal] === UNASSIGNED) trail.assign(literal, ref);
    }
    this.statistics.ticks += 4 + at - before;
    this.firstOpen[slot] = at;
    this.margin[slot] = slack - (at < size ? numbers[first + at] : 0);
    if (this.movesEnd === this.moves.length) this.moves = withRoom(this.moves, this.movesEnd + 3);
    this.moves[this.movesEnd++] = slot;
    this.moves[this.movesEnd++] = before;
    this.moves[this.movesEnd++] = trail.size;
    return true;
  }

  private moveFirstOpen(slot: number, index: number): void {
    this.margin[slot] += this.coefficient(slot, this.firstOpen[slot]) - this.coefficient(slot, index);
    this.firstOpen[slot] = index;
  }

  /** Zero past the last term. */
  private coefficient(slot: number, index: number): number {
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
      moves.copyWithin(this.movesEnd, at, at + 3);
      this.movesEnd += 3;
    }
  }
}
