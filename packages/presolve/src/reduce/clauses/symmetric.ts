import { mix } from "@cutplane/core/internal";
import type { Work } from "../reduction.ts";
import { type ClauseSet, HEADER } from "./clause-set.ts";
import { eachClause } from "./loops.ts";

/** Some ten milliseconds. A formula that is hard for its symmetries alone is small. */
const MOST_WORK = 1_500_000;
/** Fewer rounds seldom reach a stable colouring. */
const FEWEST_ROUNDS = 6;
/** Smaller orbits promise less than elimination does. The halves of a miter, with their inputs swapped, make four. */
const SMALLEST_CLASS = 5;

/**
 * Whether most literals may have many symmetric images. Each gets a hash of its surroundings, a clause deeper in each
 * round, until no class splits. In most formulas a few rounds tell nearly all literals apart.
 */
export function* looksSymmetric(clauses: ClauseSet): Work<boolean> {
  const { arena, states } = clauses;
  const { counts } = clauses.occurrences;
  if (FEWEST_ROUNDS * (clauses.end + counts.length) > MOST_WORK) return false;
  const limit = clauses.work + MOST_WORK;
  const hashes = counts.map((_, literal) => states[literal >> 1]);
  const sums = new Int32Array(counts.length);
  const spread = (clause: number): void => {
    const end = clause + HEADER + arena[clause];
    let hash = 0;
    for (let at = clause + HEADER; at < end; at++) hash = (hash + hashes[arena[at]]) | 0;
    hash = mix(hash + arena[clause]);
    for (let at = clause + HEADER; at < end; at++) sums[arena[at]] += hash;
    clauses.work += arena[clause];
  };
  for (let before = 0; clauses.work < limit; ) {
    yield* eachClause(clauses, Infinity, spread);
    const { classCount, crowdedShare } = refine(hashes, sums, counts);
    clauses.work += 2 * counts.length;
    if (crowdedShare < 0.5) return false;
    if (classCount <= before) return true;
    before = classCount;
  }
  return false;
}

/** Mixes `sums` into `hashes`, and sorts the literals that occur into classes. */
function refine(
  hashes: Int32Array,
  sums: Int32Array,
  counts: Int32Array,
): { classCount: number; crowdedShare: number } {
  const sizes = new Int32Array(2 ** (33 - Math.clz32(hashes.length)));
  const keys = new Int32Array(sizes.length);
  const mask = sizes.length - 1;
  let classCount = 0;
  let crowded = 0;
  let total = 0;
  for (let literal = 0; literal < hashes.length; literal++) {
    const hash = mix(hashes[literal] + sums[literal] + mix(sums[literal ^ 1]));
    hashes[literal] = hash;
    if (counts[literal] === 0) continue;
    let slot = hash & mask;
    while (sizes[slot] > 0 && keys[slot] !== hash) slot = (slot + 1) & mask;
    keys[slot] = hash;
    const size = ++sizes[slot];
    if (size === 1) classCount++;
    else if (size >= SMALLEST_CLASS) crowded += size === SMALLEST_CLASS ? size : 1;
    total++;
  }
  sums.fill(0);
  return { classCount, crowdedShare: crowded / Math.max(total, 1) };
}
