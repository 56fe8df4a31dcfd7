import library from "jsbi";
import type { Arithmetic } from "./arithmetic.ts";

// The package's types put its class under `default`, but it exports the class itself.
const JSBI = library as unknown as typeof library.default;
type JSBI = library.default;

// Hexadecimal digits convert in linear time, but neither side reads them after a sign.

function fromBigInt(value: bigint): JSBI {
  return value < 0n ? JSBI.unaryMinus(fromBigInt(-value)) : JSBI.BigInt(`0x${value.toString(16)}`);
}

function toBigInt(value: JSBI): bigint {
  const digits = value.toString(16);
  return digits.startsWith("-") ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
}

/** Big integers from the JSBI library, in plain JavaScript. */
export const jsbiArithmetic: Arithmetic = {
  fromNumber: (value: number): JSBI => JSBI.BigInt(value),
  fromBigInt,
  toBigInt,
  add: JSBI.add,
  subtract: JSBI.subtract,
  multiply: JSBI.multiply,
  divide: JSBI.divide,
  remainder: JSBI.remainder,
  isLess: JSBI.lessThan,
};
