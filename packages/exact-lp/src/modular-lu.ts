// Sparse LU modulo a prime below 2^26, so that a product of residues is exact in a double. No pivot is too small here,
// so they are chosen for sparsity alone.

import type { Lines } from "./lines.ts";
import { type Meter, OPERATION } from "./meter.ts";
import type { Steps } from "./types.ts";

export const FIRST_PRIME = 67_108_859;

export function primeBelow(odd: number): number {
  let candidate = odd - 2;
  for (let divisor = 3; divisor * divisor <= candidate; divisor += 2) {
    if (candidate % divisor === 0) [candidate, divisor] = [candidate - 2, 1];
  }
  return candidate;
}

/** A residue of about half the prime at most, and 0 for a multiple. */
function reduce(value: number, prime: number): number {
  return value - prime * Math.floor(value / prime + 0.5);
}

function inverseOf(value: number, prime: number): number {
  let [larger, smaller, last, factor] = [prime, value < 0 ? value + prime : value, 0, 1];
  while (smaller > 1) {
    const quotient = Math.floor(larger / smaller);
    [larger, smaller, last, factor] = [smaller, larger - quotient * smaller, factor, last - quotient * factor];
  }
  return reduce(factor, prime);
}

/** By step of the elimination: the pivot's index along one side of the matrix, and the other entries along that side. */
class Triangle {
  readonly pivots: number[] = [];
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly entries: number[] = [];

  add(index: number, entry: number): void {
    this.indices.push(index);
    this.entries.push(entry);
  }

  endStep(pivot: number): void {
    this.pivots.push(pivot);
    this.starts.push(this.indices.length);
  }
}

type Pattern = Map<number, number> | Set<number>;

/** The one of `among` with the fewest entries, but not none. It is -1 if all are empty. */
function shortest(patterns: readonly Pattern[], among: Iterable<number>): number {
  let [best, least] = [-1, Number.POSITIVE_INFINITY];
  for (const index of among) {
    const { size } = patterns[index];
    if (size === 0 || size >= least) continue;
    best = index;
    least = size;
    if (size <= 2) break;
  }
  return best;
}

export class ModularLu {
  readonly prime: number;
  /** The rows and the columns that got no pivot. A matrix that has none is regular over the rationals too. */
  readonly spareRows: Set<number> = new Set();
  readonly spareColumns: Set<number> = new Set();
  private readonly lower = new Triangle();
  private readonly upper = new Triangle();
  private readonly inverses: number[] = [];

  constructor(prime: number) {
    this.prime = prime;
  }

  /** The work of one solve. */
  get solveWork(): number {
    return this.lower.indices.length + this.upper.indices.length + 3 * this.inverses.length;
  }

  *factorise({ count, starts, indices, entries }: Lines, meter: Meter): Steps<void> {
    const { prime, spareRows, spareColumns } = this;
    const modulus = BigInt(prime);
    const rows = Array.from({ length: count }, () => new Map<number, number>());
    const columns = Array.from({ length: count }, () => new Set<number>());
    for (let row = 0; row < count; row++) {
      spareRows.add(row);
      spareColumns.add(row);
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        meter.count(entries[at], modulus);
        const entry = reduce(Number(entries[at] % modulus), prime);
        if (entry === 0) continue;
        rows[row].set(indices[at], entry);
        columns[indices[at]].add(row);
      }
      if (meter.isDue(4 * OPERATION * rows[row].size)) yield meter.take();
    }
    for (;;) {
      // Markowitz's rule, over the shortest column and the shortest row.
      const [column, row] = [shortest(columns, spareColumns), shortest(rows, spareRows)];
      if (column < 0) return;
      const [itsRow, itsColumn] = [shortest(rows, columns[column]), shortest(columns, rows[row].keys())];
      const fill = (r: number, c: number): number => (rows[r].size - 1) * (columns[c].size - 1);
      meter.work += 10 * OPERATION + spareRows.size;
      if (fill(itsRow, column) <= fill(row, itsColumn)) yield* this.eliminate(rows, columns, itsRow, column, meter);
      else yield* this.eliminate(rows, columns, row, itsColumn, meter);
    }
  }

  /** Solves the system, or its transpose. It overwrites `sides`. */
  solve(sides: Float64Array, out: Int32Array, isTransposed: boolean): void {
    const { prime, inverses } = this;
    const first = isTransposed ? this.upper : this.lower;
    const second = isTransposed ? this.lower : this.upper;
    for (let step = 0; step < inverses.length; step++) {
      const value = reduce(sides[first.pivots[step]] * inverses[step], prime);
      out[second.pivots[step]] = value;
      if (value === 0) continue;
      for (let at = first.starts[step]; at < first.starts[step + 1]; at++) {
        sides[first.indices[at]] = reduce(sides[first.indices[at]] - first.entries[at] * value, prime);
      }
    }
    for (let step = inverses.length - 1; step >= 0; step--) {
      let sum = 0;
      for (let at = second.starts[step]; at < second.starts[step + 1]; at++) {
        sum += reduce(second.entries[at] * out[second.indices[at]], prime);
      }
      out[second.pivots[step]] = reduce(out[second.pivots[step]] - reduce(sum, prime) * inverses[step], prime);
    }
  }

  private *eliminate(
    rows: Map<number, number>[],
    columns: Set<number>[],
    row: number,
    column: number,
    meter: Meter,
  ): Steps<void> {
    const { prime, lower, upper } = this;
    const inverse = inverseOf(rows[row].get(column) as number, prime);
    const from = upper.indices.length;
    for (const [other, entry] of rows[row]) {
      columns[other].delete(row);
      if (other !== column) upper.add(other, entry);
    }
    for (const other of columns[column]) {
      const target = rows[other];
      const entry = target.get(column) as number;
      const factor = reduce(entry * inverse, prime);
      lower.add(other, entry);
      target.delete(column);
      for (let at = from; at < upper.indices.length; at++) {
        const index = upper.indices[at];
        const old = target.get(index);
        const sum = reduce((old ?? 0) - factor * upper.entries[at], prime);
        if (sum !== 0) target.set(index, sum | 0);
        if (old === undefined) columns[index].add(other);
        else if (sum === 0 && target.delete(index)) columns[index].delete(other);
      }
      if (meter.isDue(OPERATION * rows[row].size)) yield meter.take();
    }
    lower.endStep(row);
    upper.endStep(column);
    this.inverses.push(inverse);
    this.spareRows.delete(row);
    this.spareColumns.delete(column);
  }
}
