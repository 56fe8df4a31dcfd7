/** Big integers of type T, as far as cutting planes needs them. */
export interface Arithmetic<T = unknown> {
  fromNumber(value: number): T;
  fromBigInt(value: bigint): T;
  toBigInt(value: T): bigint;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  multiply(a: T, b: T): T;
  /** Rounds toward zero. */
  divide(a: T, b: T): T;
  remainder(a: T, b: T): T;
  isLess(a: T, b: T): boolean;
}

export const nativeArithmetic: Arithmetic<bigint> = {
  fromNumber: (value: number): bigint => BigInt(value),
  fromBigInt: (value: bigint): bigint => value,
  toBigInt: (value: bigint): bigint => value,
  add: (a: bigint, b: bigint): bigint => a + b,
  subtract: (a: bigint, b: bigint): bigint => a - b,
  multiply: (a: bigint, b: bigint): bigint => a * b,
  divide: (a: bigint, b: bigint): bigint => a / b,
  remainder: (a: bigint, b: bigint): bigint => a % b,
  isLess: (a: bigint, b: bigint): boolean => a < b,
};
