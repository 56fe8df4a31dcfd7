// Euclid's algorithm with Lehmer's speed-up: the quotients are found from the leading bits in doubles, and about 25
// bits' worth of them are applied to the long numbers at once.

export const HEAD_BITS = 51;

/** At least the number of bits, and at most 4 more. */
export function bitsOf(value: bigint): number {
  return 4 * value.toString(16).length;
}

/** Two successive remainders, `larger ≥ smaller ≥ 0`. */
export class Remainders {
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

  /** About the length of `larger` in 64-bit words, as of the last step. */
  get words(): number {
    return this.shift / 64;
  }

  /** Takes one step and returns its quotient, or with `mayLeap` as many as the leading bits decide, and returns null. */
  advance(mayLeap: boolean, tracksFactor: boolean): bigint | null {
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
    if (b === 0) {
      const quotient = larger / smaller;
      this.larger = smaller;
      this.smaller = larger - quotient * smaller;
      this.lastFactor = factor;
      if (tracksFactor) this.factor = lastFactor - quotient * factor;
      return quotient;
    }
    const [p, q, r, s] = [BigInt(a), BigInt(b), BigInt(c), BigInt(d)];
    this.larger = p * larger + q * smaller;
    this.smaller = r * larger + s * smaller;
    if (tracksFactor) {
      this.lastFactor = p * lastFactor + q * factor;
      this.factor = r * lastFactor + s * factor;
    }
    return null;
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
