import { FALSE, NONE, UNASSIGNED } from "@cutplane/core";
import type { Inference } from "./inference.ts";

/** It gives up on a first schedule after this many conflicts. An estimate. */
const MOST_CONFLICTS = 300;

/** When a task starts: at the value of a view plus an offset, if a literal is true. That is NONE if it always runs. */
export interface Start {
  readonly view: number;
  readonly offset: number;
  readonly presence: number;
}

/**
 * Builds the first schedule from left to right: the task that can start first does so, and of several the most urgent.
 * Deciding the orders of tasks instead, with nothing learned yet, would run them one after another.
 */
export class Dispatcher {
  starts: Start[] = [];
  private readonly inference: Inference;
  /** The count of conflicts at which it stops deciding. */
  private endsAt: number = Number.NaN;

  constructor(inference: Inference) {
    this.inference = inference;
  }

  stop(): void {
    this.endsAt = 0;
  }

  /** Forgets the tasks whose start or presence the engine has dropped. */
  retract(): void {
    const { bounds, engine } = this.inference;
    const stays = ({ view, presence }: Start): boolean =>
      view < bounds.viewCount && presence < 2 * engine.variableCount;
    this.starts = this.starts.filter(stays);
  }

  /** A decision, or NONE. */
  next(): number {
    const { engine, bounds, atoms } = this.inference;
    const { statistics, trail } = engine;
    if (this.starts.length === 0 || statistics.conflicts >= this.endsAt) return NONE;
    if (Number.isNaN(this.endsAt)) this.endsAt = statistics.conflicts + MOST_CONFLICTS;
    statistics.ticks += this.starts.length;
    let first: Start | undefined;
    let earliest = Number.POSITIVE_INFINITY;
    let latest = Number.POSITIVE_INFINITY;
    for (const start of this.starts) {
      const { view, offset, presence } = start;
      const lower = bounds.lower[view] + offset;
      const upper = bounds.upper(view) + offset;
      if (lower === upper || lower > earliest || (lower === earliest && upper >= latest)) continue;
      if (presence !== NONE && trail.value[presence] === FALSE) continue;
      first = start;
      earliest = lower;
      latest = upper;
    }
    if (first === undefined) return NONE;
    const { view, presence } = first;
    if (presence !== NONE && trail.value[presence] === UNASSIGNED) return presence;
    return atoms.forDecision(view ^ 1, 0 - bounds.lower[view]);
  }
}
