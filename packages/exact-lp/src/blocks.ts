// The block triangular form of a basis: a matching of rows with variables, and the strong components of its graph.
// Most blocks of a linear program's basis are single entries.

import type { Lines } from "./lines.ts";
import type { Meter } from "./meter.ts";
import type { Steps } from "./types.ts";

/** Gives as many of the variables as possible a row each, the earlier ones first. Returns each row's variable, or -1. */
export function* match(
  columns: Lines,
  variables: readonly number[],
  rowCount: number,
  meter: Meter,
): Steps<Int32Array> {
  const { starts, indices } = columns;
  const owners = new Int32Array(rowCount).fill(-1);
  const seenBy = new Int32Array(rowCount).fill(-1);
  /** By variable: its rows before this entry are taken. */
  const untried = starts.slice();
  /** An alternating path: its variables, and for each the entry after that by which it goes on. */
  const path = new Int32Array(rowCount + 1);
  const next = new Int32Array(rowCount + 1);
  for (const root of variables) {
    path[0] = root;
    next[0] = starts[root];
    for (let depth = 0; depth >= 0; ) {
      const variable = path[depth];
      const end = starts[variable + 1];
      while (untried[variable] < end && owners[indices[untried[variable]]] >= 0) untried[variable]++;
      if (untried[variable] < end) {
        next[depth] = untried[variable] + 1;
        for (; depth >= 0; depth--) owners[indices[next[depth] - 1]] = path[depth];
        break;
      }
      while (next[depth] < end && seenBy[indices[next[depth]]] === root) next[depth]++;
      meter.work += 2;
      if (next[depth] === end) depth--;
      else {
        const row = indices[next[depth]++];
        seenBy[row] = root;
        path[++depth] = owners[row];
        next[depth] = starts[owners[row]];
      }
    }
    if (meter.isDue(2 + starts[root + 1] - starts[root])) yield meter.take();
  }
  return owners;
}

/** Block b has the rows of `order` from `starts[b]` up to `starts[b + 1]`. They use no variable of a later block. */
export interface Blocks {
  readonly order: Int32Array;
  readonly starts: readonly number[];
}

/** Tarjan's algorithm. `rowOf` gives each variable's row, or -1 if it is not basic. */
export function* blocksOf(rows: Lines, rowOf: Int32Array, meter: Meter): Steps<Blocks> {
  const { count, indices } = rows;
  const done = count + 1;
  const order = new Int32Array(count);
  const starts = [0];
  const visits = new Int32Array(count);
  const lowest = new Int32Array(count);
  const next = rows.starts.slice();
  const open: number[] = [];
  const path: number[] = [];
  let [visited, placed] = [0, 0];
  for (let root = 0; root < count; root++) {
    if (visits[root] === 0) path.push(root);
    while (path.length > 0) {
      const row = path[path.length - 1];
      if (visits[row] === 0) {
        visits[row] = lowest[row] = ++visited;
        open.push(row);
        if (meter.isDue(4 + rows.starts[row + 1] - rows.starts[row])) yield meter.take();
      }
      for (; next[row] < rows.starts[row + 1]; next[row]++) {
        const other = rowOf[indices[next[row]]];
        if (other < 0) continue;
        if (visits[other] === 0) break;
        lowest[row] = Math.min(lowest[row], lowest[other]);
      }
      if (next[row] < rows.starts[row + 1]) {
        path.push(rowOf[indices[next[row]]]);
        continue;
      }
      path.pop();
      if (lowest[row] < visits[row]) continue;
      while (lowest[row] !== done) {
        order[placed] = open.pop() as number;
        lowest[order[placed++]] = done;
      }
      starts.push(placed);
    }
  }
  return { order, starts };
}
