import { ABOVE, BELOW, EQUAL, type Exact, negate, type Store } from "@cutplane/problem/internal";
import { isLinear } from "../reduce/linear/read.ts";
import type { Work } from "../reduce/reduction.ts";
import { eachLiteral, eachRow, eachSideLiteral, isBinding } from "../reduce/rows.ts";
import { Column, Row } from "./matrix.ts";
import { MixedModel } from "./model.ts";
import { canonical, minus, plus, type Rational } from "./rational.ts";

/** A real that shares a row with a product of Booleans is pinned, and stays what it is. */
export function* readMixedModel(store: Store): Work<MixedModel> {
  const model = new MixedModel();
  const { columns } = model;
  const { variables, terms } = store;
  for (let variable = 0; variable < variables.count; variable++) {
    const real = variables.reals.get(variable);
    const { lower, upper } = real ?? variables.bounds(variable);
    columns.push(new Column(variable, real !== undefined));
    model.setDomain(columns[variable], canonical(lower ?? -Infinity), canonical(upper ?? Infinity));
  }
  const pin = (literal: number): void => {
    columns[literal >> 1].isPinned = true;
  };
  const isLinearWithReal = (start: number, end: number): boolean => {
    const atoms = Array.from({ length: end - start }, (_, at) => terms.atoms.get(start + at));
    return atoms.every((atom) => atom >= 0) && atoms.some((atom) => columns[atom >> 1].isReal);
  };
  eachSideLiteral(store, pin);
  yield* eachRow(store, (row, start, end) => {
    if (isLinear(store, row, start, end) || isLinearWithReal(start, end)) model.rows.push(readRow(model, store, row));
    else for (let at = start; at < end; at++) eachLiteral(store, terms.atoms.get(at), pin);
  });
  const { objective } = store;
  for (let at = 0; objective !== null && at < objective.terms.length; at++) {
    const [atom, given] = [objective.terms.atoms.get(at), objective.terms.coefficients.get(at)];
    if (atom < 0) eachLiteral(store, atom, pin);
    else addCost(model, atom, objective.maximize ? negate(given) : given);
  }
  model.removeFixedColumns();
  return model;
}

// c·~x is c − c·x.

function addCost(model: MixedModel, literal: number, cost: Exact): void {
  const column = model.columns[literal >> 1];
  column.cost = (literal & 1 ? minus : plus)(column.cost, cost);
  if (literal & 1) model.offset = plus(model.offset, cost);
}

function readRow(model: MixedModel, store: Store, index: number): Row {
  const row = new Row(index, isBinding(store, index));
  row.condition = store.conditions.get(index) ?? -1;
  const relation = store.relation(index);
  const side = (isOpen: number, sign: number): Rational =>
    isOpen ? sign * Infinity : minus(store.bounds.get(index), relation & EQUAL ? 0 : sign);
  model.setSides(row, side(relation & BELOW, -1), side(relation & ABOVE, 1));
  for (let at = store.start(index); at < store.ends.get(index); at++) {
    const [literal, coefficient] = [store.terms.atoms.get(at), store.terms.coefficients.get(at)];
    if (literal & 1) model.addConstant(row, coefficient);
    model.addTerm(row, model.columns[literal >> 1], literal & 1 ? negate(coefficient) : coefficient);
  }
  model.normalize(row);
  return row;
}
