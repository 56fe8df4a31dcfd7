/** Null is none. */
export type Bound = bigint | null;

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function clamp(value: bigint, lower: Bound, upper: Bound): bigint {
  return max(min(value, upper ?? value), lower ?? min(value, upper ?? value));
}

export function floorOf(numerator: bigint, denominator: bigint): bigint {
  const isInexact = numerator % denominator !== 0n;
  return numerator / denominator - (isInexact && numerator < 0n !== denominator < 0n ? 1n : 0n);
}

export function ceilingOf(numerator: bigint, denominator: bigint): bigint {
  return -floorOf(-numerator, denominator);
}

export function nearestTo(numerator: bigint, denominator: bigint): bigint {
  return floorOf(2n * numerator + denominator, 2n * denominator);
}

/** At least the square root of a number that is not negative, and at most 1 more. */
export function rootAbove(square: bigint): bigint {
  let root = 1n << BigInt(2 * square.toString(16).length);
  while (root > 0n && root * root > square) root = (root + square / root) >> 1n;
  return root + 1n;
}
