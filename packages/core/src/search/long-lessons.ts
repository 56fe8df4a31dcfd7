import type { ConstraintStore } from "../constraints/store.ts";
import { LARGEST_GROWTH_WORDS, StoreGrowth } from "./store-growth.ts";

/** Lessons are long if the store has grown by this many words for each. */
const LONG_LESSON_WORDS = 512;

/** Bounds the memory of a clean-up policy that counts lessons, where each has thousands of terms. */
export class LongLessons {
  private readonly growth: StoreGrowth = new StoreGrowth();

  haveSwollen(store: ConstraintStore): boolean {
    return this.growth.words(store) > Math.max(LARGEST_GROWTH_WORDS, LONG_LESSON_WORDS * store.learnedCount);
  }

  /** Call it at each clean-up that halves the lessons. */
  reset(): void {
    this.growth.reset();
  }
}
