import {
  ABOVE,
  add,
  BELOW,
  EQUAL,
  type Exact,
  negate,
  type Store,
  subtract,
  UNEQUAL,
} from "@cutplane/problem/internal";
import type { Work } from "../reduction.ts";
import { eachLiteral, eachRow, eachSideLiteral, isBinding } from "../rows.ts";
import { Column, Row } from "./matrix.ts";
import { LinearModel } from "./model.ts";

/** Whether a `LinearModel` holds the row. Soft, conditional, parity and global rows, `!=` and products stay outside. */
export function isLinear(store: Store, row: number, start: number, end: number): boolean {
  if (!isBinding(store, row) || store.isParity(row) || store.relation(row) === UNEQUAL) return false;
  if (store.globals.has(row)) return false;
  for (let at = start; at < end && store.factors.length > 0; at++) if (store.terms.atoms.get(at) < 0) return false;
  return true;
}

export function* readModel(store: Store): Work<LinearModel> {
  const model = new LinearModel();
  const { columns } = model;
  for (let variable = 0; variable < store.variables.count; variable++) {
    const column = new Column(variable, store.variables.bounds(variable));
    columns.push(column);
    if (column.lower >= column.upper) model.setBounds(column, column.lower, column.upper);
  }
  const pin = (literal: number): void => {
    columns[literal >> 1].isPinned = true;
  };
  eachSideLiteral(store, pin);
  yield* eachRow(store, (row, start, end) => {
    if (isLinear(store, row, start, end)) model.rows.push(readRow(model, store, row));
    else for (let at = start; at < end; at++) eachLiteral(store, store.terms.atoms.get(at), pin);
  });
  const { objective } = store;
  for (let at = 0; objective !== null && at < objective.terms.length; at++) {
    const atom = objective.terms.atoms.get(at);
    const given = objective.terms.coefficients.get(at);
    const cost = objective.maximize ? negate(given) : given;
    if (atom < 0) eachLiteral(store, atom, pin);
    else {
      columns[atom >> 1].cost = (atom & 1 ? subtract : add)(columns[atom >> 1].cost, cost);
      if (atom & 1) model.offset = add(model.offset, cost);
    }
  }
  model.removeFixedColumns();
  return model;
}

function readRow(model: LinearModel, store: Store, index: number): Row {
  const row = new Row(index);
  let bound: Exact = store.bounds.get(index);
  for (let at = store.start(index), end = store.ends.get(index); at < end; at++) {
    const literal = store.terms.atoms.get(at);
    const coefficient = store.terms.coefficients.get(at);
    // c·~x is c − c·x.
    model.addTerm(row, model.columns[literal >> 1], literal & 1 ? negate(coefficient) : coefficient);
    if (literal & 1) bound = subtract(bound, coefficient);
  }
  const relation = store.relation(index);
  const margin = relation & EQUAL ? 0 : 1;
  const lower = relation & BELOW ? -Infinity : add(bound, margin);
  model.setSides(row, lower, relation & ABOVE ? Infinity : subtract(bound, margin));
  return row;
}
