import { Phases, type Technique } from "@cutplane/core";
import type { Formula, Pass, Steps } from "./formula.ts";

/** A pass runs once, so mostly before it is compiled, and its slices must be shorter to take no longer than a search's. */
const SLICE_SHARE = 0.4;

/** Runs a pass as a technique. */
export class PassRunner implements Technique {
  isDone = false;
  private readonly formula: Formula;
  private readonly steps: Steps;
  /** What a pass decides on trial must not become a search's saved phase. */
  private readonly phases: Phases = new Phases(false);

  constructor(formula: Formula, pass: Pass) {
    this.formula = formula;
    this.steps = pass(formula);
  }

  run(work: number): boolean {
    const { engine, incumbent } = this.formula;
    engine.claim(this, engine.order, this.phases);
    this.isDone ||= !engine.isMidStep && (!engine.propagateAtRoot() || incumbent.isClosed);
    this.isDone ||= this.formula.resume(this.steps, work * SLICE_SHARE);
    if (this.isDone) this.formula.forgetRows();
    return !this.isDone;
  }
}
