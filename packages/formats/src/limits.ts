/** The largest input that is read. Anything past a limit is an `InputError`. */
export interface Limits {
  /** The highest variable number in DIMACS. */
  readonly variables: number;
  /** Variables with names other than `x1`, `x2`, ... up to `variables`. */
  readonly namedVariables: number;
  /** Bytes that hold the problem: 5 for a term with a small coefficient, 11 for a row, and the names. */
  readonly memory: number;
  /** Digits in one number. */
  readonly digits: number;
  /** Decimals in one number, and the size of its exponent. */
  readonly decimals: number;
  /** Bytes in one name. */
  readonly nameBytes: number;
  /** Bytes of input, after decompression. */
  readonly bytes: number;
  /** Bytes in a row that add no term, such as comments. This is what stops a decompression bomb early. */
  readonly idleBytes: number;
}

export const LIMITS: Limits = {
  variables: 2 ** 27,
  namedVariables: 2 ** 24 - 1,
  memory: 700 * 2 ** 20,
  digits: 100_000,
  decimals: 400,
  nameBytes: 4096,
  bytes: 2 ** 32,
  idleBytes: 2 ** 28,
};
