import { type Engine, GARBAGE, GENERAL, LEARNED, LITERALS, WIDE } from "@cutplane/core";
import { type CompactArray, compactArray } from "@cutplane/core/internal";

/**
 * A copy of a problem's constraints, by row and by variable. It is taken before any technique adds to them, since
 * implied and symmetry-breaking constraints only get in the way of local moves.
 */
export class ProblemRows {
  readonly variableCount: number;
  readonly count: number;
  /** Row r is Σ coefficients[t]·literals[t] ≥ degrees[r] over t in [start[r], start[r + 1]), largest first. */
  readonly start: Int32Array;
  readonly literals: Int32Array;
  /** @internal `coefficients`, in a fraction of the memory. */
  readonly compactCoefficients: CompactArray;
  readonly degrees: Float64Array;
  private readonly largest: number;
  private columns: Columns | undefined;
  private doubles: Float64Array | undefined;

  /** Null if a constraint does not fit in doubles, or if there are more than `mostWords` in the store. */
  static of(engine: Engine, mostWords: number = 2 ** 24): ProblemRows | null {
    const { store } = engine;
    if (store.end > mostWords) return null;
    const refs = new Int32Array(store.count);
    let count = 0;
    let termCount = 0;
    for (let at = 0; at < store.count; at++) {
      const ref = store.refs[at];
      if (store.has(ref, GARBAGE | LEARNED)) continue;
      if (store.kind(ref) === WIDE) return null;
      refs[count++] = ref;
      termCount += store.size(ref);
    }
    return new ProblemRows(engine, refs.subarray(0, count), termCount + engine.trail.rootSize);
  }

  private constructor({ store, trail, variableCount }: Engine, refs: Int32Array, termCount: number) {
    const { words, numbers } = store;
    const units = trail.literals.subarray(0, trail.rootSize);
    this.variableCount = variableCount;
    this.count = refs.length + units.length;
    this.start = new Int32Array(this.count + 1);
    this.literals = new Int32Array(termCount);
    this.largest = refs.reduce((largest, ref) => Math.max(largest, store.coefficient(ref, 0)), 1);
    this.compactCoefficients = compactArray(termCount, this.largest).fill(1);
    this.degrees = new Float64Array(this.count).fill(1);
    let term = 0;
    for (let row = 0; row < refs.length; row++) {
      const ref = refs[row];
      const size = store.size(ref);
      if (store.kind(ref) === GENERAL) {
        this.compactCoefficients.set(
          numbers.subarray(store.coefficientsAt(ref), store.coefficientsAt(ref) + size),
          term,
        );
      }
      for (let at = 0; at < size; at++) this.literals[term++] = words[ref + LITERALS + at];
      this.degrees[row] = store.degree(ref);
      this.start[row + 1] = term;
    }
    units.forEach((literal, at) => {
      this.literals[term] = literal;
      this.start[refs.length + at + 1] = ++term;
    });
  }

  /** Built on first use. */
  get coefficients(): Float64Array {
    this.doubles ??= new Float64Array(this.compactCoefficients);
    return this.doubles;
  }

  /** Built on first use. */
  get byVariable(): Columns {
    this.columns ??= transpose(this, this.largest);
    return this.columns;
  }
}

/** Variable v occurs in rows[k], with a coefficient that is negative for ¬v, for k in [start[v], start[v + 1]). */
export interface Columns {
  readonly start: Int32Array;
  readonly rows: Int32Array;
  /** Built on first use. */
  readonly signedCoefficients: Float64Array;
  /** @internal The same, in a fraction of the memory. */
  readonly compactCoefficients: CompactArray;
}

class CompactColumns implements Columns {
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly compactCoefficients: CompactArray;
  private doubles: Float64Array | undefined;

  constructor(start: Int32Array, rows: Int32Array, compactCoefficients: CompactArray) {
    this.start = start;
    this.rows = rows;
    this.compactCoefficients = compactCoefficients;
  }

  get signedCoefficients(): Float64Array {
    this.doubles ??= new Float64Array(this.compactCoefficients);
    return this.doubles;
  }
}

function transpose(source: ProblemRows, largest: number): Columns {
  const { variableCount, count, start: rowStart, literals, compactCoefficients: coefficients } = source;
  const start = new Int32Array(variableCount + 1);
  for (let term = 0; term < literals.length; term++) start[(literals[term] >> 1) + 1]++;
  for (let variable = 0; variable < variableCount; variable++) start[variable + 1] += start[variable];
  const next = start.slice();
  const rows = new Int32Array(literals.length);
  const signed = compactArray(literals.length, largest);
  for (let row = 0; row < count; row++) {
    for (let term = rowStart[row]; term < rowStart[row + 1]; term++) {
      const at = next[literals[term] >> 1]++;
      rows[at] = row;
      signed[at] = literals[term] & 1 ? -coefficients[term] : coefficients[term];
    }
  }
  return new CompactColumns(start, rows, signed);
}

/** @deprecated Use `ProblemRows`. */
export const Rows: typeof ProblemRows = ProblemRows;
/** @deprecated Use `ProblemRows`. */
export type Rows = ProblemRows;
