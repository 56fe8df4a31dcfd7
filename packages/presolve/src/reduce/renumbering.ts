import type { Problem } from "@cutplane/problem";
import { clamp, isMissing } from "./limits.ts";
import type { Reduction, ReductionContext, Work } from "./reduction.ts";
import { rewrite } from "./rewrite.ts";
import { eachCostLiteral, eachLiteral, eachRow, eachSideLiteral } from "./rows.ts";
import { Substitution } from "./substitution.ts";

/** Closes the gaps in the numbering: a variable that occurs nowhere goes, and takes its lower bound if it has one. */
export function* renumber(problem: Problem, context: ReductionContext): Work<Reduction | null> {
  const { store } = problem;
  const occurs = new Uint8Array(store.variables.count);
  let unseen = occurs.length;
  const note = (literal: number): void => {
    unseen -= 1 - occurs[literal >> 1];
    occurs[literal >> 1] = 1;
  };
  const substitution = new Substitution(store);
  eachCostLiteral(store, note);
  eachSideLiteral(store, note);
  const sweep = eachRow(store, (_, start, end) => {
    for (let at = start; at < end; at++) {
      const atom = store.terms.atoms.get(at);
      if (atom < 0 || occurs[atom >> 1] === 0) eachLiteral(store, atom, note);
    }
  });
  while (substitution.wouldPay(unseen) && !sweep.next().done) yield;
  if (!substitution.wouldPay(unseen)) return null;
  for (let variable = 0; variable < occurs.length; variable++) {
    if (occurs[variable] === 1 || !substitution.mayRemove(variable)) continue;
    const bounds = store.variables.bounds(variable);
    substitution.fix(variable, isMissing(bounds.lower) ? clamp(0, bounds) : bounds.lower);
  }
  if (!substitution.wouldPay()) return null;
  context.count("unusedVariables", substitution.count);
  return yield* rewrite(substitution);
}
