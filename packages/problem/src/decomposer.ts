import { IntColumn } from "./columns.ts";
import { withVariablesOf } from "./data.ts";
import { type Exact, multiply, narrow, subtract } from "./exact.ts";
import {
  type Argument,
  constantArgument,
  type Decomposition,
  type Global,
  mapOperands,
  reflected,
  variableArgument,
  type Weighted,
} from "./global.ts";
import { argumentBounds } from "./global-row.ts";
import type { Problem, Row, Term } from "./problem.ts";
import { holds, type Relation, relationOf } from "./relation.ts";
import type { StoredObjective } from "./store.ts";
import { clause, Truths } from "./truths.ts";

const DEFINITION = -1;

/** The problem with rows and helper variables in place of its global constraints. Its own variables come first. */
export function decomposed(problem: Problem): Problem {
  return problem.store.globals.size === 0 ? problem : new Decomposer(problem).problem;
}

/**
 * Keeps a copy of a growing problem, in which global constraints are decomposed. The variables that the source had at
 * the start, and its rows before the first global, have the same indices in both.
 */
export class Decomposer implements Decomposition {
  readonly problem: Problem;
  /** By variable of the source: its index in the copy. */
  readonly variables: number[];
  /** By row of the copy: the source's row that it stands for, or -1 for the definition of a shared truth. */
  readonly origins: IntColumn = new IntColumn();
  private readonly source: Problem;
  private readonly truths: Truths;
  private row = 0;
  private objective: StoredObjective | null = null;
  private helperCount = 0;

  constructor(source: Problem) {
    this.source = source;
    this.problem = withVariablesOf(source);
    this.variables = Array.from({ length: source.variableCount }, (_, variable) => variable);
    this.truths = new Truths(this.problem, {
      addBoolean: () => this.helper(0, 1).variable,
      define: (row) => this.add(row, DEFINITION),
    });
    this.catchUp();
  }

  /** Copies what the source has gained: first its variables, then its rows. */
  catchUp(): void {
    const { source, problem, variables } = this;
    while (variables.length < source.variableCount) {
      const { lower, upper } = source.variableBounds(variables.length);
      variables.push(this.addVariable(source.variableName(variables.length), lower, upper));
    }
    for (; this.row < source.rowCount; this.row++) {
      const global = source.store.globals.get(this.row);
      if (global === undefined) this.copy(source.row(this.row));
      else this.decompose(global);
    }
    this.truths.tie();
    if (this.objective === source.store.objective) return;
    this.objective = source.store.objective;
    const objective = source.objective();
    problem.setObjective(objective && { ...objective, terms: this.renumbered(objective.terms) });
  }

  lower(argument: Argument): number {
    return Number(argumentBounds(argument, this.problem.store.variables).lower);
  }

  upper(argument: Argument): number {
    return Number(argumentBounds(argument, this.problem.store.variables).upper);
  }

  helper(lower: number, upper: number): Argument {
    return variableArgument(this.addVariable(`_g${++this.helperCount}`, lower, upper));
  }

  equals(argument: Argument, value: number): Argument {
    const [lower, upper] = [this.lower(argument), this.upper(argument)];
    if (value < lower || value > upper) return constantArgument(0);
    if (lower === upper) return constantArgument(1);
    const { variable, sign, offset } = argument;
    const own = sign * (value - offset) + 0;
    if (this.problem.store.variables.integers.has(variable)) return variableArgument(this.truths.equals(variable, own));
    return own === 1 ? variableArgument(variable) : reflected(variableArgument(variable), 1);
  }

  require(weighted: readonly Weighted[], relation: Relation, given: Exact, when: readonly Argument[] = []): void {
    const truths = when.map((truth) => this.equals(truth, 1));
    if (truths.some(({ variable, offset }) => variable < 0 && offset === 0)) return;
    const literals = truths.flatMap(({ variable, sign }) => (variable < 0 ? [] : 2 * variable + Number(sign < 0)));
    const terms: Term[] = [];
    let bound = narrow(given);
    for (const [coefficient, { variable, sign, offset }] of weighted) {
      bound = subtract(bound, multiply(coefficient, offset));
      if (variable >= 0) terms.push({ coefficient: multiply(coefficient, sign), literals: [2 * variable] });
    }
    if (terms.length > 0) {
      this.add({ terms, relation, bound, ...(literals.length > 0 && { condition: this.truths.all(literals) }) });
    } else if (!holds(0, relationOf(relation), bound)) this.add(clause(literals.map((literal) => literal ^ 1)));
  }

  private decompose(global: Global): void {
    const operands = mapOperands(global, (argument) =>
      argument.variable < 0 ? argument : { ...argument, variable: this.variables[argument.variable] },
    );
    global.kind.decompose(operands, this);
  }

  private copy({ terms, condition, ...rest }: Row): void {
    this.add({
      ...rest,
      terms: this.renumbered(terms),
      ...(condition !== undefined && { condition: this.literalOf(condition) }),
    });
  }

  private add(row: Row, origin: number = this.row): void {
    this.problem.addRow(row);
    this.origins.push(origin);
  }

  /** A name that is taken gets underscores in front. */
  private addVariable(name: string, lower: Exact, upper: Exact): number {
    const { problem } = this;
    return problem.findVariable(name) < 0
      ? problem.addVariable(name, lower, upper)
      : this.addVariable(`_${name}`, lower, upper);
  }

  private renumbered(terms: readonly Term[]): Term[] {
    return terms.map((term) => ({ ...term, literals: term.literals.map((literal) => this.literalOf(literal)) }));
  }

  private literalOf(literal: number): number {
    return 2 * this.variables[literal >> 1] + (literal & 1);
  }
}
