/** Scrambles 32 bits. Distinct inputs give distinct results, and sums of results rarely agree by accident. */
export function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16) ^ 0x5bd1e995, 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
