// Turns conditions and expressions into the rows and literals of a Problem.
//
// A condition that is needed as a literal, or an expression that is needed as a variable, gets a helper variable, with
// rows that give it exactly one value at any assignment. So a helper rules out no solution and adds none, no explanation
// needs to blame its definition, and one helper serves everything that reads the same.

import type { Problem, Relation, Row, Term } from "@cutplane/problem";
import { type Argument, addGlobal, constantArgument, reflected, variableArgument } from "@cutplane/problem/internal";
import { comparesWithZero } from "./evaluator.ts";
import { rangeOf } from "./forms.ts";
import { computeUpwards } from "./graph.ts";
import {
  Application,
  type Atom,
  BooleanVariable,
  Comparison,
  Conjunction,
  IntegerVariable,
  type Linear,
  Negation,
  negation,
  operandsOf,
  type Truth,
} from "./nodes.ts";
import { fits, type Range } from "./operations.ts";

const BOOLEAN: Range = { lower: 0n, upper: 1n };
const OPPOSITE: Record<Relation, Relation> = { "=": "!=", "!=": "=", "<=": ">", ">": "<=", ">=": "<", "<": ">=" };

export class Lowering {
  /** What each helper variable stands for. */
  readonly helpers: Map<number, Atom | Linear> = new Map();
  /** The rows that define helpers, or the holes in a variable's values. */
  readonly definitions: Set<number> = new Set();
  private readonly problem: Problem;
  private readonly literals = new WeakMap<Atom, number>();
  private readonly helpersByText = new Map<string, number>();

  constructor(problem: Problem) {
    this.problem = problem;
  }

  /** One row that holds exactly when the condition does. */
  row(truth: Truth): Row {
    const isNegated = truth instanceof Negation;
    const inner = isNegated ? truth.operand : truth;
    if (inner instanceof Comparison) {
      const { left, relation } = inner;
      return { terms: this.terms(left), relation: isNegated ? OPPOSITE[relation] : relation, bound: -left.constant };
    }
    if (!(inner instanceof Conjunction)) return atLeast(1, [this.literal(truth)]);
    const literals = inner.operands.map((operand) => this.literal(operand));
    return isNegated ? atLeast(1, literals.map(opposite)) : atLeast(literals.length, literals);
  }

  /** Like `row`, but "a implies a comparison" becomes that comparison with a condition, which saves a helper. */
  hardRow(truth: Truth): Row {
    if (truth instanceof Negation && truth.operand instanceof Conjunction && truth.operand.operands.length === 2) {
      const [premise, denial] = truth.operand.operands;
      const conclusion = negation(denial);
      if (conclusion instanceof Comparison) return { ...this.row(conclusion), condition: this.literal(premise) };
    }
    return this.row(truth);
  }

  /** The terms of a linear form, without its constant. */
  terms({ terms }: Linear): Term[] {
    return Array.from(terms, ([atom, coefficient]) => ({ coefficient, literals: this.factors(atom) }));
  }

  /** The problem's literal that is true exactly when the condition is. */
  literal(truth: Truth): number {
    return this.atom(truth);
  }

  /** The literal of a condition, or twice the index of the variable that has an integer's value. */
  atom(atom: Atom): number {
    if (atom instanceof BooleanVariable || atom instanceof IntegerVariable) return 2 * atom.index;
    if (atom instanceof Negation) return opposite(this.atom(atom.operand));
    computeUpwards<Atom, number>(atom, this.literals, needsLiterals, (next) => this.define(next));
    return this.literals.get(atom) as number;
  }

  /** The form's units, for a global constraint. Its range has been checked. */
  argument(linear: Linear): Argument {
    const { terms, constant } = linear;
    if (terms.size === 0) return constantArgument(Number(constant));
    const [[atom, weight]] = terms;
    if (terms.size === 1 && (weight === 1n || weight === -1n) && canShift(atom, constant)) {
      const literal = this.atom(atom);
      const value = literal & 1 ? reflected(variableArgument(literal >> 1), 1) : variableArgument(literal >> 1);
      return weight === 1n ? { ...value, offset: value.offset + Number(constant) } : reflected(value, Number(constant));
    }
    const parts = this.terms(linear);
    const literal = this.helper(linear, `${textOf(parts)}+${constant}`, rangeOf(linear, "a helper"), (helper) =>
      this.addRows([{ terms: [...parts, { coefficient: -1, literals: [helper] }], relation: "=", bound: -constant }]),
    );
    return variableArgument(literal >> 1);
  }

