import { GLUE_QUALITY, REPRIEVED, USED } from "../constraints/record.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import type { CleanupPolicy, Engine } from "../engine.ts";
import { leastActive } from "./cleanup.ts";
import { LARGEST_GROWTH_WORDS, StoreGrowth } from "./store-growth.ts";

/** The worst quality of the middle tier, as in Oh's solvers and in Kissat. */
const MIDDLE_QUALITY = 6;
/** The n-th interval is this many conflicts times the root of n, as in Kissat. */
const INTERVAL = 1000;
/** A clean-up reads the whole store, so an interval is a conflict longer for so many constraints of the problem. */
const CONSTRAINTS_PER_CONFLICT = 50;
/** The part of the lowest tier that goes. */
const DELETED_SHARE = 0.75;
/** The upper tiers are spared until they hold this many terms, which bounds their memory. */
const MOST_SPARED_TERMS = 1 << 21;

/**
 * Keeps glue constraints, and those of middling quality that have been used in one of the last two intervals. Of the
 * rest, the least active go (Oh 2015).
 */
export function tieredCleanup(): CleanupPolicy {
  let rounds = 1;
  let dueAt = 0;
  const growth = new StoreGrowth();
  return {
    isDue({ store, statistics }: Engine): boolean {
      const hasSwollen = growth.words(store) > LARGEST_GROWTH_WORDS;
      dueAt ||=
        statistics.conflicts +
        INTERVAL * Math.sqrt(rounds) +
        (store.count - store.learnedCount) / CONSTRAINTS_PER_CONFLICT;
      return statistics.conflicts >= dueAt || hasSwollen;
    },
    select(candidates: number[], { store }: Engine): readonly number[] {
      rounds++;
      dueAt = 0;
      growth.reset();
      const lowest: number[] = [];
      let sparedTerms = 0;
      for (let at = candidates.length - 1; at >= 0; at--) {
        const ref = candidates[at];
        if (store.size(ref) <= 2) continue;
        if (isSpared(store, ref) && sparedTerms < MOST_SPARED_TERMS) sparedTerms += store.size(ref);
        else lowest.push(ref);
      }
      return leastActive(lowest.reverse(), Math.ceil(DELETED_SHARE * lowest.length), store);
    },
  };
}

/** Also ages the constraint by one interval. */
function isSpared(store: ConstraintStore, ref: number): boolean {
  if (store.quality(ref) <= GLUE_QUALITY) return true;
  const isUsed = store.has(ref, USED);
  const hasHadItsReprieve = !isUsed && store.has(ref, REPRIEVED);
  store.clearFlag(ref, USED | REPRIEVED);
  if (!isUsed) store.setFlag(ref, REPRIEVED);
  return store.quality(ref) <= MIDDLE_QUALITY && !hasHadItsReprieve;
}
