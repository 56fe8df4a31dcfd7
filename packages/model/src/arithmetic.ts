// Expressions that are not linear. A partial function gets a stand-in for a bad argument, and a guard that is false there.

import { aligned, negated, rangeOf, whole } from "./forms.ts";
import { spread, toArray } from "./lists.ts";
import {
  Application,
  Comparison,
  flatten,
  type Node,
  pointed,
  RealMaximum,
  Sum,
  type Truth,
  toNode,
  toTruth,
} from "./nodes.ts";
import { realIn } from "./obstacles.ts";
import { ABSOLUTE, ELEMENT, MAXIMUM, MINIMUM, type Operation, QUOTIENT, REMAINDER } from "./operations.ts";
import type { Expression, Nested, Operand } from "./types.ts";

/** The least of the operands. Takes operands, lists of them, or both. */
export function min(...operands: Nested<Operand>[]): Expression {
  return applied(MINIMUM, spread<Operand>(operands));
}

/** The greatest of the operands. Takes operands, lists of them, or both. */
export function max(...operands: Nested<Operand>[]): Expression {
  return applied(MAXIMUM, spread<Operand>(operands));
}

export function abs(operand: Operand): Expression {
  return applied(ABSOLUTE, [operand]);
}

/** `list[index]`. It has no value where the index is outside the list. */
export function element(list: Iterable<Operand>, index: Operand): Expression {
  const entries = toArray(list, "the first argument of element").map(toNode);
  if (entries.length === 0) throw new RangeError("element needs at least one entry");
  const given = toNode(index);
  const { lower, upper } = rangeOf(whole(flatten(given), "an index"), ELEMENT.name);
  const last = entries.length - 1;
  const guards: Truth[] = [];
  let inside = given;
  if (lower < 0) {
    guards.push(toTruth(given.atLeast(0)));
    inside = applied(MAXIMUM, [inside, 0]);
  }
  if (upper > last) {
    guards.push(toTruth(given.atMost(last)));
    inside = applied(MINIMUM, [inside, last]);
  }
  const values = aligned(entries.map(flatten));
  const chosen = new Application(ELEMENT, [inside, ...entries], [flatten(inside), ...values], guards);
  return pointed(chosen, values[0].decimals);
}

/** `Math.trunc(dividend / divisor)`. It has no value where the divisor is 0. */
export function quotient(dividend: Operand, divisor: Operand): Expression {
  return division(QUOTIENT, toNode(dividend), toNode(divisor));
}

/** `dividend % divisor`, which has the sign of the dividend. It has no value where the divisor is 0. */
export function remainder(dividend: Operand, divisor: Operand): Expression {
  const result = division(REMAINDER, toNode(dividend), toNode(divisor));
  return pointed(result, result.values[0].decimals);
}

/** For min, max and abs, whose result is in the units of their arguments. */
function applied(operation: Operation, operands: readonly Operand[]): Node {
  if (operands.length === 0) throw new RangeError(`${operation.name} needs at least one operand`);
  const nodes = operands.map(toNode);
  const values = aligned(nodes.map(flatten));
  const [{ decimals }] = values;
  const real = values.reduce((found: string | null, { terms }) => found ?? realIn(terms), null);
  if (real === null) return pointed(new Application(operation, nodes, values), decimals);
  // min(a, b) is -max(-a, -b), and abs(a) is max(a, -a).
  const options = [...(operation === MINIMUM ? [] : values), ...(operation === MAXIMUM ? [] : values.map(negated))];
  return new Sum([new RealMaximum(operation.name, nodes, options, real)], operation === MINIMUM ? -1n : 1n, decimals);
}

function division(operation: Operation, dividend: Node, divisor: Node): Application {
  const linear = flatten(divisor);
  const { lower, upper } = rangeOf(linear, operation.name);
  if (lower === 0n && upper === 0n) throw new RangeError(`the divisor of ${operation.name} is always 0`);
  const mayBeZero = lower <= 0n && upper >= 0n;
  // A bare comparison ignores guards, so this is not 0 even where the divisor itself has no value.
  const nonzero = mayBeZero ? new Sum([divisor, new Comparison(divisor.owner, linear, "=")]) : divisor;
  const guards = mayBeZero ? [toTruth(divisor.notEquals(0))] : [];
  return new Application(operation, [dividend, divisor], aligned([dividend, nonzero].map(flatten)), guards);
}
