import { ABOVE, BELOW, EQUAL, type Exact, negate, type Store } from "@cutplane/problem/internal";
import { isLinear } from "../reduce/linear/read.ts";
import { Pace } from "../reduce/pace.ts";
import type { Work } from "../reduce/reduction.ts";
import { eachLiteral, eachSideLiteral, isBinding } from "../reduce/rows.ts";
import { Column, Row } from "./matrix.ts";
import { MixedModel, SLOWNESS } from "./model.ts";
import { canonical, minus, plus, type Rational } from "./rational.ts";

/** A product of Booleans in a row with a real gets a column, after those of the variables. */
export function* readMixedModel(store: Store): Work<MixedModel> {
  const model = new MixedModel();
  const { columns } = model;
  const { variables, terms } = store;
  const pace = new Pace();
  for (let variable = 0; variable < variables.count; variable++) {
    const real = variables.reals.get(variable);
    const { lower, upper } = real ?? variables.bounds(variable);
    columns.push(new Column(variable, real !== undefined));
    model.setDomain(columns[variable], canonical(lower ?? -Infinity), canonical(upper ?? Infinity));
    if (pace.isDue(SLOWNESS)) yield;
  }
  const pin = (literal: number): void => {
    columns[literal >> 1].isPinned = true;
  };
  const hasReal = (start: number, end: number): boolean => {
    for (let at = start; at < end; at++) if (variables.reals.has(terms.atoms.get(at) >> 1)) return true;
    return false;
  };
  eachSideLiteral(store, pin);
  for (let row = 0; row < store.rowCount; row++) {
    const [start, end] = [store.start(row), store.ends.get(row)];
    if (isLinear(store, row, start, end) || hasReal(start, end)) model.rows.push(readRow(model, store, row));
    else for (let at = start; at < end; at++) eachLiteral(store, terms.atoms.get(at), pin);
    if (pace.isDue(SLOWNESS * (end - start))) yield;
  }
  const { objective } = store;
  for (let at = 0; objective !== null && at < objective.terms.length; at++) {
    const [atom, given] = [objective.terms.atoms.get(at), objective.terms.coefficients.get(at)];
    if (atom < 0) eachLiteral(store, atom, pin);
    else addCost(model, atom, objective.maximize ? negate(given) : given);
  }
  model.removeFixedColumns();
  return model;
}

function addProduct(model: MixedModel, factors: readonly number[]): number {
  const { columns } = model;
  const column = new Column(columns.length, false);
  column.factors = factors;
  column.isPinned = true;
  for (const literal of factors) columns[literal >> 1].isPinned = true;
  model.setDomain(column, 0, 1);
  return columns.push(column) - 1;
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
    const [atom, coefficient] = [store.terms.atoms.get(at), store.terms.coefficients.get(at)];
    const literal = atom < 0 ? 2 * addProduct(model, store.literalsOf(atom)) : atom;
    if (literal & 1) model.addConstant(row, coefficient);
    model.addTerm(row, model.columns[literal >> 1], literal & 1 ? negate(coefficient) : coefficient);
  }
  model.normalize(row);
  return row;
}
