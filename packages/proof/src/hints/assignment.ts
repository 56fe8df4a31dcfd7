import { withRoom } from "@cutplane/core";
import {
  CLAUSE,
  COEFFICIENTS,
  DEGREE,
  FLAGS,
  KIND,
  NUMBER,
  PLACES,
  type Records,
  SIZE,
  WIDE,
  type Wide,
} from "./records.ts";

/** The literals that the checker would find true: the root units, and after them those of one `rup`. */
export class Assignment {
  /** By place: one more than the position on the trail if the literal is true, and otherwise 0. */
  rank: Int32Array = new Int32Array(0);
  /** Places. */
  trail: Int32Array = new Int32Array(0);
  /** By position: the number of a constraint. */
  reasons: Int32Array = new Int32Array(0);
  size = 0;
  private readonly records: Records;

  constructor(records: Records) {
    this.records = records;
  }

  /** For the literals of all records. */
  makeRoom(): void {
    if (this.records.placeCount <= this.rank.length) return;
    this.rank = withRoom(this.rank, this.records.placeCount);
    this.trail = withRoom(this.trail, this.rank.length >> 1);
    this.reasons = withRoom(this.reasons, this.rank.length >> 1);
  }

  /** Unless its variable has a value. */
  force(place: number, reason: number): void {
    if (this.rank[place] !== 0 || this.rank[place ^ 1] !== 0) return;
    this.trail[this.size] = place;
    this.reasons[this.size] = reason;
    this.rank[place] = ++this.size;
  }

  popTo(size: number): void {
    const { rank, trail } = this;
    for (let at = size; at < this.size; at++) rank[trail[at]] = 0;
    this.size = size;
  }

  /** Sets the literals after the root aside for the time of an action. */
  atRoot(rootSize: number, action: () => void): void {
    const { trail, reasons, size } = this;
    const aside: number[] = [];
    for (let at = rootSize; at < size; at++) aside.push(trail[at], reasons[at]);
    this.popTo(rootSize);
    action();
    for (let at = 0; at < aside.length; at += 2) this.force(aside[at], aside[at + 1]);
  }

  /** Assigns what the constraint forces. Returns false if it is violated. */
  apply(record: number): boolean {
    const { words, doubles } = this.records;
    if (words[record + FLAGS] & WIDE) return this.applyWide(record);
    const { rank } = this;
    const start = record + PLACES;
    const end = start + words[record + SIZE];
    const first = words[record + KIND];
    if (first === CLAUSE) {
      let open = -1;
      for (let at = start; at < end; at++) {
        if (rank[words[at] ^ 1] !== 0) continue;
        if (open >= 0) return true;
        open = words[at];
      }
      if (open >= 0) this.force(open, words[record + NUMBER]);
      return open >= 0;
    }
    const shift = first + COEFFICIENTS - start;
    let slack = -doubles[first + DEGREE];
    let largest = 0;
    for (let at = start; at < end; at++) {
      if (rank[words[at] ^ 1] !== 0) continue;
      const coefficient = doubles[at + shift];
      slack += coefficient;
      if (coefficient > largest && rank[words[at]] === 0) largest = coefficient;
    }
    if (slack < 0) return false;
    if (largest <= slack) return true;
    for (let at = start; at < end; at++) if (doubles[at + shift] > slack) this.force(words[at], words[record + NUMBER]);
    return true;
  }

  private applyWide(record: number): boolean {
    const { words, wide } = this.records;
    const number = words[record + NUMBER];
    const { coefficients, degree } = wide.get(number) as Wide;
    const start = record + PLACES;
    let slack = -degree;
    for (let at = 0; at < coefficients.length; at++)
      if (this.rank[words[start + at] ^ 1] === 0) slack += coefficients[at];
    if (slack < 0n) return false;
    for (let at = 0; at < coefficients.length; at++)
      if (coefficients[at] > slack) this.force(words[start + at], number);
    return true;
  }
}
