import type { Constraint } from "./constraint.ts";

/** A literal of the trail. `reason` is the id of what forced it; NONE for a decision, at the root, or if unexplained. */
export interface Assigned {
  readonly literal: number;
  readonly level: number;
  readonly reason: number;
}

export interface ConflictEvent {
  readonly kind: "conflict";
  /** From 1. */
  readonly number: number;
  /** Of the `rootSize` literals at the root, it may hold only the first. */
  readonly trail: readonly Assigned[];
  readonly rootSize: number;
  readonly violated: Constraint;
  readonly id: number;
  readonly slack: number | bigint;
}

/** A learner has named what it did. `pivot` is the literal resolved on, or NONE. */
export interface RuleEvent {
  readonly kind: "rule";
  readonly name: string;
  readonly pivot: number;
  readonly result: Constraint;
}

export interface LearnedEvent {
  readonly kind: "learned";
  readonly lesson: Constraint;
  /** Where the search has jumped back to. */
  readonly level: number;
  /** How the lesson came about. Empty unless the tracer was asked for steps. */
  readonly steps: readonly TraceStep[];
}

/** A conflict, then any reasons and rules, then its lessons. A conflict at the root has none of these. */
export type TraceEvent =
  | ConflictEvent
  | { readonly kind: "reason"; readonly pivot: number; readonly reason: Constraint }
  | RuleEvent
  | LearnedEvent;

export type Operation =
  | { readonly kind: "take"; readonly id: number }
  | { readonly kind: "weaken"; readonly literal: number; readonly amount: bigint }
  /** The literal is false at the root. */
  | { readonly kind: "drop"; readonly literal: number }
  | { readonly kind: "saturate" }
  | { readonly kind: "multiply" | "divide" | "add"; readonly factor: bigint }
  /** Weakening, saturation and division at once, as clause learning reads a constraint. */
  | { readonly kind: "clause" }
  /** All that is known of it is the step's `rule`. */
  | { readonly kind: "named" };

/** One operation on the conflict, or on a reason that is then added to it. */
export interface TraceStep {
  readonly operation: Operation;
  readonly side: "conflict" | "reason";
  /** The literal whose resolution it is part of, or NONE before the first and after the last. */
  readonly pivot: number;
  /** The learner's name for what this is part of, if it gave one. */
  readonly rule?: string;
  /** How many literals of the conflict's trail still count. */
  readonly assigned: number;
  /** Null for a constraint that is taken from the store. */
  readonly before: Constraint | null;
  readonly result: Constraint;
}

export interface NotedRule extends RuleEvent {
  /** The size of the trail at the time. */
  readonly assigned: number;
  /** The length of the result's derivation, or 0 if it has none. */
  readonly length: number;
}

/** What the steps of a lesson are worked out from. */
export interface Notes {
  readonly conflict: ConflictEvent;
  readonly rules: readonly NotedRule[];
  /** By id. */
  readonly known: ReadonlyMap<number, Constraint>;
}
