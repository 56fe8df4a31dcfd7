// Dixon's method: the solution of a regular system is found digit by digit in base p, from one factorisation modulo p,
// and its fractions are reconstructed from the digits. It stops as soon as they satisfy the system, so the work follows
// the length of the solution and not that of the determinant.

import { bitsOf } from "@cutplane/problem/internal";
import { gcd, reconstruct } from "./euclid.ts";
import type { Lines } from "./lines.ts";
import { type Meter, OPERATION, wordsOf } from "./meter.ts";
import type { ModularLu } from "./modular-lu.ts";
import { abs } from "./ratio.ts";
import type { Steps } from "./types.ts";

/** Fractions must be this many bits shorter than the digits allow, so that few wrong ones get as far as the check. */
const MARGIN_BITS = 12;
const FIRST_ATTEMPT = 2;
const ATTEMPT_GROWTH = 1.3;

/** Fractions over one positive denominator. */
export interface Solution {
  readonly numerators: bigint[];
  readonly denominator: bigint;
}

/** The expansions of all unknowns. A digit may be negative. */
class Digits {
  readonly places: Int32Array[] = [];
  private readonly prime: number;
  private readonly powers = new Map<number, bigint>();

  constructor(prime: number) {
    this.prime = prime;
  }

  power(exponent: number): bigint {
    const power = this.powers.get(exponent) ?? BigInt(this.prime) ** BigInt(exponent);
    this.powers.set(exponent, power);
    return power;
  }

  /** The number that `count` digits make, from a place on. Halving keeps the products balanced. */
  numberOf(unknown: number, from: number, count: number): bigint {
    const { places } = this;
    if (count <= 2) return BigInt(places[from][unknown] + (count === 2 ? this.prime * places[from + 1][unknown] : 0));
    const half = 1 << (31 - Math.clz32(count - 1));
    return this.numberOf(unknown, from, half) + this.power(half) * this.numberOf(unknown, from + half, count - half);
  }
}

/** Solves `lines · x = sides`. `lu` is the factorisation of the lines, or with `isTransposed` of their transpose. */
export function* solveBlock(
  lines: Lines,
  lu: ModularLu,
  isTransposed: boolean,
  sides: readonly bigint[],
  meter: Meter,
): Steps<Solution> {
  if (sides.every((side) => wordsOf(side) <= 2 * lines.count ** 2))
    return yield* lift(lines, lu, isTransposed, sides, meter);
  // Long sides take many digits. The columns of a small block's inverse take few.
  let numerators = sides.map(() => 0n);
  let denominator = 1n;
  for (const [line, side] of sides.entries()) {
    if (side === 0n) continue;
    const column = yield* lift(
      lines,
      lu,
      isTransposed,
      sides.map((_, other) => BigInt(other === line)),
      meter,
    );
    const common = yield* gcd(denominator, column.denominator, meter);
    const [missing, weight] = [column.denominator / common, meter.times(side, denominator / common)];
    numerators = numerators.map((sum, at) => meter.times(sum, missing) + meter.times(weight, column.numerators[at]));
    denominator *= missing;
  }
  return { numerators, denominator };
}

function* lift(
  lines: Lines,
  lu: ModularLu,
  isTransposed: boolean,
  sides: readonly bigint[],
  meter: Meter,
): Steps<Solution> {
  const { count, starts, indices, entries } = lines;
  const prime = BigInt(lu.prime);
  const digits = new Digits(lu.prime);
  const residuals = sides.slice();
  const residues = new Float64Array(count);
  const wide = new Array<bigint>(count).fill(0n);
  const lineWork = sides.map((side, line) => {
    let work = 3 * OPERATION + wordsOf(side);
    for (let at = starts[line]; at < starts[line + 1]; at++) work += OPERATION + wordsOf(entries[at]) / 2;
    return work;
  });
  for (let line = 0; line < count; line++) residues[line] = Number(sides[line] % prime);
  for (let attempt = FIRST_ATTEMPT; ; attempt = Math.ceil(attempt * ATTEMPT_GROWTH) + 1) {
    while (digits.places.length < attempt) {
      const place = new Int32Array(count);
      lu.solve(residues, place, isTransposed);
      digits.places.push(place);
      meter.work += lu.solveWork;
      for (let unknown = 0; unknown < count; unknown++) wide[unknown] = BigInt(place[unknown]);
      for (let line = 0; line < count; line++) {
        let residual = residuals[line];
        for (let at = starts[line]; at < starts[line + 1]; at++) residual -= entries[at] * wide[indices[at]];
        residuals[line] = residual / prime;
        residues[line] = Number(residuals[line] % prime);
        if (meter.isDue(lineWork[line])) yield meter.take();
      }
    }
    const solution = yield* fractionsOf(digits, count, meter);
    if (solution !== null && (yield* satisfies(lines, sides, solution, meter))) return solution;
  }
}

/** Null if there are too few digits. Once the denominator is known, an unknown takes one product and no gcd. */
function* fractionsOf(digits: Digits, count: number, meter: Meter): Steps<Solution | null> {
  const { length } = digits.places;
  const modulus = digits.power(length);
  const bound = 1n << BigInt((bitsOf(modulus) >> 1) - MARGIN_BITS);
  const numerators: bigint[] = [];
  const denominators: bigint[] = [];
  let denominator = 1n;
  for (let unknown = 0; unknown < count; unknown++) {
    let numerator = meter.times(digits.numberOf(unknown, 0, length), denominator) % modulus;
    if (numerator < 0n) numerator += modulus;
    if (modulus - numerator < bound) numerator -= modulus;
    if (abs(numerator) >= bound) {
      const fraction = yield* reconstruct(numerator, modulus, bound, meter);
      numerator = fraction.numerator;
      denominator *= fraction.denominator;
      if (denominator >= bound) return null;
    }
    numerators.push(numerator);
    denominators.push(denominator);
    meter.count(modulus, bound);
    if (meter.isDue(2 * OPERATION * length)) yield meter.take();
  }
  for (let unknown = 0; denominators[unknown] !== denominator; unknown++) {
    numerators[unknown] = meter.times(numerators[unknown], denominator / denominators[unknown]);
    if (meter.isDue()) yield meter.take();
  }
  return { numerators, denominator };
}

function* satisfies(lines: Lines, sides: readonly bigint[], solution: Solution, meter: Meter): Steps<boolean> {
  const { count, starts, indices, entries } = lines;
  for (let line = 0; line < count; line++) {
    let sum = 0n;
    for (let at = starts[line]; at < starts[line + 1]; at++)
      sum += meter.times(solution.numerators[indices[at]], entries[at]);
    if (sum !== meter.times(sides[line], solution.denominator)) return false;
    if (meter.isDue(OPERATION * (starts[line + 1] - starts[line]))) yield meter.take();
  }
  return true;
}
