/** About a millisecond. */
export const SLICE = 100_000;
/** The work of one operation on small big integers. */
export const OPERATION = 5;

/** `POWERS[k]` is the least number of more than 2^k words. They are made as needed. */
const POWERS = [1n << 64n];

/** The length of a number in 64-bit words, rounded up to a power of two. Comparing unequal lengths takes no time. */
export function wordsOf(value: bigint): number {
  const size = value < 0n ? -value : value;
  let k = 0;
  while (size >= POWERS[k]) if (++k === POWERS.length) POWERS.push(1n << BigInt(64 * 2 ** k));
  return 2 ** k;
}

/** Counts the work that has not been reported yet. Loops say `if (meter.isDue(work)) yield meter.take()`. */
export class Meter {
  work = 0;

  isDue(work = 0): boolean {
    this.work += work;
    return this.work >= SLICE;
  }

  take(): number {
    const { work } = this;
    this.work = 0;
    return Math.ceil(work);
  }

  /** Counts a product or a quotient of two numbers. */
  count(a: bigint, b: bigint): void {
    const first = wordsOf(a);
    const second = wordsOf(b);
    this.work += OPERATION + (first + second + first * second) / 8;
  }

  times(a: bigint, b: bigint): bigint {
    if (b === 1n) return a;
    this.count(a, b);
    return a * b;
  }
}
