// A global constraint is a hard row whose linear part is "0 ≥ 0", so it has a label and can be blamed like any other.

import { add, type Exact, negate } from "./exact.ts";
import type { Argument, Global } from "./global.ts";
import type { Problem } from "./problem.ts";
import { quote } from "./text.ts";
import { type Bounds, isBounded, type Variables } from "./variables.ts";

/** Propagators compute in doubles, in which a few such numbers still add up exactly. */
const LARGEST = 2 ** 50;

/** Adds a global constraint, which must not change afterwards, and returns its row. If it throws, nothing is added. */
export function addGlobal(problem: Problem, global: Global, label?: string): number {
  const { store } = problem;
  for (const list of global.lists) for (const argument of list) checkArgument(argument, global, store.variables);
  const row = problem.addRow({ terms: [], relation: ">=", bound: 0, ...(label !== undefined && { label }) });
  store.globals.set(row, global);
  return row;
}

export function argumentBounds({ variable, sign, offset }: Argument, variables: Variables): Bounds {
  if (variable < 0) return { lower: offset, upper: offset };
  const { lower, upper } = variables.bounds(variable);
  const [least, most] = sign === 1 ? [lower, upper] : [negate(upper), negate(lower)];
  return { lower: add(least, offset), upper: add(most, offset) };
}

function checkArgument(argument: Argument, { kind }: Global, variables: Variables): void {
  const { variable, offset } = argument;
  const fits = (value: Exact): boolean => -LARGEST < value && value < LARGEST;
  if (!Number.isInteger(offset) || !fits(offset)) {
    throw new RangeError(`${kind.name} needs integers below 2^50 in size, not ${offset}`);
  }
  if (variable === -1) return;
  if (!(variable >= 0 && variable < variables.count) || variables.isGap(variable)) {
    throw new RangeError(`the problem has no variable ${variable}`);
  }
  const own = variables.bounds(variable);
  const refusal = (need: string, fault: string): RangeError =>
    new RangeError(`${kind.name} needs ${need}, and ${quote(variables.name(variable))} ${fault}`);
  if (variables.reals.has(variable)) throw refusal("integer variables", "is real");
  if (!isBounded(own)) throw refusal("bounded integers", `has no ${own.lower === -Infinity ? "lower" : "upper"} bound`);
  const { lower, upper } = argumentBounds(argument, variables);
  const beyond = [own.lower, own.upper, lower, upper].find((bound) => !fits(bound));
  if (beyond !== undefined) throw refusal("integers below 2^50 in size", `takes it to ${beyond}`);
}
