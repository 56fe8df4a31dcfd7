import { Problem } from "@cutplane/problem";
import {
  type Argument,
  AT_LEAST,
  AT_MOST,
  add,
  addGlobal,
  compareFractions,
  constantArgument,
  EQUAL,
  type Exact,
  type Fraction,
  type Global,
  HARD,
  holds,
  multiply,
  negate,
  opposite,
  quote,
  reflected,
  subtract,
  UNEQUAL,
  variableArgument,
} from "@cutplane/problem/internal";
import { Misuse } from "./call.ts";
import { MODERATE, viewOf } from "./domains.ts";
import { type FloatTerm, FloatVariable, type Term, type Variable } from "./syntax.ts";

export const TRUE: Argument = constantArgument(1);
export const FALSE: Argument = constantArgument(0);

/** A term of the file, or one that is already in the Problem's variables. */
export type Operand = Term | Argument;

/** Writes variables and rows into a Problem. Constants are folded on the way. */
export class Builder {
  readonly problem: Problem = new Problem();
  /** The line of the rows to come. */
  line = 0;
  private readonly store = this.problem.store;
  private readonly comparisons = new Map<string, Argument>();

  /** A root with one value gets no variable, and one with two neighbouring values gets a Boolean. */
  declare(root: Variable): void {
    const [lower, upper] = [root.domain[0][0], root.domain[root.domain.length - 1][1]];
    if (lower === upper) return;
    root.index = this.store.variables.add(root.name);
    if (upper - lower !== 1) this.store.variables.setBounds(root.index, lower, upper);
  }

  /** One that has a single value, or stands for an integer, gets no variable. */
  declareFloat(float: FloatVariable): void {
    const { name, lower, upper, integer } = float;
    if (integer !== null || (lower && upper && compareFractions(lower, upper) === 0)) return;
    float.index = this.store.variables.add(name);
    this.store.variables.setReal(float.index, lower, upper);
  }

  /** A fixed float's value, or else an argument, whose variable may be real. */
  float(term: FloatTerm | Operand): Fraction | Argument {
    if (!(term instanceof FloatVariable))
      return typeof term === "object" && "numerator" in term ? term : this.argument(term);
    if (term.integer !== null) return this.argument(term.integer);
    return term.index < 0 ? (term.lower as Fraction) : variableArgument(term.index);
  }

  argument(operand: Operand): Argument {
    if (typeof operand === "number") return constantArgument(operand);
    if ("variable" in operand) return operand;
    const { root, sign, offset } = viewOf(operand);
    const shift = this.store.variables.integers.has(root.index) ? 0 : root.domain[0][0];
    return { variable: root.index, sign: root.index < 0 ? 1 : sign, offset: sign * shift + offset };
  }

  /** The argument, for a global constraint. */
  bounded(operand: Operand): Argument {
    const argument = this.argument(operand);
    const [lower, upper] = [this.lower(argument), this.upper(argument)];
    if (Math.max(-lower, upper, Math.abs(argument.offset)) < MODERATE) return argument;
    const name = typeof operand === "object" && "name" in operand ? quote(operand.name) : "an argument";
    if (upper - lower < Infinity) throw new Misuse(`takes values below 2^50 in size, and ${name} can be larger`);
    const side = lower === -Infinity ? "lower" : "upper";
    throw new Misuse(`needs bounded integers, and ${name} has no ${side} bound below 2^50 in size: declare one`);
  }

  allBounded(operands: readonly Operand[]): Argument[] {
    return operands.map((operand) => this.bounded(operand));
  }

  lower({ variable, sign, offset }: Argument): number {
    if (variable < 0) return offset;
    const { lower, upper } = this.store.variables.bounds(variable);
    return sign * Number(sign === 1 ? lower : upper) + offset;
  }

  upper(argument: Argument): number {
    return 0 - this.lower(reflected(argument));
  }

  not(truth: Operand): Argument {
    return reflected(this.argument(truth), 1);
  }

  /** As with the file's variables, two neighbouring values make a Boolean. */
  helper(lower: number = 0, upper: number = 1): Argument {
    if (lower === upper) return constantArgument(lower);
    const { variables } = this.store;
    const variable = variables.add(`helper#${variables.count}`);
    if (upper - lower === 1) return variableArgument(variable, lower);
    variables.setBounds(variable, lower, upper);
    return variableArgument(variable);
  }

