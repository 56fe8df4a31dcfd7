import { isList, spread } from "./lists.ts";
import { Conjunction, negation, Sum, toNode, toTruth } from "./nodes.ts";
import type { Condition, Expression, Nested, Operand } from "./types.ts";

/** Takes operands, lists of them, or both. */
export function sum(...operands: Nested<Operand>[]): Expression {
  return new Sum(spread<Operand>(operands).map(toNode));
}

/** The sum of each operand times its weight. Takes two lists, or two grids, of the same shape. */
export function weightedSum(operands: Iterable<Nested<Operand>>, weights: Iterable<Nested<Operand>>): Expression {
  if (!isList(operands) || !isList(weights)) throw new TypeError("weightedSum needs two lists of the same shape");
  const [items, factors] = [[...operands], [...weights]];
  if (items.length !== factors.length) {
    throw new RangeError(`weightedSum needs a weight for each of ${items.length} operands, not ${factors.length}`);
  }
  return sum(
    items.map((item, at) => {
      if (isList(item)) return weightedSum(item, factors[at] as Iterable<Operand>);
      return toNode(item).times(factors[at] as Operand);
    }),
  );
}

export function not(condition: Condition): Condition {
  return negation(toTruth(condition));
}

/** All of the conditions are true. As an expression, it is their product. */
export function and(...conditions: Nested<Condition>[]): Condition {
  return new Conjunction(spread<Condition>(conditions).map(toTruth));
}

/** At least one of the conditions is true. */
export function or(...conditions: Nested<Condition>[]): Condition {
  return not(and(spread<Condition>(conditions).map(not)));
}

/** At most `count` of the conditions are true. */
export function atMost(count: Operand, conditions: Iterable<Condition>): Condition {
  return numberTrue(conditions).atMost(count);
}

/** At least `count` of the conditions are true. */
export function atLeast(count: Operand, conditions: Iterable<Condition>): Condition {
  return numberTrue(conditions).atLeast(count);
}

/** Exactly `count` of the conditions are true. */
export function exactly(count: Operand, conditions: Iterable<Condition>): Condition {
  return numberTrue(conditions).equals(count);
}

function numberTrue(conditions: Iterable<Condition>): Expression {
  if (!isList(conditions)) throw new TypeError("expected a count and then a list of conditions");
  return new Sum(Array.from(conditions, toTruth));
}
