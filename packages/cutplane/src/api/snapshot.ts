import type { Condition, Expression, Nested } from "@cutplane/model";
import {
  type Contents,
  type Custom,
  type Decimal,
  Evaluator,
  flatten,
  fromDecimal,
  type LaterObjective,
  mapNested,
  narrowed,
  ownedBy,
  type Truth,
  toNode,
  toTruth,
  toWhole,
} from "@cutplane/model/internal";
import { type Assignment, type CheckResult, checkerOf } from "@cutplane/problem";
import type { Solution } from "./types.ts";

/** The model as it is when a call is made, with that call's assumptions. What is added later does not affect it. */
export class Snapshot {
  readonly contents: Contents;
  readonly maximizes: readonly boolean[];
  readonly variableCount: number;
  protected readonly assumed: readonly Truth[];
  protected readonly later: readonly LaterObjective[];
  private readonly rowCount: number;
  private readonly customs: readonly Custom[];
  private readonly checkRows: (assignment: Assignment) => CheckResult;

  constructor(contents: Contents, assume: Iterable<Condition> = []) {
    const { problem, lowering } = contents;
    this.contents = contents;
    this.assumed = [...assume].map((condition) => ownedBy(contents, toTruth(condition)));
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
  accepted(assignment: Assignment): Solution | null {
    const { violation, objective } = this.check(assignment);
    return violation === null ? this.solution(assignment, objective) : null;
  }

  protected check(assignment: Assignment): CheckResult {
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
  named(values: Assignment): Record<string, number | bigint> {
    const { contents, variableCount } = this;
    return Object.fromEntries(
      contents
        .userVariables(variableCount)
        .map((at) => [contents.problem.variableName(at), narrowed(BigInt(values[at]))]),
    );
  }

  /** The assignment must have passed the check. */
  solution(assignment: Assignment, objectiveText: string | null): Solution {
    const { contents, rowCount } = this;
    const { problem } = contents;
    const evaluator = new Evaluator(assignment);
    const read = (expression: Expression): Decimal => evaluator.value(flatten(ownedBy(contents, toNode(expression))));
    const value = (expression: Expression): number => toSafeNumber(fromDecimal(read(expression)));
    const values = (expressions?: Nested<Expression>): unknown =>
      expressions === undefined ? this.named(assignment) : mapNested(expressions, value);
    const objective = objectiveText === null ? null : parseValue(objectiveText);
    const later = this.later.map(({ linear }) => fromDecimal(evaluator.value(linear)));
    return {
      objective,
      objectiveText,
      objectives: objective === null ? [] : [objective, ...later],
      value,
      bigValue: (expression) => toWhole(read(expression)),
      isTrue: (condition) => evaluator.isTrue(ownedBy(contents, toTruth(condition))),
      values: values as Solution["values"],
      broken: () =>
        contents
          .constraints(rowCount)
          .filter(({ row, weight }) => weight !== null && !evaluator.satisfies(problem.row(row))),
    };
  }
}

/** An objective's text as the library gives it. */
export function parseValue(decimal: string): number | bigint {
  return decimal.includes(".") ? Number(decimal) : narrowed(BigInt(decimal));
}

function toSafeNumber(value: number | bigint): number {
  if (typeof value === "number") return value;
  throw new RangeError(`${value} is too large for a number: read it with bigValue`);
}
