import type { Cause, IntegerConstraint, Integers, Point, Reason } from "@cutplane/integers";
import type { Shifted } from "../kind.ts";
import { Envelope } from "./envelope.ts";
import { fits, type Task } from "./task.ts";
import { identityOrder, resort, Timeline, tasksAt, watchedViews } from "./timeline.ts";

/** Tasks run one at a time: overload checking and detectable precedences (Vilím 2004), in O(n log n) a run. */
export class Sequencing implements IntegerConstraint {
  readonly views: readonly number[];
  readonly priority: number = 2;
  private readonly tasks: readonly Task<Shifted>[];
  private readonly forward: Sweep;
  private readonly backward: Sweep;

  constructor(tasks: readonly Task<Shifted>[], integers: Integers) {
    this.tasks = tasks;
    this.views = watchedViews(tasks, [], integers);
    this.forward = new Sweep(tasks, false, integers);
    this.backward = new Sweep(tasks, true, integers);
  }

  propagate(): boolean {
    const { forward, backward } = this;
    forward.read();
    if (!forward.checkLoad() || !forward.delayTasks()) return false;
    backward.read();
    return backward.delayTasks();
  }

  holds(point: Point): boolean {
    return fits(tasksAt(point, this.tasks), new Array(this.tasks.length).fill(1), 1);
  }
}

/** One direction of time. A note is the task that was delayed, or its complement if it was excluded. */
class Sweep implements Cause {
  private readonly integers: Integers;
  private readonly now: Timeline;
  /** What the reason at hand shows. */
  private readonly past: Timeline;
  private readonly envelope: Envelope;
  private readonly byEarliestStart: Int32Array;
  private readonly byLatestStart: Int32Array;
  private readonly byEarliestEnd: Int32Array;
  private readonly byLatestEnd: Int32Array;
  private readonly byPastStart: Int32Array;
  /** By task: its place in `byEarliestStart`. */
  private readonly ranks: Int32Array;
  private readonly overload: Cause = { explain: (reason, deadline) => this.explainOverload(reason, deadline) };

  constructor(tasks: readonly Task<Shifted>[], isMirrored: boolean, integers: Integers) {
    const count = tasks.length;
    this.integers = integers;
    this.now = new Timeline(tasks, isMirrored);
    this.past = new Timeline(tasks, isMirrored);
    this.envelope = new Envelope(count);
    this.byEarliestStart = identityOrder(count);
    this.byLatestStart = identityOrder(count);
    this.byEarliestEnd = identityOrder(count);
    this.byLatestEnd = identityOrder(count);
    this.byPastStart = identityOrder(count);
    this.ranks = new Int32Array(count);
  }

  read(): void {
    const { now, byEarliestStart, ranks } = this;
    now.read(this.integers);
    this.sort(byEarliestStart, now.earliestStarts);
    for (let rank = 0; rank < now.count; rank++) ranks[byEarliestStart[rank]] = rank;
    this.integers.engine.statistics.ticks += now.count * this.envelope.depth;
  }

  /** The tasks that are due by a time must fit before it. Once they do, no sum of sizes is too large for a double. */
  checkLoad(): boolean {
    const { now, envelope, byLatestEnd } = this;
    this.sort(byLatestEnd, now.latestEnds);
    envelope.clear();
    for (let at = 0; at < now.count; at++) {
      const task = byLatestEnd[at];
      this.enter(task);
      if (envelope.end > now.latestEnds[task]) return this.integers.fail(this.overload, now.latestEnds[task]);
    }
    return true;
  }

  /** A task comes after all others that start before it can end. */
  delayTasks(): boolean {
    const { integers, now, envelope, byLatestStart, byEarliestEnd } = this;
    const { count, earliestStarts, latestStarts, earliestEnds } = now;
    this.sort(byLatestStart, latestStarts);
    this.sort(byEarliestEnd, earliestEnds);
    envelope.clear();
    for (let at = 0, entered = 0; at < count; at++) {
      const task = byEarliestEnd[at];
      while (entered < count && latestStarts[byLatestStart[entered]] < earliestEnds[task]) {
        this.enter(byLatestStart[entered++]);
      }
      if (envelope.end <= earliestStarts[task]) continue;
      const start = envelope.endWithout(this.ranks[task]);
      if (now.occupies[task] === 1) {
        if (start > earliestStarts[task] && !now.delay(integers, task, start, this, task)) return false;
      } else if (start > latestStarts[task] && now.isPending(task, integers)) {
        if (!now.exclude(integers, task, this, ~task)) return false;
      }
    }
    return true;
  }

  explain(reason: Reason, note: number, _view: number, bound: number): void {
    const { past, byPastStart } = this;
    const task = note < 0 ? ~note : note;
    past.read(reason);
    this.sort(byPastStart, past.earliestStarts);
    const start = note < 0 ? past.latestStarts[task] + 1 : past.timeOf(task, bound);
    const precedes = (other: number): boolean => other !== task && past.latestStarts[other] < past.earliestEnds[task];
    const others = citeBlock(reason, past, byPastStart, start, precedes);
    const lastStart = others.reduce((last, other) => Math.max(last, past.latestStarts[other]), -Infinity);
    for (const other of others) past.citeStartsBy(reason, other, lastStart);
    past.citeEndsAfter(reason, task, lastStart);
    if (note >= 0) past.citeOccupies(reason, task);
    else {
      past.citeSize(reason, task);
      past.citeStartsBy(reason, task, start - 1);
    }
  }

  private explainOverload(reason: Reason, deadline: number): void {
    const { now } = this;
    const isDue = (task: number): boolean => now.latestEnds[task] <= deadline;
    for (const task of citeBlock(reason, now, this.byEarliestStart, deadline + 1, isDue)) {
      now.citeStartsBy(reason, task, deadline - now.sizes[task]);
    }
  }

  private enter(task: number): void {
    const { now } = this;
    if (now.occupies[task] === 1) this.envelope.insert(this.ranks[task], now.sizes[task], now.earliestEnds[task]);
  }

  private sort(order: Int32Array, keys: Float64Array): void {
    this.integers.engine.statistics.ticks += resort(order, keys);
  }
}

/** Finds the last few eligible tasks that cannot all have ended before `end`, and adds the premises of that. */
function citeBlock(
  reason: Reason,
  timeline: Timeline,
  byStart: Int32Array,
  end: number,
  isEligible: (task: number) => boolean,
): number[] {
  const block: number[] = [];
  let start = end;
  for (let at = timeline.count - 1; at >= 0; at--) {
    const task = byStart[at];
    if (timeline.occupies[task] === 0 || !isEligible(task)) continue;
    block.push(task);
    start -= timeline.sizes[task];
    if (timeline.earliestStarts[task] >= start) break;
  }
  for (const task of block) {
    timeline.citeOccupies(reason, task);
    timeline.citeStartsFrom(reason, task, start);
  }
  return block;
}