  private factors(atom: Atom): number[] {
    return atom instanceof Conjunction ? atom.operands.map((operand) => this.literal(operand)) : [this.atom(atom)];
  }

  private define(atom: Atom): number {
    if (atom instanceof Comparison) return this.defineComparison(atom);
    if (atom instanceof Application) return this.defineApplication(atom);
    if (!(atom instanceof Conjunction)) return this.atom(atom);
    const factors = this.factors(atom);
    if (factors.length === 1) return factors[0];
    return this.helper(atom, factors.join("*"), BOOLEAN, (helper) =>
      this.addRows([
        ...factors.map((factor) => atLeast(1, [opposite(helper), factor])),
        atLeast(1, [helper, ...factors.map(opposite)]),
      ]),
    );
  }

  private defineApplication(application: Application): number {
    const { operation } = application;
    const values = application.values.map((value) => this.argument(value));
    const text = `${operation.name} ${values.map(({ variable, sign, offset }) => `${sign} ${variable} ${offset}`)}`;
    return this.helper(application, text, application, (helper) => [
      addGlobal(this.problem, operation.define(values, variableArgument(helper >> 1))),
    ]);
  }

  private defineComparison(comparison: Comparison): number {
    const { left, relation } = comparison;
    const [[atom, weight] = []] = left.terms;
    if (left.terms.size === 1 && atom instanceof BooleanVariable) {
      const whenTrue = comparesWithZero(left.constant + (weight as bigint), relation);
      if (whenTrue !== comparesWithZero(left.constant, relation)) return 2 * atom.index + (whenTrue ? 0 : 1);
    }
    const row = this.row(comparison);
    return this.helper(comparison, `${textOf(row.terms)}${relation}${row.bound}`, BOOLEAN, (helper) =>
      this.addRows([
        { ...row, condition: helper },
        { ...row, relation: OPPOSITE[relation], condition: opposite(helper) },
      ]),
    );
  }

  /** `define` adds the rows for the helper's literal, and returns them. */
  private helper(meaning: Atom | Linear, text: string, range: Range, define: (helper: number) => number[]): number {
    const known = this.helpersByText.get(text);
    if (known !== undefined) return known;
    let name = `_${meaning instanceof Application ? meaning.operation.name : "aux"}${this.problem.variableCount}`;
    while (this.problem.findVariable(name) >= 0) name += "_";
    const variable = this.problem.addVariable(name, range.lower, range.upper);
    this.helpers.set(variable, meaning);
    this.helpersByText.set(text, 2 * variable);
    for (const row of define(2 * variable)) this.definitions.add(row);
    return 2 * variable;
  }

  private addRows(rows: readonly Row[]): number[] {
    return rows.map((row) => this.problem.addRow(row));
  }
}

/** A conjunction inside a linear form is a product term, so only its operands need literals. */
function needsLiterals(atom: Atom): readonly Atom[] {
  const operands = operandsOf(atom);
  if (!(atom instanceof Comparison || atom instanceof Application)) return operands;
  return operands.flatMap<Atom>((operand) => (operand instanceof Conjunction ? operand.operands : [operand]));
}

/** A small sum may have large parts, which a global constraint cannot take. Negating a literal moves the offset by 1. */
function canShift(atom: Atom, offset: bigint): boolean {
  if (!fits({ lower: offset - 1n, upper: offset + 1n })) return false;
  return !(atom instanceof IntegerVariable) || fits({ lower: BigInt(atom.lower), upper: BigInt(atom.upper) });
}

function textOf(terms: readonly Term[]): string {
  return terms.map((term) => `${term.coefficient} ${term.literals.join("*")}`).join();
}

function atLeast(count: number, literals: readonly number[]): Row {
  return { terms: literals.map((literal) => ({ coefficient: 1, literals: [literal] })), relation: ">=", bound: count };
}

function opposite(literal: number): number {
  return literal ^ 1;
}
