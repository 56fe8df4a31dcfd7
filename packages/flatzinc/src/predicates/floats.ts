import {
  type Argument,
  AT_LEAST,
  AT_MOST,
  ceilingOfFraction,
  EQUAL,
  type Exact,
  type Fraction,
  floorOfFraction,
  fraction,
  leastCommonMultiple,
  multiplyFractions,
  narrow,
  negateFraction,
  ONE,
  opposite,
  quote,
} from "@cutplane/problem/internal";
import { type Builder, type Operand, TRUE } from "../builder.ts";
import { FIXED_FLOAT, FIXED_FLOATS, FLOAT, FLOATS, INT, Misuse, requireSameLength } from "../call.ts";
import { type Named, predicate } from "../predicate.ts";
import { interval } from "../ranges.ts";
import { type FloatTerm, FloatVariable, type Term } from "../syntax.ts";
import { RELATIONS } from "./linear.ts";
import { type Enforce, reifiable } from "./reifiable.ts";

const MINUS_ONE = negateFraction(ONE);

type Sum = readonly (readonly [by: Fraction, term: FloatTerm | Operand])[];

/** Where `when` holds, the sum is in this relation to 0. Only a sum without reals can exclude 0. */
function post(builder: Builder, sum: Sum, relation: number, when: Argument = TRUE): void {
  if (when.variable < 0 && when.offset === 0) return;
  const parts = sum.map(([by, term]): [Fraction, Argument] => {
    const value = builder.float(term);
    return "variable" in value ? [by, value] : [multiplyFractions(by, value), TRUE];
  });
  const { variables } = builder.problem.store;
  const real = parts.find(([by, { variable }]) => by.numerator !== 0n && variables.reals.has(variable));
  if (real !== undefined && (relation & EQUAL) === 0) {
    const name = quote(variables.name(real[1].variable));
    throw new Misuse(`needs a strict or negated comparison of the float ${name}, and only <=, >= and = are supported`);
  }
  const scale = BigInt(parts.reduce((all: Exact, [by]) => leastCommonMultiple(all, narrow(by.denominator)), 1));
  const coefficients = parts.map(([{ numerator, denominator }]) => narrow(numerator * (scale / denominator)));
  const operands = parts.map(([, argument]) => argument);
  builder.linear(coefficients, operands, relation, 0, when);
}

/** by·left - right. */
function difference(left: FloatTerm | Term, right: FloatTerm, by: Fraction = ONE): Sum {
  return [
    [by, left],
    [MINUS_ONE, right],
  ];
}

function enforcer(builder: Builder, sum: Sum, relation: number): Enforce {
  return (isTrue, when) => post(builder, sum, isTrue ? relation : opposite(relation), when);
}

function comparisons(suffix: string, relation: number): Named[] {
  return [
    ...reifiable(`float_${suffix}`, [FLOAT, FLOAT], {
      of: (builder, left, right) => enforcer(builder, difference(left, right), relation),
    }),
    ...reifiable(`float_lin_${suffix}`, [FIXED_FLOATS, FLOATS, FLOAT], {
      of(builder, by, terms, right) {
        requireSameLength(by, terms);
        return enforcer(builder, [...terms.map((term, at) => [by[at], term] as const), [MINUS_ONE, right]], relation);
      },
    }),
  ];
}

/** Each of the sums is in this relation to 0, and one of them is 0. */
function postExtreme(builder: Builder, sums: readonly Sum[], relation: number): void {
  if (sums.length === 0) throw new Misuse("needs at least one value");
  const choices = sums.map((sum) => {
    const isReached = builder.helper();
    post(builder, sum, relation);
    post(builder, sum, opposite(relation) | EQUAL, isReached);
    return isReached;
  });
  builder.clause(choices);
}

