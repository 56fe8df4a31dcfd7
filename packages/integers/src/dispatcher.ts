import { FALSE, NONE, UNASSIGNED } from "@cutplane/core";
import type { Inference } from "./inference.ts";

/** It gives up on a first schedule after this many conflicts. An estimate. */
const MOST_CONFLICTS = 300;
/** Other constraints may need decisions on a start's bounds, so those are allowed in the last of every few spans. */
const SPAN_CONFLICTS = 2000;
const SPANS = 4;

/** When a task starts: at the value of a view plus an offset, if the literal of its presence is true. */
export interface Start {
  readonly view: number;
  readonly offset: number;
  readonly presence: number;
  /** Whether literals state its order with every task that it could collide with. */
  readonly isOrdered: boolean;
}

/**
 * Builds the first schedule from left to right: the task that can start first does so, and of several the most urgent.
 * Deciding the orders of tasks instead, with nothing learned yet, would run them one after another.
 */
export class Dispatcher {
  private readonly starts: Start[] = [];
  /** By integer that is a start: whether all of its tasks are ordered. */
  private readonly areOrdered: Map<number, boolean> = new Map();
  private readonly inference: Inference;
  /** The count of conflicts at which it stops deciding. */
  private endsAt: number = Number.NaN;

  constructor(inference: Inference) {
    this.inference = inference;
  }

  get hasTasks(): boolean {
    return this.starts.length > 0;
  }

  add(start: Start): void {
    const integer = start.view >> 1;
    this.starts.push(start);
    this.areOrdered.set(integer, start.isOrdered && this.areOrdered.get(integer) !== false);
  }

  /** Whether the search should leave a view's bounds to the orders of tasks. A bound would pin a task to its old time. */
  isLeftToOrders(view: number): boolean {
    if (this.areOrdered.get(view >> 1) !== true) return false;
    return Math.floor(this.inference.engine.statistics.conflicts / SPAN_CONFLICTS) % SPANS < SPANS - 1;
  }

  stop(): void {
    this.endsAt = 0;
  }

  /** Forgets the tasks whose start or presence the engine has dropped. */
  retract(): void {
    const { bounds, engine } = this.inference;
    const stays = ({ view, presence }: Start): boolean =>
      view < bounds.viewCount && presence < 2 * engine.variableCount;
    this.areOrdered.clear();
    for (const start of this.starts.splice(0)) if (stays(start)) this.add(start);
  }

  /** A decision, or NONE. */
  next(): number {
    const { engine, bounds, atoms } = this.inference;
    const { statistics, trail } = engine;
    if (!this.hasTasks || statistics.conflicts >= this.endsAt) return NONE;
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
      if (trail.value[presence] === FALSE) continue;
      first = start;
      earliest = lower;
      latest = upper;
    }
    if (first === undefined) return NONE;
    const { view, presence } = first;
    if (trail.value[presence] === UNASSIGNED) return presence;
    return atoms.forDecision(view ^ 1, 0 - bounds.lower[view]);
  }
}
