import { type Fraction, parseFraction, type Scale, scaleOf, unitsOf } from "@cutplane/problem/internal";

export interface GapLimits {
  readonly relativeGap?: number | null | undefined;
  readonly absoluteGap?: number | null | undefined;
}

/** The best value and the bound, in the problem's own sense and units. */
export interface Bracket {
  readonly objective: string | null;
  readonly bound: string | null;
  /** The texts are exact. Otherwise each is a whole number of units, perhaps with its decimals cut short. */
  readonly isExact?: boolean;
}

/** Whether a gap is left, and is within either limit. Where none is left, the search is about to end by itself. */
export function isWithinGap(limits: GapLimits, { objective, bound, isExact }: Bracket, scale: Scale): boolean {
  if (objective === null || bound === null) return false;
  if (isExact) {
    const [value, least] = [objective, bound].map((text) => parseFraction(text) as Fraction);
    const unit = value.denominator * least.denominator;
    return isNear(limits, value.numerator * least.denominator, least.numerator * value.denominator, unit);
  }
  return isNear(limits, unitsOf(objective, scale), unitsOf(bound, scale), BigInt(scaleOf(scale)));
}

/** The value and the bound count in parts, of which `unit` make 1. */
function isNear(limits: GapLimits, value: bigint, bound: bigint, unit: bigint): boolean {
  const gap = magnitude(value - bound);
  if (gap === 0n) return false;
  return isAtMost(gap, limits.absoluteGap, unit) || isAtMost(gap, limits.relativeGap, magnitude(value));
}

/** Whether gap ≤ limit·unit. The limit is the decimal that it prints as, so 0.3 is three tenths. */
function isAtMost(gap: bigint, limit: number | null | undefined, unit: bigint): boolean {
  if (limit === null || limit === undefined) return false;
  if (limit === Number.POSITIVE_INFINITY) return true;
  const [mantissa, exponent] = limit.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const shift = BigInt(Number(exponent) + 1 - digits.length);
  const most = BigInt(digits) * unit;
  return shift < 0n ? gap * 10n ** -shift <= most : gap <= most * 10n ** shift;
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}
