import { withRoom } from "../arrays.ts";
import { DEGREE_OR_SLOT } from "../constraints/record.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import { NONE } from "../literal.ts";

/**
 * Numbers a propagator's GENERAL or WIDE constraints densely, so that it can keep their state in arrays of its own and
 * leave the constraints unread. A slot stays the same across collections, and is reused once its constraint is gone.
 */
export class Slots {
  /** By slot: the constraint, or NONE. */
  refs: Int32Array = new Int32Array(16);
  /** All slots are below this. */
  end = 0;
  private readonly free: number[] = [];
  private readonly store: ConstraintStore;

  constructor(store: ConstraintStore) {
    this.store = store;
  }

  get isEmpty(): boolean {
    return this.free.length === this.end;
  }

  acquire(ref: number): number {
    const slot = this.free.pop() ?? this.end++;
    this.refs = withRoom(this.refs, this.end);
    this.refs[slot] = ref;
    this.store.words[ref + DEGREE_OR_SLOT] = slot;
    return slot;
  }

  of(ref: number): number {
    return this.store.words[ref + DEGREE_OR_SLOT];
  }

  /** Whether the constraint has its slot here, and not with another propagator. */
  holds(ref: number): boolean {
    return this.of(ref) < this.end && this.refs[this.of(ref)] === ref;
  }

  release(slot: number): void {
    this.refs[slot] = NONE;
    this.free.push(slot);
  }

  /** Follows a collection. Returns whether any slot was released; `WatchLists.rewrite(slots)` then drops its watches. */
  relocate(): boolean {
    const freeBefore = this.free.length;
    for (let slot = this.end - 1; slot >= 0; slot--) {
      if (this.refs[slot] === NONE) continue;
      this.refs[slot] = this.store.forward(this.refs[slot]);
      if (this.refs[slot] === NONE) this.free.push(slot);
    }
    return this.free.length > freeBefore;
  }

  forward(slot: number): number {
    return this.refs[slot] === NONE ? NONE : slot;
  }
}
