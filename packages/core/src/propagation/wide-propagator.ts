// Counts the slack of each WIDE constraint under the literals seen so far. A watch is (slot, index of the term).

import { slackBefore } from "../constraints/slack.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import type { BackEnd } from "../contracts.ts";
import { NONE, UNASSIGNED } from "../literal.ts";
import type { Statistics } from "../statistics.ts";
import type { Trail } from "../trail.ts";
import { Slots } from "./slots.ts";
import { WatchLists } from "./watch-lists.ts";

/** What one operation on big integers costs, in units of work. */
export const BIG_INTEGER_TICKS = 12;

export class WidePropagator implements BackEnd {
  private readonly lists: WatchLists = new WatchLists();
  private readonly slots: Slots;
  /** By slot. */
  private readonly slacks: bigint[] = [];
  private readonly coefficients: (readonly bigint[])[] = [];
  private readonly store: ConstraintStore;
  private readonly trail: Trail;
  private readonly statistics: Statistics;
  private head = 0;

  constructor(store: ConstraintStore, trail: Trail, statistics: Statistics) {
    this.store = store;
    this.trail = trail;
    this.statistics = statistics;
    this.slots = new Slots(store);
  }

  grow(capacity: number): void {
    this.lists.grow(capacity);
  }

  attach(ref: number): void {
    const { store } = this;
    const slot = this.slots.acquire(ref);
    this.coefficients[slot] = store.wide(ref).coefficients;
    this.slacks[slot] = BigInt(slackBefore(store, ref, this.trail, this.head));
    for (let at = 0; at < store.size(ref); at++) this.lists.push(store.literal(ref, at), slot, at);
  }

  detach(ref: number): void {
    const slot = this.slots.of(ref);
    for (let at = 0; at < this.store.size(ref); at++) this.lists.remove(this.store.literal(ref, at), slot);
    this.slots.release(slot);
  }

  backtrack(size: number): void {
    const { lists, slacks, coefficients } = this;
    const { pool } = lists;
    while (this.head > size) {
      const restored = this.trail.literals[--this.head] ^ 1;
      for (let at = lists.start(restored); at < lists.end(restored); at += 2) {
        slacks[pool[at]] += coefficients[pool[at]][pool[at + 1]];
      }
    }
  }

  relocate(): void {
    if (this.slots.relocate()) this.lists.rewrite(this.slots);
  }

  propagate(): number {
    const { trail, lists, slacks, coefficients, statistics } = this;
    const { pool } = lists;
    const { size } = trail;
    let conflict = NONE;
    while (this.head < size && trail.size === size && conflict === NONE) {
      const falsified = trail.literals[this.head++] ^ 1;
      const start = lists.start(falsified);
      const end = lists.end(falsified);
      statistics.watchVisits += (end - start) >> 1;
      statistics.ticks += (end - start) * BIG_INTEGER_TICKS;
      // Even after a conflict the whole list is counted, so that backtracking can undo the whole list.
      for (let at = start; at < end; at += 2) {
        const slot = pool[at];
        slacks[slot] -= coefficients[slot][pool[at + 1]];
        if (conflict !== NONE) continue;
        if (slacks[slot] < 0n) conflict = this.slots.refs[slot];
        else this.assignForced(slot);
      }
    }
    return conflict;
  }

  private assignForced(slot: number): void {
    const { store, trail } = this;
    const ref = this.slots.refs[slot];
    const slack = this.slacks[slot];
    const coefficients = this.coefficients[slot];
    if (coefficients[0] <= slack) return;
    let at = 0;
    for (; at < coefficients.length; at++) {
      const literal = store.literal(ref, at);
      if (trail.value[literal] !== UNASSIGNED) continue;
      if (coefficients[at] <= slack) break;
      trail.assign(literal, ref);
    }
    this.statistics.ticks += at;
  }
}
