// Euclid's algorithm with Lehmer's speed-up: the quotients are found from the leading bits in doubles, and about 25
// bits' worth of them are applied to the long numbers at once.

import { gcdOfDoubles } from "@cutplane/problem/internal";
import { type Meter, OPERATION, wordsOf } from "./meter.ts";
import { abs, bitsOf, type Ratio } from "./ratio.ts";
import type { Steps } from "./types.ts";

const HEAD_BITS = 51;
/** Below this, a number is a double. */
export const SHORT: bigint = 1n << 53n;

/** Two successive remainders, `larger ≥ smaller ≥ 0`. */
class Remainders {
  larger: bigint;
  smaller: bigint;
  /** If tracked, `smaller` is congruent to `factor` times the first `smaller`, modulo the first `larger`. */
  factor = 1n;
  private lastFactor = 0n;
  /** `larger >> shift` has at most `HEAD_BITS` bits. */
  private shift: number;

  constructor(larger: bigint, smaller: bigint) {
    this.larger = larger;
    this.smaller = smaller;
    this.shift = Math.max(0, bitsOf(larger) - HEAD_BITS);
  }

  /** Takes one step, or with `mayLeap` as many as the leading bits decide. Returns the work. */
  advance(mayLeap: boolean, tracksFactor: boolean): number {
    const { larger, smaller, factor, lastFactor } = this;
    let x = this.head();
    let y = Number(smaller >> BigInt(this.shift));
    let [a, b, c, d] = [1, 0, 0, 1];
    while (mayLeap && y + c > 0 && y + d > 0) {
      const quotient = Math.floor((x + a) / (y + c));
      if (quotient !== Math.floor((x + b) / (y + d))) break;
      const nextC = a - quotient * c;
      const nextD = b - quotient * d;
      const rest = x - quotient * y;
      a = c;
      b = d;
      c = nextC;
      d = nextD;
      x = y;
      y = rest;
    }
    const words = this.shift / 64;
    if (b === 0) {
      const quotient = larger / smaller;
      this.larger = smaller;
      this.smaller = larger - quotient * smaller;
      this.lastFactor = factor;
      if (tracksFactor) this.factor = lastFactor - quotient * factor;
      return 8 * OPERATION + words + (wordsOf(quotient) * wordsOf(smaller)) / 4;
    }
    const [p, q, r, s] = [BigInt(a), BigInt(b), BigInt(c), BigInt(d)];
    this.larger = p * larger + q * smaller;
    this.smaller = r * larger + s * smaller;
    if (tracksFactor) {
      this.lastFactor = p * lastFactor + q * factor;
      this.factor = r * lastFactor + s * factor;
    }
    return 16 * OPERATION + 2 * words;
  }

  private head(): number {
    for (;;) {
      const head = Number(this.larger >> BigInt(this.shift));
      if (this.shift === 0 || head >= 2 ** (HEAD_BITS - 3)) return head;
      const bits = head === 0 ? bitsOf(this.larger) : this.shift + Math.ceil(Math.log2(head + 1)) + 1;
      this.shift = Math.max(0, Math.min(bits - HEAD_BITS, this.shift - 1));
    }
  }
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
  while (pair.smaller >= SHORT) if (meter.isDue(pair.advance(true, false))) yield meter.take();
  return pair.smaller === 0n ? pair.larger : shortGcd(pair.larger, pair.smaller, meter);
}

/**
 * A fraction that is congruent to a residue in [0, modulus), with the first numerator below `bound` that Euclid's
 * algorithm meets. If one has both parts below `bound`, and `2·bound² ≤ modulus`, it is that one (Wang).
 */
export function* reconstruct(residue: bigint, modulus: bigint, bound: bigint, meter: Meter): Steps<Ratio> {
  const pair = new Remainders(modulus, residue);
  const leapsAbove = bound << BigInt(HEAD_BITS);
  while (pair.smaller >= bound) if (meter.isDue(pair.advance(pair.smaller > leapsAbove, true))) yield meter.take();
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
