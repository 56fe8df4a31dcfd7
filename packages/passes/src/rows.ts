import { type Engine, FALSE, GENERAL, holdsIn, LITERALS, UNASSIGNED, WIDE, withRoom } from "@cutplane/core";
import { type CompactArray, fitting } from "@cutplane/core/internal";

/** One list of pairs per key. That of `key` is `start[key]..start[key + 1]`, in `items` and in `tags`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
  readonly tags: Int32Array;
}

interface BigNumbers {
  readonly coefficients: readonly bigint[];
  readonly degree: bigint;
}

/**
 * A copy of constraints that no search or collection disturbs: saturated, without fixed literals, and without those that
 * the fixed literals satisfy. The terms of a row are `start[row]..start[row + 1]`, by falling coefficient.
 */
export class RootRows {
  count = 0;
  binaryClauseCount = 0;
  start: Int32Array;
  private readonly wholeIds: Float64Array;
  /** NaN for a wide row, as are its coefficients, so that no comparison with them holds. */
  degrees: Float64Array;
  literals: Int32Array;
  /** @internal `coefficients`, in a fraction of the memory. */
  compactCoefficients: CompactArray;
  /** False if literals were fixed while it was read. Those may then occur in it, and rows that they satisfy may not. */
  isExact = true;
  /** Kept here by `occurrencesOf`. */
  occurrences: Lists | undefined;
  private readonly wide: Map<number, BigNumbers> = new Map();
  private wrappedIds: Int32Array | undefined;
  private doubles: Float64Array | undefined;

  constructor(mostRows: number, expectedTerms: number = 3 * mostRows) {
    this.start = new Int32Array(mostRows + 1);
    this.wholeIds = new Float64Array(mostRows);
    this.degrees = new Float64Array(mostRows);
    this.literals = new Int32Array(expectedTerms);
    this.compactCoefficients = new Int8Array(expectedTerms);
  }

  /** @deprecated Wraps at 2^31, which a long run passes. Use `id`. */
  get ids(): Int32Array {
    this.wrappedIds ??= new Int32Array(this.wholeIds);
    return this.wrappedIds;
  }

  /** Built on first use. */
  get coefficients(): Float64Array {
    this.doubles ??= new Float64Array(this.compactCoefficients);
    return this.doubles;
  }

  get termCount(): number {
    return this.start[this.count];
  }

  /** The id of the constraint that it copies. */
  id(row: number): number {
    return this.wholeIds[row];
  }

  size(row: number): number {
    return this.start[row + 1] - this.start[row];
  }

  literalsOf(row: number): Int32Array {
    return this.literals.subarray(this.start[row], this.start[row + 1]);
  }

  isWide(row: number): boolean {
    return Number.isNaN(this.degrees[row]);
  }

  isClause(row: number): boolean {
    return this.compactCoefficients[this.start[row + 1] - 1] === this.degrees[row];
  }

  isBinaryClause(row: number): boolean {
    return this.size(row) === 2 && this.isClause(row);
  }

  bigCoefficient(row: number, term: number): bigint {
    return this.wide.get(row)?.coefficients[term - this.start[row]] ?? BigInt(this.compactCoefficients[term]);
  }

  bigDegree(row: number): bigint {
    return this.wide.get(row)?.degree ?? BigInt(this.degrees[row]);
  }

  isSatisfiedBy(row: number, values: Uint8Array): boolean {
    let sum = 0;
    let bigSum = 0n;
    const isWide = this.isWide(row);
    for (let term = this.start[row]; term < this.start[row + 1]; term++) {
      if (!holdsIn(values, this.literals[term])) continue;
      if (isWide) bigSum += this.bigCoefficient(row, term);
      else sum += this.compactCoefficients[term];
    }
    return isWide ? bigSum >= this.bigDegree(row) : sum >= this.degrees[row];
  }

  /** Appends a stored constraint. The trail must be at the root, at a fixpoint. */
  append(engine: Engine, ref: number): void {
    const { store, trail } = engine;
    const first = this.termCount;
    const size = store.size(ref);
    if (first + size > this.literals.length) {
      this.literals = withRoom(this.literals, first + size);
      this.compactCoefficients = withRoom(this.compactCoefficients, first + size);
    }
    const isWide = store.kind(ref) === WIDE;
    const largest = isWide ? Number.NaN : store.coefficient(ref, 0);
    this.compactCoefficients = fitting(this.compactCoefficients, first, largest);
    if (isWide) {
      this.appendWide(engine, ref);
      return;
    }
    const { literals, compactCoefficients: coefficients } = this;
    const { words, numbers } = store;
    const numbersAt = store.kind(ref) === GENERAL ? store.coefficientsAt(ref) : -1;
    let degree = store.degree(ref);
    let end = first;
    for (let at = 0; at < size; at++) {
      const literal = words[ref + LITERALS + at];
      const coefficient = numbersAt < 0 ? 1 : numbers[numbersAt + at];
      if (trail.value[literal] === UNASSIGNED) {
        literals[end] = literal;
        coefficients[end++] = coefficient;
      } else if (trail.value[literal] !== FALSE) {
        degree -= coefficient;
      }
    }
    if (degree <= 0) return;
    for (let term = first; term < end && coefficients[term] > degree; term++) coefficients[term] = degree;
    this.close(store.id(ref), degree, end);
  }

  private appendWide({ store, trail }: Engine, ref: number): void {
    const kept: bigint[] = [];
    let { degree } = store.wide(ref);
    let end = this.termCount;
    store.wide(ref).coefficients.forEach((coefficient, at) => {
      const literal = store.literal(ref, at);
      if (trail.value[literal] === UNASSIGNED) {
        kept.push(coefficient);
        this.literals[end] = literal;
        this.compactCoefficients[end++] = Number.NaN;
      } else if (trail.value[literal] !== FALSE) {
        degree -= coefficient;
      }
    });
    if (degree <= 0n) return;
    this.wide.set(this.count, { coefficients: kept.map((value) => (value < degree ? value : degree)), degree });
    this.close(store.id(ref), Number.NaN, end);
  }

  private close(id: number, degree: number, end: number): void {
    this.wrappedIds = this.doubles = undefined;
    this.wholeIds[this.count] = id;
    this.degrees[this.count] = degree;
    this.start[++this.count] = end;
    if (this.isBinaryClause(this.count - 1)) this.binaryClauseCount++;
  }
}

/** @deprecated Use `RootRows`. */
export type Rows = RootRows;
