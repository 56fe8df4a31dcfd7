// Turns conditions and expressions into the rows and literals of a Problem.
//
// A condition that is needed as a literal, or an expression that is needed as a variable, gets a helper variable, with
// rows that give it exactly one value at any assignment. So a helper rules out no solution and adds none, no explanation
// needs to blame its definition, and one helper serves everything that reads the same.
//
// A comparison of reals is the exception. Its helper is tied to it in one direction, and the caller has made sure that
// nothing gains from the other (see obstacles.ts). Giving each helper its meaning still turns a solution into one as good.

import type { Problem, Row, Term } from "@cutplane/problem";
import {
  type Argument,
  addGlobal,
  type Bounds,
  constantArgument,
  reflected,
  variableArgument,
} from "@cutplane/problem/internal";
import { comparesWithZero } from "./evaluator.ts";
import { negated, rangeOf } from "./forms.ts";
import { computeUpwards } from "./graph.ts";
import {
  Application,
  type Atom,
  BooleanVariable,
  Comparison,
  Conjunction,
  type Linear,
  Negation,
  NumericVariable,
  negation,
  operandsOf,
  RealMaximum,
  type Truth,
} from "./nodes.ts";
import { includesBound, OPPOSITE, realIn } from "./obstacles.ts";
import { fits, type Range } from "./operations.ts";

const BOOLEAN: Range = { lower: 0n, upper: 1n };

export class Lowering {
  /** What each helper variable stands for. */
  readonly helpers: Map<number, Atom | Linear> = new Map();
  /** The rows that define helpers, or the holes in a variable's values. */
  readonly definitions: Set<number> = new Set();
  /** Whether a solution may give a helper another value than its meaning has. */
  isLoose = false;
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

  /** The literal of a condition, or twice the index of the variable that has any other atom's value. */
  atom(atom: Atom): number {
    if (atom instanceof BooleanVariable || atom instanceof NumericVariable) return 2 * atom.index;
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
    if (atom instanceof RealMaximum) return this.defineMaximum(atom);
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

  /** It is at least each of its values, and at most one of them. */
  private defineMaximum(maximum: RealMaximum): number {
    const text = `max ${maximum.values.map((value) => `(${textOf(this.terms(value))}+${value.constant})`)}`;
    return this.helper(maximum, text, maximum.hull, (helper) => {
      this.literals.set(maximum, helper);
      const excesses = maximum.values
        .map(negated)
        .map((value): Linear => ({ ...value, terms: new Map([[maximum, 1n], ...value.terms]) }));
      const floors = excesses.map((excess) => this.row(new Comparison(maximum.owner, excess, ">=")));
      const reached = excesses.map((excess) => this.literal(new Comparison(maximum.owner, excess, "<=")));
      return this.addRows([...floors, atLeast(1, reached)]);
    });
  }

  private defineComparison(comparison: Comparison): number {
    const { left, relation } = comparison;
    const [[atom, weight] = []] = left.terms;
    if (left.terms.size === 1 && atom instanceof BooleanVariable) {
      const whenTrue = comparesWithZero(left.constant + (weight as bigint), relation);
      if (whenTrue !== comparesWithZero(left.constant, relation)) return 2 * atom.index + (whenTrue ? 0 : 1);
    }
    const row = this.row(comparison);
    const isReal = realIn(left.terms) !== null;
    this.isLoose ||= isReal;
    return this.helper(comparison, `${textOf(row.terms)}${relation}${row.bound}`, BOOLEAN, (helper) => {
      const rows = [
        { ...row, condition: helper },
        { ...row, relation: OPPOSITE[relation], condition: opposite(helper) },
      ];
      return this.addRows(isReal ? rows.filter((each) => includesBound(each.relation)) : rows);
    });
  }

  /** `define` adds the rows for the helper's literal, and returns them. */
  private helper(meaning: Atom | Linear, text: string, range: Bounds, define: (helper: number) => number[]): number {
    const known = this.helpersByText.get(text);
    if (known !== undefined) return known;
    const isReal = meaning instanceof RealMaximum;
    let name = `_${meaning instanceof Application ? meaning.operation.name : isReal ? "max" : "aux"}${this.problem.variableCount}`;
    while (this.problem.findVariable(name) >= 0) name += "_";
    const variable = this.problem[isReal ? "addReal" : "addVariable"](name, range.lower, range.upper);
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
  if (!(atom instanceof Comparison || atom instanceof Application || atom instanceof RealMaximum)) return operands;
  return operands.flatMap<Atom>((operand) => (operand instanceof Conjunction ? operand.operands : [operand]));
}

/** A small sum may have large parts, which a global constraint cannot take. Negating a literal moves the offset by 1. */
function canShift(atom: Atom, offset: bigint): boolean {
  if (!fits({ lower: offset - 1n, upper: offset + 1n })) return false;
  return !(atom instanceof NumericVariable) || fits({ lower: BigInt(atom.lower), upper: BigInt(atom.upper) });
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
