/** Of two non-negative integers below NARROW_LIMIT. */
export function greatestCommonDivisor(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b > 0) {
    const remainder = a - Math.floor(a / b) * b;
    a = b;
    b = remainder;
  }
  return a;
}

/** Of non-negative big integers. It is 0 for an empty list. */
export function greatestCommonDivisorOfAll(values: readonly bigint[]): bigint {
  let divisor = 0n;
  for (let at = 0; at < values.length && divisor !== 1n; at++) {
    for (let rest = values[at]; rest > 0n; ) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor;
}
