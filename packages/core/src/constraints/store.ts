import { arenaWithRoom, LARGEST_WORD, withRoom } from "../arrays.ts";
import { NONE } from "../literal.ts";
import { IdEras } from "./id-eras.ts";
import type { Inequality, WideNumbers } from "./inequality.ts";
import {
  ACTIVITY_OR_ROW,
  CARDINALITY,
  CLAUSE,
  CURSOR,
  DEGREE_OR_SLOT,
  FLAGS,
  GARBAGE,
  GENERAL,
  ID,
  KIND_MASK,
  LEARNED,
  LITERALS,
  LOCKED,
  QUALITY_SHIFT,
  SIZE,
  WIDE,
} from "./record.ts";

const WORST_QUALITY = 2 ** 22;
/** Up to this many words, a loop is faster than a call of `copyWithin`. */
const LONGEST_COPY_BY_HAND = 48;

export function kindOf(inequality: Inequality): number {
  if (inequality.wide !== null) return WIDE;
  if (inequality.size > 0 && inequality.coefficients[0] > 1) return GENERAL;
  // Such a cardinality has no solution, but derivations that cite it need its exact degree, which takes a double.
  if (inequality.degree > LARGEST_WORD) return GENERAL;
  return inequality.degree > 1 ? CARDINALITY : CLAUSE;
}

/**
 * Every constraint, as a record in one arena: see record.ts. Adding a record may replace `words` and `numbers`, and so
 * may kernels, between slices of work.
 */
export class ConstraintStore {
  words: Int32Array = new Int32Array(1024);
  /** The same memory as `words`. */
  numbers: Float64Array = new Float64Array(this.words.buffer);
  private activities: Float32Array = new Float32Array(this.words.buffer);
  /** The references of all records, garbage included, in `refs[0..count)`. */
  refs: Int32Array = new Int32Array(64);
  count = 0;
  /** The words in use, and those of them that are garbage. */
  end = 0;
  garbageWords = 0;
  /** Learned constraints that are not garbage. */
  learnedCount = 0;
  private readonly wideById: Map<number, WideNumbers> = new Map();
  private readonly eras: IdEras = new IdEras();
  /** During a collection: records below this offset stay as they are. */
  private firstChanged = 0;

  id(ref: number): number {
    return this.eras.idOf(ref, this.words[ref + ID]);
  }

  kind(ref: number): number {
    return this.words[ref + FLAGS] & KIND_MASK;
  }

  size(ref: number): number {
    return this.words[ref + SIZE];
  }

  literal(ref: number, at: number): number {
    return this.words[ref + LITERALS + at];
  }

  /** For a GENERAL constraint: the index in `numbers` of its first coefficient. */
  coefficientsAt(ref: number): number {
    return ((ref + LITERALS + this.words[ref + SIZE] + 1) >> 1) + 2;
  }

  /** Not for a WIDE constraint; nor are `degree` and `coefficientSum`. */
  coefficient(ref: number, at: number): number {
    return this.kind(ref) === GENERAL ? this.numbers[this.coefficientsAt(ref) + at] : 1;
  }

  degree(ref: number): number {
    return this.kind(ref) === GENERAL ? this.numbers[this.coefficientsAt(ref) - 2] : this.words[ref + DEGREE_OR_SLOT];
  }

  coefficientSum(ref: number): number {
    return this.kind(ref) === GENERAL ? this.numbers[this.coefficientsAt(ref) - 1] : this.words[ref + SIZE];
  }

  /** Only for a WIDE constraint. */
  wide(ref: number): Readonly<WideNumbers> {
    return this.wideById.get(this.id(ref)) as WideNumbers;
  }

  /** Whether any of these flags is set. */
  has(ref: number, flags: number): boolean {
    return (this.words[ref + FLAGS] & flags) !== 0;
  }

  setFlag(ref: number, flag: number): void {
    this.words[ref + FLAGS] |= flag;
  }

  clearFlag(ref: number, flag: number): void {
    this.words[ref + FLAGS] &= ~flag;
  }

  /** The problem's row that it states, or NONE. */
  row(ref: number): number {
    return this.has(ref, LEARNED) ? NONE : this.words[ref + ACTIVITY_OR_ROW];
  }

  /** Of a learned constraint: the number of decision levels among its false literals. Lower is better. */
  quality(ref: number): number {
    return this.words[ref + FLAGS] >> QUALITY_SHIFT;
  }

  setQuality(ref: number, quality: number): void {
    const flags = this.words[ref + FLAGS] & ((1 << QUALITY_SHIFT) - 1);
    this.words[ref + FLAGS] = flags | (Math.min(quality, WORST_QUALITY) << QUALITY_SHIFT);
  }

  /** Of a learned constraint. */
  activity(ref: number): number {
    return this.activities[ref + ACTIVITY_OR_ROW];
  }

  setActivity(ref: number, activity: number): void {
    this.activities[ref + ACTIVITY_OR_ROW] = activity;
  }

