// A float of the file is an exact fraction, and a float variable is a real one.

import { LongDecimals } from "@cutplane/formats/internal";
import {
  decimalPlaces,
  type Fraction,
  fraction,
  fractionText,
  narrow,
  nearestDouble,
  parseFraction,
  type Rational,
  scaleOf,
  toFraction,
} from "@cutplane/problem/internal";
import type { Lexer } from "./lexer.ts";
import { Fault } from "./syntax.ts";

export interface FloatOptions {
  /** Takes long decimals as written. MiniZinc computes in doubles, so by default they count as what they are roundings of. */
  readonly literalDecimals?: boolean | undefined;
  warn?(line: number, cause: string): void;
}

/** Makes the function that gives the value of a lexer's float token. */
export function floatReader({
  literalDecimals = false,
  warn = (): void => {},
}: FloatOptions): (lexer: Lexer) => Fraction {
  const longDecimals = new LongDecimals();
  longDecimals.isLiteral = literalDecimals;
  return ({ text, start, line }) => {
    const unsigned = text.replace(/^-/, "");
    const size = parseFraction(unsigned);
    if (size === null) throw new Fault(start, "this float's exponent is too large");
    const decimals = decimalPlaces(size);
    const units = narrow((size.numerator * 10n ** BigInt(decimals)) / size.denominator);
    const meant = longDecimals.interpret({ units, decimals }, { line, position: 0, text: () => unsigned, warn }, 0);
    return fraction(text === unsigned ? meant.units : -meant.units, scaleOf(meant));
  };
}

/** As a float literal, which needs a point or an exponent. Where no decimal is exact, it is the nearest double. */
export function floatText(value: Rational): string {
  const exact = toFraction(value);
  const text = decimalPlaces(exact) < 0 ? String(nearestDouble(exact)) : fractionText(exact);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** An objective value as a literal, which cannot be a fraction. */
export function statisticText(exact: string): string {
  return exact.includes("/") ? floatText(parseFraction(exact) as Fraction) : exact;
}
