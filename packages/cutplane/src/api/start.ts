import type { Variable } from "@cutplane/model";
import type { Contents } from "@cutplane/model/internal";
import { BooleanVariable, NumericVariable, ownedBy, toBigInt, type VariableNode } from "@cutplane/model/internal";
import type { Problem } from "@cutplane/problem";
import { type Fraction, parseFraction, type Rational, withHelpers } from "@cutplane/problem/internal";
import type { Snapshot } from "./snapshot.ts";
import type { Solution, SolveOptions } from "./types.ts";

/** What a caller's starting values amount to. */
export interface Start {
  /** By integer variable of the problem. */
  readonly values: ReadonlyMap<number, bigint>;
  /** Null unless they are a whole solution. */
  readonly solution: Solution | null;
}

export function startFrom(given: NonNullable<SolveOptions["start"]>, snapshot: Snapshot): Start {
  const { contents, variableCount } = snapshot;
  const values = checkedValues(given, contents);
  const { problem } = contents;
  if (values.size < contents.userVariables(variableCount).length)
    return { values: hintsOf(values, problem), solution: null };
  const known = Array.from({ length: variableCount }, (_, index) => values.get(index) ?? 0n);
  const assignment = snapshot.completed(withHelpers(problem.store.variables.helpers, known));
  const entries = [...assignment.entries()].filter(([index]) => !problem.isGap(index));
  return { values: hintsOf(entries, problem), solution: snapshot.accepted(assignment) };
}

/** The values that can steer a search: those of the integers. */
export function hintsOf(values: Iterable<[number, Rational]>, problem: Problem): Map<number, bigint> {
  const { store } = problem;
  const hints = new Map<number, bigint>();
  for (const [variable, value] of values) {
    if (!store.variables.reals.has(variable)) hints.set(variable, BigInt(value as number | bigint));
  }
  return hints;
}

function checkedValues(given: NonNullable<SolveOptions["start"]>, contents: Contents): Map<number, Rational> {
  const values = new Map<number, Rational>();
  for (const [key, wanted] of Symbol.iterator in given ? given : Object.entries(given)) {
    const { index, name, real, lower, upper } =
      typeof key === "string" ? contents.named(key) : toVariable(key, contents);
    const isDecimal = real !== null && Number.isFinite(wanted);
    const role = `the starting value of "${name}"`;
    const value = typeof wanted === "boolean" ? BigInt(wanted) : isDecimal ? wanted : toBigInt(wanted, role);
    if (value < lower || value > upper) {
      throw new RangeError(`${role} must be from ${lower} to ${upper}, not ${value}`);
    }
    values.set(index, typeof value === "number" ? (parseFraction(String(value)) as Fraction) : value);
  }
  return values;
}

function toVariable(variable: Variable, contents: Contents): VariableNode {
  if (variable instanceof BooleanVariable || variable instanceof NumericVariable) return ownedBy(contents, variable);
  throw new TypeError("starting values must be keyed by variables or their names");
}
