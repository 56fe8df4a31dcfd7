import { absolute, maximum, minimum, product, quotient, remainder } from "@cutplane/constraints/internal";
import { type Argument, EQUAL } from "@cutplane/problem/internal";
import { greatest, least } from "../bounder.ts";
import type { Builder, Operand } from "../builder.ts";
import { INT, INTS, Misuse } from "../call.ts";
import { lowerOf, sizeOf, upperOf } from "../domains.ts";
import { type Named, predicate, type Rounds } from "../predicate.ts";
import type { Term } from "../syntax.ts";

/** With a factor of one or two values, the product is linear for each. */
export function postProduct(builder: Builder, left: Operand, right: Operand, result: Operand): void {
  const width = (factor: Argument): number => builder.upper(factor) - builder.lower(factor);
  const [narrow, wide] = [builder.argument(left), builder.argument(right)].sort((a, b) => width(a) - width(b));
  if (width(narrow) > 1) {
    builder.global(product(builder.bounded(left), builder.bounded(right), builder.bounded(result)));
    return;
  }
  for (let value = builder.lower(narrow); value <= builder.upper(narrow); value++) {
    builder.linear([value, -1], [wide, result], EQUAL, 0, builder.truthOf(narrow, EQUAL, value));
  }
}

function extremum(name: "min" | "max"): Named[] {
  const [pick, global] = name === "min" ? [least, minimum] : [greatest, maximum];
  const rounds: Required<Omit<Rounds<[Term, readonly Term[]]>, "absorb">> = {
    bound(bounder, result, terms) {
      bounder.between(result, pick(terms, lowerOf), pick(terms, upperOf));
      const [low, high] = name === "min" ? [lowerOf(result), Infinity] : [-Infinity, upperOf(result)];
      for (const term of terms) bounder.between(term, low, high);
    },
    post(builder, result, terms) {
      if (terms.length === 0) throw new Misuse("needs at least one value");
      builder.global(global(builder.allBounded(terms), builder.bounded(result)));
    },
  };
  return [
    predicate(`array_int_${name}imum`, [INT, INTS], rounds),
    predicate(`int_${name}`, [INT, INT, INT], {
      bound: (bounder, x, y, result) => rounds.bound(bounder, result, [x, y]),
      post: (builder, x, y, result) => rounds.post(builder, result, [x, y]),
    }),
  ];
}

export const ARITHMETIC: readonly Named[] = [
  ...extremum("min"),
  ...extremum("max"),
  predicate("int_abs", [INT, INT], {
    bound(bounder, value, result) {
      bounder.between(result, 0, sizeOf(value));
      bounder.within(value, result);
    },
    post: (builder, value, result) => builder.global(absolute(builder.bounded(value), builder.bounded(result))),
  }),
  predicate("int_times", [INT, INT, INT], {
    bound(bounder, x, y, result) {
      // Zero times a missing bound is zero.
      const corners = [lowerOf(x), upperOf(x)].flatMap((end) => [end * lowerOf(y) || 0, end * upperOf(y) || 0]);
      bounder.among(result, corners);
      if (lowerOf(result) <= 0 && upperOf(result) >= 0) return;
      for (const factor of [x, y]) bounder.within(factor, result);
    },
    post: postProduct,
  }),
  predicate("int_div", [INT, INT, INT], {
    bound: (bounder, dividend, _, result) => bounder.within(result, dividend),
    post: (builder, x, y, z) => builder.global(quotient(builder.bounded(x), builder.bounded(y), builder.bounded(z))),
  }),
  predicate("int_mod", [INT, INT, INT], {
    bound: (bounder, dividend, divisor, result) => bounder.within(result, Math.min(sizeOf(dividend), sizeOf(divisor))),
    post: (builder, x, y, z) => builder.global(remainder(builder.bounded(x), builder.bounded(y), builder.bounded(z))),
  }),
];
