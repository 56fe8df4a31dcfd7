import type { Objective, Problem } from "@cutplane/problem";
import { DecimalCosts } from "./decimal-costs.ts";
import { nearest } from "./decimals.ts";
import { Lowering } from "./lowering.ts";
import { BooleanVariable, type Linear, NumericVariable, RealVariable, type Truth, type VariableNode } from "./nodes.ts";
import { rowText } from "./row-text.ts";
import type { Constraint, ConstraintKind } from "./types.ts";

/** An objective after the first, which the problem holds. */
export interface LaterObjective {
  readonly sense: Objective["sense"];
  readonly linear: Linear;
}

export interface Custom {
  readonly kind: ConstraintKind;
  readonly conditions: readonly Truth[];
  /** The problem's literals for the conditions. */
  readonly literals: readonly number[];
}

/** What a Model holds. Variables, rows and custom constraints are only ever appended. */
export class Contents {
  readonly problem: Problem;
  readonly lowering: Lowering;
  /** Whoever reads the problem's objective settles these first. */
  readonly decimalCosts: DecimalCosts;
  readonly customs: Custom[] = [];
  /** Replaced at each change, so that a running solve keeps its own. */
  laterObjectives: readonly LaterObjective[] = [];
  /** A tie-breaker that the problem holds as its objective, for as long as nothing comes before it. */
  standIn: LaterObjective | null = null;
  // Handles are made on demand, since a file may have millions of variables and rows.
  private readonly variableHandles = new Map<number, VariableNode>();
  private readonly constraintHandles = new Map<number, RowConstraint>();

  constructor(problem: Problem) {
    this.problem = problem;
    this.lowering = new Lowering(problem);
    this.decimalCosts = new DecimalCosts(problem);
  }

  isUserVariable(index: number): boolean {
    return !this.problem.store.variables.isHidden(index) && !this.lowering.helpers.has(index);
  }

  /** The indices of the user's variables among the first `count`. */
  userVariables(count: number = this.problem.variableCount): number[] {
    return indices(count).filter((index) => this.isUserVariable(index));
  }

  /** The user's constraints among the first `count` rows. */
  constraints(count: number = this.problem.rowCount): RowConstraint[] {
    const rows = indices(count).filter((row) => !this.lowering.definitions.has(row));
    return rows.map((row) => this.constraint(row));
  }

  variable(index: number): VariableNode {
    return cached(this.variableHandles, index, () => {
      const name = this.problem.variableName(index);
      const kind = this.problem.variableKind(index);
      if (kind === "boolean") return new BooleanVariable(this, index, name);
      const whole = this.problem.variableBounds(index);
      if (kind === "integer") return new NumericVariable(this, index, name, whole.lower, whole.upper);
      const { lower, upper } = this.problem.exactBounds(index);
      const bounds = { lower: lower ? nearest(lower) : -Infinity, upper: upper ? nearest(upper) : Infinity };
      return new RealVariable(this, index, name, bounds, whole);
    });
  }

  named(name: string): VariableNode {
    const index = this.problem.findVariable(name);
    if (index < 0 || !this.isUserVariable(index)) throw new RangeError(`there is no variable named "${name}"`);
    return this.variable(index);
  }

  constraint(row: number): RowConstraint {
    return cached(
      this.constraintHandles,
      row,
      () => new RowConstraint(this.problem, row, this.decimalCosts.weightOf(row)),
    );
  }

  /** The row of one of this model's constraints. */
  rowOf(constraint: Constraint): number {
    const { row } = constraint as RowConstraint;
    if (this.constraintHandles.get(row) !== constraint) throw new RangeError("expected a constraint of this model");
    return row;
  }
}

export class RowConstraint implements Constraint {
  readonly name: string | null;
  readonly line: number | null;
  readonly #problem: Problem;
  readonly #row: number;
  readonly #decimalWeight: number | bigint | undefined;

  constructor(problem: Problem, row: number, decimalWeight?: number | bigint) {
    this.name = problem.rowLabel(row);
    this.line = problem.rowLine(row) || null;
    this.#problem = problem;
    this.#row = row;
    this.#decimalWeight = decimalWeight;
  }

  get row(): number {
    return this.#row;
  }

  get kind(): string | null {
    return this.#problem.globalKind(this.#row);
  }

  get weight(): number | bigint | null {
    if (this.kind !== null) return null;
    return this.#decimalWeight ?? this.#problem.row(this.#row).weight ?? null;
  }

  toString(): string {
    return this.name ?? rowText(this.#problem, this.#row);
  }
}

function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

function cached<Value>(cache: Map<number, Value>, key: number, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}
