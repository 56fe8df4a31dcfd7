import type { Cause, IntegerConstraint, Integers, Point, Reason } from "@cutplane/integers";
import type { Shifted } from "../kind.ts";
import { citeAtMost, lowerOf, negated, raise, type State, upperOf, valueAt } from "../shifted.ts";
import { Profile } from "./profile.ts";
import { fits, type Task } from "./task.ts";
import { Timeline, tasksAt, watchedViews } from "./timeline.ts";

/** A task crosses a segment in steps of its size, each explained at one point, unless that takes more steps than this. */
const MOST_STEPS = 4;

export interface User extends Task<Shifted> {
  readonly demand: Shifted;
}

/** Time-tabling, with the pointwise explanations of Schutt, Feydy, Stuckey and Wallace (2011). */
export class TimeTable implements IntegerConstraint {
  readonly views: readonly number[];
  private readonly users: readonly User[];
  private readonly capacity: Shifted;
  private readonly sweeps: readonly Sweep[];

  constructor(users: readonly User[], capacity: Shifted, integers: Integers) {
    this.users = users;
    this.capacity = capacity;
    this.views = watchedViews(users, [...users.map(({ demand }) => demand), negated(capacity)], integers);
    this.sweeps = [false, true].map((isMirrored) => new Sweep(users, capacity, isMirrored, integers));
  }

  propagate(): boolean {
    return this.sweeps[0].run() && this.sweeps[1].run();
  }

  holds(point: Point): boolean {
    const demands = this.users.map(({ demand }) => valueAt(point, demand));
    return fits(tasksAt(point, this.users), demands, valueAt(point, this.capacity));
  }
}

/** One direction of time. The note of each inference is the start of the segment that caused it. */
class Sweep {
  private readonly integers: Integers;
  private readonly users: readonly User[];
  private readonly capacity: Shifted;
  private readonly now: Timeline;
  /** What the reason at hand shows. */
  private readonly past: Timeline;
  private readonly profile: Profile;
  // By task.
  private readonly demands: Float64Array;
  private readonly delays: readonly Cause[];
  private readonly exclusions: readonly Cause[];
  private readonly rations: readonly Cause[];
  private readonly peak: Cause;

  constructor(users: readonly User[], capacity: Shifted, isMirrored: boolean, integers: Integers) {
    this.integers = integers;
    this.users = users;
    this.capacity = capacity;
    this.now = new Timeline(users, isMirrored);
    this.past = new Timeline(users, isMirrored);
    this.profile = new Profile(users.length);
    this.demands = new Float64Array(users.length);
    this.delays = users.map((_, task) => ({
      explain: (reason, from, _view, bound) => this.explainDelay(reason, task, from, bound),
    }));
    this.exclusions = users.map((_, task) => ({
      explain: (reason, from) => this.explainExclusion(reason, task, from),
    }));
    this.rations = users.map(({ demand }, task) => ({
      explain: (reason, from, _view, bound) => this.explainRation(reason, task, from, demand.offset - bound),
    }));
    this.peak = {
      explain: (reason, time, _view, bound) => {
        this.past.read(reason);
        this.citeLoad(reason, -1, time, time, bound + capacity.offset);
      },
    };
  }

  run(): boolean {
    const { integers, now, profile, demands, capacity } = this;
    const limit = this.limit(integers);
    now.read(integers);
    for (let task = 0; task < now.count; task++) demands[task] = this.demand(task, integers);
    integers.engine.statistics.ticks += 2 * now.count + profile.build(now, demands, limit);
    if (!raise(integers, capacity, profile.peak, this.peak, profile.peakTime)) return false;
    for (let task = 0; task < now.count; task++) {
      const most = upperOf(integers, this.users[task].demand);
      if (profile.peak + most <= limit) continue;
      if (now.occupies[task] === 0) {
        if (now.isPending(task, integers) && !this.exclude(task, limit - demands[task])) return false;
      } else if (!this.delay(task, limit - demands[task]) || (most > demands[task] && !this.ration(task, limit))) {
        return false;
      }
    }
    return true;
  }

  /** Moves a task past the segments in which the others use more than `room`. */
  private delay(task: number, room: number): boolean {
    const { integers, now, profile } = this;
    const { starts, heights } = profile;
    const size = now.sizes[task];
    const latest = now.latestStarts[task];
    let start = now.earliestStarts[task];
    if (start === latest) return true;
    for (let segment = profile.segmentAt(start); starts[segment] < start + size; segment++) {
      if (heights[segment] <= room || this.isOwn(task, segment)) continue;
      const end = Math.min(starts[segment + 1], latest + 1);
      while (start < end) {
        start = end - start > MOST_STEPS * size ? end : Math.min(end, start + size);
        if (!now.delay(integers, task, start, this.delays[task], starts[segment])) return false;
      }
    }
    return true;
  }

