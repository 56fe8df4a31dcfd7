// Evaluates the problem as the user stated it. It shares nothing with the encoder, whose faults it must catch.

import { add, type Exact, multiply, negate, subtract } from "./exact.ts";
import {
  addFractions,
  compareFractions,
  divideFractions,
  fraction,
  fractionText,
  isFraction,
  narrowFraction,
  type Rational,
  toFraction,
} from "./fraction.ts";
import { FractionSum } from "./fraction-sum.ts";
import { globalHolds } from "./global.ts";
import { withHelpers } from "./helpers.ts";
import type { Assignment, MixedAssignment, Problem } from "./problem.ts";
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
  /**
   * A solution's value in the problem's own sense and units. Null without an objective or with a violation. It is a
   * decimal, or `p/q` if the problem has real variables and no decimal is exact.
   */
  readonly objective: string | null;
}

/** Checks an assignment in exact arithmetic. */
export function checkAssignment(problem: Problem, assignment: MixedAssignment): CheckResult {
  return checkerOf(problem)(assignment);
}

/** Like `checkAssignment`, for the problem as it is now. What is added or changed later does not count. */
export function checkerOf(problem: Problem): (assignment: MixedAssignment) => CheckResult {
  const store = problem.store;
  const { rowCount, objective, isWeighted } = store;
  const hasReals = store.variables.reals.size > 0;
  const extent = { variableCount: store.variables.count, hasReals, rowCount, objective, isWeighted };
  const { helpers } = store.variables;
  return (assignment) => {
    const lacksHelpers = helpers.size > 0 && [...helpers.keys()].some((helper) => assignment[helper] === undefined);
    return check(store, extent, lacksHelpers ? withHelpers(helpers, assignment) : assignment);
  };
}

type Extent = Pick<Store, "rowCount" | "objective" | "isWeighted"> & {
  readonly variableCount: number;
  readonly hasReals: boolean;
};

function check(store: Store, extent: Extent, assignment: MixedAssignment): CheckResult {
  const fault = (row: number, message: string): CheckResult => ({ violation: { row, message }, objective: null });
  const { variables } = store;
  const nameOf = (variable: number): string => quote(variables.name(variable));
  for (let variable = 0; variable < extent.variableCount; variable++) {
    const value = assignment[variable];
    if (typeof value === "object" || (typeof value !== "bigint" && !Number.isSafeInteger(value))) {
      if (!variables.reals.has(variable)) return fault(-1, `${nameOf(variable)} has no integer value`);
      if (isFraction(value)) continue;
      return fault(-1, `${nameOf(variable)} has neither an integer nor a fraction as its value`);
    }
    if ((value < 0 || value > 1) && !variables.integers.has(variable))
      return fault(-1, `${nameOf(variable)} is ${value}, not 0 or 1`);
  }

  // Conditions, products and global constraints read no real.
  const integers = assignment as Assignment;
  const sumIn = extent.hasReals ? mixedSumOf : sumOf;

  let penalty: Exact = 0;
  let loweredFault: CheckResult | null = null;
  for (let row = 0; row < extent.rowCount; row++) {
    const sum = sumIn(store, store.terms, store.start(row), store.ends.get(row), integers);
    if (rationalHolds(store.isParity(row) ? Number(sum) % 2 : sum, store.relation(row), store.bounds.get(row)))
      continue;
    const condition = store.conditions.get(row);
    if (condition !== undefined && !isTrue(condition, integers)) continue;
    if (store.loweredRows.has(row)) loweredFault ??= fault(row, describeViolation(store, row, sum));
    else if (store.weights.get(row) === HARD) return fault(row, describeViolation(store, row, sum));
    else penalty = add(penalty, store.weights.get(row));
  }
  // After the rows, because a bound may have been derived from one, which is then the fault to name.
  for (const [variable, { lower, upper }] of variables.integers) {
    const value = integers[variable];
    if (variable < extent.variableCount && !variables.reals.has(variable) && (value < lower || value > upper))
      return fault(-1, `${nameOf(variable)} is ${value}, not from ${lower} to ${upper}`);
  }
  for (const [variable, { lower, upper }] of variables.reals) {
    if (variable >= extent.variableCount) continue;
    const value = toFraction(assignment[variable]);
    if ((lower && compareFractions(value, lower) < 0) || (upper && compareFractions(value, upper) > 0)) {
      const range = `${fractionText(lower ?? -Infinity)} to ${fractionText(upper ?? Infinity)}`;
      return fault(-1, `${nameOf(variable)} is ${fractionText(value)}, not from ${range}`);
    }
  }
  // After the bounds, which such rows repeat.
  if (loweredFault !== null) return loweredFault;
  for (const [row, global] of store.globals) {
    if (row >= extent.rowCount || globalHolds(global, integers)) continue;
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
  const scale = scaleOf(extent.objective);
  const offset = add(constant, multiply(maximize ? negate(penalty) : penalty, scale));
  if (!extent.hasReals) {
    const total = add(offset, sumOf(store, terms, 0, terms.length, integers));
    return { violation: null, objective: valueText(total, extent.objective) };
  }
  const { numerator, denominator } = toFraction(mixedSumOf(store, terms, 0, terms.length, assignment));
  const total = addFractions(fraction(offset), fraction(numerator, denominator));
  return { violation: null, objective: fractionText(divideFractions(total, fraction(scale))) };
}

export function rationalHolds(sum: Rational, relation: number, bound: Exact): boolean {
  if (typeof sum !== "object") return holds(sum, relation, bound);
  return holds(sum.numerator, relation, BigInt(bound) * sum.denominator);
}

/** Like `sumOf`, where reals may have fractions. The result is not reduced, which would cost more than the sum. */
export function mixedSumOf(store: Store, terms: Terms, start: number, end: number, values: MixedAssignment): Rational {
  const sum = new FractionSum();
  for (let i = start; i < end; i++) {
    const atom = terms.atoms.get(i);
    const value = atom < 0 ? 0 : values[atom >> 1];
    if (typeof value === "object") sum.add(terms.coefficients.get(i), value);
    else sum.add(1, sumOf(store, terms, i, i + 1, values as Assignment));
  }
  return narrowFraction(sum.unreduced());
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

function describeViolation(store: Store, row: number, sum: Rational): string {
  const { numerator, denominator } = toFraction(sum);
  const label = store.label(row);
  const line = store.lines.get(row);
  const [relation, bound] = [store.relation(row), store.bounds.get(row)];
  const isDimacs = (store.format === "cnf" || store.format === "wcnf") && line > 0;
  const isClause = isDimacs && relation === AT_LEAST && bound === 1;
  const name = `${isClause ? "clause" : "constraint"} ${label === null ? row + 1 : printable(label)}`;
  const cause = isClause
    ? "no literal is true"
    : `${fractionText(fraction(numerator, denominator))} ${symbolOf(relation)} ${bound}${store.isParity(row) ? " (mod 2)" : ""} is false`;
  return `${name}${line > 0 ? ` on line ${line}` : ""} is violated: ${store.loweredRows.get(row) ?? cause}`;
}
