import { failedAssumptions, type Inequality, simplify } from "@cutplane/core";
import type { Reformulation } from "./reformulation.ts";
import type { Chore, Slice, Trials } from "./trials.ts";

/** Shortens cores that are clauses. A shorter one makes a smaller counter, and leaves more literals to other cores. */
export class CoreMinimiser {
  private readonly slice: Slice;
  private readonly trials: Trials;
  private readonly reformulation: Reformulation;
  private readonly clause: Inequality;

  constructor(slice: Slice, trials: Trials, reformulation: Reformulation) {
    this.slice = slice;
    this.trials = trials;
    this.reformulation = reformulation;
    this.clause = slice.incumbent.engine.newInequality();
  }

  /**
   * Tries to do without each literal, the cheapest first, since that one limits the gain. Every refutation also trims the
   * core to the assumptions that it used. `take` gets the result, unless fixed literals have settled it.
   */
  *minimise(core: Inequality, take: (core: Inequality) => void): Chore {
    const { slice, trials, reformulation, clause } = this;
    const { engine } = slice.incumbent;
    const { size } = core;
    let id = engine.state(core);
    let needed: number[] = [];
    let untried = Array.from(core.literals.subarray(0, core.size)).sort((a, b) =>
      Number(reformulation.costOf(b) - reformulation.costOf(a)),
    );
    let literals = untried.slice();
    while (untried.length > 0 && literals.length > 1 && trials.canAfford) {
      const tried = untried.pop() as number;
      if (!(yield* trials.refute([...needed, ...untried].map((literal) => literal ^ 1)))) {
        needed.push(tried);
        continue;
      }
      const used = new Set(this.usedAssumptions().map((literal) => literal ^ 1));
      literals = literals.filter((literal) => used.has(literal));
      untried = untried.filter((literal) => used.has(literal));
      needed = needed.filter((literal) => used.has(literal));
      const longerId = id;
      id = engine.state(clause.setClause("propagation", literals));
      engine.forget(longerId);
    }
    slice.search.assume([]);
    engine.statistics.count("minimisedLiterals", size - literals.length);
    simplify(clause.setClause("derivation", literals).citing(id), engine.trail);
    if (clause.size > 0) take(clause);
    else if (clause.degree > 0) engine.add(clause);
    engine.forget(id);
  }

  private usedAssumptions(): number[] {
    const { search } = this.slice;
    const { trail, statistics } = search.engine;
    statistics.ticks += trail.size - trail.rootSize;
    return failedAssumptions(search);
  }
}
