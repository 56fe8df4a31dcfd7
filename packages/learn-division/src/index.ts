import { type Engine, type Inequality, type Learner, NONE } from "@cutplane/core";
import { Accumulator, type Arithmetic, Bumper, resolveByDivision } from "@cutplane/cutting-planes";

/** Learned coefficients stay below this, so that later steps seldom overflow. */
const LEARNED_LIMIT = 2 ** 29;

/** RoundingSat's analysis (Elffers and Nordström 2018): each reason is weakened and divided until its pivot counts 1. */
export class DivisionLearner implements Learner {
  private readonly engine: Engine;
  private readonly conflict: Accumulator;
  private readonly reason: Accumulator;
  private readonly bumper: Bumper;
  private readonly lessons: readonly Inequality[];

  constructor(engine: Engine, arithmetic?: Arithmetic) {
    this.engine = engine;
    this.conflict = new Accumulator(engine, arithmetic);
    this.reason = new Accumulator(engine, arithmetic);
    this.bumper = new Bumper(engine);
    this.lessons = [this.conflict];
  }

  analyze(ref: number): readonly Inequality[] {
    const { engine, conflict, bumper } = this;
    conflict.load(ref);
    engine.bump(ref);
    bumper.startConflict();
    bumper.bump(conflict.literals, 0, conflict.size);
    // Cutting back keeps the conflict but may lose the assertion, and then the analysis goes on.
    do {
      for (let pivot = conflict.nextPivot(); pivot !== NONE; pivot = conflict.nextPivot()) this.resolve(pivot);
    } while (this.cutBack());
    conflict.weakenToAssertion();
    engine.observer?.rule?.("weaken what the assertion does not need", conflict, NONE);
    return this.lessons;
  }

  private resolve(pivot: number): void {
    const { engine, conflict, reason, bumper } = this;
    const ref = engine.reasonOf(pivot >> 1);
    engine.bump(ref);
    resolveByDivision(engine, conflict, pivot, reason);
    if (reason.size === 0) {
      bumper.bumpStored(ref);
    } else {
      bumper.bump(reason.literals, 0, reason.size);
      engine.observer?.rule?.("weaken and divide the reason", reason, pivot);
    }
    engine.observer?.rule?.("add and saturate", conflict, pivot);
  }

  private cutBack(): boolean {
    const { conflict } = this;
    const largest = conflict.total < LEARNED_LIMIT ? 0 : conflict.largestCoefficient();
    if (largest < LEARNED_LIMIT) return false;
    conflict.weakenAndDivide(Math.ceil(largest / (LEARNED_LIMIT - 1)));
    conflict.saturate();
    this.engine.observer?.rule?.("divide to 29 bits", conflict, NONE);
    return true;
  }
}
