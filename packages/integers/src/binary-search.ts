import type { Incumbent, Search, Technique } from "@cutplane/core";
import type { Cost } from "./cost.ts";
import type { Integers } from "./integers.ts";

/** Halves the gap between the bounds, by assuming a bound literal of the objective. It needs `isInObjective`. */
export class IntegerBinarySearch implements Technique {
  private readonly integers: Integers;
  private readonly incumbent: Incumbent;
  private readonly search: Search;
  /** The assumed limit on the objective's view. */
  private limit: number | null = null;

  constructor(integers: Integers, incumbent: Incumbent, search: Search) {
    this.integers = integers;
    this.incumbent = incumbent;
    this.search = search;
  }

  run(work: number): boolean {
    const { integers, incumbent, search } = this;
    const { statistics } = incumbent.engine;
    const end = statistics.work + work;
    const cost = integers.costOf(incumbent) as Cost;
    while (!incumbent.isClosed) {
      this.aim(cost);
      const outcome = search.run(end - statistics.work);
      if (outcome === "solution") incumbent.offerTrail();
      else if (outcome === "blocked") {
        integers.requireAtLeast(cost.view, (this.limit as number) + 1);
        cost.publishLower();
        this.limit = null;
      } else break;
    }
    return !incumbent.isClosed;
  }

  dispose(): void {
    this.search.assume([]);
    this.search.phases.clearTarget();
  }

  private aim(cost: Cost): void {
    const { best, lower, upper } = this.incumbent;
    if (best === null || upper === null || (this.limit !== null && this.limit < cost.limitFor(upper))) return;
    this.limit = cost.limitFor(lower + (upper - 1n - lower) / 2n);
    this.limit = Math.max(this.limit, this.integers.rootLower(cost.view));
    this.search.assume([this.integers.atMost(cost.view, this.limit)]);
    this.search.phases.aimAt(best);
  }
}
