import {
  type Incumbent,
  type Inequality,
  literalOf,
  type Objective,
  type Search,
  type Technique,
} from "@cutplane/core";

/**
 * Halves the gap between the bounds. A probe "objective ≤ limit" may be false, so it is guarded by a fresh variable
 * that the search assumes: what is learned from it holds the guard, and stays sound when the probe fails.
 */
export class BinarySearch implements Technique {
  private readonly incumbent: Incumbent;
  private readonly objective: Objective;
  private readonly search: Search;
  private readonly scratch: Inequality;
  /** The guard is true exactly when the objective is at most the limit. `converseId` says "else it is above". */
  private probe: { guard: number; limit: bigint; converseId: number } | undefined;

  constructor(incumbent: Incumbent, objective: Objective, search: Search) {
    this.incumbent = incumbent;
    this.objective = objective;
    this.search = search;
    this.scratch = incumbent.engine.newInequality();
  }

  run(work: number): boolean {
    const { incumbent, search } = this;
    const { statistics } = incumbent.engine;
    const limit = statistics.work + work;
    while (!incumbent.isClosed) {
      this.aim();
      const outcome = search.run(limit - statistics.work);
      if (outcome === "solution") incumbent.offerTrail();
      else if (outcome === "blocked") this.failProbe();
      else break;
    }
    return !incumbent.isClosed;
  }

  dispose(): void {
    this.search.assume([]);
    this.search.phases.clearTarget();
  }

  /** Starts a probe if there is a solution and no probe below it. */
  private aim(): void {
    const { best, upper, lower, engine } = this.incumbent;
    if (best === null || upper === null || (this.probe !== undefined && this.probe.limit < upper)) return;
    const limit = lower + (upper - 1n - lower) / 2n;
    const guard = literalOf(engine.addVariables(1));
    const { literals, costs, offset, total } = this.objective;
    const opposites = literals.map((literal) => literal ^ 1);
    const forward = this.define(guard ^ 1, opposites, costs, offset + total - limit);
    const converseId = this.define(guard, literals, costs, limit + 1n - offset);
    engine.add(this.guarded(guard ^ 1, opposites, costs, offset + total - limit).citing(forward));
    this.probe = { guard, limit, converseId };
    this.search.assume([guard]);
    this.search.phases.aimAt(best);
  }

  /** The guard is false at the root, since it was the only assumption. */
  private failProbe(): void {
    const { probe, scratch, incumbent } = this;
    if (probe === undefined) return;
    scratch.derivation?.restart(probe.converseId);
    scratch.derivation?.dropFixed(probe.guard, false, probe.limit + 1n - this.objective.offset);
    incumbent.raiseLower(probe.limit + 1n, scratch.derivation);
    this.probe = undefined;
  }

  private define(excuse: number, literals: Int32Array, costs: readonly bigint[], degree: bigint): number {
    const definition = this.guarded(excuse, literals, costs, degree);
    definition.witness = [excuse];
    return this.incumbent.engine.state(definition);
  }

  /** `excuse`, or Σ costs·literals ≥ degree. */
  private guarded(excuse: number, literals: Int32Array, costs: readonly bigint[], degree: bigint): Inequality {
    const out = this.scratch.reset("redundancy", 0);
    return this.incumbent.engine.normalise(out, [...literals, excuse], [...costs, degree], degree);
  }
}
