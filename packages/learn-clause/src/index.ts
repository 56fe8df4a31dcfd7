import { type Engine, Inequality, type Learner, NONE } from "@cutplane/core";
import { Antecedents } from "./antecedents.ts";
import { Minimiser } from "./minimiser.ts";

/**
 * MiniSat's analysis (Eén and Sörensson 2003): resolves back to the first unique implication point, and minimises the
 * clause. A reason of another kind is weakened to a short clause when it is needed.
 */
export class ClauseLearner implements Learner {
  private readonly engine: Engine;
  private readonly antecedents: Antecedents;
  private readonly minimiser: Minimiser;
  /** The implication point, and then the resolvent's literals of lower levels. */
  private readonly clause: Inequality = new Inequality();
  private readonly lessons: readonly Inequality[] = [this.clause];
  /** By variable: it is in the resolvent. */
  private seen: Uint8Array = new Uint8Array(0);

  constructor(engine: Engine) {
    this.engine = engine;
    this.antecedents = new Antecedents(engine);
    this.minimiser = new Minimiser(engine, this.antecedents);
  }

  analyze(conflict: number): readonly Inequality[] {
    const { engine, clause } = this;
    if (this.seen.length < engine.capacity) this.seen = new Uint8Array(engine.capacity);
    const { seen } = this;
    const { literals, size } = engine.trail;
    clause.reset("propagation", 1).push(NONE);
    let top = size;
    let pivot = NONE;
    let unresolved = 0;
    for (let ref = conflict; ; ref = engine.reasonOf(pivot >> 1)) {
      unresolved += this.absorb(ref, pivot);
      if (pivot !== NONE) seen[pivot >> 1] = 0;
      if (engine.observer?.rule !== undefined) this.report(pivot);
      do pivot = literals[--top];
      while (seen[pivot >> 1] === 0);
      if (--unresolved === 0) break;
    }
    seen[pivot >> 1] = 0;
    clause.literals[0] = pivot ^ 1;
    engine.statistics.ticks += (size - top) >> 1;
    const length = clause.size;
    this.minimiser.minimise(clause, seen);
    if (clause.size < length) engine.observer?.rule?.("minimise", clause, NONE);
    return this.lessons;
  }

  /** Adds the antecedents of `pivot` to the resolvent. Returns how many new ones are of the current level. */
  private absorb(ref: number, pivot: number): number {
    const { engine, antecedents, seen, clause } = this;
    const { order } = engine;
    const { level, decisionLevel } = engine.trail;
    engine.bump(ref);
    antecedents.open(ref, pivot, seen);
    const { literals, end } = antecedents;
    let current = 0;
    for (let at = antecedents.start; at < end; at++) {
      const variable = literals[at] >> 1;
      if (seen[variable] !== 0 || level[variable] === 0) continue;
      seen[variable] = 1;
      order.bump(variable);
      if (level[variable] === decisionLevel) current++;
      else clause.push(literals[at]);
    }
    return current;
  }

  /** Spells the resolvent out, which only an observer needs. */
  private report(pivot: number): void {
    const { trail, observer } = this.engine;
    const resolvent = new Inequality().setClause("propagation", this.clause.literals.subarray(1, this.clause.size));
    for (let at = trail.levelStart[trail.decisionLevel]; at < trail.size; at++) {
      if (this.seen[trail.literals[at] >> 1] !== 0) resolvent.push(trail.literals[at] ^ 1);
    }
    observer?.rule?.(pivot === NONE ? "start from the clause" : "resolve", resolvent, pivot);
  }
}
