// The steps of a lesson that has no derivation, as a clause has not: the rules that its learner named.

import { NONE } from "@cutplane/core";
import { type Constraint, isSame } from "./constraint.ts";
import type { Assigned, Notes, Operation, TraceStep } from "./events.ts";

export function namedSteps({ conflict, rules, known }: Notes): TraceStep[] {
  const { trail, violated, id } = conflict;
  let assigned = trail.length;
  let value = violated;
  const steps: TraceStep[] = [
    { operation: { kind: "take", id }, side: "conflict", pivot: NONE, assigned, before: null, result: violated },
  ];
  for (const { name, pivot, result } of rules.filter(({ length }) => length === 0)) {
    const push = (
      operation: Operation,
      side: TraceStep["side"],
      before: Constraint | null,
      after: Constraint,
    ): void => {
      const rule = operation.kind === "named" ? name : undefined;
      steps.push({ operation, side, pivot, rule, assigned, before, result: after });
    };
    const at = trail.findIndex(({ literal }) => literal === pivot);
    const reason = at < 0 ? undefined : known.get(trail[at].reason);
    if (reason !== undefined && pivot !== steps[steps.length - 1].pivot) {
      assigned = at + 1;
      push({ kind: "take", id: trail[at].reason }, "reason", null, reason);
      const clause = clauseWithin(reason, [pivot, ...result.terms.keys()], trail);
      if (result.degree === 1n && clause !== null && !isSame(clause, reason)) {
        push({ kind: "clause" }, "reason", reason, clause);
      }
    }
    if (!isSame(value, result)) push({ kind: "named" }, "conflict", value, result);
    value = result;
  }
  return steps;
}

/** The clause of those of `literals` that a constraint has, or null if the constraint does not imply it. */
function clauseWithin(
  { terms, degree }: Constraint,
  literals: number[],
  trail: readonly Assigned[],
): Constraint | null {
  const kept = new Map(literals.filter((literal) => terms.has(literal)).map((literal) => [literal, 1n]));
  const falseAtRoot = new Set(trail.filter(({ level }) => level === 0).map(({ literal }) => literal ^ 1));
  let rest = 0n;
  for (const [literal, coefficient] of terms) if (!kept.has(literal) && !falseAtRoot.has(literal)) rest += coefficient;
  return rest < degree ? { terms: kept, degree: 1n } : null;
}
