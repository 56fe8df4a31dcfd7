// A clause watches its first two literals. If one is false and seen, a literal of the clause is true at that level or
// below, so backtracking needs no repair. A watch is (clause, blocker); a true blocker saves reading the clause.
// Binary clauses have lists of their own, where the blocker is the other literal.

import { CURSOR, LITERALS, SIZE } from "../constraints/record.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import type { BackEnd } from "../contracts.ts";
import { FALSE, NONE, TRUE } from "../literal.ts";
import type { Statistics } from "../statistics.ts";
import type { Trail } from "../trail.ts";
import { chooseWatches } from "./choose-watches.ts";
import { WatchLists } from "./watch-lists.ts";

export class ClausePropagator implements BackEnd {
  readonly binary: WatchLists = new WatchLists();
  readonly long: WatchLists = new WatchLists();
  head = 0;
  private readonly store: ConstraintStore;
  private readonly trail: Trail;
  private readonly statistics: Statistics;

  constructor(store: ConstraintStore, trail: Trail, statistics: Statistics) {
    this.store = store;
    this.trail = trail;
    this.statistics = statistics;
  }

  grow(capacity: number): void {
    this.binary.grow(capacity);
    this.long.grow(capacity);
  }

  attach(ref: number): void {
    const first = ref + LITERALS;
    chooseWatches(this.store.words, first, first + this.store.size(ref), 2, this.trail);
    this.watchFirstAnd(ref, 1);
  }

  /** `attach`, for a caller that knows the best literals to watch: the first, and the one at `index`. */
  watchFirstAnd(ref: number, index: number): void {
    const { words } = this.store;
    const first = ref + LITERALS;
    const second = words[first + index];
    words[first + index] = words[first + 1];
    words[first + 1] = second;
    const lists = words[ref + SIZE] === 2 ? this.binary : this.long;
    lists.push(words[first], ref, second);
    lists.push(second, ref, words[first]);
  }

  detach(ref: number): void {
    const lists = this.store.size(ref) === 2 ? this.binary : this.long;
    lists.remove(this.store.literal(ref, 0), ref);
    lists.remove(this.store.literal(ref, 1), ref);
  }

  backtrack(size: number): void {
    if (this.head > size) this.head = size;
  }

  relocate(): void {
    this.binary.rewrite(this.store);
    this.long.rewrite(this.store);
  }

  /** Always runs to a conflict or to its own fixpoint. */
  propagate(): number {
    const { trail, binary, long } = this;
    const { value, literals } = trail;
    const { words } = this.store;
    const binaryPool = binary.pool;
    let { pool } = long;
    let { head } = this;
    let conflict = NONE;
    let visitedWords = 0;
    while (head < trail.size && conflict === NONE) {
      const falsified = literals[head++] ^ 1;

      const binaryStart = binary.start(falsified);
      const binaryEnd = binary.end(falsified);
      visitedWords += binaryEnd - binaryStart;
      for (let at = binaryStart; at < binaryEnd; at += 2) {
        const other = binaryPool[at + 1];
        const state = value[other];
        if (state === TRUE) continue;
        if (state === FALSE) {
          conflict = binaryPool[at];
          break;
        }
        trail.assign(other, binaryPool[at]);
      }
      if (conflict !== NONE) break;

      let read = long.start(falsified);
      let kept = read;
      const end = long.end(falsified);
      visitedWords += end - read;
      while (read < end) {
        const ref = pool[read];
        const blocker = pool[read + 1];
        read += 2;
        pool[kept] = ref;
        pool[kept + 1] = blocker;
        kept += 2;
        if (value[blocker] === TRUE) continue;

        const first = ref + LITERALS;
        const other = words[first] ^ words[first + 1] ^ falsified;
        const otherState = value[other];
        pool[kept - 1] = other;
        if (otherState === TRUE) continue;

        // The search for a new watch goes round, from where the last one ended.
        const last = first + words[ref + SIZE];
        const resume = first + 2 + words[ref + CURSOR];
        let found = resume;
        while (found < last && value[words[found]] === FALSE) found++;
        if (found === last) {
          found = first + 2;
          while (found < resume && value[words[found]] === FALSE) found++;
          if (found === resume) found = NONE;
        }

        if (found !== NONE) {
          const replacement = words[found];
          words[ref + CURSOR] = found - first - 2;
          words[first] = other;
          words[first + 1] = replacement;
          words[found] = falsified;
          kept -= 2;
          long.push(replacement, ref, other);
          pool = long.pool;
        } else if (otherState === FALSE) {
          conflict = ref;
          while (read < end) pool[kept++] = pool[read++];
        } else {
          trail.assign(other, ref);
        }
      }
      long.setEnd(falsified, kept);
    }
    this.statistics.propagations += head - this.head;
    this.statistics.watchVisits += visitedWords >> 1;
    this.head = head;
    return conflict;
  }
}
