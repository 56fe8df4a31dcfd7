import { EQUAL, UNEQUAL } from "@cutplane/problem/internal";
import { type Builder, FALSE, type Operand, TRUE } from "../builder.ts";
import { BOOL, BOOLS } from "../call.ts";
import type { Named } from "../predicate.ts";
import type { Term } from "../syntax.ts";
import { type Condition, type Enforce, reifiable, withResult } from "./reifiable.ts";

function any(builder: Builder, truths: readonly Operand[]): Enforce {
  return (isTrue, when) => {
    const unless = builder.not(when);
    if (isTrue) builder.clause([unless, ...truths]);
    else for (const truth of truths) builder.clause([unless, builder.not(truth)]);
  };
}

function all(builder: Builder, truths: readonly Operand[]): Enforce {
  const anyFails = any(builder, negations(builder, truths));
  return (isTrue, when) => anyFails(!isTrue, when);
}

function negations(builder: Builder, truths: readonly Operand[]): Operand[] {
  return truths.map((truth) => builder.not(truth));
}

/** A parity row takes no condition, so a helper takes up the difference where the condition fails. */
function odd(builder: Builder, truths: readonly Term[]): Enforce {
  return (isTrue, when) => {
    const slack = builder.lower(when) === 1 ? FALSE : builder.helper();
    builder.clause([builder.not(when), builder.not(slack)]);
    builder.odd([...truths, slack, isTrue ? FALSE : TRUE]);
  };
}

const DIFFERENT: Condition<[Term, Term]> = {
  absorb: (domains, left, right) => domains.equate(left, right, -1, 1),
  of: (builder, left, right) => (isTrue, when) =>
    builder.linear([1, -1], [left, right], isTrue ? UNEQUAL : EQUAL, 0, when),
};

export const LOGIC: readonly Named[] = [
  ...reifiable("bool_clause", [BOOLS, BOOLS], {
    of: (builder, positive, negative) => any(builder, [...positive, ...negations(builder, negative)]),
  }),
  ...withResult(reifiable("array_bool_or", [BOOLS], { of: any })),
  ...withResult(reifiable("array_bool_and", [BOOLS], { of: all })),
  ...withResult(reifiable("bool_or", [BOOL, BOOL], { of: (builder, ...truths) => any(builder, truths) })),
  ...withResult(reifiable("bool_and", [BOOL, BOOL], { of: (builder, ...truths) => all(builder, truths) })),
  ...withResult(reifiable("bool_xor", [BOOL, BOOL], DIFFERENT)),
  ...reifiable("bool_not", [BOOL, BOOL], DIFFERENT),
  ...reifiable("array_bool_xor", [BOOLS], { of: odd }),
];
