import { gcd } from "./euclid.ts";
import { type Meter, OPERATION } from "./meter.ts";
import { type Ratio, ZERO } from "./ratio.ts";
import type { Steps } from "./types.ts";

/** The rows or the columns of a matrix. Line l has the entries from `starts[l]` up to `starts[l + 1]`, and no zero. */
export interface Lines {
  readonly count: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly entries: readonly bigint[];
}

/** Collects lines one after another. */
export class LinesBuilder {
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly entries: bigint[] = [];

  add(index: number, entry: bigint): void {
    if (entry === 0n) return;
    this.indices.push(index);
    this.entries.push(entry);
  }

  endLine(): void {
    this.starts.push(this.indices.length);
  }

  finish(): Lines {
    const { starts, indices, entries } = this;
    return { count: starts.length - 1, starts: new Int32Array(starts), indices: new Int32Array(indices), entries };
  }
}

export function* transposed(lines: Lines, count: number, meter: Meter): Steps<Lines> {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < lines.indices.length; at++) starts[lines.indices[at] + 1]++;
  for (let line = 0; line < count; line++) starts[line + 1] += starts[line];
  const next = starts.slice();
  const indices = new Int32Array(lines.indices.length);
  const entries = lines.entries.slice();
  for (let line = 0; line < lines.count; line++) {
    for (let at = lines.starts[line]; at < lines.starts[line + 1]; at++) {
      const place = next[lines.indices[at]]++;
      indices[place] = line;
      entries[place] = lines.entries[at];
    }
    if (meter.isDue(2 * (lines.starts[line + 1] - lines.starts[line]))) yield meter.take();
  }
  return { count, starts, indices, entries };
}

/** `start − line·values`, over the least common denominator of its terms. */
export function* remainder(
  start: Ratio,
  lines: Lines,
  line: number,
  values: readonly Ratio[],
  meter: Meter,
): Steps<Ratio> {
  const { starts, indices, entries } = lines;
  let { numerator, denominator } = start;
  for (let at = starts[line]; at < starts[line + 1]; at++) {
    const value = values[indices[at]];
    if (value === ZERO) continue;
    let term = meter.times(entries[at], value.numerator);
    if (value.denominator === 1n) term = meter.times(term, denominator);
    else if (value.denominator !== denominator) {
      const common = denominator === 1n ? 1n : yield* gcd(value.denominator, denominator, meter);
      const missing = value.denominator / common;
      term = meter.times(term, denominator / common);
      numerator = meter.times(numerator, missing);
      denominator = meter.times(denominator, missing);
    }
    numerator -= term;
    if (meter.isDue(OPERATION)) yield meter.take();
  }
  if (meter.isDue(2 * OPERATION + (starts[line + 1] - starts[line]) / 2)) yield meter.take();
  return numerator === 0n ? ZERO : { numerator, denominator };
}
