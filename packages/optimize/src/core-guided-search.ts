import type { Incumbent, Inequality, Objective, Search, Technique } from "@cutplane/core";
import type { Accumulator, Arithmetic } from "@cutplane/cutting-planes";
import { AssumptionQueue } from "./assumption-queue.ts";
import { Bounds } from "./bounds.ts";
import { dropCheapLiterals } from "./cheap-literals.ts";
import { CliqueCores } from "./clique-cores.ts";
import { CoreExtractor } from "./core-extractor.ts";
import { CoreMinimiser } from "./core-minimiser.ts";
import type { Counter } from "./counter.ts";
import type { Refinements } from "./refinements.ts";
import { Reformulation } from "./reformulation.ts";
import { type Chore, type Slice, Trials } from "./trials.ts";

/** What a core costs beyond its terms, in units of work. */
const CORE_TICKS = 2000;
/** Estimated work for one term of the objective. */
const TERM_TICKS = 8;
/** A shorter core has too few subsets for a totaliser to save anything, and a longer one's has too many variables. */
const SMALLEST_TOTALISER = 4;
const LARGEST_TOTALISER = 1000;
/** A pair could only become a unit, which exhaustion and probing look for. */
const SMALLEST_MINIMISED = 3;
/** What failed trials may cost before any core has earned them more. Early cores shape all later ones. */
const MINIMISING_CREDIT = 2e6;
const EXHAUSTING_CREDIT = 5e5;
/** Showing that no core is left may be hard, so delayed counters wait for no more than this many conflicts without one. */
const PATIENCE = 300;

/**
 * Core-guided search with cardinality cores (Devriendt, Gocht, Demirović, Nordström, Stuckey 2021). It assumes that the
 * costly literals are false, and each refutation of that raises the lower bound. Stratification assumes the dearest first.
 */
export class CoreGuidedSearch implements Technique {
  private readonly incumbent: Incumbent;
  private readonly slice: Slice;
  private readonly extractor: CoreExtractor;
  private readonly reformulation: Reformulation;
  /** Literals that cost at least this are assumed to be false. */
  private threshold: bigint;
  private readonly queue: AssumptionQueue = new AssumptionQueue();
  private refinements: Refinements = {};
  private readonly minimising: Trials;
  private readonly exhausting: Trials;
  /** What must be finished before the search for the next core. */
  private chore: Chore | null = null;
  private conflictsSinceCore = 0;
  private workSinceCore = 0;

  constructor(incumbent: Incumbent, objective: Objective, search: Search, arithmetic?: Arithmetic) {
    this.incumbent = incumbent;
    this.extractor = new CoreExtractor(incumbent.engine, arithmetic);
    this.reformulation = new Reformulation(incumbent, objective);
    this.slice = { incumbent, bounds: new Bounds(incumbent, this.reformulation), search, limit: 0 };
    this.threshold = objective.costs[0] ?? 1n;
    this.minimising = new Trials(this.slice, MINIMISING_CREDIT);
    this.exhausting = new Trials(this.slice, EXHAUSTING_CREDIT);
    this.assumeStratum();
  }

  /** @internal Only before the first run. */
  refine(refinements: Refinements): this {
    this.refinements = refinements;
    if (refinements.findsCliques) {
      this.chore = new CliqueCores(this.slice, this.reformulation).find((core) => this.relax(core));
    }
    return this;
  }

  /** Looks for the next cores with another search on the same engine. */
  continueWith(search: Search): void {
    if (search === this.slice.search) return;
    this.slice.search.assume([]);
    this.slice.search = search;
  }

  /** @internal Searches without the request for a better solution. No other technique may run before `restoreBounds`. */
  setBoundsAside(): void {
    this.slice.bounds.setAside();
  }

  /** @internal */
  restoreBounds(): void {
    this.slice.bounds.restore();
  }

  run(work: number): boolean {
    this.incumbent.engine.statistics.count("coreSteps");
    const { incumbent, slice, reformulation } = this;
    const { statistics } = incumbent.engine;
    slice.limit = statistics.work + work;
    slice.search.phases.clearTarget();
    while (!incumbent.isClosed && (this.chore === null ? this.seekCore() : this.resume(this.chore)));
    reformulation.publishLower();
    slice.bounds.hardenIfDue();
    return !incumbent.isClosed;
  }

  dispose(): void {
    this.slice.search.assume([]);
  }

  /** Returns whether the slice goes on. */
  private seekCore(): boolean {
    const { search, limit } = this.slice;
    const { engine } = this.incumbent;
    const { statistics } = engine;
    const { work, conflicts } = statistics;
    this.slice.bounds.removeIfAside();
    if (!search.hasAssumptions && this.queue.list.length > 0) search.assume(this.queue.list);
    const outcome = search.run(limit - work);
    this.conflictsSinceCore += statistics.conflicts - conflicts;
    this.workSinceCore += statistics.work - work;
    if (outcome === "solution") this.takeSolution();
    else if (outcome === "blocked") this.takeCore();
    else if (outcome === "paused" && this.conflictsSinceCore > PATIENCE && this.reformulation.hasWaiting)
      this.release();
    // A new chore must start at once, while the premises of its core are still there.
    return outcome === "solution" || outcome === "blocked";
  }

