import type { Problem } from "@cutplane/problem";
import {
  ABOVE,
  BELOW,
  decomposed,
  EQUAL,
  fraction,
  HARD,
  type Store,
  scaleOf,
  type Terms,
  UNEQUAL,
} from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { addTo, BOOLEAN, type Column, type LinearRow, type System } from "./system.ts";

/**
 * A problem as a system, whose first columns are its variables. The solutions of the two agree in those. The objective,
 * in whole units and in the form that is minimised, is the least cost that the helpers allow, plus `offset`.
 */
export interface Linearised extends System {
  readonly offset: bigint;
}

class Expression {
  readonly sum = new Map<number, bigint>();
  constant = 0n;

  add(coefficient: bigint, literal: number): this {
    if (literal & 1) this.constant += coefficient;
    addTo(this.sum, literal >> 1, literal & 1 ? -coefficient : coefficient);
    return this;
  }
}

export function linearise(problem: Problem): Task<Linearised> {
  return new Lineariser(decomposed(problem)).run();
}

class Lineariser {
  private readonly store: Store;
  private readonly columns: Column[];
  private readonly rows: LinearRow[] = [];
  private readonly products = new Map<string, number>();
  /** The weights of the soft rows that are let go. */
  private readonly fees = new Expression();

  constructor(problem: Problem) {
    this.store = problem.store;
    this.columns = Array.from({ length: problem.variableCount }, (_, variable) => ({
      ...problem.exactBounds(variable),
      isReal: problem.variableKind(variable) === "real",
    }));
  }

  *run(): Task<Linearised> {
    const { store, columns, rows, fees } = this;
    const pace = new Pace();
    for (let row = 0; row < store.rowCount; row++) {
      this.addRow(row);
      if (pace.isDue(4 + store.ends.get(row) - store.start(row))) yield;
    }
    if (store.top !== null) this.require(fees, BELOW, BigInt(store.top));
    const { objective } = store;
    if (objective === null) return { columns, rows, costs: fees.sum, offset: fees.constant };
    const [sign, scale] = [objective.maximize ? -1n : 1n, BigInt(scaleOf(objective))];
    const { sum: costs, constant } = this.expression(objective.terms, 0, objective.terms.length, sign);
    for (const [column, weight] of fees.sum) addTo(costs, column, scale * weight);
    return { columns, rows, costs, offset: constant + sign * BigInt(objective.constant) + scale * fees.constant };
  }

  private addRow(row: number): void {
    const { store } = this;
    const [start, end, weight] = [store.start(row), store.ends.get(row), store.weights.get(row)];
    const expression = this.expression(store.terms, start, end, 1n);
    if (store.isParity(row)) expression.add(-2n, this.helper({ ...BOOLEAN, upper: fraction((end - start) >> 1) }));
    const condition = weight === HARD ? store.conditions.get(row) : this.helper();
    if (weight !== HARD) this.fees.add(BigInt(weight), (condition as number) ^ 1);
    this.require(expression, store.relation(row), BigInt(store.bounds.get(row)), condition);
  }

  /** A relation that excludes its bound is over integers alone. */
  private require(expression: Expression, relation: number, bound: bigint, condition?: number): void {
    if (relation === UNEQUAL) {
      const [below, above] = [this.helper(), this.helper()];
      this.require(expression, BELOW, bound, below);
      this.require(expression, ABOVE, bound, above);
      const sides = new Expression().add(1n, below).add(1n, above);
      if (condition !== undefined) sides.add(1n, condition ^ 1);
      this.require(sides, EQUAL, 1n);
      return;
    }
    const [side, margin] = [bound - expression.constant, relation & EQUAL ? 0n : 1n];
    const [lower, upper] = [relation & BELOW ? null : side + margin, relation & ABOVE ? null : side - margin];
    this.rows.push({ sum: expression.sum, lower, upper, condition });
  }

  private expression({ atoms, coefficients }: Terms, start: number, end: number, sign: bigint): Expression {
    const expression = new Expression();
    for (let at = start; at < end; at++) {
      const atom = atoms.get(at);
      expression.add(sign * BigInt(coefficients.get(at)), atom < 0 ? this.product(atom) : atom);
    }
    return expression;
  }

  /** A literal that is true exactly when all the factors are. */
  private product(atom: number): number {
    const factors = this.store.literalsOf(atom).sort((a, b) => a - b);
    const known = this.products.get(factors.join());
    if (known !== undefined) return known;
    const product = this.helper();
    this.products.set(factors.join(), product);
    const clause = new Expression().add(1n, product);
    for (const factor of factors) {
      this.require(new Expression().add(1n, factor).add(1n, product ^ 1), ABOVE, 0n);
      clause.add(1n, factor ^ 1);
    }
    this.require(clause, ABOVE, 0n);
    return product;
  }

  /** Returns its literal. */
  private helper(column: Column = BOOLEAN): number {
    return 2 * (this.columns.push(column) - 1);
  }
}
