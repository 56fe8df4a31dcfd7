import { CARDINALITY, type Engine, type Inequality, type Learner, NONE } from "@cutplane/core";
import { Accumulator, type Arithmetic, addReason, Bumper, canResolve, weakenReason } from "@cutplane/cutting-planes";

/** Two constraints of about this magnitude can always be resolved in doubles. */
const REDUCED_MAGNITUDE = 2 ** 24;

/** Galena's LPB scheme (Chai and Kuehlmann 2003, Algorithm 3 and section 3.2.2). */
export class GalenaLinearLearner implements Learner {
  protected readonly engine: Engine;
  protected readonly conflict: Accumulator;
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
    for (let pivot = conflict.nextPivot(); pivot !== NONE; pivot = conflict.nextPivot()) {
      this.resolve(engine.reasonOf(pivot >> 1), pivot);
      engine.observer?.rule?.("add and saturate", conflict, pivot);
    }
    return this.lessons;
  }

  private resolve(ref: number, pivot: number): void {
    const { engine, conflict, reason, bumper } = this;
    const { store, observer } = engine;
    const multiplier = conflict.coefficientOf(pivot ^ 1);
    engine.bump(ref);
    // A clause or a cardinality that forces a literal has no slack, and needs no reduction.
    if (store.kind(ref) <= CARDINALITY && conflict.canAdd(2 * store.size(ref), multiplier)) {
      bumper.bumpStored(ref);
      conflict.addStored(ref, multiplier);
      conflict.saturate();
      return;
    }
    reason.load(ref, pivot);
    if (!canResolve(conflict, reason, pivot)) this.makeRoom(pivot);
    if (weakenReason(engine, conflict, reason, pivot, true)) {
      observer?.rule?.("weaken and saturate the reason", reason, pivot);
    }
    bumper.bump(reason.literals, 0, reason.size);
    if (!addReason(conflict, reason, pivot)) throw new RangeError("a constraint has too many terms to be resolved");
  }

  /** Reduces ahead of an overflow: the conflict first, and the reason only if that is not enough. */
  private makeRoom(pivot: number): void {
    const { conflict, reason } = this;
    const { statistics, observer } = this.engine;
    statistics.count("overflows");
    conflict.shrink(REDUCED_MAGNITUDE);
    observer?.rule?.("round the conflict, ahead of an overflow", conflict, pivot);
    if (canResolve(conflict, reason, pivot)) return;
    reason.shrink(REDUCED_MAGNITUDE, pivot);
    observer?.rule?.("round the reason, ahead of an overflow", reason, pivot);
  }
}