  /** Returns whether the slice goes on. */
  private resume(chore: Chore): boolean {
    if (!chore.next().done) return false;
    this.chore = null;
    this.moveOn();
    return true;
  }

  private moveOn(): void {
    this.requeue();
    if (!this.refinements.delays && this.reformulation.hasWaiting) this.release();
  }

  private assumeStratum(): void {
    const { costs } = this.reformulation;
    for (const [literal, cost] of costs) if (cost >= this.threshold) this.queue.add(literal ^ 1);
    this.incumbent.engine.statistics.ticks += TERM_TICKS * costs.size;
  }

  private takeSolution(): void {
    this.workSinceCore = 0;
    this.incumbent.offerTrail();
    this.slice.search.assume([]);
    this.reformulation.publishLower();
    if (this.reformulation.hasWaiting) this.release();
    else this.lowerThreshold();
    this.slice.bounds.harden();
  }

  private lowerThreshold(): void {
    let next = 0n;
    for (const cost of this.reformulation.costs.values()) if (cost < this.threshold && cost > next) next = cost;
    // At least halving keeps the strata few when all costs differ.
    const half = this.threshold / 2n;
    this.threshold = (next < half ? next : half) || 1n;
    this.conflictsSinceCore = 0;
    this.assumeStratum();
  }

  private takeCore(): void {
    const { queue } = this;
    const { search } = this.slice;
    this.conflictsSinceCore = 0;
    this.minimising.earn(this.workSinceCore);
    this.exhausting.earn(this.workSinceCore);
    this.workSinceCore = 0;
    // The assumptions that were decided mostly hold no core, and would be decided again before each one.
    if (this.refinements.delays) queue.rotate(search.engine.trail.decisionLevel);
    if (!search.engine.trail.isFixed(search.blockedAssumption))
      this.shape(this.extractor.extract(search, (literal) => queue.has(literal)));
    if (this.chore === null) this.moveOn();
  }

  private shape(core: Accumulator): void {
    const { engine } = this.incumbent;
    engine.statistics.count("cores");
    if (this.refinements.totalises) engine.statistics.count("totalisedCores");
    if (core.total < core.degree) {
      engine.add(core);
      return;
    }
    dropCheapLiterals(core, this.reformulation, engine.statistics);
    core.reduceToCardinality();
    if (
      this.refinements.minimises &&
      core.degree === 1 &&
      core.size >= SMALLEST_MINIMISED &&
      this.minimising.canAfford
    ) {
      this.incumbent.engine.statistics.count("minimisedCores");
      const minimiser = new CoreMinimiser(this.slice, this.minimising, this.reformulation);
      this.chore = minimiser.minimise(core, (shorter) => this.relax(shorter));
    } else this.relax(core);
  }

  private relax(core: Inequality): void {
    const { delays, exhausts, totalises } = this.refinements;
    this.reformulation.relax(core, {
      waits: Boolean(delays || exhausts),
      hasTotaliser:
        Boolean(totalises) && core.degree === 1 && core.size >= SMALLEST_TOTALISER && core.size <= LARGEST_TOTALISER,
    });
  }

  /** Gives the waiting counters their variables. */
  private release(): void {
    this.slice.search.assume([]);
    const counters = this.reformulation.release();
    this.conflictsSinceCore = 0;
    if (this.refinements.exhausts) this.chore = this.exhaust(counters);
    else this.requeue();
  }

  /** A counter variable that cannot be false is fixed, which pays its cost and brings the next. The last one rarely is. */
  private *exhaust(counters: readonly Counter[]): Chore {
    const { exhausting, reformulation } = this;
    for (const counter of counters) {
      while (exhausting.canAfford && counter.canExtend && reformulation.costs.has(counter.last)) {
        if (!(yield* exhausting.refute([counter.last ^ 1]))) break;
        this.incumbent.engine.statistics.count("exhaustedCounts");
        reformulation.settleFixed();
      }
    }
  }

  /** Brings the assumptions up to date with the costs. */
  private requeue(): void {
    const { reformulation, queue } = this;
    const { engine, upper } = this.incumbent;
    this.slice.search.assume([]);
    reformulation.settleFixed();
    if (upper !== null && reformulation.lower >= upper) reformulation.publishLower();
    const changed = reformulation.changed.splice(0);
    const isDear = (literal: number): boolean => reformulation.costOf(literal) >= this.threshold;
    for (const literal of changed) if (!isDear(literal)) queue.delete(literal ^ 1);
    queue.compact();
    for (const literal of changed) if (isDear(literal)) queue.add(literal ^ 1);
    engine.statistics.ticks += CORE_TICKS + (queue.list.length >> 2);
  }
}
