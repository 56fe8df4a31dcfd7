// Propagators see each task at its least size, which is sound, as that part of it is occupied whatever its size.
// They push tasks later only. To push them earlier they run on a mirrored timeline, where time t is −1 − t, so that a
// task starts at −(start + size).

import type { Cause, Integers, Point, Reason } from "@cutplane/integers";
import type { Shifted } from "../kind.ts";
import { citeAtLeast, lowerOf, type State, upperOf, valueAt } from "../shifted.ts";
import type { Task } from "./task.ts";

export function mayOccupy({ size, presence }: Task<Shifted>, state: State): boolean {
  return upperOf(state, size) > 0 && upperOf(state, presence) > 0;
}

/** The views whose rise can make tasks collide. */
export function watchedViews(tasks: readonly Task<Shifted>[], others: readonly Shifted[], state: State): number[] {
  const views = tasks.flatMap(({ start, size, presence }) => [start.view, start.view ^ 1, size.view, presence.view]);
  return [...new Set([...views, ...others.map(({ view }) => view)])].filter((v) => state.lower(v) < state.upper(v));
}

/** The tasks at a point. A size or presence that is not watched has one value. */
export function tasksAt(point: Point, tasks: readonly Task<Shifted>[]): Task<number>[] {
  const at = (value: Shifted): number => valueAt(point, value);
  return tasks.map(({ start, size, presence }) => ({ start: at(start), size: at(size), presence: at(presence) }));
}

/** The bounds of tasks as `read` last found them, in one direction of time. */
export class Timeline {
  readonly count: number;
  // By task.
  readonly sizes: Float64Array;
  readonly earliestStarts: Float64Array;
  readonly latestStarts: Float64Array;
  readonly earliestEnds: Float64Array;
  readonly latestEnds: Float64Array;
  /** By task: whether it is present, with a size above 0. */
  readonly occupies: Uint8Array;
  private readonly tasks: readonly Task<Shifted>[];
  /** 1 if mirrored, else 0. */
  private readonly mirror: number;

  constructor(tasks: readonly Task<Shifted>[], isMirrored: boolean) {
    this.tasks = tasks.map(({ start, size, presence }) => ({ start, size, presence }));
    this.mirror = isMirrored ? 1 : 0;
    this.count = tasks.length;
    this.sizes = new Float64Array(this.count);
    this.earliestStarts = new Float64Array(this.count);
    this.latestStarts = new Float64Array(this.count);
    this.earliestEnds = new Float64Array(this.count);
    this.latestEnds = new Float64Array(this.count);
    this.occupies = new Uint8Array(this.count);
  }

  read(state: State): void {
    for (let task = 0; task < this.count; task++) {
      const { start, size, presence } = this.tasks[task];
      const length = lowerOf(state, size);
      this.sizes[task] = length;
      const offset = this.offset(task);
      const view = start.view ^ this.mirror;
      this.earliestStarts[task] = state.lower(view) + offset;
      this.latestStarts[task] = state.upper(view) + offset;
      this.earliestEnds[task] = this.earliestStarts[task] + length;
      this.latestEnds[task] = this.latestStarts[task] + length;
      this.occupies[task] = length > 0 && lowerOf(state, presence) > 0 ? 1 : 0;
    }
  }

  /** Whether a task that does not occupy time yet would do so if it were present, which it may be. */
  isPending(task: number, state: State): boolean {
    return this.sizes[task] > 0 && mayOccupy(this.tasks[task], state);
  }

  /** The start that a bound given to a cause stands for. */
  timeOf(task: number, bound: number): number {
    return bound + this.offset(task);
  }

  delay(integers: Integers, task: number, start: number, cause: Cause, note: number): boolean {
    return integers.setLower(this.tasks[task].start.view ^ this.mirror, start - this.offset(task), cause, note);
  }

  exclude(integers: Integers, task: number, cause: Cause, note: number): boolean {
    const { view, offset } = this.tasks[task].presence;
    return integers.setUpper(view, 0 - offset, cause, note);
  }

  /** Adds the premise that a task has its size. The premises on its start and end rest on that. */
  citeSize(reason: Reason, task: number): void {
    citeAtLeast(reason, this.tasks[task].size, this.sizes[task]);
  }

  /** Adds the premises that a task is present and has its size. */
  citeOccupies(reason: Reason, task: number): void {
    citeAtLeast(reason, this.tasks[task].presence, 1);
    this.citeSize(reason, task);
  }

  citeStartsFrom(reason: Reason, task: number, time: number): void {
    reason.atLeast(this.tasks[task].start.view ^ this.mirror, time - this.offset(task));
  }

  citeStartsBy(reason: Reason, task: number, time: number): void {
    reason.atMost(this.tasks[task].start.view ^ this.mirror, time - this.offset(task));
  }

  citeEndsAfter(reason: Reason, task: number, time: number): void {
    this.citeStartsFrom(reason, task, time + 1 - this.sizes[task]);
  }

  private offset(task: number): number {
    const { offset } = this.tasks[task].start;
    return this.mirror === 0 ? offset : 0 - offset - this.sizes[task];
  }
}

export function identityOrder(count: number): Int32Array {
  return Int32Array.from({ length: count }, (_, index) => index);
}

/** Sorts by rising key, by insertion, since little changes from one run to the next. Returns the steps taken. */
export function resort(order: Int32Array, keys: Float64Array): number {
  let steps = order.length;
  for (let next = 1; next < order.length; next++) {
    const task = order[next];
    const key = keys[task];
    let at = next;
    for (; at > 0 && keys[order[at - 1]] > key; at--) order[at] = order[at - 1];
    order[at] = task;
    steps += next - at;
  }
  return steps;
}