  /** Makes a task absent if it cannot avoid a segment in which the others use more than `room`. */
  private exclude(task: number, room: number): boolean {
    const { now, profile } = this;
    const { starts, heights } = profile;
    for (let segment = profile.segmentAt(now.latestStarts[task]); starts[segment] < now.earliestEnds[task]; segment++) {
      if (heights[segment] > room) return now.exclude(this.integers, task, this.exclusions[task], starts[segment]);
    }
    return true;
  }

  /** Limits a demand to what is left in the segments that its task cannot avoid. */
  private ration(task: number, limit: number): boolean {
    const { now, profile } = this;
    const { starts, heights } = profile;
    const { view, offset } = this.users[task].demand;
    for (let segment = profile.segmentAt(now.latestStarts[task]); starts[segment] < now.earliestEnds[task]; segment++) {
      const left = limit - heights[segment] + (this.isOwn(task, segment) ? this.demands[task] : 0);
      if (!this.integers.setUpper(view, left - offset, this.rations[task], starts[segment])) return false;
    }
    return true;
  }

  /** Whether the height of a segment counts a task that occupies time. */
  private isOwn(task: number, segment: number): boolean {
    const start = this.profile.starts[segment];
    return this.now.latestStarts[task] <= start && start < this.now.earliestEnds[task];
  }

  private explainDelay(reason: Reason, task: number, from: number, bound: number): void {
    const { past } = this;
    past.read(reason);
    past.citeOccupies(reason, task);
    const last = Math.max(from, past.timeOf(task, bound) - 1);
    this.citeCollision(reason, task, last, this.citeDemand(reason, task));
  }

  private explainExclusion(reason: Reason, task: number, from: number): void {
    this.past.read(reason);
    this.past.citeSize(reason, task);
    this.citeCollision(reason, task, this.citeLatestStart(reason, task, from), this.citeDemand(reason, task));
  }

  private explainRation(reason: Reason, task: number, from: number, left: number): void {
    this.past.read(reason);
    this.past.citeOccupies(reason, task);
    this.citeCollision(reason, task, this.citeLatestStart(reason, task, from), left + 1);
  }

  private citeLatestStart(reason: Reason, task: number, from: number): number {
    const last = Math.max(from, this.past.latestStarts[task]);
    this.past.citeStartsBy(reason, task, last);
    return last;
  }

  private citeDemand(reason: Reason, task: number): number {
    const { view, offset } = this.users[task].demand;
    return reason.atLeast(view, reason.lower(view)) + offset;
  }

  /** Adds premises under which a task with this demand cannot start by `last`, a time in a full segment. */
  private citeCollision(reason: Reason, task: number, last: number, demand: number): void {
    const { past, capacity } = this;
    const limit = this.limit(reason);
    citeAtMost(reason, capacity, limit);
    if (demand > limit) return;
    const first = Math.min(past.earliestEnds[task] - 1, last);
    past.citeEndsAfter(reason, task, first);
    this.citeLoad(reason, task, first, last, limit - demand + 1);
  }

  /** Adds premises under which the tasks but one use at least `load` from `first` to `last`. Large demands go first. */
  private citeLoad(reason: Reason, except: number, first: number, last: number, load: number): void {
    const { past } = this;
    const covering: number[] = [];
    for (let task = 0; task < past.count; task++) {
      const covers = past.occupies[task] === 1 && past.latestStarts[task] <= first && past.earliestEnds[task] > last;
      if (covers && task !== except) covering.push(task);
    }
    covering.sort((a, b) => this.demand(a, reason) - this.demand(b, reason));
    for (let missing = load; missing > 0; ) {
      const task = covering.pop() as number;
      const { view, offset } = this.users[task].demand;
      missing -= reason.atLeast(view, Math.min(reason.lower(view), missing - offset)) + offset;
      past.citeOccupies(reason, task);
      past.citeStartsBy(reason, task, first);
      past.citeEndsAfter(reason, task, last);
    }
    this.integers.engine.statistics.ticks += 2 * past.count;
  }

  private demand(task: number, state: State): number {
    return lowerOf(state, this.users[task].demand);
  }

  private limit(state: State): number {
    return upperOf(state, this.capacity);
  }
}
