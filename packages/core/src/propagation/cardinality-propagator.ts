// A cardinality of degree k watches its first k + 1 literals. If one is false and seen, the other k are true at that
// level or below, so backtracking needs no repair. A watch is (constraint, index of the literal).

import { CURSOR, DEGREE_OR_SLOT, LITERALS, SIZE } from "../constraints/record.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import type { BackEnd } from "../contracts.ts";
import { FALSE, NONE, UNASSIGNED } from "../literal.ts";
import type { Statistics } from "../statistics.ts";
import type { Trail } from "../trail.ts";
import { chooseWatches } from "./choose-watches.ts";
import { WatchLists } from "./watch-lists.ts";

export class CardinalityPropagator implements BackEnd {
  private readonly lists: WatchLists = new WatchLists();
  private readonly store: ConstraintStore;
  private readonly trail: Trail;
  private readonly statistics: Statistics;
  private head = 0;

  constructor(store: ConstraintStore, trail: Trail, statistics: Statistics) {
    this.store = store;
    this.trail = trail;
    this.statistics = statistics;
  }

  grow(capacity: number): void {
    this.lists.grow(capacity);
  }

  attach(ref: number): void {
    const { store } = this;
    const watched = this.watchedCount(ref);
    chooseWatches(store.words, ref + LITERALS, ref + LITERALS + store.size(ref), watched, this.trail);
    for (let at = 0; at < watched; at++) {
      this.lists.push(store.literal(ref, at), ref, at);
      this.lists.closeHoles();
    }
  }

  detach(ref: number): void {
    for (let at = 0; at < this.watchedCount(ref); at++) this.lists.remove(this.store.literal(ref, at), ref);
  }

  backtrack(size: number): void {
    if (this.head > size) this.head = size;
  }

  relocate(): void {
    this.lists.rewrite(this.store);
  }

  propagate(): number {
    const { trail, lists } = this;
    const { literals, size } = trail;
    lists.shedRoom();
    while (this.head < size && trail.size === size) {
      const falsified = literals[this.head++] ^ 1;
      if (lists.start(falsified) === lists.end(falsified)) continue;
      const conflict = this.visitWatches(falsified);
      if (conflict !== NONE) return conflict;
    }
    return NONE;
  }

  private watchedCount(ref: number): number {
    return Math.min(this.store.degree(ref) + 1, this.store.size(ref));
  }

  private visitWatches(falsified: number): number {
    const { lists } = this;
    const { words } = this.store;
    const { value } = this.trail;
    let { pool } = lists;
    let read = lists.start(falsified);
    let kept = read;
    const end = lists.end(falsified);
    let conflict = NONE;
    this.statistics.watchVisits += (end - read) >> 1;
    while (read < end && conflict === NONE) {
      const ref = pool[read];
      const index = pool[read + 1];
      read += 2;
      const first = ref + LITERALS;
      const unwatched = first + words[ref + DEGREE_OR_SLOT] + 1;
      const last = first + words[ref + SIZE];
      const resume = unwatched === last ? last : unwatched + words[ref + CURSOR];
      let found = resume;
      while (found < last && value[words[found]] === FALSE) found++;
      if (found >= last) {
        found = unwatched;
        while (found < resume && value[words[found]] === FALSE) found++;
        if (found === resume) found = NONE;
      }
      if (found === NONE) {
        pool[kept] = ref;
        pool[kept + 1] = index;
        kept += 2;
        if (!this.forceOtherWatches(ref, first + index, unwatched)) conflict = ref;
        continue;
      }
      const replacement = words[found];
      words[ref + CURSOR] = found - unwatched;
      words[found] = falsified;
      words[first + index] = replacement;
      lists.push(replacement, ref, index);
      pool = lists.pool;
    }
    while (read < end) pool[kept++] = pool[read++];
    lists.setEnd(falsified, kept);
    return conflict;
  }

  /** Returns false if one of them is false. */
  private forceOtherWatches(ref: number, skipped: number, end: number): boolean {
    const { trail } = this;
    const { words } = this.store;
    const { value } = trail;
    this.statistics.ticks += words[ref + SIZE] >> 1;
    for (let at = ref + LITERALS; at < end; at++) if (value[words[at]] === FALSE && at !== skipped) return false;
    for (let at = ref + LITERALS; at < end; at++) if (value[words[at]] === UNASSIGNED) trail.assign(words[at], ref);
    return true;
  }
}