function extremum(name: "min" | "max"): Named[] {
  const postAll = (builder: Builder, result: FloatTerm, terms: readonly FloatTerm[]): void => {
    const sums = terms.map((term) => difference(term, result));
    postExtreme(builder, sums, name === "min" ? AT_LEAST : AT_MOST);
  };
  return [
    predicate(`array_float_${name}imum`, [FLOAT, FLOATS], { post: postAll }),
    predicate(`float_${name}`, [FLOAT, FLOAT, FLOAT], {
      post: (builder, x, y, result) => postAll(builder, result, [x, y]),
    }),
  ];
}

/** With a factor that is fixed, or an integer of two values, the product is linear for each. */
function postProduct(builder: Builder, left: FloatTerm, right: FloatTerm, result: FloatTerm): void {
  const width = (term: FloatTerm): number => {
    const value = builder.float(term);
    if (!("variable" in value)) return 0;
    if (builder.problem.store.variables.reals.has(value.variable)) return Infinity;
    return builder.upper(value) - builder.lower(value);
  };
  const [few, other] = width(left) <= width(right) ? [left, right] : [right, left];
  if (width(few) > 1) throw new Misuse("is not linear: one factor must be fixed or have two integer values");
  const factor = builder.float(few);
  if (!("variable" in factor)) {
    post(builder, difference(other, result, factor), EQUAL);
    return;
  }
  for (let value = builder.lower(factor); value <= builder.upper(factor); value++) {
    post(builder, difference(other, result, fraction(value)), EQUAL, builder.truthOf(factor, EQUAL, value));
  }
}

function lookup(name: string): Named {
  return predicate(name, [INT, FLOATS, FLOAT], {
    absorb(domains, index, entries, _) {
      domains.restrict(index, interval(1, entries.length));
      return false;
    },
    post(builder, index, entries, result) {
      const truths = entries.map((_, at) => builder.truthOf(index, EQUAL, at + 1));
      const values = entries.map((entry) => builder.float(entry));
      // Among constants, one equation is tighter than a row for each.
      if (values.every((value): value is Fraction => !("variable" in value))) {
        post(builder, [...values.map((value, at) => [value, truths[at]] as const), [MINUS_ONE, result]], EQUAL);
        builder.linear(Array(truths.length).fill(1), truths, EQUAL, 1);
      } else for (const [at, entry] of entries.entries()) post(builder, difference(entry, result), EQUAL, truths[at]);
    },
  });
}

export const FLOAT_PREDICATES: readonly Named[] = [
  ...Object.entries(RELATIONS).flatMap(([suffix, relation]) => comparisons(suffix, relation)),
  ...extremum("min"),
  ...extremum("max"),
  lookup("array_float_element"),
  lookup("array_var_float_element"),
  predicate("int2float", [INT, FLOAT], {
    absorb(domains, integer, float) {
      if (!(float instanceof FloatVariable) || float.integer !== null) return false;
      const lower = float.lower === null ? -Infinity : narrow(ceilingOfFraction(float.lower));
      const upper = float.upper === null ? Infinity : narrow(floorOfFraction(float.upper));
      if (typeof lower === "bigint" || typeof upper === "bigint") return false;
      float.integer = integer;
      domains.restrict(integer, interval(lower, upper));
      return true;
    },
    post: (builder, integer, float) => post(builder, difference(integer, float), EQUAL),
  }),
  predicate("float_plus", [FLOAT, FLOAT, FLOAT], {
    post: (builder, x, y, result) => post(builder, [[ONE, x], ...difference(y, result)], EQUAL),
  }),
  predicate("float_times", [FLOAT, FLOAT, FLOAT], { post: postProduct }),
  predicate("float_div", [FLOAT, FIXED_FLOAT, FLOAT], {
    post(builder, dividend, divisor, result) {
      if (divisor.numerator === 0n) builder.clause([]);
      else post(builder, difference(result, dividend, divisor), EQUAL);
    },
  }),
  predicate("float_abs", [FLOAT, FLOAT], {
    post: (builder, value, result) =>
      postExtreme(builder, [difference(value, result), difference(value, result, MINUS_ONE)], AT_MOST),
  }),
];
