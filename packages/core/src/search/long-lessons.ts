import type { ConstraintStore } from "../constraints/store.ts";
import { LARGEST_GROWTH_WORDS } from "./quality-cleanup.ts";

/** Lessons are long if the store has grown by this many words for each. */
const LONG_LESSON_WORDS = 512;

/** Bounds the memory of a clean-up policy that counts lessons, where each has thousands of terms. */
export class LongLessons {
  /** The live words after the last clean-up, or 0 until they have been read. */
  private wordsAfter = 0;

  haveSwollen(store: ConstraintStore): boolean {
    const words = store.end - store.garbageWords;
    this.wordsAfter ||= words;
    return words - this.wordsAfter > Math.max(LARGEST_GROWTH_WORDS, LONG_LESSON_WORDS * store.learnedCount);
  }

  /** Call it at each clean-up that halves the lessons. */
  reset(): void {
    this.wordsAfter = 0;
  }
}
