import { AT_LEAST, HARD, type Store } from "@cutplane/problem/internal";
import type { Reduction, Work } from "../reduction.ts";
import { rewrite } from "../rewrite.ts";
import { Substitution } from "../substitution.ts";
import { type ClauseSet, FIXED, HEADER } from "./clause-set.ts";
import { eachClause } from "./loops.ts";
import type { Witnesses } from "./witnesses.ts";

/** The problem with `clauses` in place of the rows that they were read from. */
export function* writeClauses(
  clauses: ClauseSet,
  store: Store,
  isClause: Uint8Array,
  keepsObjective: boolean = false,
): Work<Reduction> {
  const { states, isTrue, arena } = clauses;
  const substitution = new Substitution(store, keepsObjective);
  const units: number[] = [];
  const numbers = new Int32Array(states.length);
  for (let variable = 0, kept = 0; variable < states.length; variable++) {
    // No other row has an eliminated variable, so any value will do until its witnesses are read.
    if (states[variable] >= FIXED && substitution.mayRemove(variable)) substitution.fix(variable, isTrue[2 * variable]);
    else {
      if (states[variable] >= FIXED) units.push(2 * kept + 1 - isTrue[2 * variable]);
      numbers[variable] = kept++;
    }
  }
  const reduction = yield* rewrite(substitution, isClause);
  const target = reduction.problem.store;
  if (clauses.isContradictory) target.endRow(AT_LEAST, 1, HARD, 0);
  for (const unit of units) {
    target.terms.push(1, unit);
    target.endRow(AT_LEAST, 1, HARD, 0);
  }
  yield* eachClause(clauses, Infinity, (clause) => {
    for (let at = clause + HEADER, end = at + arena[clause]; at < end; at++) {
      target.terms.push(1, 2 * numbers[arena[at] >> 1] + (arena[at] & 1));
    }
    target.endRow(AT_LEAST, 1, HARD, 0);
    clauses.work += 2 * arena[clause];
  });
  return { ...reduction, restore: extending(reduction.restore, clauses.witnesses) };
}

/** Apart from `writeClauses`, so that the closure keeps no clause set alive. */
function extending(restore: Reduction["restore"], witnesses: Witnesses): Reduction["restore"] {
  return (assignment) => {
    // A problem over Booleans is restored in bytes.
    const values = restore(assignment) as Uint8Array;
    witnesses.extend(values);
    return values;
  };
}
