import { type Assignment, Problem } from "@cutplane/problem";
import {
  type Argument,
  AT_LEAST,
  AT_MOST,
  add,
  constantArgument,
  EQUAL,
  type Exact,
  type Global,
  HARD,
  mapOperands,
  reflected,
  renumberAdvice,
  type Store,
  subtract,
  Terms,
} from "@cutplane/problem/internal";
import { isMissing } from "./limits.ts";
import { Pace } from "./pace.ts";
import { SumRange } from "./range.ts";
import type { Reduction, Work } from "./reduction.ts";
import { eachRow } from "./rows.ts";
import { FALSE, type Substitution, TRUE } from "./substitution.ts";
import { SumBuilder } from "./sum-builder.ts";
import { renumberingTrace } from "./trace.ts";
import type { UndoStack, Values } from "./undo-stack.ts";

/**
 * Copies a problem under a substitution. The variables that stay keep their order and lose their names. A row is dropped
 * only if it holds whatever values they take, so all that a reduction knew about them is still implied. The rows with
 * a 1 in `isReplaced` are left to the caller.
 */
export function* rewrite(substitution: Substitution, isReplaced?: Uint8Array): Work<Reduction> {
  const { store: source, steps } = substitution;
  const problem = new Problem();
  const numbers = renumberInto(problem.store, substitution);
  const copier = new Copier(substitution, new SumBuilder(substitution, numbers), problem.store);
  yield* eachRow(source, (row, start, end) => {
    if (isReplaced?.[row] !== 1) copier.copyRow(row, start, end);
  });
  const pace = new Pace();
  for (const [variable, { lower, upper }] of source.variables.integers) {
    if (numbers[variable] < 0) copier.keepBounds(variable, lower, upper);
    if (pace.isDue(8)) yield;
  }
  copier.copyObjective();
  const literals = numbers.map((number, variable) => {
    if (number >= 0) return 2 * number;
    const literal = source.variables.integers.has(variable) ? -1 : substitution.resolve(2 * variable);
    return literal < 0 ? -1 : 2 * numbers[literal >> 1] + (literal & 1);
  });
  problem.store.advice = renumberAdvice(source.advice, (literal) => literals[literal >> 1] ^ (literal & 1));
  return {
    problem,
    ...mapsOf(literals, steps, source.variables.integers.size === 0),
    trace: renumberingTrace(numbers, literals),
  };
}

/** Returns each variable's new number, or −1. */
function renumberInto({ variables }: Store, substitution: Substitution): Int32Array {
  const old = substitution.store.variables;
  const numbers = new Int32Array(old.count);
  for (let variable = 0; variable < numbers.length; variable++) {
    numbers[variable] = substitution.stepOf(variable) < 0 ? variables.numberedCount++ : -1;
  }
  for (const [variable, bounds] of old.integers) {
    if (numbers[variable] >= 0) variables.integers.set(numbers[variable], bounds);
  }
  for (const [variable, bounds] of old.reals) {
    if (numbers[variable] >= 0) variables.reals.set(numbers[variable], bounds);
  }
  return numbers;
}

/** Apart from `rewrite`, so that the closures keep neither problem alive. */
function mapsOf(literals: Int32Array, steps: UndoStack, isBoolean: boolean): Omit<Reduction, "problem"> {
  return {
    project(values: ReadonlyMap<number, bigint>): Map<number, bigint> {
      const known = new Map<number, bigint>();
      for (const [variable, value] of values) {
        const literal = literals[variable];
        if (literal >= 0) known.set(literal >> 1, literal & 1 ? 1n - value : value);
      }
      return known;
    },
    restore(assignment: Assignment): Assignment {
      const values: Values = isBoolean ? new Uint8Array(literals.length) : new Array(literals.length).fill(0);
      // The steps overwrite what this gives to a removed variable.
      literals.forEach((literal, variable) => {
        if (literal >= 0)
          (values as Exact[])[variable] = isBoolean ? Number(assignment[literal >> 1]) : assignment[literal >> 1];
      });
      steps.undo(values);
      return values;
    },
  };
}

