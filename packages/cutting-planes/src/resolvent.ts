import { type Engine, Inequality, NONE } from "@cutplane/core";
import { Antecedents } from "./antecedents.ts";

/**
 * A violated clause under resolution, on its way to the first unique implication point. Its literals of the current
 * level are only marked and counted. It follows by unit propagation, so it needs no derivation.
 */
export class Resolvent {
  /** The implication point, once `nextPivot` has found it, and then the literals of lower levels. */
  readonly clause: Inequality = new Inequality();
  /** By variable: it is in the resolvent. The implication point is unmarked when it is found. */
  seen: Uint8Array = new Uint8Array(0);
  private readonly engine: Engine;
  private readonly antecedents: Antecedents;
  /** The number of marked literals of the current level. They all lie on the trail below `top`. */
  private unresolved = 0;
  private top = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.antecedents = new Antecedents(engine);
  }

  /** Becomes the empty clause. `seen` must be all zero: see `unmark`. */
  clear(): void {
    const { clause, engine } = this;
    if (this.seen.length < engine.capacity) this.seen = new Uint8Array(engine.capacity);
    clause.reset("propagation", 1).push(NONE);
    this.unresolved = 0;
    this.top = engine.trail.size;
  }

  /** Ends an analysis, before the engine gets to rewrite the clause. */
  unmark(): void {
    const { clause, seen } = this;
    for (let at = 1; at < clause.size; at++) seen[clause.literals[at] >> 1] = 0;
  }

  /** Adds a false literal. Returns whether it is new, and not fixed at the root. */
  add(literal: number): boolean {
    const { trail } = this.engine;
    const variable = literal >> 1;
    if (this.seen[variable] !== 0 || trail.level[variable] === 0) return false;
    this.seen[variable] = 1;
    if (trail.level[variable] === trail.decisionLevel) this.unresolved++;
    else this.clause.push(literal);
    return true;
  }

  /**
   * Resolves a conflict to the first unique implication point, and bumps every variable and constraint on the way.
   * A constraint that is not a clause is weakened to one, preferring literals that the resolvent already has.
   */
  derive(conflict: number): Inequality {
    this.clear();
    this.resolve(conflict, NONE);
    for (let pivot = this.nextPivot(); pivot !== NONE; pivot = this.nextPivot()) {
      this.resolve(this.engine.reasonOf(pivot >> 1), pivot);
    }
    this.antecedents.close();
    return this.clause;
  }

  /** Takes out the latest false literal and returns its opposite, or NONE if it was the last of the current level. */
  nextPivot(): number {
    const { seen } = this;
    const { literals } = this.engine.trail;
    let top = this.top - 1;
    while (seen[literals[top] >> 1] === 0) top--;
    this.engine.statistics.ticks += this.top - top;
    this.top = top;
    seen[literals[top] >> 1] = 0;
    if (--this.unresolved > 0) return literals[top];
    this.clause.literals[0] = literals[top] ^ 1;
    return NONE;
  }

  /** Tells the observer, if it listens, what the step on `pivot` has left. */
  report(pivot: number): void {
    const { trail, observer } = this.engine;
    if (observer?.rule === undefined) return;
    const whole = new Inequality().setClause("propagation", this.clause.literals.subarray(1, this.clause.size));
    for (let at = this.top - 1, left = this.unresolved; left > 0; at--) {
      if (this.seen[trail.literals[at] >> 1] === 0) continue;
      whole.push(trail.literals[at] ^ 1);
      left--;
    }
    observer.rule(pivot === NONE ? "the conflict's clause" : "resolve the clauses", whole, pivot);
  }

  private resolve(ref: number, pivot: number): void {
    const { engine, antecedents } = this;
    const { order } = engine;
    engine.bump(ref);
    antecedents.open(ref, pivot, this.seen);
    const { literals, end } = antecedents;
    for (let at = antecedents.start; at < end; at++) {
      if (literals[at] !== pivot && this.add(literals[at])) order.bump(literals[at] >> 1);
    }
    if (engine.observer !== undefined) this.report(pivot);
  }
}
