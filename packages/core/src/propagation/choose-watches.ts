import { FALSE } from "../literal.ts";
import type { Trail } from "../trail.ts";

/**
 * Moves the `count` best literals to watch to the front of `words[start..end)`: non-false ones, and then those that
 * became false last, which are the first to be unassigned again.
 */
export function chooseWatches(words: Int32Array, start: number, end: number, count: number, trail: Trail): void {
  const { value, position } = trail;
  let chosen = start;
  for (let at = start; at < end && chosen < start + count; at++) {
    if (value[words[at]] !== FALSE) swap(words, chosen++, at);
  }
  for (; chosen < start + count; chosen++) {
    let latest = chosen;
    for (let at = chosen + 1; at < end; at++) if (position[words[at] >> 1] > position[words[latest] >> 1]) latest = at;
    swap(words, chosen, latest);
  }
}

function swap(words: Int32Array, i: number, j: number): void {
  const word = words[i];
  words[i] = words[j];
  words[j] = word;
}
