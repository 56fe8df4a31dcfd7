import type { Variable } from "@cutplane/model";
import type { Contents } from "@cutplane/model/internal";
import {
  BooleanVariable,
  Evaluator,
  NumericVariable,
  ownedBy,
  toBigInt,
  type VariableNode,
} from "@cutplane/model/internal";
import type { Snapshot } from "./snapshot.ts";
import type { Solution, SolveOptions } from "./types.ts";

/** What a caller's starting values amount to. */
export interface Start {
  /** By variable of the problem. */
  readonly values: ReadonlyMap<number, bigint>;
  /** Null unless they are a whole solution. */
  readonly solution: Solution | null;
}

export function startFrom(given: NonNullable<SolveOptions["start"]>, snapshot: Snapshot): Start {
  const { contents, variableCount } = snapshot;
  const values = checkedValues(given, contents);
  let solution: Solution | null = null;
  if (values.size === contents.userVariables(variableCount).length) {
    const assignment = Array.from({ length: variableCount }, (_, index) => values.get(index) ?? 0n);
    const evaluator = new Evaluator(assignment);
    for (const [index, meaning] of contents.lowering.helpers) {
      assignment[index] = evaluator.units(meaning);
      values.set(index, assignment[index]);
    }
    solution = snapshot.accepted(assignment);
  }
  return { values, solution };
}

/** Whether `a` beats `b`, by the objectives in order. */
export function isBetter(a: Solution, b: Solution, maximizes: readonly boolean[]): boolean {
  if (a.objectiveText === null || b.objectiveText === null) return false;
  const decimals = Math.max(a.objectiveText.length, b.objectiveText.length);
  const [ours, theirs] = [a, b].map(({ objectiveText, objectives }) => {
    const [whole, fraction = ""] = (objectiveText as string).split(".");
    return [BigInt(whole + fraction.padEnd(decimals, "0")), ...objectives.slice(1)];
  });
  const level = ours.findIndex((value, at) => value !== theirs[at]);
  return level >= 0 && ours[level] > theirs[level] === maximizes[level];
}

function checkedValues(given: NonNullable<SolveOptions["start"]>, contents: Contents): Map<number, bigint> {
  const values = new Map<number, bigint>();
  for (const [key, wanted] of Symbol.iterator in given ? given : Object.entries(given)) {
    const { index, name, lower, upper } = typeof key === "string" ? contents.named(key) : toVariable(key, contents);
    const value = typeof wanted === "boolean" ? BigInt(wanted) : toBigInt(wanted, `the starting value of "${name}"`);
    if (value < lower || value > upper) {
      throw new RangeError(`the starting value of "${name}" must be from ${lower} to ${upper}, not ${value}`);
    }
    values.set(index, value);
  }
  return values;
}

function toVariable(variable: Variable, contents: Contents): VariableNode {
  if (variable instanceof BooleanVariable || variable instanceof NumericVariable) return ownedBy(contents, variable);
  throw new TypeError("starting values must be keyed by variables or their names");
}