  /** The index in `refs` of the first record whose id is above `id`, or `count`. A scan resumes there after a collection. */
  indexAfter(id: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.id(this.refs[middle]) <= id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The reference of the constraint with this id, or NONE if it is not stored or is garbage. */
  find(id: number): number {
    const at = this.indexAfter(id - 1);
    const ref = at < this.count ? this.refs[at] : NONE;
    return ref !== NONE && this.id(ref) === id && !this.has(ref, GARBAGE) ? ref : NONE;
  }

  /** The constraints that are not garbage and have none of the `without` flags, oldest first. */
  list(without: number = 0): Int32Array {
    return this.refs.subarray(0, this.count).filter((ref) => !this.has(ref, GARBAGE | without));
  }

  /** Copies a constraint out, with a derivation that cites it. */
  read(ref: number, out: Inequality): Inequality {
    const size = this.size(ref);
    const isWide = this.kind(ref) === WIDE;
    out.reset("derivation", isWide ? 0 : this.degree(ref)).reserve(size);
    for (let at = 0; at < size; at++) out.push(this.literal(ref, at), this.coefficient(ref, at));
    if (isWide) out.wide = { coefficients: this.wide(ref).coefficients.slice(), degree: this.wide(ref).degree };
    return out.citing(this.id(ref));
  }

  /** Stores a simplified constraint. `id` must be above all stored ids. */
  append(inequality: Inequality, id: number, flags: number): number {
    const { size, literals, coefficients, wide } = inequality;
    const kind = kindOf(inequality);
    const ref = this.allocate(wordsFor(kind, size));
    const { words, numbers } = this;
    words[ref + ID] = this.eras.enter(ref, id);
    words[ref + ACTIVITY_OR_ROW] = flags & LEARNED ? 0 : inequality.row;
    words[ref + CURSOR] = 0;
    words[ref + FLAGS] = kind | flags;
    words[ref + DEGREE_OR_SLOT] = kind <= CARDINALITY ? inequality.degree : 0;
    words[ref + SIZE] = size;
    for (let at = 0; at < size; at++) words[ref + LITERALS + at] = literals[at];
    if (wide !== null) this.wideById.set(id, { coefficients: wide.coefficients.slice(), degree: wide.degree });
    if (kind === GENERAL) {
      const first = this.coefficientsAt(ref);
      let sum = 0;
      for (let at = 0; at < size; at++) {
        numbers[first + at] = coefficients[at];
        sum += coefficients[at];
      }
      numbers[first - 2] = inequality.degree;
      numbers[first - 1] = sum;
    }
    if (flags & LEARNED) this.learnedCount++;
    return ref;
  }

  markGarbage(ref: number): void {
    if (this.has(ref, LEARNED)) this.learnedCount--;
    this.setFlag(ref, GARBAGE);
    this.garbageWords += this.wordsOf(ref);
  }

  /** The first half of a collection: gives a new place to every record but unlocked garbage. Nothing moves yet. */
  planCollection(): void {
    let at = 0;
    while (at < this.count && !this.has(this.refs[at], GARBAGE)) at++;
    this.firstChanged = at < this.count ? this.refs[at] : this.end;
    for (let next = this.firstChanged; at < this.count; at++) {
      const ref = this.refs[at];
      const survives = !this.has(ref, GARBAGE) || this.has(ref, LOCKED);
      this.words[ref + CURSOR] = survives ? next : NONE;
      if (survives) next += this.wordsOf(ref);
    }
  }

  /** During a collection: a watched constraint's new reference, or NONE if its watches must go. */
  forward(ref: number): number {
    if (ref < this.firstChanged) return ref;
    return this.has(ref, GARBAGE) ? NONE : this.words[ref + CURSOR];
  }

  /** During a collection: the record's new reference, or NONE if it is freed. */
  destination(ref: number): number {
    return ref < this.firstChanged ? ref : this.words[ref + CURSOR];
  }

  /** The second half of a collection. */
  compact(): void {
    const { words, refs, count } = this;
    const eraStarts = this.eras.starts.map((start) => this.offsetAfterCollection(start));
    this.count = this.garbageWords = 0;
    this.end = this.firstChanged;
    for (let at = 0; at < count; at++) {
      const ref = refs[at];
      const target = this.destination(ref);
      if (target === NONE) {
        if (this.kind(ref) === WIDE) this.wideById.delete(this.id(ref));
        continue;
      }
      refs[this.count++] = target;
      if (ref < this.firstChanged) continue;
      const length = this.wordsOf(ref);
      if (this.has(ref, GARBAGE)) this.garbageWords += length;
      words[ref + CURSOR] = 0;
      if (length > LONGEST_COPY_BY_HAND) words.copyWithin(target, ref, ref + length);
      else for (let word = 0; word < length; word++) words[target + word] = words[ref + word];
      this.end = target + length;
    }
    this.eras.starts = eraStarts;
  }

  /** @internal Goes on in a copy of `words`. */
  moveTo(words: Int32Array): void {
    this.words = words;
    this.numbers = new Float64Array(words.buffer, words.byteOffset, words.length >> 1);
    this.activities = new Float32Array(words.buffer, words.byteOffset, words.length);
  }

  /** During a collection: where the records that come before this offset will end. */
  private offsetAfterCollection(offset: number): number {
    let end = 0;
    for (let at = 0; at < this.count && this.refs[at] < offset; at++) {
      if (this.destination(this.refs[at]) !== NONE) end += this.wordsOf(this.refs[at]);
    }
    return end;
  }

  private wordsOf(ref: number): number {
    return wordsFor(this.kind(ref), this.size(ref));
  }

  private allocate(length: number): number {
    const ref = this.end;
    if (ref + length > this.words.length) this.moveTo(arenaWithRoom(this.words, ref, ref + length));
    this.end += length;
    if (this.count === this.refs.length) this.refs = withRoom(this.refs, this.count + 1);
    this.refs[this.count++] = ref;
    return ref;
  }
}

function wordsFor(kind: number, size: number): number {
  return ((LITERALS + size + 1) & ~1) + (kind === GENERAL ? 2 * (size + 2) : 0);
}
