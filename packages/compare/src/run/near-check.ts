// A floating-point solver cannot print a third, so its real values are checked within a tolerance.

import type { CheckResult, MixedAssignment, Problem, Term } from "@cutplane/formats";
import { globalHolds, nearestDouble } from "@cutplane/formats/internal";
import { TOLERANCE } from "../decimal.ts";

/**
 * Like `checkAssignment`, in doubles. A real may pass its bound, and a row with reals its own, by the tolerance times the
 * size of the real terms. Whole terms earn no slack, so a broken big-M row shows. No file with reals has a soft row.
 */
export function checkNearly(problem: Problem, assignment: MixedAssignment): CheckResult {
  const { variables, globals } = problem.store;
  const values = Array.from(assignment, (value) => (typeof value === "object" ? nearestDouble(value) : Number(value)));
  const fault = (row: number, subject: string): CheckResult => ({
    violation: { row, message: `${subject} is violated by more than the tolerance` },
    objective: null,
  });
  const valueAt = (literal: number): number => (literal & 1 ? 1 - values[literal >> 1] : values[literal >> 1]);
  const sumOf = (terms: readonly Term[]): number =>
    terms.reduce(
      (sum, term) => sum + term.literals.reduce((all, one) => all * valueAt(one), Number(term.coefficient)),
      0,
    );
  const slackOf = (value: number): number => TOLERANCE * Math.max(1, Math.abs(value));

  for (const [variable, value] of values.entries()) {
    const { lower, upper } = problem.exactBounds(variable);
    const slack = variables.reals.has(variable) ? slackOf(value) : 0;
    if ((lower && value + slack < nearestDouble(lower)) || (upper && value - slack > nearestDouble(upper))) {
      return fault(-1, `a bound of ${JSON.stringify(problem.variableName(variable))}`);
    }
  }
  const isMet = (row: number): boolean => {
    const global = globals.get(row);
    if (global !== undefined) return globalHolds(global, values);
    const { terms, relation, bound, condition } = problem.row(row);
    if (condition !== undefined && valueAt(condition) === 0) return true;
    const slack = terms
      .filter(({ literals }) => variables.reals.has(literals[0] >> 1))
      .reduce(
        (sum, { coefficient, literals }) => sum + Math.abs(Number(coefficient)) * slackOf(valueAt(literals[0])),
        0,
      );
    const excess = sumOf(terms) - Number(bound);
    if (relation === "!=") return excess !== 0;
    return relation.includes(Math.abs(excess) <= slack ? "=" : excess < 0 ? "<" : ">");
  };
  for (let row = 0; row < problem.rowCount; row++) {
    if (!isMet(row)) return fault(row, `constraint ${row + 1}`);
  }
  const objective = problem.objective();
  if (objective === null) return { violation: null, objective: null };
  const { terms, decimals = 0, divisor = 1 } = objective;
  return { violation: null, objective: String(sumOf(terms) / 10 ** decimals / Number(divisor)) };
}
