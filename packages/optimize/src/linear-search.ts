import type { Incumbent, Search, Technique } from "@cutplane/core";

/** Looks for any solution, and then for any better one. It alone also solves problems without an objective. */
export class LinearSearch implements Technique {
  private readonly incumbent: Incumbent;
  private readonly search: Search;
  private readonly solutionPhases: boolean;

  /** With `solutionPhases`, each variable is decided as in the best solution. */
  constructor(incumbent: Incumbent, search: Search, solutionPhases: boolean = true) {
    this.incumbent = incumbent;
    this.search = search;
    this.solutionPhases = solutionPhases;
  }

  run(work: number): boolean {
    const { incumbent, search } = this;
    const { statistics } = incumbent.engine;
    const limit = statistics.work + work;
    if (search.hasAssumptions) search.assume([]);
    while (!incumbent.isClosed) {
      search.claim();
      if (incumbent.best !== null && this.solutionPhases) search.phases.aimAt(incumbent.best);
      if (search.run(limit - statistics.work) !== "solution") break;
      incumbent.offerTrail();
    }
    incumbent.raiseLowerByFixed();
    return !incumbent.isClosed;
  }

  dispose(): void {
    this.search.phases.clearTarget();
  }
}
