// The steps of a lesson, read from the derivation that an accumulator logs for proofs. So a learner need not report them.

import { type Derivation, NONE, Step } from "@cutplane/core";
import { type Constraint, divided, isSame, lowered, multiplied, saturated, sum } from "./constraint.ts";
import type { NotedRule, Notes, Operation, TraceStep } from "./events.ts";

interface Draft {
  readonly operation: Operation;
  readonly before: Constraint | null;
  readonly result: Constraint;
  rule?: NotedRule;
}

/** A constraint on the derivation's stack, and how it came about. */
interface Line {
  /** The id of the constraint that it started as, or NONE for 0 ≥ 0. */
  readonly origin: number;
  /** Where its part of the derivation starts. */
  readonly start: number;
  readonly drafts: Draft[];
  /** By the draft of each addition: what was added. */
  readonly added: Map<Draft, Line>;
  value: Constraint;
}

const NOTHING: Constraint = { terms: new Map(), degree: 0n };

export function derivedSteps(derivation: Derivation, notes: Notes): TraceStep[] {
  const stack: Line[] = [];
  for (let at = 0; at < derivation.length; at++) {
    const [kind, operand, factor] = [derivation.kind(at), derivation.operand(at), BigInt(derivation.factor(at))];
    if (kind === Step.zero || kind === Step.constraint) {
      stack.push(newLine(kind === Step.zero ? NONE : operand, at, notes));
    } else if (kind === Step.add) {
      const [below, top] = stack.splice(-2);
      stack.push(joined(below, top, factor, notes.conflict.id));
    } else {
      applyUnary(stack[stack.length - 1], kind, operand, factor);
    }
    const line = stack[stack.length - 1];
    const rule = notes.rules.find(({ length, result }) => length === at + 1 - line.start && isSame(result, line.value));
    if (rule !== undefined) nameLatest(line.drafts, rule);
  }
  return inOrder(stack[0], notes);
}

function newLine(origin: number, start: number, { known }: Notes): Line {
  const value = known.get(origin) ?? NOTHING;
  const drafts: Draft[] =
    origin === NONE ? [] : [{ operation: { kind: "take", id: origin }, before: null, result: value }];
  return { origin, start, drafts, added: new Map(), value };
}

/** The result continues the line of the conflict, whichever of the two that is. */
function joined(below: Line, top: Line, factor: bigint, conflict: number): Line {
  if (below.origin !== NONE && (below.origin === conflict || top.origin !== conflict)) return add(below, top, factor);
  applyUnary(top, Step.multiply, 0, factor);
  return { ...(below.origin === NONE ? top : add(top, below, 1n)), start: below.start };
}

function add(line: Line, other: Line, factor: bigint): Line {
  const draft: Draft = {
    operation: { kind: "add", factor },
    before: line.value,
    result: sum(line.value, other.value, factor),
  };
  line.drafts.push(draft);
  line.added.set(draft, other);
  line.value = draft.result;
  return line;
}

function applyUnary(line: Line, kind: number, operand: number, factor: bigint): void {
  const before = line.value;
  const [operation, result] = unary(before, kind, operand, factor);
  if (!isSame(before, result)) line.drafts.push({ operation, before, result });
  line.value = result;
}

function unary(value: Constraint, kind: number, operand: number, factor: bigint): [Operation, Constraint] {
  if (kind === Step.multiply) return [{ kind: "multiply", factor }, multiplied(value, factor)];
  if (kind === Step.divide) return [{ kind: "divide", factor }, divided(value, factor)];
  if (kind === Step.saturate) return [{ kind: "saturate" }, saturated(value)];
  if (kind === Step.addUnit) return [{ kind: "drop", literal: operand ^ 1 }, lowered(value, operand ^ 1, factor, 0n)];
  const whole = value.terms.has(2 * operand) ? 2 * operand : 2 * operand + 1;
  const [literal, amount] = kind === Step.weaken ? [whole, value.terms.get(whole) ?? 0n] : [operand ^ 1, factor];
  return [{ kind: "weaken", literal, amount }, lowered(value, literal, amount, amount)];
}

/** A rule is reported when it is over, so it covers what has happened since the one before. */
function nameLatest(drafts: Draft[], rule: NotedRule): void {
  for (let at = drafts.length - 1; at > 0 && drafts[at].rule === undefined; at--) drafts[at].rule = rule;
}

/** Puts each reason, and what was done to it, ahead of what was done to the conflict in order to add it. */
function inOrder(line: Line, { conflict }: Notes): TraceStep[] {
  const { trail } = conflict;
  const steps: TraceStep[] = [];
  let pivot: number = NONE;
  let assigned = trail.length;
  let waiting: Draft[] = [];
  // The rule that covers an addition tells no more than its operations do.
  let adding: NotedRule | undefined;
  const emit = (side: TraceStep["side"], { rule, ...draft }: Draft): void => {
    if (pivot === NONE && rule?.pivot === NONE) assigned = rule.assigned;
    const name = rule?.pivot === pivot && rule !== adding ? rule.name : undefined;
    steps.push({ ...draft, side, pivot, rule: name, assigned });
  };
  for (const draft of line.drafts) {
    const reason = line.added.get(draft);
    if (reason !== undefined) {
      const end = pivot === NONE ? assigned : assigned - 1;
      const cancels = ({ literal }: { literal: number }): boolean =>
        reason.value.terms.has(literal) && draft.before?.terms.has(literal ^ 1) === true;
      const at = trail.findLastIndex((entry, at) => at < end && entry.reason === reason.origin && cancels(entry));
      // A learner that does not go back along the trail is shown under the whole of it.
      [pivot, assigned] =
        at < 0 ? [trail.findLast(cancels)?.literal ?? NONE, trail.length] : [trail[at].literal, at + 1];
      adding = draft.rule;
      for (const earlier of reason.drafts) emit("reason", earlier);
      for (const earlier of [...waiting, draft]) emit("conflict", earlier);
      waiting = [];
    } else {
      const isOpening = pivot === NONE && draft.rule === undefined && draft.operation.kind !== "multiply";
      if (waiting.length === 0 && (isOpening || completesLatest(draft, trail))) emit("conflict", draft);
      else waiting.push(draft);
    }
  }
  pivot = NONE;
  for (const draft of waiting) emit("conflict", draft);
  return steps;
}

/** Taking or adding a constraint goes on to drop what is fixed at the root, and to saturate. */
function completesLatest({ operation }: Draft, trail: Notes["conflict"]["trail"]): boolean {
  if (operation.kind !== "weaken") return ["take", "drop", "saturate"].includes(operation.kind);
  return trail.some(({ literal, level }) => level === 0 && literal === operation.literal);
}
