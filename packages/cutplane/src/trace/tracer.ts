import { type Engine, Inequality, NONE, type Observer, slackBefore } from "@cutplane/core";
import { type Constraint, constraintOf } from "./constraint.ts";
import { derivedSteps } from "./derived-steps.ts";
import type { Assigned, ConflictEvent, NotedRule, TraceEvent, TraceStep } from "./events.ts";
import { namedSteps } from "./named-steps.ts";

export interface TracerOptions {
  /** How many conflicts it follows. */
  readonly limit: number;
  /** How many literals of the root an event lists. They take no part in an analysis, and there may be millions. */
  readonly mostAtRoot?: number;
  /** Whether lessons come with their steps. That takes a copy of every constraint, so it is for small problems. */
  readonly hasSteps?: boolean;
}

/** Turns the analysis of an engine's first conflicts into events, which are plain values that last. */
export class Tracer implements Observer {
  readonly needsDerivations: boolean;
  private readonly options: TracerOptions;
  private readonly listener: (event: TraceEvent) => void;
  private readonly stored: Inequality = new Inequality();
  private readonly known: Map<number, Constraint> = new Map();
  private engine!: Engine;
  /** Taken down before the learner pops the trail, and sent only if one does analyse: probing has conflicts too. */
  private latest: ConflictEvent | null = null;
  private isSent = false;
  private rules: NotedRule[] = [];
  private pivot: number = NONE;

  constructor(options: TracerOptions, listener: (event: TraceEvent) => void) {
    this.options = options;
    this.listener = listener;
    this.needsDerivations = options.hasSteps ?? false;
  }

  start(engine: Engine): void {
    this.engine = engine;
  }

  stated(id: number, inequality: Inequality): void {
    if (this.needsDerivations) this.known.set(id, constraintOf(inequality));
  }

  conflict(ref: number): void {
    const { statistics, store, trail } = this.engine;
    this.latest = null;
    if (statistics.conflicts >= this.options.limit) return;
    this.latest = {
      kind: "conflict",
      number: statistics.conflicts + 1,
      trail: trailOf(this.engine, this.options.mostAtRoot),
      rootSize: trail.rootSize,
      violated: this.read(ref),
      id: store.id(ref),
      slack: slackBefore(store, ref, trail, trail.size),
    };
    this.isSent = trail.decisionLevel === 0;
    this.rules = [];
    this.pivot = NONE;
    if (this.isSent) this.listener(this.latest);
  }

  rule(name: string, result: Inequality, pivot: number): void {
    if (this.analysed() === null) return;
    const { trail } = this.engine;
    if (pivot !== NONE && pivot !== this.pivot) {
      this.listener({ kind: "reason", pivot, reason: this.read(trail.reason[pivot >> 1]) });
    }
    this.pivot = pivot;
    const event = { kind: "rule", name, pivot, result: constraintOf(result) } as const;
    const length = result.basis === "derivation" ? (result.derivation?.length ?? 0) : 0;
    if (this.needsDerivations) this.rules.push({ ...event, assigned: trail.size, length });
    this.listener(event);
  }

  attached(_id: number, inequality: Inequality, learned: boolean): void {
    const conflict = learned ? this.analysed() : null;
    if (conflict === null) return;
    const steps = this.needsDerivations ? this.stepsTo(inequality, conflict) : [];
    this.listener({ kind: "learned", lesson: constraintOf(inequality), level: this.engine.trail.decisionLevel, steps });
  }

  fixpoint(): void {
    this.latest = null;
  }

  /** The conflict that a learner is at work on, if it is one to follow. The listener has heard of it by then. */
  private analysed(): ConflictEvent | null {
    const { latest } = this;
    if (latest === null || latest.number !== this.engine.statistics.conflicts) return null;
    if (!this.isSent) this.listener(latest);
    this.isSent = true;
    return latest;
  }

  private stepsTo({ basis, derivation }: Inequality, conflict: ConflictEvent): TraceStep[] {
    const notes = { conflict, rules: this.rules, known: this.known };
    return basis === "derivation" && derivation?.length ? derivedSteps(derivation, notes) : namedSteps(notes);
  }

  private read(ref: number): Constraint {
    return constraintOf(this.engine.store.read(ref, this.stored));
  }
}

export function trailOf({ trail, store }: Engine, mostAtRoot: number = trail.rootSize): Assigned[] {
  const { literals, rootSize, size } = trail;
  return [...literals.subarray(0, Math.min(rootSize, mostAtRoot)), ...literals.subarray(rootSize, size)].map(
    (literal) => {
      const level = trail.level[literal >> 1];
      const ref = trail.reason[literal >> 1];
      return { literal, level, reason: level > 0 && ref > NONE ? store.id(ref) : NONE };
    },
  );
}