  /** The truth of a comparison, `EQUAL` or `AT_MOST`, with a value. It is made once. */
  truthOf(operand: Operand, relation: number, value: number): Argument {
    const argument = this.argument(operand);
    const [lower, upper] = [this.lower(argument), this.upper(argument)];
    if (value < lower) return FALSE;
    if (value > upper || (value === upper && relation === AT_MOST)) return relation === AT_MOST ? TRUE : FALSE;
    if (lower === upper) return TRUE;
    if (upper - lower === 1) {
      return value === lower ? reflected(argument, upper) : { ...argument, offset: argument.offset - lower };
    }
    const key = `${argument.sign} ${argument.variable} ${argument.offset} ${relation} ${value}`;
    let truth = this.comparisons.get(key);
    if (truth === undefined) {
      truth = this.helper();
      this.comparisons.set(key, truth);
      this.linear([1], [argument], relation, value, truth);
      this.linear([1], [argument], opposite(relation), value, this.not(truth));
    }
    return truth;
  }

  /** One of the truths holds. */
  clause(truths: readonly Operand[]): void {
    const open = truths.map((truth) => this.argument(truth));
    if (open.some(({ variable, offset }) => variable < 0 && offset === 1)) return;
    for (const truth of open) if (truth.variable >= 0) this.store.terms.push(1, literalOf(truth));
    this.store.endRow(AT_LEAST, 1, HARD, this.line);
  }

  /** An odd number of the truths hold. */
  odd(truths: readonly Operand[]): void {
    const variables = new Set<number>();
    let parity = 1;
    for (const truth of truths) {
      const { variable, offset } = this.argument(truth);
      parity ^= offset;
      if (variable >= 0 && !variables.delete(variable)) variables.add(variable);
    }
    if (variables.size > 0) {
      const terms = Array.from(variables, (variable) => ({ coefficient: 1, literals: [2 * variable] }));
      this.problem.addRow({ terms, relation: "=", bound: parity, modulus: 2 });
    } else if (parity === 1) this.clause([]);
  }

  /** Where `when` holds, Σ coefficient·operand is in this relation to the bound. */
  linear(
    by: readonly Exact[],
    operands: readonly Operand[],
    relation: number,
    bound: Exact,
    when: Argument = TRUE,
  ): void {
    if (when.variable < 0 && when.offset === 0) return;
    const sum = new Map<number, Exact>();
    let rest = bound;
    for (let at = 0; at < operands.length; at++) {
      const { variable, sign, offset } = this.argument(operands[at]);
      rest = subtract(rest, multiply(by[at], offset));
      if (variable < 0) continue;
      const coefficient = add(sum.get(variable) ?? 0, sign === 1 ? by[at] : negate(by[at]));
      if (coefficient === 0) sum.delete(variable);
      else sum.set(variable, coefficient);
    }
    if (!this.addAsClauses(sum, relation, rest, when)) this.addRow(sum, relation, rest, when);
  }

  equal(left: Operand, right: Operand, when: Argument = TRUE): void {
    this.linear([1, -1], [left, right], EQUAL, 0, when);
  }

  global(global: Global): void {
    addGlobal(this.problem, global);
  }

  /** A row over at most two Booleans is the clauses that forbid each way to break it. */
  private addAsClauses(sum: Map<number, Exact>, relation: number, bound: Exact, when: Argument): boolean {
    if (sum.size > 2) return false;
    for (const variable of sum.keys()) if (this.store.variables.integers.has(variable)) return false;
    const terms = [...sum];
    for (let values = 0; values < 1 << terms.length; values++) {
      const total = terms.reduce((total: Exact, [, by], at) => ((values >> at) & 1 ? add(total, by) : total), 0);
      if (holds(total, relation, bound)) continue;
      const others = terms.map(([variable]) => variableArgument(variable));
      this.clause([this.not(when), ...others.map((truth, at) => ((values >> at) & 1 ? this.not(truth) : truth))]);
    }
    return true;
  }

  private addRow(sum: Map<number, Exact>, relation: number, bound: Exact, when: Argument): void {
    const { store } = this;
    for (const [variable, coefficient] of sum) store.terms.push(coefficient, 2 * variable);
    if (when.variable >= 0) store.conditions.set(store.rowCount, literalOf(when));
    if (relation & EQUAL || relation === UNEQUAL) store.endRow(relation, bound, HARD, this.line);
    else store.endRow(relation | EQUAL, add(bound, (relation | EQUAL) === AT_MOST ? -1 : 1), HARD, this.line);
  }
}

export function literalOf({ variable, sign }: Argument): number {
  return 2 * variable + (sign === 1 ? 0 : 1);
}
