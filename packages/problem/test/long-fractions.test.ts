import { expect, test } from "vitest";
import { gcdOfBigints } from "../src/exact.ts";
import { addFractions, fraction, multiplyFractions, narrowFraction, ZERO } from "../src/fraction.ts";
import { FractionSum } from "../src/fraction-sum.ts";

test("the gcd of long numbers, of any sign and in any order", () => {
  for (const power of [0n, 1n, 90n, 161n, 162n, 700n, 5000n]) {
    for (const shared of [1n, 12n, 7n ** 91n, 7n ** 92n, 11n ** 900n]) {
      const [a, b] = [shared * 3n ** power, shared * 5n ** 333n];
      for (const [first, second] of [
        [a, b],
        [-b, a],
        [-a, -b],
        [a, a + shared],
        [shared, -a],
        [0n, -shared],
      ]) {
        expect(gcdOfBigints(first, second)).toBe(shared);
      }
    }
  }
});

test("a sum grouped by denominators is the sum taken term by term", () => {
  const sum = new FractionSum();
  let expected = ZERO;
  for (let k = 0n; k < 60n; k++) {
    const value = fraction((-5n) ** (7n * k) + k, k % 4n === 0n ? 1n : 6n ** 200n * (1n + (k % 3n)));
    const coefficient = k % 2n === 0n ? Number(k) - 30 : 10n ** k;
    sum.add(coefficient, narrowFraction(value));
    expected = addFractions(expected, multiplyFractions(fraction(coefficient), value));
    expect(sum.reduced()).toEqual(expected);
  }
});
