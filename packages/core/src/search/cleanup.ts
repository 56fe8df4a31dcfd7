import type { ConstraintStore } from "../constraints/store.ts";
import type { CleanupPolicy, Engine } from "../engine.ts";
import { LongLessons } from "./long-lessons.ts";
import { cleanupByQuality } from "./quality-cleanup.ts";

/** The least limit on learned constraints, so that a tiny problem is not cleaned up at every conflict. */
const LEAST_LIMIT = 100;
/** MiniSat's values: see `activityCleanup`. */
const CONSTRAINTS_PER_LESSON = 3;
const LIMIT_GROWTH = 1.1;
const FIRST_GROWTH_INTERVAL = 100;
const INTERVAL_GROWTH = 1.5;

/** An engine's default: at growing intervals, deletes the worse half by quality, and among equals by activity. */
export function qualityCleanup(): CleanupPolicy {
  return cleanupByQuality();
}

/**
 * MiniSat's: deletes the less active half when there are more learned constraints than a third of the problem's.
 * That limit grows by a tenth after 100 conflicts, after 150 more, and so on, as it does with MiniSat's restarts.
 * Binary clauses are spared, as in MiniSat 2.2. A lesson that asserts is new, so they do not repeat.
 * Very long lessons are halved sooner.
 */
export function activityCleanup(): CleanupPolicy {
  let limit = 0;
  let growthInterval = FIRST_GROWTH_INTERVAL;
  let growsAt = growthInterval;
  /** Those that the last clean-up could not delete, beyond its half. Without this it could be due for ever. */
  let spared = 0;
  const longLessons = new LongLessons();
  return {
    isDue({ store, statistics, trail }: Engine): boolean {
      limit ||= Math.max(LEAST_LIMIT, (store.count - store.learnedCount) / CONSTRAINTS_PER_LESSON);
      if (statistics.conflicts >= growsAt) {
        limit *= LIMIT_GROWTH;
        growthInterval *= INTERVAL_GROWTH;
        growsAt += growthInterval;
      }
      return store.learnedCount - trail.size - spared >= limit || longLessons.haveSwollen(store);
    },
    select(candidates: number[], { store }: Engine): readonly number[] {
      longLessons.reset();
      const longer = candidates.filter((ref) => store.size(ref) > 2);
      spared = candidates.length - longer.length;
      return leastActive(longer, (longer.length + 1) >> 1, store);
    },
  };
}

/** Among equals, the earlier ones. Sorting the bare activities is several times faster than sorting by a comparison. */
export function leastActive(refs: readonly number[], count: number, store: ConstraintStore): number[] {
  const activities = new Float32Array(refs.length);
  for (let at = 0; at < refs.length; at++) activities[at] = store.activity(refs[at]);
  const highest = activities.sort()[count - 1];
  let ties = count - activities.indexOf(highest);
  return refs.filter((ref) => store.activity(ref) < highest || (store.activity(ref) === highest && ties-- > 0));
}

export function noCleanup(): CleanupPolicy {
  return { isDue: (): boolean => false, select: (): readonly number[] => [] };
}
