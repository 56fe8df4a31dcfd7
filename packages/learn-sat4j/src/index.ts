import { CARDINALITY, type Engine, type Inequality, type Learner, NONE, WIDE } from "@cutplane/core";
import {
  Accumulator,
  type Arithmetic,
  addReason,
  Bumper,
  nativeArithmetic,
  weakenReason,
} from "@cutplane/cutting-planes";
import { WideAnalysis } from "./wide-analysis.ts";

/**
 * Sat4j's analysis (Le Berre and Parrain): cutting planes, rounded only as a last resort. The conflict is held in doubles
 * whenever it fits, and in big integers in between.
 */
export class Sat4jLearner implements Learner {
  private readonly engine: Engine;
  private readonly conflict: Accumulator;
  private readonly reason: Accumulator;
  private readonly wide: WideAnalysis;
  private readonly bumper: Bumper;
  /** Takes the wide conflict, as a lesson or on its way back to doubles. */
  private readonly converted: Inequality;
  private readonly narrowLessons: readonly Inequality[];
  private readonly wideLessons: readonly Inequality[];
  private isWide = false;
  private shortcuts = 0;

  constructor(engine: Engine, arithmetic: Arithmetic = nativeArithmetic) {
    this.engine = engine;
    this.conflict = new Accumulator(engine, arithmetic);
    this.reason = new Accumulator(engine, arithmetic);
    this.wide = new WideAnalysis(engine, arithmetic);
    this.bumper = new Bumper(engine);
    this.converted = engine.newInequality();
    this.narrowLessons = [this.conflict];
    this.wideLessons = [this.converted];
  }

  analyze(ref: number): readonly Inequality[] {
    const { engine, conflict, wide } = this;
    this.bumper.startConflict();
    this.bump(ref);
    this.shortcuts = wide.effort = 0;
    this.isWide = engine.store.kind(ref) === WIDE;
    if (this.isWide) wide.conflict.load(ref).saturate();
    else conflict.load(ref);
    for (let pivot = this.nextPivot(); pivot !== NONE; pivot = this.nextPivot()) {
      const reason = engine.reasonOf(pivot >> 1);
      this.bump(reason);
      if (this.isWide || !this.resolveInDoubles(reason, pivot)) this.resolveWide(reason, pivot);
    }
    engine.statistics.count("shortcuts", this.shortcuts);
    if (!this.isWide) return this.narrowLessons;
    wide.conflict.copyTo(this.converted);
    return this.wideLessons;
  }

  private nextPivot(): number {
    return this.isWide ? this.wide.conflict.nextPivot() : this.conflict.nextPivot();
  }

  private bump(ref: number): void {
    this.engine.bump(ref);
    this.bumper.bumpStored(ref);
  }

  /** Returns false, with the conflict unchanged, if the step does not fit. */
  private resolveInDoubles(ref: number, pivot: number): boolean {
    const { engine, conflict, reason } = this;
    const { store, observer } = engine;
    const multiplier = conflict.coefficientOf(pivot ^ 1);
    if (store.kind(ref) === WIDE) return false;
    // Dixon's shortcut: if the pivot has coefficient 1 on either side, the sum is violated with no weakening.
    if (store.kind(ref) <= CARDINALITY) {
      if (!conflict.canAdd(2 * store.size(ref), multiplier)) return false;
      conflict.addStored(ref, multiplier);
      conflict.saturate();
      this.shortcuts++;
    } else {
      reason.load(ref, pivot);
      const isShortcut = multiplier === 1 || reason.coefficientOf(pivot) === 1;
      const isWeakened = !isShortcut && weakenReason(engine, conflict, reason, pivot, false);
      if (!addReason(conflict, reason, pivot)) return false;
      if (isShortcut) this.shortcuts++;
      if (isWeakened) observer?.rule?.("weaken and saturate the reason", reason, pivot);
    }
    observer?.rule?.("add and saturate", conflict, pivot);
    return true;
  }

  private resolveWide(ref: number, pivot: number): void {
    const { conflict, wide } = this;
    if (!this.isWide) {
      this.engine.statistics.count("overflows");
      wide.conflict.copyFrom(conflict);
    }
    wide.resolve(ref, pivot);
    this.isWide = !wide.isNarrow();
    if (!this.isWide) conflict.copyFrom(wide.conflict.copyTo(this.converted));
  }
}
