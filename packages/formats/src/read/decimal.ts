import {
  add,
  type Exact,
  type Fraction,
  floorDivide,
  fraction,
  leastCommonMultiple,
  multiply,
  negate,
  powerOfTen,
  type Scale,
  scaleOf,
} from "@cutplane/problem/internal";
import { LIMITS } from "../limits.ts";
import * as Char from "./characters.ts";
import type { Decimal } from "./decimal-type.ts";
import type { Scanner } from "./scanner.ts";

export type { Decimal };

export const ZERO: Decimal = { units: 0, decimals: 0 };
export const ONE: Decimal = { units: 1, decimals: 0 };
export const INFINITY: Decimal = { units: 1, decimals: 0, isInfinite: true, meansUnbounded: true };

export function negated(value: Decimal): Decimal {
  return { ...value, units: negate(value.units) };
}

/** For a positive, finite `divisor`. */
export function divided(value: Decimal, divisor: Decimal): Decimal {
  if (value.isInfinite) return value;
  const units = multiply(value.units, scaleOf(divisor));
  return { units, decimals: value.decimals, divisor: multiply(value.divisor ?? 1, divisor.units) };
}

export function halved(value: Decimal): Decimal {
  const half = floorDivide(value.units, 2);
  if (multiply(half, 2) === value.units) return { ...value, units: half };
  return { ...value, units: multiply(value.units, 5), decimals: value.decimals + 1 };
}

/** The value in units of a scale that is a multiple of its own, in both parts. */
export function scaled(value: Decimal, { decimals, divisor = 1 }: Scale): Exact {
  const shifted = multiply(value.units, powerOfTen(decimals - value.decimals));
  return divisor === 1 ? shifted : multiply(shifted, floorDivide(divisor, value.divisor ?? 1));
}

export function commonScale(a: Scale, b: Scale): Scale {
  return { decimals: Math.max(a.decimals, b.decimals), divisor: leastCommonMultiple(a.divisor ?? 1, b.divisor ?? 1) };
}

/** Whether the value is 0 or 1. */
export function isBit(value: Decimal): boolean {
  return !value.isInfinite && scaleOf(value) === 1 && (value.units === 0 || value.units === 1);
}

/** At most one of the two may be infinite. */
export function sum(a: Decimal, b: Decimal): Decimal {
  if (a.isInfinite || b.units === 0) return a;
  if (b.isInfinite || a.units === 0) return b;
  const scale = commonScale(a, b);
  return { units: add(scaled(a, scale), scaled(b, scale)), ...scale };
}

export function floor(value: Decimal): Exact {
  return floorDivide(value.units, scaleOf(value));
}

export function ceiling(value: Decimal): Exact {
  return negate(floor(negated(value)));
}

export function fractionOf(value: Decimal): Fraction {
  return fraction(value.units, scaleOf(value));
}

export function isInfinityWord(word: string): boolean {
  return /^inf(inity)?$/i.test(word);
}

export function startsDecimal(bytes: Uint8Array, at: number): boolean {
  return Char.isDigit(bytes[at]) || (bytes[at] === Char.DOT && Char.isDigit(bytes[at + 1]));
}

/**
 * Reads the unsigned number that starts here, such as `12`, `.5` or `1.5e-3`. Fortran's `1.5D-3` is optional. In a list,
 * a comma may follow it, unless a digit follows that.
 */
export function readDecimal(scanner: Scanner, allowsFortran: boolean, isInList: boolean = false): Decimal {
  const start = scanner.position;
  return scanner.longDecimals.interpret(readDigits(scanner, allowsFortran, isInList), scanner, start);
}

function readDigits(scanner: Scanner, allowsFortran: boolean, isInList: boolean): Decimal {
  const { bytes, position: start } = scanner;
  let units = Char.isDigit(bytes[start]) ? scanner.digits() : 0;
  let decimals = 0;
  if (bytes[scanner.position] === Char.DOT) {
    const first = ++scanner.position;
    let end = first;
    while (Char.isDigit(bytes[end])) end++;
    if (end - start > LIMITS.digits) scanner.fail(`a number has more digits than the limit of ${LIMITS.digits}`, start);
    decimals = end - first;
    while (decimals > 0 && bytes[first + decimals - 1] === Char.ZERO) decimals--;
    checkDecimals(scanner, decimals, start);
    for (let at = first; at < first + decimals; at++) units = add(multiply(units, 10), bytes[at] - Char.ZERO);
    scanner.position = end;
  }
  const exponent = readExponent(scanner, allowsFortran);
  const after = bytes[scanner.position];
  if (after === Char.COMMA && (!isInList || Char.isDigit(bytes[scanner.position + 1]))) scanner.failAtComma();
  if (after === Char.DOT || after === Char.UNDERSCORE || after === Char.APOSTROPHE) {
    scanner.expected("a number without separators", start);
  }
  if (exponent === 0) return { units, decimals };
  checkDecimals(scanner, Math.abs(decimals - exponent), start);
  if (decimals > exponent) return { units, decimals: decimals - exponent };
  units = multiply(units, powerOfTen(exponent - decimals));
  return { units, decimals: 0, meansUnbounded: units >= 1e20 };
}

function checkDecimals(scanner: Scanner, count: number, at: number): void {
  if (count > LIMITS.decimals) {
    scanner.fail(`a number has more decimals, or a larger exponent, than the limit of ${LIMITS.decimals}`, at);
  }
}

function readExponent(scanner: Scanner, allowsFortran: boolean): number {
  const { bytes, position } = scanner;
  if (!Char.isLetter(bytes[position], "e") && !(allowsFortran && Char.isLetter(bytes[position], "d"))) return 0;
  const sign = scanner.peek(position + 1);
  const digits = position + 1 + (sign === Char.PLUS || sign === Char.MINUS ? Char.widthOf(bytes[position + 1]) : 0);
  if (!Char.isDigit(bytes[digits])) return 0;
  let exponent = 0;
  let end = digits;
  for (; Char.isDigit(bytes[end]) && end < digits + 10; end++) exponent = 10 * exponent + bytes[end] - Char.ZERO;
  if (Char.isDigit(bytes[end])) scanner.expected("a shorter exponent", position);
  scanner.position = end;
  return sign === Char.MINUS ? -exponent : exponent;
}
