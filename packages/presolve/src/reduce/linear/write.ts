import { type Assignment, Problem } from "@cutplane/problem";
import {
  AT_LEAST,
  AT_MOST,
  add,
  type Bounds,
  EQUAL,
  type Exact,
  HARD,
  multiply,
  narrow,
  type Store,
  Terms,
} from "@cutplane/problem/internal";
import { clamp, isMissing } from "../limits.ts";
import type { Reduction, Work } from "../reduction.ts";
import { rewrite } from "../rewrite.ts";
import { eachRow } from "../rows.ts";
import { Substitution } from "../substitution.ts";
import type { Row } from "./matrix.ts";
import type { LinearModel } from "./model.ts";
import type { Step } from "./steps.ts";

/** Puts the model together with what it has not seen of `source`. `rewrite` then takes the removed columns out. */
export function* writeModel(model: LinearModel, source: Store): Work<Reduction> {
  if (model.isInfeasible) return contradiction(source);
  const { store } = new Problem();
  store.variables.numberedCount = model.columns.length;
  store.advice = source.advice;
  for (const { index, lower, upper, isRemoved, isPinned } of model.columns) {
    // A fixed Boolean may still be a factor, a condition or negated in a row outside the model.
    const staysBoolean = isRemoved && isPinned && !source.variables.integers.has(index);
    if (!staysBoolean) store.variables.setBounds(index, lower, upper);
  }
  let next = 0;
  yield* eachRow(source, (row, start, end) => {
    if (model.rows[next]?.index === row) writeRow(model.rows[next++], store);
    else copyRow(source, row, start, end, store);
  });
  writeObjective(model, source, store);
  const substitution = new Substitution(store);
  for (const { index, lower, isRemoved } of model.columns) if (isRemoved) substitution.fix(index, lower);
  return withSteps(yield* rewrite(substitution), model.steps);
}

export function writeRow({ terms, lower, upper, isRemoved }: Row, store: Store): void {
  const writeSide = (relation: number, side: Exact): void => {
    if (isRemoved || isMissing(side)) return;
    for (const [{ index }, coefficient] of terms) store.terms.push(coefficient, 2 * index);
    store.endRow(relation, side, HARD, 0);
  };
  writeSide(lower === upper ? EQUAL : AT_LEAST, lower);
  if (lower !== upper) writeSide(AT_MOST, upper);
}

export function copyRow(source: Store, row: number, start: number, end: number, store: Store): void {
  const { atoms, coefficients } = source.terms;
  for (let at = start; at < end; at++) {
    store.terms.push(coefficients.get(at), store.atomOf(source.literalsOf(atoms.get(at))));
  }
  const condition = source.conditions.get(row);
  if (condition !== undefined) store.conditions.set(store.rowCount, condition);
  const global = source.globals.get(row);
  if (global !== undefined) store.globals.set(store.rowCount, global);
  if (source.isParity(row)) store.parityRows.push(store.rowCount);
  store.endRow(source.relation(row), source.bounds.get(row), source.weights.get(row), 0);
}

function writeObjective(model: LinearModel, source: Store, store: Store): void {
  const { objective } = source;
  store.isWeighted = source.isWeighted;
  store.top = source.top;
  if (objective === null) return;
  const sign = objective.maximize ? -1 : 1;
  const terms = new Terms();
  for (const { index, cost } of model.columns) if (cost !== 0) terms.push(multiply(sign, cost), 2 * index);
  for (let at = 0; at < objective.terms.length; at++) {
    const atom = objective.terms.atoms.get(at);
    if (atom < 0) terms.push(objective.terms.coefficients.get(at), store.atomOf(source.literalsOf(atom)));
  }
  store.objective = { ...objective, terms, constant: add(objective.constant, multiply(sign, model.offset)) };
}

/** The smallest problem with no solution, and the same kind of objective. */
export function contradiction({ objective, isWeighted }: Store): Reduction {
  const problem = new Problem();
  problem.store.endRow(AT_LEAST, 1, HARD, 0);
  problem.store.objective = objective && { ...objective, terms: new Terms() };
  problem.store.isWeighted = isWeighted;
  return { problem, restore: (assignment) => assignment, project: () => new Map() };
}

function withSteps({ problem, restore, project }: Reduction, steps: readonly Step[]): Reduction {
  const { variables } = problem.store;
  const within = (value: bigint, bounds: Bounds): bigint => BigInt(clamp(value, bounds));
  return {
    problem,
    restore(assignment: Assignment): Assignment {
      const values = Array.from(restore(assignment), narrow);
      for (let at = steps.length - 1; at >= 0; at--) steps[at].undo(values);
      return values;
    },
    project(values: ReadonlyMap<number, bigint>): Map<number, bigint> {
      const known = new Map(Array.from(values, ([variable, value]) => [variable, narrow(value)]));
      for (const step of steps) step.project?.(known);
      const kept = project(new Map(Array.from(known, ([variable, value]) => [variable, BigInt(value)])));
      return new Map(Array.from(kept, ([variable, value]) => [variable, within(value, variables.bounds(variable))]));
    },
  };
}
