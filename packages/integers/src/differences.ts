import { FALSE, NONE, TRUE, withRoom } from "@cutplane/core";
import type { Cause, Reason } from "./contracts.ts";
import type { Cycles, Link } from "./cycles.ts";
import type { Inference } from "./inference.ts";
import type { Fact } from "./proof/fact.ts";
import { watch } from "./watch.ts";

/**
 * Rows "if enforcer then to ≥ from + distance". Each is two arcs: `arc`, and `arc ^ 1` between the negated views, the
 * other way. So an arc's target is the negative of its twin's source.
 */
export class Differences implements Cause, Link {
  arcCount = 0;
  private readonly inference: Inference;
  private readonly cycles: Cycles;
  // By arc.
  private targets: Int32Array = new Int32Array(16);
  private enforcers: Int32Array = new Int32Array(16);
  private distances: Float64Array = new Float64Array(16);
  /** By pair of arcs, under a proof. */
  private readonly facts: Fact[] = [];
  /** By view: the arcs that leave it, less those that `relist` has found to be idle for good. */
  private leaving: number[][] = [];
  /** By literal: the even arcs that it enforces. */
  private enforced: (number[] | undefined)[] = [];

  constructor(inference: Inference, cycles: Cycles) {
    this.inference = inference;
    this.cycles = cycles;
  }

  addInteger(): void {
    this.leaving.push([], []);
  }

  /** `enforcer` is NONE for a row that always holds. */
  add(from: number, to: number, distance: number, enforcer: number, fact: Fact | undefined): void {
    const arc = this.arcCount;
    if (fact !== undefined) this.facts[arc >> 1] = fact;
    this.arcCount += 2;
    this.targets = withRoom(this.targets, this.arcCount);
    this.enforcers = withRoom(this.enforcers, this.arcCount).fill(enforcer, arc, arc + 2);
    this.distances = withRoom(this.distances, this.arcCount).fill(distance, arc, arc + 2);
    this.targets[arc] = to;
    this.targets[arc + 1] = from ^ 1;
    this.list(arc);
    this.inference.risen.add(from);
    this.inference.risen.add(to ^ 1);
  }

  /** At the root: lists only the arcs that can still do something. */
  relist(): void {
    this.leaving = Array.from({ length: this.inference.bounds.viewCount }, () => []);
    this.enforced = [];
    for (let arc = 0; arc < this.arcCount; arc += 2) this.list(arc);
    this.inference.engine.statistics.ticks += 4 * (this.arcCount + this.leaving.length);
  }

  /** The lower bound of a view has risen. */
  follow(view: number): boolean {
    const { inference, targets, enforcers, distances } = this;
    const { trail, statistics } = inference.engine;
    const { lower } = inference.bounds;
    const arcs = this.leaving[view];
    statistics.ticks += arcs.length;
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at];
      const to = targets[arc];
      const bound = lower[view] + distances[arc];
      if (bound <= lower[to]) continue;
      const enforcer = enforcers[arc];
      const state = enforcer === NONE ? TRUE : trail.value[enforcer];
      if (state === TRUE) {
        if (!this.push(arc)) return false;
      } else if (state !== FALSE && bound + lower[to ^ 1] > 0 && !inference.imply(enforcer ^ 1, this, arc)) {
        return false;
      }
    }
    return true;
  }

  /** A literal has become true. */
  enforce(literal: number): boolean {
    const arcs = literal < this.enforced.length ? this.enforced[literal] : undefined;
    if (arcs === undefined) return true;
    for (let at = 0; at < arcs.length; at++) if (!this.push(arcs[at]) || !this.push(arcs[at] ^ 1)) return false;
    return true;
  }

  /** Whether a literal enforces a row that these values of the views break. NaN breaks none. */
  isBrokenBy(literal: number, valueIn: (view: number) => number): boolean {
    const { targets, distances } = this;
    const arcs = literal < this.enforced.length ? this.enforced[literal] : undefined;
    if (arcs === undefined) return false;
    for (const arc of arcs) if (valueIn(targets[arc]) < valueIn(targets[arc ^ 1] ^ 1) + distances[arc]) return true;
    return false;
  }

  explain(reason: Reason, arc: number, view: number, bound: number): void {
    const from = this.targets[arc ^ 1] ^ 1;
    const distance = this.distances[arc];
    this.inference.proof?.byRow(this.facts[arc >> 1]);
    if (view !== NONE) {
      reason.atLeast(from, bound - distance);
      this.explainLink(reason, arc);
      return;
    }
    const to = this.targets[arc];
    const reached = reason.atLeast(from, reason.upper(to) + 1 - distance);
    reason.atMost(to, reached + distance - 1);
  }

  explainLink(reason: Reason, arc: number): void {
    if (this.enforcers[arc] !== NONE) reason.literal(this.enforcers[arc]);
    this.inference.proof?.byArc(this.facts[arc >> 1], this.enforcers[arc], this.distances[arc]);
  }

  private push(arc: number): boolean {
    const { lower } = this.inference.bounds;
    const from = this.targets[arc ^ 1] ^ 1;
    const to = this.targets[arc];
    const bound = lower[from] + this.distances[arc];
    if (bound <= lower[to]) return true;
    return this.cycles.admit(from, to, bound, this, arc) && this.inference.raise(to, bound, this, arc);
  }

  private list(arc: number): void {
    const { bounds, engine } = this.inference;
    const from = this.targets[arc ^ 1] ^ 1;
    const to = this.targets[arc];
    const enforcer = this.enforcers[arc];
    if (bounds.upper(from) + this.distances[arc] <= bounds.lower[to]) return;
    if (enforcer !== NONE && engine.trail.value[enforcer] === FALSE) return;
    this.leaving[from].push(arc);
    this.leaving[to ^ 1].push(arc ^ 1);
    if (enforcer !== NONE) watch(this.enforced, enforcer, arc);
  }
}
