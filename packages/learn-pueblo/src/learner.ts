import { type Engine, FALSE, type Inequality, type Learner, NONE, WIDE } from "@cutplane/core";
import { Accumulator, type Arithmetic, canResolve, Resolvent, resolventSlack } from "@cutplane/cutting-planes";

/** The largest signed 32-bit integer. The accumulator is saturated, so its degree bounds its coefficients. */
const LARGEST_DEGREE = 2 ** 31 - 1;

/**
 * Pueblo's analysis (Sheini, Figure 4): one walk to the first unique implication point builds a clause from the false
 * literals of each reason, and a cutting plane in the accumulator.
 *
 * The accumulator stays violated, and its false literals stay among the clause's. The engine jumps to the lower of the
 * two constraints' levels, as Figures 5 and 6 do.
 */
export class PuebloLearner implements Learner {
  private readonly engine: Engine;
  private readonly resolvent: Resolvent;
  private readonly accumulator: Accumulator;
  private readonly reason: Accumulator;
  private readonly both: readonly Inequality[];
  private readonly clauseAlone: readonly Inequality[];

  constructor(engine: Engine, arithmetic?: Arithmetic) {
    this.engine = engine;
    this.resolvent = new Resolvent(engine);
    this.accumulator = new Accumulator(engine, arithmetic);
    this.reason = new Accumulator(engine, arithmetic);
    this.both = [this.accumulator, this.resolvent.clause];
    this.clauseAlone = [this.resolvent.clause];
  }

  analyze(conflict: number): readonly Inequality[] {
    const { engine, resolvent, accumulator } = this;
    const { trail } = engine;
    resolvent.clear();
    this.addToClause(conflict, NONE);
    accumulator.load(conflict);
    if (accumulator.degree > LARGEST_DEGREE) this.fallBack(accumulator, NONE, true);
    for (let pivot = resolvent.nextPivot(); pivot !== NONE; pivot = resolvent.nextPivot()) {
      trail.popTo(trail.position[pivot >> 1] + 1);
      const ref = engine.reasonOf(pivot >> 1);
      this.addToClause(ref, pivot);
      if (accumulator.indexOf(pivot ^ 1) !== NONE) this.addToAccumulator(ref, pivot);
    }
    resolvent.unmark();
    this.bump(resolvent.clause);
    if (this.repeatsClause()) return this.clauseAlone;
    this.bump(accumulator);
    return this.both;
  }

  private addToClause(ref: number, pivot: number): void {
    const { engine, resolvent } = this;
    const { store, trail } = engine;
    const size = store.size(ref);
    engine.bump(ref);
    engine.statistics.ticks += size;
    for (let at = 0; at < size; at++) {
      const literal = store.literal(ref, at);
      if (trail.value[literal] === FALSE) resolvent.add(literal);
    }
    resolvent.report(pivot);
  }

  /** The paper adds, looks and undoes. Looking ahead gives the same result. */
  private addToAccumulator(ref: number, pivot: number): void {
    const { engine, accumulator } = this;
    const reason = this.reason.load(ref, pivot);
    const multiplier = accumulator.coefficientOf(pivot ^ 1);
    const degree = reason.coefficientOf(pivot) * accumulator.degree + multiplier * reason.degree;
    if (degree > LARGEST_DEGREE || engine.store.kind(ref) === WIDE || !canResolve(accumulator, reason, pivot)) {
      // The clause's degree cancels with the pivot, so the accumulator's cannot grow.
      this.fallBack(reason, pivot, true);
      if (!canResolve(accumulator, reason, pivot)) accumulator.reduceToClause();
    } else if (reason.slack > 0 && resolventSlack(engine, accumulator, reason, pivot) >= 0) {
      this.fallBack(reason, pivot, false);
    }
    const reasonFactor = accumulator.coefficientOf(pivot ^ 1);
    accumulator.multiply(reason.coefficientOf(pivot));
    accumulator.add(reason, reasonFactor);
    accumulator.saturate();
    engine.observer?.rule?.("add to the accumulator", accumulator, pivot);
  }

  private fallBack(constraint: Accumulator, pivot: number, isOverflow: boolean): void {
    const { statistics, observer } = this.engine;
    statistics.count("fallbacks");
    if (isOverflow) statistics.count("overflows");
    constraint.reduceToClause(pivot);
    observer?.rule?.(`${isOverflow ? "overflow" : "over-satisfied"}: weaken to a clause`, constraint, pivot);
  }

  /** Whether the accumulator is the clause again, as it is whenever only clauses took part. */
  private repeatsClause(): boolean {
    const { accumulator } = this;
    const { size, literals } = this.resolvent.clause;
    if (accumulator.size !== size || accumulator.total !== size * accumulator.degree) return false;
    for (let at = 0; at < size; at++) if (accumulator.indexOf(literals[at]) === NONE) return false;
    return true;
  }

  /** Section 4.3: each variable by its coefficient over the degree, which is 1 in a clause. */
  private bump({ literals, coefficients, size, degree }: Inequality): void {
    const { order } = this.engine;
    for (let at = 0; at < size; at++) order.bump(literals[at] >> 1, coefficients[at] / degree);
  }
}
