import { identityOrder, resort, type Timeline } from "./timeline.ts";

/**
 * What tasks use wherever they start: each covers the time from its latest start to its earliest end. Segments run from
 * −∞ to ∞, and each such part of a task begins and ends one.
 */
export class Profile {
  // By segment. The entry after the last segment starts at ∞.
  readonly starts: Float64Array;
  readonly heights: Float64Array;
  peak = 0;
  peakTime = 0;
  private last = 0;
  private readonly byLatestStart: Int32Array;
  private readonly byEarliestEnd: Int32Array;

  constructor(taskCount: number) {
    this.starts = new Float64Array(2 * taskCount + 2).fill(Number.NEGATIVE_INFINITY);
    this.heights = new Float64Array(2 * taskCount + 2);
    this.byLatestStart = identityOrder(taskCount);
    this.byEarliestEnd = identityOrder(taskCount);
  }

  /** Stops at the first peak above `limit`, so that heights stay exact. Returns the steps taken. */
  build({ count, occupies, latestStarts, earliestEnds }: Timeline, demands: Float64Array, limit: number): number {
    const { byLatestStart, byEarliestEnd } = this;
    const steps = resort(byLatestStart, latestStarts) + resort(byEarliestEnd, earliestEnds);
    this.last = this.peak = 0;
    for (let started = 0, ended = 0; ended < count && this.peak <= limit; ) {
      const isStart = started < count && latestStarts[byLatestStart[started]] < earliestEnds[byEarliestEnd[ended]];
      const task = isStart ? byLatestStart[started++] : byEarliestEnd[ended++];
      if (occupies[task] === 0 || latestStarts[task] >= earliestEnds[task]) continue;
      if (isStart) this.change(latestStarts[task], demands[task]);
      else this.change(earliestEnds[task], -demands[task]);
    }
    this.starts[this.last + 1] = Number.POSITIVE_INFINITY;
    return steps;
  }

  segmentAt(time: number): number {
    let low = 0;
    let high = this.last;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private change(time: number, amount: number): void {
    const height = this.heights[this.last] + amount;
    if (this.starts[this.last] < time) this.starts[++this.last] = time;
    this.heights[this.last] = height;
    if (height <= this.peak) return;
    this.peak = height;
    this.peakTime = time;
  }
}
