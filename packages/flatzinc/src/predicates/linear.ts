import { ABOVE, type Argument, AT_LEAST, AT_MOST, BELOW, EQUAL, opposite, UNEQUAL } from "@cutplane/problem/internal";
import type { Bounder } from "../bounder.ts";
import { type Builder, TRUE } from "../builder.ts";
import { BOOL, BOOLS, FIXEDS, INT, INTS, requireSameLength, SET, type Signature } from "../call.ts";
import type { Domains } from "../domains.ts";
import { type Named, predicate } from "../predicate.ts";
import { complement, type Range, type Ranges } from "../ranges.ts";
import type { Term } from "../syntax.ts";
import { type Enforce, reifiable } from "./reifiable.ts";

export const RELATIONS: Readonly<Record<string, number>> = {
  eq: EQUAL,
  ne: UNEQUAL,
  le: AT_MOST,
  lt: BELOW,
  ge: AT_LEAST,
  gt: ABOVE,
};

/** Σ by·term compared with `right`. */
interface Comparison {
  readonly by: readonly number[];
  readonly terms: readonly Term[];
  readonly relation: number;
  readonly right: Term;
}

/** The left side less the right. */
function difference({ by, terms, right }: Comparison): { coefficients: number[]; operands: Term[] } {
  return { coefficients: [...by, -1], operands: [...terms, right] };
}

function enforcer(builder: Builder, comparison: Comparison): Enforce {
  const { relation } = comparison;
  const { coefficients, operands } = difference(comparison);
  return (isTrue, when) => builder.linear(coefficients, operands, isTrue ? relation : opposite(relation), 0, when);
}

function bound(bounder: Bounder, comparison: Comparison): void {
  const { relation } = comparison;
  const { coefficients, operands } = difference(comparison);
  const limit = relation & EQUAL ? 0 : -1;
  if (!(relation & ABOVE)) bounder.atMost(coefficients, operands, limit);
  if (!(relation & BELOW))
    bounder.atMost(
      coefficients.map((value) => -value),
      operands,
      limit,
    );
}

/** x = y, and ±x ± y = c, make one variable of two. */
function absorb(domains: Domains, { by, terms, relation, right }: Comparison): boolean {
  if (relation !== EQUAL || by.length > 2 || by.some((value) => Math.abs(value) !== 1)) return false;
  if (by.length === 1) return domains.equate(terms[0], right, by[0] === 1 ? 1 : -1);
  if (by.length === 0 || typeof right !== "number") return false;
  return domains.equate(terms[0], terms[1], by[0] === by[1] ? -1 : 1, by[0] * right + 0);
}

function comparing<Types extends unknown[]>(
  name: string,
  parameters: Signature<Types>,
  comparison: (...values: NoInfer<Types>) => Comparison,
): Named[] {
  return reifiable<Types>(name, parameters, {
    absorb: (domains, ...values) => absorb(domains, comparison(...values)),
    bound: (bounder, ...values) => bound(bounder, comparison(...values)),
    of: (builder, ...values) => enforcer(builder, comparison(...values)),
  });
}

function comparisons(suffix: string, relation: number): Named[] {
  const pair = (left: Term, right: Term): Comparison => ({ by: [1], terms: [left], relation, right });
  const sum = (by: readonly number[], terms: readonly Term[], right: Term): Comparison => {
    requireSameLength(by, terms);
    return { by, terms, relation, right };
  };
  return [
    ...comparing(`int_${suffix}`, [INT, INT], pair),
    ...comparing(`bool_${suffix}`, [BOOL, BOOL], pair),
    ...comparing(`int_lin_${suffix}`, [FIXEDS, INTS, INT], sum),
    ...comparing(`bool_lin_${suffix}`, [FIXEDS, BOOLS, INT], sum),
  ];
}

/** Where `when` holds, the term is in none of the ranges. */
export function excludeAll(builder: Builder, term: Term, ranges: Ranges, when: Argument = TRUE): void {
  for (const range of ranges) exclude(builder, term, range, when);
}

function exclude(builder: Builder, term: Term, [low, high]: Range, when: Argument): void {
  const value = builder.argument(term);
  const [lower, upper] = [builder.lower(value), builder.upper(value)];
  if (high < lower || low > upper) return;
  if (low <= lower && high >= upper) builder.clause([builder.not(when)]);
  else if (low === high) builder.linear([1], [value], UNEQUAL, low, when);
  else if (low <= lower) builder.linear([1], [value], ABOVE, high, when);
  else if (high >= upper) builder.linear([1], [value], BELOW, low, when);
  else {
    const [isBelow, isNotAbove] = [low - 1, high].map((end) => builder.truthOf(value, AT_MOST, end));
    builder.clause([builder.not(when), isBelow, builder.not(isNotAbove)]);
  }
}

export const LINEAR: readonly Named[] = [
  ...Object.entries(RELATIONS).flatMap(([suffix, relation]) => comparisons(suffix, relation)),
  ...comparing("int_plus", [INT, INT, INT], (x, y, right) => ({ by: [1, 1], terms: [x, y], relation: EQUAL, right })),
  predicate("bool2int", [BOOL, INT], {
    absorb: (domains, truth, value) => domains.equate(value, truth),
    post: (builder, truth, value) => builder.equal(truth, value),
  }),
  ...reifiable("set_in", [INT, SET], {
    absorb: (domains, term, ranges) => domains.restrict(term, ranges),
    of: (builder, term, ranges) => (isTrue, when) =>
      excludeAll(builder, term, isTrue ? complement(ranges) : ranges, when),
  }),
];
