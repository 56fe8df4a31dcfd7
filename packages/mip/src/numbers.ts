/** An LP value this near to an integer looks integral. */
export const INTEGRALITY = 1e-6;
/** Sums of a few numbers below this are exact. */
export const SMALL: number = 2 ** 50;

export function isFractional(value: number): boolean {
  return Math.abs(value - Math.round(value)) > INTEGRALITY;
}

/**
 * The most by which a sum of `count` products of integers, computed in doubles, is off, where `magnitude` is the sum of
 * their absolute values. Below 2^53 nothing is rounded. Above, each step errs by at most 2^-53 of the magnitude; twice
 * that, with steps to spare, also covers adding the margin itself. The result is an integer.
 */
export function roundingMargin(magnitude: number, count: number): number {
  return magnitude <= Number.MAX_SAFE_INTEGER ? 0 : Math.ceil((count + 4) * Number.EPSILON * magnitude);
}

/** Covers products that underflow. */
const TINY = 1e-290;

/** The same for any doubles, whose every step may round. It is positive. */
export function fractionalMargin(magnitude: number, count: number): number {
  return (count + 4) * Number.EPSILON * magnitude + TINY;
}

const LARGEST_DENOMINATOR = 2 ** 24;
const FRACTION_TOLERANCE = 1e-7;

/**
 * A number whose product with each of the first `count` values is nearly an integer, or 0. It may be far larger than the
 * `commonDenominator` of cuts, since a wrong one only costs a certificate one more sum.
 */
export function multiplierDenominator(values: Float64Array, count: number): number {
  let common = 1;
  for (let k = 0; k < count; k++) {
    const value = values[k] * common;
    // The denominators of the continued fraction's convergents.
    let [previous, denominator] = [0, 1];
    let rest = value - Math.floor(value);
    while (Math.abs(value * denominator - Math.round(value * denominator)) > FRACTION_TOLERANCE) {
      const whole = Math.floor(1 / rest);
      rest = 1 / rest - whole;
      [previous, denominator] = [denominator, whole * denominator + previous];
      if (!(common * denominator <= LARGEST_DENOMINATOR)) return 0;
    }
    common *= denominator;
  }
  return common;
}
