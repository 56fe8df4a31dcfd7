import { add, type Exact, gcdOfBigints, multiply } from "./exact.ts";
import { type Fraction, fraction, type Rational } from "./fraction.ts";

/** A sum of multiples of values. Those of an LP's vertex share a few long denominators, and no term pays for a gcd. */
export class FractionSum {
  private whole: Exact = 0;
  /** By denominator. */
  private readonly numerators = new Map<bigint, bigint>();

  add(coefficient: Exact, value: Rational): void {
    if (typeof value !== "object") this.whole = add(this.whole, multiply(coefficient, value));
    else {
      const { numerator, denominator } = value;
      this.numerators.set(denominator, (this.numerators.get(denominator) ?? 0n) + BigInt(coefficient) * numerator);
    }
  }

  /** Enough for a comparison, and far cheaper than `reduced`. */
  unreduced(): Fraction {
    let [numerator, denominator] = [BigInt(this.whole), 1n];
    for (const [bottom, top] of this.numerators) {
      const shared = gcdOfBigints(denominator, bottom);
      const factor = bottom / shared;
      [numerator, denominator] = [numerator * factor + top * (denominator / shared), denominator * factor];
    }
    return { numerator, denominator };
  }

  reduced(): Fraction {
    const { numerator, denominator } = this.unreduced();
    return fraction(numerator, denominator);
  }
}
