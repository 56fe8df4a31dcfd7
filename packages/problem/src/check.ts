// Evaluates the problem as the user stated it. It shares nothing with the encoder, whose faults it must catch.

import { add, type Exact, multiply, subtract } from "./exact.ts";
import { globalHolds } from "./global.ts";
import type { Assignment, Problem } from "./problem.ts";
import { AT_LEAST, holds, symbolOf } from "./relation.ts";
import { scaleOf, valueText } from "./scale.ts";
import { HARD, type Store, type Terms } from "./store.ts";
import { printable, quote } from "./text.ts";

export interface Violation {
  /** The violated row, or -1 for a variable's bounds or the top cost. */
  readonly row: number;
  readonly message: string;
}

export interface CheckResult {
  /** The first fault, or null if the assignment is a solution. */
  readonly violation: Violation | null;
  /** A solution's value in the problem's own sense and units. Null without an objective or with a violation. */
  readonly objective: string | null;
}

/** Checks an assignment in exact arithmetic. */
export function checkAssignment(problem: Problem, assignment: Assignment): CheckResult {
  return checkerOf(problem)(assignment);
}

/** Like `checkAssignment`, for the problem as it is now. What is added or changed later does not count. */
export function checkerOf(problem: Problem): (assignment: Assignment) => CheckResult {
  const store = problem.store;
  const { rowCount, objective, isWeighted } = store;
  const extent = { variableCount: store.variables.count, rowCount, objective, isWeighted };
  return (assignment) => check(store, extent, assignment);
}

type Extent = Pick<Store, "rowCount" | "objective" | "isWeighted"> & { readonly variableCount: number };

function check(store: Store, extent: Extent, assignment: Assignment): CheckResult {
  const fault = (row: number, message: string): CheckResult => ({ violation: { row, message }, objective: null });
  const { variables } = store;
  const nameOf = (variable: number): string => quote(variables.name(variable));
  for (let variable = 0; variable < extent.variableCount; variable++) {
    const value = assignment[variable];
    if (typeof value !== "bigint" && !Number.isSafeInteger(value))
      return fault(-1, `${nameOf(variable)} has no integer value`);
    if ((value < 0 || value > 1) && !variables.integers.has(variable))
      return fault(-1, `${nameOf(variable)} is ${value}, not 0 or 1`);
  }

  let penalty: Exact = 0;
  for (let row = 0; row < extent.rowCount; row++) {
    const sum = sumOf(store, store.terms, store.start(row), store.ends.get(row), assignment);
    if (holds(store.isParity(row) ? Number(sum) % 2 : sum, store.relation(row), store.bounds.get(row))) continue;
    const condition = store.conditions.get(row);
    if (condition !== undefined && !isTrue(condition, assignment)) continue;
    if (store.weights.get(row) === HARD) return fault(row, describeViolation(store, row, sum));
    penalty = add(penalty, store.weights.get(row));
  }
  // After the rows, because a bound may have been derived from one, which is then the fault to name.
  for (const [variable, { lower, upper }] of variables.integers) {
    const value = assignment[variable];
    if (variable < extent.variableCount && (value < lower || value > upper))
      return fault(-1, `${nameOf(variable)} is ${value}, not from ${lower} to ${upper}`);
  }
  for (const [row, global] of store.globals) {
    if (row >= extent.rowCount || globalHolds(global, assignment)) continue;
    return fault(
      row,
      `constraint ${printable(store.label(row) ?? `${row + 1}`)} is violated: ${global.kind.name} does not hold`,
    );
  }
  if (store.top !== null && penalty >= store.top) {
    return fault(-1, `the cost ${penalty} is not below the top cost ${store.top}`);
  }
  if (extent.objective === null) return { violation: null, objective: extent.isWeighted ? String(penalty) : null };
  const { terms, constant, maximize } = extent.objective;
  const value = add(constant, sumOf(store, terms, 0, terms.length, assignment));
  const total = (maximize ? subtract : add)(value, multiply(penalty, scaleOf(extent.objective)));
  return { violation: null, objective: valueText(total, extent.objective) };
}

export function isTrue(literal: number, assignment: Assignment): boolean {
  return assignment[literal >> 1] > 0 !== ((literal & 1) === 1);
}

export function sumOf(store: Store, terms: Terms, start: number, end: number, assignment: Assignment): Exact {
  let sum: Exact = 0;
  for (let i = start; i < end; i++) {
    const atom = terms.atoms.get(i);
    const value = atom < 0 ? productOf(store, atom, assignment) : assignment[atom >> 1];
    sum = add(sum, multiply(terms.coefficients.get(i), atom >= 0 && atom & 1 ? subtract(1, value) : value));
  }
  return sum;
}

function productOf(store: Store, atom: number, assignment: Assignment): number {
  return store.literalsOf(atom).every((literal) => isTrue(literal, assignment)) ? 1 : 0;
}

function describeViolation(store: Store, row: number, sum: Exact): string {
  const label = store.label(row);
  const line = store.lines.get(row);
  const [relation, bound] = [store.relation(row), store.bounds.get(row)];
  const isDimacs = (store.format === "cnf" || store.format === "wcnf") && line > 0;
  const isClause = isDimacs && relation === AT_LEAST && bound === 1;
  const name = `${isClause ? "clause" : "constraint"} ${label === null ? row + 1 : printable(label)}`;
  const cause = isClause
    ? "no literal is true"
    : `${sum} ${symbolOf(relation)} ${bound}${store.isParity(row) ? " (mod 2)" : ""} is false`;
  return `${name}${line > 0 ? ` on line ${line}` : ""} is violated: ${cause}`;
}
