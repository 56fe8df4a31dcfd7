import { Problem } from "@cutplane/problem";
import {
  AT_LEAST,
  AT_MOST,
  EQUAL,
  type Exact,
  type Fraction,
  HARD,
  leastCommonMultiple,
  multiply,
  type Store,
  Terms,
  toFraction,
} from "@cutplane/problem/internal";
import { contradiction, copyRow } from "../reduce/linear/write.ts";
import type { Reduction, Work } from "../reduce/reduction.ts";
import { rewrite } from "../reduce/rewrite.ts";
import { eachRow } from "../reduce/rows.ts";
import { Substitution } from "../reduce/substitution.ts";
import type { Column, Row } from "./matrix.ts";
import type { MixedModel } from "./model.ts";
import { areEqual, denominatorOf, floorOf, isMissing, numeratorOf, plus, type Rational, times } from "./rational.ts";

/** Puts the model together with what it has not seen of `source`. The result restores all but the model's steps. */
export function* writeMixedModel(model: MixedModel, source: Store): Work<Reduction> {
  yield* model.each(model.rows, (row) => model.normalize(row));
  if (model.isInfeasible) return contradiction(source);
  const { store } = new Problem();
  store.variables.numberedCount = source.variables.count;
  store.advice = source.advice;
  store.isWeighted = source.isWeighted;
  store.top = source.top;
  const substitution = new Substitution(store);
  for (const column of model.columns) {
    if (column.factors === null) writeColumn(column, source, substitution);
    else if (column.isRemoved) writeFixedProduct(column, store);
  }
  let next = 0;
  yield* eachRow(source, (row, start, end) => {
    if (model.rows[next]?.index !== row) copyRow(source, row, start, end, store);
    else if (!model.rows[next++].isRemoved) writeRow(model.rows[next - 1], source.weights.get(row), store);
  });
  writeObjective(model, source, store);
  const written = yield* rewrite(substitution);
  yield* keepNames(model, source, written.problem.store);
  return written;
}

/** So that a message about the smaller problem names the user's variable. */
function keepNames(model: MixedModel, source: Store, { variables }: Store): Work {
  variables.numberedCount = 0;
  return model.each(model.columns, ({ index, factors }) => {
    if (factors === null) variables.add(source.variables.name(index));
  });
}

function writeColumn(column: Column, source: Store, substitution: Substitution): void {
  const { index, lower, upper, isReal, isRemoved } = column;
  const { variables } = substitution.store;
  if (isRemoved) {
    const value = isReal ? 0 : floorOf(lower);
    // A fixed Boolean may still be a factor, a condition or negated in a row outside the model.
    if (source.variables.integers.has(index)) variables.setBounds(index, value, value);
    substitution.fix(index, value);
  } else if (isReal) variables.setReal(index, boundOf(lower), boundOf(upper));
  else variables.setBounds(index, floorOf(lower), floorOf(upper));
}

function atomOf({ index, factors }: Column, store: Store): number {
  return factors === null ? 2 * index : store.atomOf(factors);
}

/** A product has no bounds, so a row must say what the model has found. */
function writeFixedProduct(column: Column, store: Store): void {
  store.terms.push(1, atomOf(column, store));
  store.endRow(EQUAL, floorOf(column.lower), HARD, 0);
}

function boundOf(limit: Rational): Fraction | null {
  return isMissing(limit) ? null : toFraction(limit);
}

function writeRow({ terms, lower, upper, isBinding, condition }: Row, weight: Exact, store: Store): void {
  const writeSide = (relation: number, side: Rational): void => {
    if (isMissing(side)) return;
    const scale = denominatorOf(side);
    for (const [column, coefficient] of terms) store.terms.push(multiply(scale, coefficient), atomOf(column, store));
    if (!isBinding && condition >= 0) store.conditions.set(store.rowCount, condition);
    store.endRow(relation, numeratorOf(side), isBinding ? HARD : weight, 0);
  };
  if (areEqual(lower, upper)) writeSide(EQUAL, lower);
  else {
    writeSide(AT_LEAST, lower);
    writeSide(AT_MOST, upper);
  }
}

/** The denominators of the costs go into the objective's divisor. */
function writeObjective({ columns, offset }: MixedModel, source: Store, store: Store): void {
  const { objective } = source;
  if (objective === null) return;
  const scale = columns.reduce((all, { cost }) => leastCommonMultiple(all, denominatorOf(cost)), denominatorOf(offset));
  const factor = multiply(objective.maximize ? -1 : 1, scale);
  const terms = new Terms();
  for (const column of columns) {
    if (column.cost !== 0) terms.push(numeratorOf(times(factor, column.cost)), atomOf(column, store));
  }
  for (let at = 0; at < objective.terms.length; at++) {
    const [atom, cost] = [objective.terms.atoms.get(at), objective.terms.coefficients.get(at)];
    if (atom < 0) terms.push(multiply(scale, cost), store.atomOf(source.literalsOf(atom)));
  }
  const constant = numeratorOf(plus(times(scale, objective.constant), times(factor, offset)));
  store.objective = { ...objective, terms, constant, divisor: multiply(objective.divisor ?? 1, scale) };
}
