import type { Task } from "./budget.ts";

/** Operations on small big integers in about a millisecond. */
const STEPS_PER_SLICE = 8000;

/** Tells a loop when to yield. */
export class Pace {
  private steps = 0;

  isDue(steps: number): boolean {
    this.steps += steps;
    if (this.steps < STEPS_PER_SLICE) return false;
    this.steps = 0;
    return true;
  }
}

/** Gives tasks a slice each in turn, until all have ended or `isEnough`. Those that are left are ended. */
export function* inTurns(tasks: readonly Task<unknown>[], isEnough: () => boolean): Task<void> {
  const running = new Set(tasks);
  try {
    while (running.size > 0) {
      for (const task of running) {
        if (isEnough()) return;
        if (task.next().done) running.delete(task);
        yield;
      }
    }
  } finally {
    for (const task of running) task.return(undefined);
  }
}

/** Runs a task for at most so many slices. */
export function within(slices: number, task: Task<unknown>): Task<void> {
  let left = slices;
  return inTurns([task], () => left-- <= 0);
}

/** Passes its turns until something holds, or so many have gone by. */
export function* waitFor(holds: () => boolean, turns: number = Infinity): Task<void> {
  for (let left = turns; left > 0 && !holds(); left--) yield;
}
