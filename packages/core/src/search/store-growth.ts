import type { ConstraintStore } from "../constraints/store.ts";

/** The store's growth that makes a clean-up due early. Each halves the lessons, so they settle near twice this. */
export const LARGEST_GROWTH_WORDS: number = 1 << 22;

/** Measures the live words that a store has gained since a clean-up. */
export class StoreGrowth {
  /** The live words after the last clean-up, or 0 until they have been read. */
  private wordsAfter = 0;

  /** Counts from the first call since `reset`. */
  words(store: ConstraintStore): number {
    const live = store.end - store.garbageWords;
    this.wordsAfter ||= live;
    return live - this.wordsAfter;
  }

  reset(): void {
    this.wordsAfter = 0;
  }
}
