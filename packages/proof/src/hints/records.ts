// The writer's copy of what the checker holds. Each constraint is a record in one arena, found by its offset:
//
//   words:   number | size | kind | flags | places…
//   doubles: degree | margin | largest | coefficients…     unless it is a clause, whose kind is CLAUSE, they start at `kind`

import { type Inequality, withRoom } from "@cutplane/core";
import { FIRST_PROOF_VARIABLE } from "../output.ts";

export interface Wide {
  readonly coefficients: readonly bigint[];
  readonly degree: bigint;
}

export const NUMBER = 0;
export const SIZE = 1;
export const KIND = 2;
export const FLAGS = 3;
export const PLACES = 4;

export const DEGREE = 0;
/** While it is counted: it may propagate once this is negative, and is violated once this is below −largest. */
export const MARGIN = 1;
export const LARGEST = 2;
export const COEFFICIENTS = 3;

export const CLAUSE = -1;

export const DELETED = 1;
export const LEARNED = 2;
/** Its doubles mean nothing. */
export const WIDE = 4;
export const QUEUED = 8;

/** No record has this offset. */
export const NO_RECORD = 0;
export const FIRST_RECORD = 1;
const LEAST_GARBAGE = 1 << 16;

/** Where arrays keep a literal: the engine's variables and the proof's own take turns. Negation flips the lowest bit. */
export function placeOf(literal: number): number {
  const own = literal - 2 * FIRST_PROOF_VARIABLE;
  return own < 0 ? literal + (literal & ~1) : own + (own & ~1) + 2;
}

export function literalAt(place: number): number {
  return 2 * ((place >> 2) + (place & 2 ? FIRST_PROOF_VARIABLE : 0)) + (place & 1);
}

export class Records {
  words: Int32Array = new Int32Array(1 << 12);
  doubles: Float64Array = new Float64Array(1 << 10);
  end: number = FIRST_RECORD;
  /** Every place is below this. */
  placeCount = 0;
  /** By number. */
  readonly wide: Map<number, Wide> = new Map();
  private byNumber: Int32Array = new Int32Array(1 << 10);
  private doublesEnd = 0;
  private garbage = 0;

  get isWasteful(): boolean {
    return this.garbage > LEAST_GARBAGE && 2 * this.garbage > this.end;
  }

  of(number: number): number {
    return number < this.byNumber.length ? this.byNumber[number] : NO_RECORD;
  }

  after(record: number): number {
    return record + PLACES + this.words[record + SIZE];
  }

  add(number: number, { size, literals, coefficients, degree, wide }: Inequality): number {
    const record = this.end;
    this.end += PLACES + size;
    this.words = withRoom(this.words, this.end);
    this.byNumber = withRoom(this.byNumber, number + 1);
    this.byNumber[number] = record;
    const { words } = this;
    let isClause = degree === 1 && wide === null;
    let allPlaces = 3;
    for (let at = 0; at < size; at++) {
      const place = placeOf(literals[at]);
      words[record + PLACES + at] = place;
      allPlaces |= place;
      if (coefficients[at] !== 1) isClause = false;
    }
    this.placeCount = Math.max(this.placeCount, allPlaces + 1);
    words[record + NUMBER] = number;
    words[record + SIZE] = size;
    words[record + KIND] = isClause ? CLAUSE : this.addDoubles(coefficients, size, degree);
    words[record + FLAGS] = wide === null ? 0 : WIDE;
    if (wide !== null) this.wide.set(number, { coefficients: wide.coefficients.slice(0, size), degree: wide.degree });
    return record;
  }

  /** Takes back the latest record. */
  pop(record: number): void {
    if (this.words[record + KIND] !== CLAUSE) this.doublesEnd = this.words[record + KIND];
    this.end = record;
    this.unlist(record);
  }

  remove(record: number): void {
    this.words[record + FLAGS] |= DELETED;
    this.garbage += PLACES + this.words[record + SIZE];
    this.unlist(record);
  }

  /** Changes the offsets. */
  compact(): void {
    const { words, doubles, end } = this;
    this.end = FIRST_RECORD;
    this.doublesEnd = this.garbage = 0;
    for (let record = FIRST_RECORD, next = 0; record < end; record = next) {
      next = this.after(record);
      if (words[record + FLAGS] & DELETED) continue;
      const first = words[record + KIND];
      if (first !== CLAUSE) {
        const length = COEFFICIENTS + words[record + SIZE];
        doubles.copyWithin(this.doublesEnd, first, first + length);
        words[record + KIND] = this.doublesEnd;
        this.doublesEnd += length;
      }
      this.byNumber[words[record + NUMBER]] = this.end;
      if (this.end < record) words.copyWithin(this.end, record, next);
      this.end += next - record;
    }
  }

  private unlist(record: number): void {
    const number = this.words[record + NUMBER];
    this.byNumber[number] = NO_RECORD;
    if (this.words[record + FLAGS] & WIDE) this.wide.delete(number);
  }

  private addDoubles(coefficients: Float64Array, size: number, degree: number): number {
    const first = this.doublesEnd;
    this.doublesEnd += COEFFICIENTS + size;
    this.doubles = withRoom(this.doubles, this.doublesEnd);
    const { doubles } = this;
    doubles[first + DEGREE] = degree;
    for (let at = 0; at < size; at++) doubles[first + COEFFICIENTS + at] = coefficients[at];
    return first;
  }
}
