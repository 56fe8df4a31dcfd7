// One list of watches per literal, all in one pool. A watch is two words: a key that names a constraint, and an extra
// whose meaning is the owner's. `spans` has four words per literal: start | end | limit | unused.
// A full list moves to the end of the pool, and `rewrite` closes the holes that this leaves.

import { arenaWithRoom, withRoom } from "../arrays.ts";
import { NONE } from "../literal.ts";

/** The least room of a list that has any, so that short lists seldom move. */
const SMALLEST_LIST = 4;
/** With this many words of the pool for each literal, sorting the lists takes less time than moving them. */
const LONG_LIST = 128;
/** Long lists are packed in place once one such part of the pool is holes, and unless they need less than that part. */
const PARTS = 8;
/** `shedRoom` waits for the pool to double, and to grow by this many words. */
const SHEDDING_PAUSE = 1 << 19;

export class WatchLists {
  /** `push` may replace it, but moves no list other than the one it adds to. */
  pool: Int32Array = new Int32Array(256);
  spans: Int32Array = new Int32Array(0);
  /** @internal The words of `pool` that have been given to lists. */
  used = 0;
  /** @internal Those of them that lists have left behind. */
  abandoned = 0;
  private shedsAt = SHEDDING_PAUSE;

  grow(variableCapacity: number): void {
    this.spans = withRoom(this.spans, 8 * variableCapacity);
  }

  /** The list of `literal` is `pool[start..end)`. */
  start(literal: number): number {
    return this.spans[4 * literal];
  }

  end(literal: number): number {
    return this.spans[4 * literal + 1];
  }

  /** Shortens a list after its owner has moved the watches that stay to its front. */
  setEnd(literal: number, end: number): void {
    this.spans[4 * literal + 1] = end;
  }

  push(literal: number, key: number, extra: number): void {
    const { spans } = this;
    if (spans[4 * literal + 1] === spans[4 * literal + 2]) this.enlarge(literal);
    const end = spans[4 * literal + 1];
    this.pool[end] = key;
    this.pool[end + 1] = extra;
    spans[4 * literal + 1] = end + 2;
  }

  /** Removes the watch with this key, if there is one. Fastest for recent watches. */
  remove(literal: number, key: number): void {
    const { pool } = this;
    const start = this.start(literal);
    const last = this.end(literal) - 2;
    for (let at = last; at >= start; at -= 2) {
      if (pool[at] !== key) continue;
      pool[at] = pool[last];
      pool[at + 1] = pool[last + 1];
      this.setEnd(literal, last);
      return;
    }
  }

  /** Replaces every key by its image, and drops the watches whose image is NONE. */
  rewrite(images: { forward(key: number): number }): void {
    if (this.used === 0) return;
    const needed = this.forwardKeys(images);
    if (3 * this.abandoned <= this.used && 4 * needed >= this.used) return;
    if (this.hasLongLists && PARTS * needed > this.used) this.repackInPlace();
    else this.repack(needed);
  }

  /**
   * @internal Call it between pushes where any list may move. Long constraints fill all lists at the same time, and
   * the pool would triple each time that they do.
   */
  closeHoles(): void {
    if (PARTS * this.abandoned > this.used && this.hasLongLists) this.repackInPlace();
  }

  /**
   * @internal Call it where any list may move. Watches that pass through one list after another leave each with room
   * for them all, and the pool would grow to many times their number.
   */
  shedRoom(): void {
    if (this.used > this.shedsAt) this.packIfSparse();
  }

  private packIfSparse(): void {
    const { pool, spans } = this;
    let needed = 0;
    for (let span = 0; span < spans.length; span += 4) needed += roomFor(spans[span + 1] - spans[span]);
    if (2 * needed < this.used) pool.set(this.packed(needed));
    this.shedsAt = 2 * this.used + SHEDDING_PAUSE + spans.length;
  }

  private get hasLongLists(): boolean {
    return this.used > LONG_LIST * (this.spans.length >> 2);
  }

  /** Returns the room that the lists would need if they were packed. */
  private forwardKeys(images: { forward(key: number): number }): number {
    const { pool, spans } = this;
    let needed = 0;
    for (let span = 0; span < spans.length; span += 4) {
      let kept = spans[span];
      for (let at = kept, end = spans[span + 1]; at < end; at += 2) {
        const key = images.forward(pool[at]);
        if (key === NONE) continue;
        pool[kept] = key;
        pool[kept + 1] = pool[at + 1];
        kept += 2;
      }
      spans[span + 1] = kept;
      needed += roomFor(kept - spans[span]);
    }
    return needed;
  }

  private repack(needed: number): void {
    const { pool } = this;
    const packed = this.packed(needed + (needed >> 1) + 256);
    // A pool that is part of a larger memory, the kernels', stays there while it can.
    if (pool.byteOffset > 0 && packed.length <= pool.length) pool.set(packed.subarray(0, needed));
    else this.pool = packed;
  }

  /** Copies the lists into a new array of `room` words, to which the spans refer from now on. */
  private packed(room: number): Int32Array {
    const { pool, spans } = this;
    const packed = new Int32Array(room);
    this.used = this.abandoned = 0;
    for (let span = 0; span < spans.length; span += 4) {
      const start = spans[span];
      const length = spans[span + 1] - start;
      for (let at = 0; at < length; at++) packed[this.used + at] = pool[start + at];
      this.place(span, length, roomFor(length));
    }
    return packed;
  }

  /** A replaced pool would take its memory until the garbage collector gets to it. */
  private repackInPlace(): void {
    const { spans } = this;
    const order = Array.from({ length: spans.length >> 2 }, (_, literal) => 4 * literal);
    order.sort((a, b) => spans[a] - spans[b]);
    let needed = 0;
    this.used = this.abandoned = 0;
    // First down, end to end, and then up from the last, so that no list lands on one that has yet to move.
    for (const span of order) {
      const length = spans[span + 1] - spans[span];
      this.pool.copyWithin(this.used, spans[span], spans[span + 1]);
      this.place(span, length, length);
      needed += roomFor(length);
    }
    this.pool = arenaWithRoom(this.pool, this.used, needed);
    let limit = needed;
    for (const span of order.reverse()) {
      const length = spans[span + 1] - spans[span];
      limit -= roomFor(length);
      this.pool.copyWithin(limit, spans[span], spans[span + 1]);
      this.used = limit;
      this.place(span, length, roomFor(length));
    }
    this.used = needed;
  }

  private enlarge(literal: number): void {
    const start = this.start(literal);
    const length = this.end(literal) - start;
    const room = Math.max(SMALLEST_LIST, 2 * length);
    this.pool = arenaWithRoom(this.pool, this.used, this.used + room);
    const { pool, used } = this;
    for (let at = 0; at < length; at++) pool[used + at] = pool[start + at];
    this.abandoned += length;
    this.place(4 * literal, length, room);
  }

  private place(span: number, length: number, room: number): void {
    this.spans[span] = this.used;
    this.spans[span + 1] = this.used + length;
    this.used += room;
    this.spans[span + 2] = this.used;
  }
}

function roomFor(length: number): number {
  return length + ((length >> 2) << 1);
}
