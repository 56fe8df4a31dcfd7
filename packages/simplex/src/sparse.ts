/** Entries below this size are rounding noise and are dropped. */
export const NOISE = 1e-13;
/** Stands for a sum that cancelled, so that "nonzero" keeps meaning "listed". */
const CANCELLED = 1e-100;

/** Counts work in matrix entries touched. */
export interface Meter {
  work: number;
}

/** A longer copy of `array`. */
export function grown<T extends Int8Array | Int32Array | Float64Array>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  return copy;
}

/** A dense vector with a list of its nonzeros: `values[i]` is nonzero exactly when `i` is in `index[0..count)`. */
export class SparseVector {
  values: Float64Array = new Float64Array(0);
  index: Int32Array = new Int32Array(0);
  count = 0;

  /** Makes room for `length` entries, and clears the vector. */
  resize(length: number): void {
    this.clear();
    if (length <= this.values.length) return;
    this.values = new Float64Array(2 * length);
    this.index = new Int32Array(2 * length);
  }

  clear(): void {
    const { values, index, count } = this;
    for (let k = 0; k < count; k++) values[index[k]] = 0;
    this.count = 0;
  }

  add(i: number, amount: number): void {
    const old = this.values[i];
    if (old === 0) this.index[this.count++] = i;
    const sum = old + amount;
    this.values[i] = sum === 0 ? CANCELLED : sum;
  }

  /** Adds `factor` times one of `lists`, and returns the number of entries touched. */
  addList(lists: SparseLists, list: number, factor: number): number {
    const { values, index } = this;
    const { index: from, value } = lists;
    const start = lists.start[list];
    const end = lists.end[list];
    let count = this.count;
    for (let k = start; k < end; k++) {
      const i = from[k];
      const old = values[i];
      if (old === 0) index[count++] = i;
      const sum = old + factor * value[k];
      values[i] = sum === 0 ? CANCELLED : sum;
    }
    this.count = count;
    return end - start;
  }

  copyFrom(other: SparseVector): void {
    this.clear();
    const { values, index } = this;
    const { values: from, index: fromIndex, count } = other;
    for (let k = 0; k < count; k++) {
      const i = fromIndex[k];
      index[k] = i;
      values[i] = from[i];
    }
    this.count = count;
  }

  squaredNorm(): number {
    const { values, index, count } = this;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += values[index[k]] * values[index[k]];
    return sum;
  }
}

/**
 * The rows or the columns of a sparse matrix, in one arena. List `l` holds the entries `start[l]..end[l]` and may
 * grow up to `limit[l]`; beyond that it moves to the arena's top. `index` and `value` are replaced when the arena grows.
 */
export class SparseLists {
  start: Int32Array = new Int32Array(16);
  end: Int32Array = new Int32Array(16);
  index: Int32Array = new Int32Array(64);
  value: Float64Array = new Float64Array(64);
  count = 0;
  /** The arena's used length. */
  top = 0;
  private limit: Int32Array = new Int32Array(16);

  /** Starts again with `count` empty lists. */
  reset(count: number): void {
    this.fitLists(count);
    this.count = count;
    this.top = 0;
    this.start.fill(0, 0, count);
    this.end.fill(0, 0, count);
    this.limit.fill(0, 0, count);
  }

  /** Adds an empty list with room for `capacity` entries. */
  append(capacity: number): number {
    this.fitLists(this.count + 1);
    const list = this.count++;
    this.end[list] = this.start[list] = 0;
    this.reserve(list, capacity);
    return list;
  }

  size(list: number): number {
    return this.end[list] - this.start[list];
  }

  /** Moves a list to the top, with room for `capacity` entries. */
  reserve(list: number, capacity: number): void {
    const top = this.top;
    this.fitEntries(top + capacity);
    const { index, value } = this;
    let to = top;
    for (let k = this.start[list], end = this.end[list]; k < end; k++, to++) {
      index[to] = index[k];
      value[to] = value[k];
    }
    this.start[list] = top;
    this.end[list] = to;
    this.limit[list] = this.top = top + capacity;
  }

  push(list: number, index: number, value: number): void {
    if (this.end[list] === this.limit[list]) this.reserve(list, 2 * this.size(list) + 4);
    const at = this.end[list]++;
    this.index[at] = index;
    this.value[at] = value;
  }

  /** Where a list holds `wanted`, which must be there. */
  find(list: number, wanted: number): number {
    const index = this.index;
    let at = this.start[list];
    while (index[at] !== wanted) at++;
    return at;
  }

  /** Removes the entry with index `wanted`, which must be there, and returns its value. */
  remove(list: number, wanted: number): number {
    const at = this.find(list, wanted);
    const removed = this.value[at];
    const last = --this.end[list];
    this.index[at] = this.index[last];
    this.value[at] = this.value[last];
    return removed;
  }

  empty(list: number): void {
    this.end[list] = this.start[list];
  }

  /** The product of a list with the dense vector that starts at `dense[offset]`. */
  dot(list: number, dense: Float64Array, offset: number): number {
    const { index, value } = this;
    let sum = 0;
    for (let k = this.start[list], end = this.end[list]; k < end; k++) sum += value[k] * dense[offset + index[k]];
    return sum;
  }

  /** Becomes the transpose of `other`, with `count` lists that each have `spare` free entries. */
  transposeFrom(other: SparseLists, count: number, spare: number): void {
    this.reset(count);
    const { start, end, limit } = this;
    const { index: fromIndex, value: fromValue, start: fromStart, end: fromEnd } = other;
    for (let list = 0; list < other.count; list++) {
      for (let k = fromStart[list], stop = fromEnd[list]; k < stop; k++) limit[fromIndex[k]]++;
    }
    let top = 0;
    for (let list = 0; list < count; list++) {
      start[list] = end[list] = top;
      top += limit[list] + spare;
      limit[list] = top;
    }
    this.fitEntries(top);
    this.top = top;
    const { index, value } = this;
    for (let list = 0; list < other.count; list++) {
      for (let k = fromStart[list], stop = fromEnd[list]; k < stop; k++) {
        const at = end[fromIndex[k]]++;
        index[at] = list;
        value[at] = fromValue[k];
      }
    }
  }

  copyFrom(other: SparseLists): void {
    const { count, top } = other;
    this.fitLists(count);
    this.fitEntries(top);
    this.count = count;
    this.top = top;
    this.start.set(other.start.subarray(0, count));
    this.end.set(other.end.subarray(0, count));
    this.limit.set(other.limit.subarray(0, count));
    this.index.set(other.index.subarray(0, top));
    this.value.set(other.value.subarray(0, top));
  }

  private fitLists(count: number): void {
    if (count <= this.start.length) return;
    this.start = grown(this.start, 2 * count);
    this.end = grown(this.end, 2 * count);
    this.limit = grown(this.limit, 2 * count);
  }

  private fitEntries(count: number): void {
    if (count <= this.index.length) return;
    this.index = grown(this.index, 2 * count);
    this.value = grown(this.value, 2 * count);
  }
}
