import { FALSE, type Incumbent, type Search, type Technique, TRUE } from "@cutplane/core";
import type { ProblemRows } from "@cutplane/local-search";
import { ClauseWalk } from "@cutplane/local-search/internal";
import { LinearSearch } from "@cutplane/optimize";
import type { Aiming } from "./aiming.ts";

/** What the saved phases become after each round in turn. Kissat has the same kinds. */
const CYCLE = ["walk", "best", "true", "walk", "best", "false"] as const;
/** A walk's work, as a part of the search's since the last one. */
const WALK_SHARE = 0.1;
/** Setting out on a walk reads every term, so it waits until it may work this much per term. */
const LEAST_WALK_PER_TERM = 8;

export interface SteadyOptions {
  readonly rephases: boolean;
  /** The clauses of the problem. Without them there are no walks. */
  readonly rows: ProblemRows | null;
}

/**
 * Runs a search in the rounds of its learner, and may give it other phases for each (Biere and Fleury 2020): those that
 * it has been aiming at, those of a walk that starts from them, or the same for all variables.
 */
export class SteadySearch implements Technique {
  private readonly incumbent: Incumbent;
  private readonly search: Search;
  private readonly aiming: Aiming;
  private readonly options: SteadyOptions;
  private readonly searching: Technique;
  private walk: ClauseWalk | undefined;
  private walkCredit = 0;
  private isWalking = false;

  constructor(incumbent: Incumbent, search: Search, aiming: Aiming, options: SteadyOptions) {
    this.incumbent = incumbent;
    this.search = search;
    this.aiming = aiming;
    this.options = options;
    this.searching = new LinearSearch(incumbent, search);
  }

  run(work: number): boolean {
    if (this.isWalking && this.walk !== undefined) return this.walkOn(this.walk, work);
    const { statistics } = this.incumbent.engine;
    const before = statistics.work;
    if (!this.searching.run(work)) return false;
    this.walkCredit += WALK_SHARE * (statistics.work - before);
    if (!this.aiming.isRoundOver) return true;
    if (this.options.rephases) this.rephase(CYCLE[this.aiming.rounds % CYCLE.length]);
    this.aiming.startRound();
    return true;
  }

  private rephase(kind: (typeof CYCLE)[number]): void {
    const { engine } = this.incumbent;
    const { rows } = this.options;
    engine.statistics.count("rephasings");
    engine.backjump(0);
    const { saved, target } = this.search.phases;
    if (kind === "true" || kind === "false") saved.fill(kind === "true" ? TRUE : FALSE);
    else
      for (let variable = 0; variable < engine.variableCount; variable++)
        saved[variable] = target[variable] || saved[variable];
    if (kind !== "walk" || rows === null || this.walkCredit < LEAST_WALK_PER_TERM * rows.literals.length) return;
    engine.statistics.count("walks");
    this.walk ??= new ClauseWalk(rows, engine.random);
    this.walk.start((variable) => (engine.trail.value[2 * variable] || saved[variable]) === TRUE);
    this.charge(rows.literals.length);
    this.isWalking = true;
  }

  private walkOn(walk: ClauseWalk, work: number): boolean {
    const { incumbent, search } = this;
    this.charge(walk.run(Math.min(work, this.walkCredit)));
    const { best, fewestBroken } = walk;
    if (fewestBroken === 0 && incumbent.offer(best)) incumbent.engine.statistics.count("localSearchSolutions");
    this.isWalking = this.walkCredit > 0;
    for (let variable = 0; !this.isWalking && variable < best.length; variable++)
      search.phases.saved[variable] = best[variable] ? TRUE : FALSE;
    return !incumbent.isClosed;
  }

  private charge(work: number): void {
    this.incumbent.engine.statistics.ticks += work;
    this.walkCredit -= work;
  }
}
