// x^y is a chain of products, in which factor k is the base if the exponent reaches k, and 1 otherwise.
// For y < 0 it is 1 div x^-y, which equals (1 div x)^-y. An exponent beyond the chain needs a base from -1 to 1,
// and then only its parity counts.

import { type Argument, AT_LEAST, AT_MOST, constantArgument, EQUAL, UNEQUAL } from "@cutplane/problem/internal";
import type { Bounder } from "../bounder.ts";
import type { Builder } from "../builder.ts";
import { FIXED, INT } from "../call.ts";
import { lowerOf, MODERATE, sizeOf, upperOf } from "../domains.ts";
import { type Named, predicate } from "../predicate.ts";
import type { Term } from "../syntax.ts";
import { postProduct } from "./arithmetic.ts";

function bound(bounder: Bounder, base: Term, exponent: Term, result: Term): void {
  const factor = sizeOf(base);
  let size = 1;
  for (let step = 0; factor > 1 && step < upperOf(exponent) && size < MODERATE; step++) size *= factor;
  bounder.between(result, lowerOf(base) >= 0 ? 0 : -size, size);
}

function post(builder: Builder, x: Term, y: Term, z: Term): void {
  const [given, wanted, result] = builder.allBounded([x, y, z]);
  const largest = Math.max(1, sizeOf(z));
  const length = Math.max(2, largest.toString(2).length);
  const isNegative = builder.truthOf(wanted, AT_MOST, -1);
  const isBeyond = builder.not(builder.truthOf(wanted, AT_MOST, length));
  const base = choose(builder, isNegative, () => reciprocal(builder, given, isNegative), given);
  builder.linear([1], [base], AT_MOST, 1, isBeyond);
  builder.linear([1], [base], AT_LEAST, -1, isBeyond);
  const short = (): Argument => oneOrTwo(builder, wanted);
  const exponent = choose(builder, isNegative, short, choose(builder, isBeyond, short, wanted));
  const steps = Math.min(length, builder.upper(exponent));
  let power = constantArgument(1);
  let size = 1;
  for (let step = 1; step <= steps; step++) {
    const factor = choose(builder, builder.truthOf(exponent, AT_MOST, step - 1), () => constantArgument(1), base);
    // No part of the chain is larger than the whole, unless both are 0.
    size = Math.min(largest, size * Math.max(1, sizeOf(x)));
    const next = step === 1 ? factor : step === steps ? result : builder.helper(lowerOf(x) < 0 ? -size : 0, size);
    if (step > 1) postProduct(builder, power, factor, next);
    power = next;
  }
  builder.equal(power, result);
}

/** `first()` where the truth holds, and `second` elsewhere. */
function choose(builder: Builder, truth: Argument, first: () => Argument, second: Argument): Argument {
  if (truth.variable < 0) return truth.offset === 1 ? first() : second;
  const options = [first(), second];
  const chosen = builder.helper(
    Math.min(...options.map((option) => builder.lower(option))),
    Math.max(...options.map((option) => builder.upper(option))),
  );
  builder.equal(chosen, options[0], truth);
  builder.equal(chosen, second, builder.not(truth));
  return chosen;
}

/** 1 div value. Where `when` holds, the value is not 0. */
function reciprocal(builder: Builder, value: Argument, when: Argument): Argument {
  const result = builder.helper(-1, 1);
  builder.linear([1], [value], UNEQUAL, 0, when);
  builder.linear([1, -1, -1], [builder.truthOf(value, EQUAL, 1), builder.truthOf(value, EQUAL, -1), result], EQUAL, 0);
  return result;
}

/** The one of 1 and 2 that has the value's parity. */
function oneOrTwo(builder: Builder, value: Argument): Argument {
  const result = builder.helper(1, 2);
  const half = builder.helper(Math.floor(builder.lower(value) / 2) - 1, Math.floor(builder.upper(value) / 2));
  builder.linear([2, 1, -1], [half, result, value], EQUAL, 0);
  return result;
}

export const POWER: readonly Named[] = [
  predicate("int_pow", [INT, INT, INT], { bound, post }),
  predicate("int_pow_fixed", [INT, FIXED, INT], { bound, post }),
];
