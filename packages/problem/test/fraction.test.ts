import {
  addFractions,
  compareFractions,
  divideFractions,
  doubleAbove,
  doubleBelow,
  fraction,
  fractionOfDouble,
  fractionText,
  multiplyFractions,
  nearestDouble,
  parseFraction,
} from "@cutplane/problem/internal";
import { expect, test } from "vitest";

const PAIRS = [-12, -7, 0, 1, 6, 35].flatMap((p) => [-10, 1, 3, 14].map((q) => [p, q]));

test("results are in lowest terms, and survive their text", () => {
  for (const [p, q] of PAIRS) {
    const a = fraction(p, q);
    expect(parseFraction(fractionText(a))).toEqual(a);
    for (const [r, s] of PAIRS) {
      const b = fraction(r, s);
      expect([addFractions(a, b), multiplyFractions(a, b)]).toEqual([
        fraction(p * s + r * q, q * s),
        fraction(p * r, q * s),
      ]);
      if (r !== 0) expect(divideFractions(a, b)).toEqual(fraction(p * s, q * r));
    }
  }
});

test.each(["0.1", "-0.3", "0.5", "9007199254740993", "9007199254740995", "1e23", "2.5e-324", "3e-310", "-1.7e308"])(
  "%s lies between neighbouring doubles",
  (text) => {
    const value = parseFraction(text);
    const [below, above] = [doubleBelow(value), doubleAbove(value)];
    expect(nearestDouble(value)).toBe(Number(text));
    expect([below, above]).toContain(below + (above - below) / 2);
    const signs = [below, above].map((double) => compareFractions(fractionOfDouble(double), value));
    expect(signs).toEqual(text === "0.5" ? [0, 0] : [-1, 1]);
  },
);

test("beyond the doubles, only rounding inward is finite", () => {
  const huge = parseFraction("1e400");
  expect([doubleBelow(huge), nearestDouble(huge), doubleAbove(huge)]).toEqual([Number.MAX_VALUE, Infinity, Infinity]);
});
