// The problems that a listing, an explanation or a tie-break asks about. Each starts with the variables of the given one.

import { type Assignment, type MixedAssignment, Problem, type Term } from "@cutplane/problem";
import {
  addFractions,
  addGlobal,
  type Fraction,
  fraction,
  holds,
  multiplyFractions,
  ONE,
  relationOf,
  scaleOf,
  subtractFractions,
  toFraction,
  ZERO,
} from "@cutplane/problem/internal";
import type { Checked } from "../answer.ts";
import { addHelper, term } from "./subproblems.ts";

/** Requires one of some integers to differ from its value in a solution. */
export function exclude(problem: Problem, variables: readonly number[], solution: Checked): void {
  const assignment = solution.assignment as Assignment;
  const differences = variables.map((variable) => {
    const value = assignment[variable];
    if (problem.variableKind(variable) === "boolean") return term(1, 2 * variable + Number(value));
    const condition = addHelper(problem);
    problem.addRow({ terms: [term(1, 2 * variable)], relation: "!=", bound: value, condition });
    return term(1, condition);
  });
  problem.addRow({ terms: differences, relation: ">=", bound: 1 });
}

/** A copy without the objective and some of the rows. Soft rows matter only to a top cost. */
export function without(problem: Problem, rows: readonly number[]): Problem {
  const copy = withVariablesOf(problem);
  const dropped = new Set(rows);
  copy.store.top = problem.store.top;
  for (let index = 0; index < problem.rowCount; index++) {
    if (dropped.has(index) || copiesGlobal(problem, index, copy)) continue;
    const row = problem.row(index);
    if (row.weight === undefined || copy.store.top !== null) copy.addRow(row);
  }
  return copy;
}

/** A copy with no objective and no soft row, whose solutions are those that are no worse than a given one. */
export function tiedWith(problem: Problem, solution: MixedAssignment): Problem {
  const copy = withVariablesOf(problem);
  const { objective, top } = problem.store;
  const sign = problem.sense === "maximize" ? -1n : 1n;
  const scale = BigInt(objective === null ? 1 : scaleOf(objective));
  const costs = (problem.objective()?.terms ?? []).map((each) => ({
    ...each,
    coefficient: sign * BigInt(each.coefficient),
  }));
  let most = sumAt(costs, solution);
  const fees: Term[] = [];
  for (let index = 0; index < problem.rowCount; index++) {
    if (copiesGlobal(problem, index, copy)) continue;
    const { weight, ...row } = problem.row(index);
    if (weight === undefined) {
      copy.addRow(row);
      continue;
    }
    const condition = addHelper(copy);
    copy.addRow({ ...row, condition });
    fees.push(term(weight, condition ^ 1));
    costs.push({ coefficient: scale * BigInt(weight), literals: [condition ^ 1] });
    const { numerator, denominator } = sumAt(row.terms, solution);
    if (holds(numerator, relationOf(row.relation), BigInt(row.bound) * denominator)) continue;
    most = addFractions(most, fraction(scale * BigInt(weight)));
  }
  if (top !== null) copy.addRow({ terms: fees, relation: "<", bound: top });
  const terms = costs.map((each) => ({ ...each, coefficient: each.coefficient * most.denominator }));
  copy.addRow({ terms, relation: "<=", bound: most.numerator });
  return copy;
}

/** Adds the row to `copy` if it is a global constraint, and says whether it is. */
function copiesGlobal({ store }: Problem, row: number, copy: Problem): boolean {
  const global = store.globals.get(row);
  if (global !== undefined) addGlobal(copy, global);
  return global !== undefined;
}

function withVariablesOf(problem: Problem): Problem {
  const copy = new Problem();
  for (let variable = 0; variable < problem.variableCount; variable++) {
    const { lower, upper } = problem.variableBounds(variable);
    const real = problem.store.variables.reals.get(variable);
    addHelper(copy);
    if (real === undefined) copy.store.variables.setBounds(variable, lower, upper);
    else copy.store.variables.setReal(variable, real.lower, real.upper);
  }
  return copy;
}

function sumAt(terms: readonly Term[], values: MixedAssignment): Fraction {
  const factor = (literal: number): Fraction => {
    const value = toFraction(values[literal >> 1]);
    return literal & 1 ? subtractFractions(ONE, value) : value;
  };
  const valueAt = ({ coefficient, literals }: Term): Fraction =>
    literals.map(factor).reduce(multiplyFractions, fraction(coefficient));
  return terms.map(valueAt).reduce(addFractions, ZERO);
}