class Copier {
  private readonly substitution: Substitution;
  private readonly source: Store;
  private readonly sum: SumBuilder;
  private readonly target: Store;
  private readonly range = new SumRange();

  constructor(substitution: Substitution, sum: SumBuilder, target: Store) {
    this.substitution = substitution;
    this.source = substitution.store;
    this.sum = sum;
    this.target = target;
  }

  copyRow(row: number, start: number, end: number): void {
    const { source, sum, target } = this;
    const global = source.globals.size === 0 ? undefined : source.globals.get(row);
    if (global !== undefined) {
      this.copyGlobal(global);
      return;
    }
    const given = source.conditions.size === 0 ? undefined : source.conditions.get(row);
    const condition = given === undefined ? TRUE : this.substitution.resolve(given);
    if (condition === FALSE) return;
    sum.reset();
    sum.addTerms(source.terms, start, end);
    if (source.isParity(row)) this.endParity(source.bounds.get(row));
    else if (this.endRow(source.relation(row), source.bounds.get(row), source.weights.get(row)) && condition !== TRUE) {
      target.conditions.set(target.rowCount - 1, sum.renumbered(condition));
    }
  }

  /** States the bounds of a removed integer for what has replaced it. */
  keepBounds(variable: number, lower: Exact, upper: Exact): void {
    this.sum.reset();
    this.sum.addTerm(1, 2 * variable);
    if (!isMissing(lower)) this.endRow(AT_LEAST, lower, HARD);
    if (!isMissing(upper)) this.endRow(AT_MOST, upper, HARD);
  }

  copyObjective(): void {
    const { source, sum, target } = this;
    target.isWeighted = source.isWeighted;
    target.top = source.top;
    if (source.objective === null) return;
    sum.reset();
    sum.addTerms(source.objective.terms, 0, source.objective.terms.length);
    const terms = new Terms();
    sum.writeTo(target, terms);
    target.objective = { ...source.objective, terms, constant: add(source.objective.constant, sum.constant) };
  }

  private copyGlobal(global: Global): void {
    const { target } = this;
    target.globals.set(target.rowCount, { ...mapOperands(global, (each) => this.replaced(each)), kind: global.kind });
    target.endRow(AT_LEAST, 0, HARD, 0);
  }

  private replaced(argument: Argument): Argument {
    const { substitution } = this;
    const { variable, sign, offset } = argument;
    if (variable < 0) return argument;
    const at = (value: Exact): Argument => constantArgument(sign * Number(value) + offset + 0);
    const step = substitution.stepOf(variable);
    if (step >= 0 && this.source.variables.integers.has(variable)) return at(substitution.steps.constant(step));
    const literal = substitution.resolve(2 * variable);
    if (literal < 0) return at(literal === TRUE ? 1 : 0);
    const kept = { variable: this.sum.renumbered(literal) >> 1, sign, offset };
    // sign·(1 − x) + offset
    return literal & 1 ? reflected(kept, sign + 2 * offset) : kept;
  }

  /** Returns whether the row was needed. */
  private endRow(relation: number, bound: Exact, weight: Exact): boolean {
    const { sum, range, target } = this;
    const rest = subtract(bound, sum.constant);
    range.reset();
    for (let at = 0; at < sum.size; at++) range.addTerm(sum.coefficients[at], sum.atoms[at], target.variables);
    if (range.alwaysHolds(relation, rest)) return false;
    sum.writeTo(target, target.terms);
    target.endRow(relation, rest, weight, 0);
    return true;
  }

  private endParity(bound: Exact): void {
    const { sum, target } = this;
    const rest = Number(subtract(bound, sum.constant)) & 1;
    const before = target.terms.length;
    for (let at = 0; at < sum.size; at++) if (Number(sum.coefficients[at]) & 1) target.terms.push(1, sum.atoms[at]);
    if (target.terms.length > before) target.parityRows.push(target.rowCount);
    else if (rest === 0) return;
    target.endRow(EQUAL, rest, HARD, 0);
  }
}
