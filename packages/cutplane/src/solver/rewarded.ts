import type { Incumbent, Technique } from "@cutplane/core";
import type { Turn } from "./schedule.ts";

export interface Appetite {
  /** The share while the technique keeps moving a bound. */
  readonly most: number;
  /** What the share falls to when it does not. */
  readonly least: number;
  /** Work that it may do before its first gain without losing much. */
  readonly grace: number;
}

/** A turn whose share falls with the part of its own work that has passed since it last moved a bound. */
export function rewarded(name: string, technique: Technique, incumbent: Incumbent, appetite: Appetite): Turn {
  const { statistics } = incumbent.engine;
  let spent = appetite.grace;
  let spentAtGain = spent;
  return {
    name,
    technique: {
      run(work: number): boolean {
        const { improvements, lower } = incumbent;
        const before = statistics.work;
        const hasMore = technique.run(work);
        spent += statistics.work - before;
        if (incumbent.improvements > improvements || incumbent.lower > lower) spentAtGain = spent;
        return hasMore;
      },
      dispose: (): void => technique.dispose?.(),
    },
    share: (): number => Math.max(appetite.least, appetite.most * (spentAtGain / spent) ** 2),
  };
}
