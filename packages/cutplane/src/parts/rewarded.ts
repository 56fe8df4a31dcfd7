import type { Incumbent, Technique } from "@cutplane/core";
import type { Turn } from "./kinds.ts";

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

/** A bound that has only just risen multiplies the share by this. Tuned. */
const SPRINT = 3;

/**
 * A turn for a technique that raises the lower bound. Its share follows the part of the gap that as much work again would
 * close, going by its later gains. One more step like its last is always credited, since the last steps take longest.
 * While the bound keeps rising, the share may pass `most`.
 */
export function closing(name: string, technique: Technique, incumbent: Incumbent, appetite: Appetite): Turn {
  const { statistics } = incumbent.engine;
  let spent = 0;
  let recentGain = 0;
  let lastStep = 0;
  let spentAtGain = 0;
  return {
    name,
    technique: {
      run(work: number): boolean {
        const { lower } = incumbent;
        const before = statistics.work;
        const hasMore = technique.run(work);
        const gain = Number(incumbent.lower - lower);
        const done = statistics.work - before;
        // A gain fades to a quarter each time that the work doubles.
        recentGain = recentGain * (spent / (spent + done + 1)) ** 2 + gain;
        spent += done;
        if (gain > 0) {
          lastStep = gain;
          spentAtGain = spent;
        }
        return hasMore;
      },
      dispose: (): void => technique.dispose?.(),
    },
    share(): number {
      const { upper, lower } = incumbent;
      const reach = upper === null ? 0.2 : (recentGain + lastStep) / Number(upper - lower) || 0;
      const trial = appetite.grace / (appetite.grace + spent);
      const sprint = upper === null ? 1 : 1 + (SPRINT - 1) * (spentAtGain / (spent + 1)) ** 2;
      return Math.max(appetite.least, appetite.most * Math.max(sprint * Math.min(1, reach), trial / 2));
    },
  };
}

/** A solve that has lasted for this much work, five to ten seconds, has even odds of being out of reach of a proof. */
const LONG_RUN = 4e8;
/** A heuristic that has found one of the last so many solutions then gets its share this many times more. */
const RECENT_SOLUTIONS = 2;
const FINDER_BONUS = 2;

/**
 * A turn for a heuristic. It is `rewarded`, but gains come ever more rarely, so that alone would starve it just where no
 * proof is in reach and the best solution is all that the user gets. The longer the solve, the nearer its least share
 * comes to `lasting`.
 */
export function seeking(
  name: string,
  technique: Technique,
  incumbent: Incumbent,
  appetite: Appetite & { readonly lasting: number },
): Turn {
  const { statistics } = incumbent.engine;
  const startedAt = statistics.work;
  let found = Number.NEGATIVE_INFINITY;
  const watched: Technique = {
    run(work: number): boolean {
      const { improvements } = incumbent;
      const hasMore = technique.run(work);
      if (incumbent.improvements > improvements) found = incumbent.improvements;
      return hasMore;
    },
    dispose: (): void => technique.dispose?.(),
  };
  const turn = rewarded(name, watched, incumbent, appetite);
  return {
    ...turn,
    share(): number {
      const odds = ((statistics.work - startedAt) / LONG_RUN) ** 2;
      const doubt = odds / (1 + odds);
      const bonus = incumbent.improvements - found < RECENT_SOLUTIONS ? FINDER_BONUS * doubt : 0;
      return (1 + bonus) * Math.max(turn.share(), appetite.lasting * doubt);
    },
  };
}
