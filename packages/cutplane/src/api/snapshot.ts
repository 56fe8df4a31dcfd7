import type { Condition, Expression, Nested } from "@cutplane/model";
import {
  type Contents,
  type Custom,
  Evaluator,
  flatten,
  type LaterObjective,
  mapNested,
  nearest,
  ownedBy,
  refuse,
  type Truth,
  toNode,
  toTruth,
  toWhole,
} from "@cutplane/model/internal";
import { type CheckResult, checkerOf, type MixedAssignment } from "@cutplane/problem";
import {
  compareFractions,
  type Fraction,
  fractionText,
  parseFraction,
  type Rational,
  toFraction,
} from "@cutplane/problem/internal";
import { certify } from "../tasks/certify.ts";
import type { Solution } from "./types.ts";

/** The model as it is when a call is made, with that call's assumptions. What is added later does not affect it. */
export class Snapshot {
  readonly contents: Contents;
  readonly variableCount: number;
  protected readonly assumed: readonly Truth[];
  protected readonly later: readonly LaterObjective[];
  private readonly maximizes: readonly boolean[];
  /** The exact values of the later objectives. */
  private readonly tieBreaks = new WeakMap<Solution, Fraction[]>();
  private readonly rowCount: number;
  private readonly customs: readonly Custom[];
  private readonly checkRows: (assignment: MixedAssignment) => CheckResult;

  constructor(contents: Contents, assume: Iterable<Condition> = []) {
    const { problem, lowering } = contents;
    this.contents = contents;
    this.assumed = [...assume].map((condition) => ownedBy(contents, toTruth(condition)));
    for (const { obstacles } of this.assumed) refuse(obstacles.toTrue, "an assumption");
    this.later = contents.laterObjectives;
    this.customs = [...contents.customs];
    contents.decimalCosts.settle();
    // Lowering may add helpers to the problem, so it comes first.
    for (const truth of this.assumed) lowering.literal(truth);
    for (const { linear } of this.later) for (const atom of linear.terms.keys()) lowering.atom(atom);
    this.maximizes = [problem, ...this.later].map(({ sense }) => sense === "maximize");
    this.variableCount = problem.variableCount;
    this.rowCount = problem.rowCount;
    this.checkRows = checkerOf(problem);
  }

  /** Null unless the assignment is a solution. */
  accepted(assignment: MixedAssignment): Solution | null {
    const { violation, objective } = this.check(assignment);
    return violation === null ? this.solution(assignment, objective) : null;
  }

  /** The values with each helper of the model at what it stands for. */
  completed(values: MixedAssignment): Rational[] {
    const assignment = Array.from(values);
    const evaluator = new Evaluator(assignment);
    for (const [index, meaning] of this.contents.lowering.helpers) {
      if (index < this.variableCount) assignment[index] = evaluator.units(meaning);
    }
    return assignment;
  }

  /** Whether one of its solutions beats another, by the objectives in order. */
  isBetter(a: Solution, b: Solution): boolean {
    if (a.objectiveText === null || b.objectiveText === null) return false;
    const [ours, theirs] = [a, b].map((solution) => [
      parseFraction(solution.objectiveText as string) as Fraction,
      ...(this.tieBreaks.get(solution) ?? []),
    ]);
    const orders = ours.map((value, at) => compareFractions(value, theirs[at]));
    const level = orders.findIndex((order) => order !== 0);
    return level >= 0 && orders[level] > 0 === this.maximizes[level];
  }

  protected check(assignment: MixedAssignment): CheckResult {
    const evaluator = new Evaluator(assignment);
    const isTrue = (truth: Truth): boolean => evaluator.isTrue(truth);
    const fault = (message: string): CheckResult => ({ violation: { row: -1, message }, objective: null });
    if (!this.assumed.every(isTrue)) return fault("it breaks an assumption");
    if (!this.customs.every(({ kind, conditions }) => kind.holds(conditions.map(isTrue)))) {
      return fault("a custom constraint does not hold, and its propagator let that pass");
    }
    return this.checkRows(assignment);
  }

  /** The values of the user's variables, by name. */
  named(values: MixedAssignment): Record<string, number | bigint> {
    const { contents, variableCount } = this;
    return Object.fromEntries(
      contents
        .userVariables(variableCount)
        .map((at) => [contents.problem.variableName(at), nearest(toFraction(values[at]))]),
    );
  }

  /** The assignment must have passed the check. */
  solution(assignment: MixedAssignment, objectiveText: string | null): Solution {
    if (!this.contents.lowering.isLoose) return this.readerOf(assignment, objectiveText);
    // Short of the optimum, the solver may pay for a comparison of reals that holds.
    const completed = this.completed(assignment);
    const verdict = this.check(completed);
    certify(verdict, verdict.objective);
    return this.readerOf(completed, verdict.objective);
  }

  private readerOf(assignment: MixedAssignment, objectiveText: string | null): Solution {
    const { contents, rowCount } = this;
    const { problem } = contents;
    const evaluator = new Evaluator(assignment);
    const read = (expression: Expression): Fraction => evaluator.value(flatten(ownedBy(contents, toNode(expression))));
    const value = (expression: Expression): number => toSafeNumber(nearest(read(expression)));
    const values = (expressions?: Nested<Expression>): unknown =>
      expressions === undefined ? this.named(assignment) : mapNested(expressions, value);
    const objective = objectiveText === null ? null : parseValue(objectiveText);
    const later = this.later.map(({ linear }) => evaluator.value(linear));
    const solution: Solution = {
      objective,
      objectiveText,
      objectives: objective === null ? [] : [objective, ...later.map(nearest)],
      value,
      valueText: (expression) => fractionText(read(expression)),
      bigValue: (expression) => toWhole(read(expression)),
      isTrue: (condition) => evaluator.isTrue(ownedBy(contents, toTruth(condition))),
      values: values as Solution["values"],
      broken: () =>
        contents
          .constraints(rowCount)
          .filter(({ row, weight }) => weight !== null && !evaluator.satisfies(problem.row(row))),
    };
    if (later.length > 0) this.tieBreaks.set(solution, later);
    return solution;
  }
}

/** An objective's text as the library gives it. */
export function parseValue(text: string): number | bigint {
  return nearest(parseFraction(text) as Fraction);
}

function toSafeNumber(value: number | bigint): number {
  if (typeof value === "number") return value;
  throw new RangeError(`${value} is too large for a number: read it with bigValue`);
}
