// Euclid's algorithm on long numbers, in counted steps.

import { gcdOfDoubles, HEAD_BITS, Remainders } from "@cutplane/problem/internal";
import { type Meter, OPERATION, wordsOf } from "./meter.ts";
import { abs, type Ratio } from "./ratio.ts";
import type { Steps } from "./types.ts";

/** Below this, a number is a double. */
export const SHORT: bigint = 1n << 53n;

/** Returns the work. */
function advance(pair: Remainders, mayLeap: boolean, tracksFactor: boolean): number {
  const quotient = pair.advance(mayLeap, tracksFactor);
  if (quotient === null) return 16 * OPERATION + 2 * pair.words;
  return 8 * OPERATION + pair.words + (wordsOf(quotient) * wordsOf(pair.larger)) / 4;
}

/** The gcd of any number with a positive one below `SHORT`. */
export function shortGcd(any: bigint, short: bigint, meter: Meter): bigint {
  meter.count(any, short);
  meter.work += 4 * OPERATION;
  return BigInt(gcdOfDoubles(Number(short), Number(any % short)));
}

/** The gcd of any number with a positive one. */
export function* gcd(any: bigint, positive: bigint, meter: Meter): Steps<bigint> {
  if (positive < SHORT) return shortGcd(any, positive, meter);
  meter.count(any, positive);
  const rest = abs(any) % positive;
  if (rest === 0n) return positive;
  const pair = new Remainders(positive, rest);
  while (pair.smaller >= SHORT) if (meter.isDue(advance(pair, true, false))) yield meter.take();
  return pair.smaller === 0n ? pair.larger : shortGcd(pair.larger, pair.smaller, meter);
}

/**
 * A fraction that is congruent to a residue in [0, modulus), with the first numerator below `bound` that Euclid's
 * algorithm meets. If one has both parts below `bound`, and `2·bound² ≤ modulus`, it is that one (Wang).
 */
export function* reconstruct(residue: bigint, modulus: bigint, bound: bigint, meter: Meter): Steps<Ratio> {
  const pair = new Remainders(modulus, residue);
  const leapsAbove = bound << BigInt(HEAD_BITS);
  while (pair.smaller >= bound) if (meter.isDue(advance(pair, pair.smaller > leapsAbove, true))) yield meter.take();
  return { numerator: pair.factor < 0n ? -pair.smaller : pair.smaller, denominator: abs(pair.factor) };
}

/** Values that share a long denominator share one long gcd: that with the product of their numerators. */
export function* inLowestTerms(values: readonly Ratio[], meter: Meter): Steps<Ratio[]> {
  const products = new Map<bigint, bigint>();
  for (const { numerator, denominator } of values) {
    if (denominator < SHORT || numerator === 0n) continue;
    products.set(denominator, meter.times(numerator, products.get(denominator) ?? 1n) % denominator);
    meter.count(numerator, denominator);
    if (meter.isDue()) yield meter.take();
  }
  const shared = new Map<bigint, bigint>();
  for (const [denominator, product] of products) {
    shared.set(denominator, yield* gcd(product, denominator, meter));
    if (meter.isDue()) yield meter.take();
  }
  const reduced = values.slice();
  for (let at = 0; at < values.length; at++) {
    const { numerator, denominator } = values[at];
    if (denominator === 1n) continue;
    const divisor =
      numerator === 0n ? denominator : yield* gcd(numerator, shared.get(denominator) ?? denominator, meter);
    if (divisor !== 1n) reduced[at] = { numerator: numerator / divisor, denominator: denominator / divisor };
    if (meter.isDue()) yield meter.take();
  }
  return reduced;
}
