import {
  failedAssumptions,
  type Incumbent,
  type Inequality,
  type Objective,
  type Search,
  type Technique,
} from "@cutplane/core";
import { Bounds } from "./bounds.ts";
import { CoreCover } from "./core-cover.ts";
import { CoreMinimiser } from "./core-minimiser.ts";
import { Reformulation } from "./reformulation.ts";
import { type Chore, type Slice, Trials } from "./trials.ts";

/** What failed trials may cost before any core has earned them more. */
const MINIMISING_CREDIT = 2e6;
/** What a core costs beyond its terms, in units of work. */
const CORE_TICKS = 2000;
/** A round ends after so many cores and this part of those known, or after so many conflicts without one. */
const ROUND_CORES = 10;
const ROUND_GROWTH = 0.1;
const PATIENCE = 300;

/**
 * Implicit hitting sets, with the linear relaxation in place of an exact hitting set. Cores stay in the
 * objective's own literals, so they remain short and the duals can share out each cost anew after every round.
 */
export class HittingSets implements Technique {
  /** While they are set aside, no other technique may run. */
  readonly bounds: Bounds;
  private readonly slice: Slice;
  private readonly cover: CoreCover;
  private readonly trials: Trials;
  private readonly minimiser: CoreMinimiser;
  /** It takes in no core, so it holds the objective's own costs. */
  private readonly costs: Reformulation;
  private readonly core: Inequality;
  private readonly task: Chore;

  constructor(incumbent: Incumbent, objective: Objective, search: Search) {
    this.costs = new Reformulation(incumbent, objective);
    this.bounds = new Bounds(incumbent, this.costs);
    this.slice = { incumbent, bounds: this.bounds, search, limit: 0 };
    this.cover = new CoreCover(incumbent, objective);
    this.trials = new Trials(this.slice, MINIMISING_CREDIT);
    this.minimiser = new CoreMinimiser(this.slice, this.trials, this.costs);
    this.core = incumbent.engine.newInequality();
    this.task = this.rounds();
  }

  run(work: number): boolean {
    const { slice } = this;
    slice.limit = slice.incumbent.engine.statistics.work + work;
    return !slice.incumbent.isClosed && !this.task.next().done;
  }

  dispose(): void {
    this.slice.search.assume([]);
    this.cover.dispose();
  }

  private *rounds(): Chore {
    const { slice, cover } = this;
    while (!slice.incumbent.isClosed) {
      yield* cover.solve(slice);
      yield* this.collectCores(cover.spared().map((literal) => literal ^ 1));
    }
  }

  /** Each core's cheapest literal joins the hitting set, until the others can all be false or the round ends. */
  private *collectCores(assumptions: number[]): Chore {
    const { slice, core, costs } = this;
    const { incumbent, search } = slice;
    const { engine } = incumbent;
    const { statistics, trail } = engine;
    let assumed = assumptions;
    const most = ROUND_CORES + ROUND_GROWTH * this.cover.size;
    for (let found = 0; found < most && !incumbent.isClosed; found++) {
      if (!(yield* this.isBlocked(assumed, found > 0 ? PATIENCE : Number.POSITIVE_INFINITY))) return;
      const literals = failedAssumptions(search).map((literal) => literal ^ 1);
      statistics.ticks += CORE_TICKS + trail.size - trail.rootSize + assumed.length;
      statistics.count("hittingCores");
      let hit = literals[0];
      yield* this.minimiser.minimise(core.setClause("propagation", literals), (shorter) => {
        hit = shorter.literals.subarray(0, shorter.size).reduce((a, b) => (costs.costOf(b) < costs.costOf(a) ? b : a));
        this.cover.add(shorter);
      });
      assumed = assumed.filter((literal) => literal !== (hit ^ 1) && !trail.isFixed(literal));
    }
  }

  /** Whether the assumptions were refuted within about `patience` conflicts. A solution under them is offered. */
  private *isBlocked(assumptions: readonly number[], patience: number): Chore<boolean> {
    const { slice } = this;
    const { incumbent, search, bounds } = slice;
    const { statistics } = incumbent.engine;
    search.assume(assumptions);
    for (let left = patience; ; ) {
      bounds.removeIfAside();
      const { work, conflicts } = statistics;
      const outcome = search.run(slice.limit - work);
      this.trials.earn(statistics.work - work);
      if (outcome === "solution") incumbent.offerTrail();
      left -= statistics.conflicts - conflicts;
      if (outcome !== "paused" || left < 0) return outcome === "blocked";
      yield;
    }
  }
}
