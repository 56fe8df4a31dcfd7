import { GLUE_QUALITY } from "../constraints/record.ts";
import type { ConstraintStore } from "../constraints/store.ts";
import type { CleanupPolicyOf } from "../contracts.ts";
import type { Statistics } from "../statistics.ts";
import { LARGEST_GROWTH_WORDS, StoreGrowth } from "./store-growth.ts";

/** Glue constraints are spared until they hold this many terms, which bounds their memory. */
const MOST_GLUE_TERMS = 1 << 20;
/** The conflicts before the first clean-up, and what each later interval adds. */
const FIRST_INTERVAL = 2000;
const INCREMENT = 100;
/** What an interval adds when most lessons are good ones, of which deleting half would lose too much. Tuned. */
const PROMISING_INCREMENT = 10 * INCREMENT;

interface CleanupHost {
  readonly store: ConstraintStore;
  readonly statistics: Statistics;
}

/** At growing intervals, deletes the worse half by quality, and among equals by activity. Its memory is bounded. */
export function cleanupByQuality(): CleanupPolicyOf<CleanupHost> {
  let interval = FIRST_INTERVAL;
  let dueAt = interval;
  const growth = new StoreGrowth();
  return {
    isDue({ store, statistics }: CleanupHost): boolean {
      const hasSwollen = growth.words(store) > LARGEST_GROWTH_WORDS;
      return statistics.conflicts >= dueAt || hasSwollen;
    },
    select(candidates: number[], { store, statistics }: CleanupHost): readonly number[] {
      let promising = 0;
      let glueTerms = 0;
      for (const ref of candidates) {
        if (store.size(ref) <= 2 || store.quality(ref) <= GLUE_QUALITY + 1) promising++;
        if (store.size(ref) > 2 && store.quality(ref) <= GLUE_QUALITY) glueTerms += store.size(ref);
      }
      if (statistics.conflicts >= dueAt)
        interval += 2 * promising > candidates.length ? PROMISING_INCREMENT : INCREMENT;
      dueAt = statistics.conflicts + interval;
      growth.reset();
      return candidates
        .filter((ref) => store.size(ref) > 2 && (store.quality(ref) > GLUE_QUALITY || glueTerms > MOST_GLUE_TERMS))
        .sort((a, b) => store.quality(b) - store.quality(a) || store.activity(a) - store.activity(b))
        .slice(0, candidates.length >> 1);
    },
  };
}
