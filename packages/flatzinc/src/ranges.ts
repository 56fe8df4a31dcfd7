/** The integers from `low` to `high`. Either may be infinite. */
export type Range = readonly [low: number, high: number];

/** A set of integers, as increasing ranges with a gap between any two. */
export type Ranges = readonly Range[];

export function interval(low: number, high: number): Ranges {
  return low <= high ? [[low, high]] : [];
}

export function rangesOf(values: readonly number[]): Ranges {
  const ranges: [number, number][] = [];
  for (const value of Float64Array.from(values).sort()) {
    const last = ranges.at(-1);
    if (last !== undefined && value <= last[1] + 1) last[1] = value;
    else ranges.push([value, value]);
  }
  return ranges;
}

export function contains(ranges: Ranges, value: number): boolean {
  return ranges.some(([low, high]) => low <= value && value <= high);
}

export function intersection(first: Ranges, second: Ranges): Ranges {
  const common: Range[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const low = Math.max(first[i][0], second[j][0]);
    const high = Math.min(first[i][1], second[j][1]);
    if (low <= high) common.push([low, high]);
    if (first[i][1] < second[j][1]) i++;
    else j++;
  }
  return common;
}

/** The gaps of a finite set, and what lies below and above it. */
export function complement(ranges: Ranges): Ranges {
  const ends = [...ranges.map(([low]) => low - 1), Infinity];
  return ends.map((high, at) => [at === 0 ? -Infinity : ranges[at - 1][1] + 1, high]);
}

/** The values sign·v + offset. */
export function image(ranges: Ranges, sign: 1 | -1, offset: number): Ranges {
  if (sign === -1) return ranges.map(([low, high]): Range => [offset - high, offset - low]).reverse();
  return offset === 0 ? ranges : ranges.map(([low, high]) => [low + offset, high + offset]);
}
