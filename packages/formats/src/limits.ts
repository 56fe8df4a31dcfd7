/** The largest input that is read. Anything past a limit is an `InputError`. */
export interface Limits {
  /** The highest variable number in DIMACS. */
  readonly variables: number;
  /** Variables with names other than `x1`, `x2`, ... up to `variables`. */
  readonly namedVariables: number;
  /** Literals over all constraints and the objective. Each constraint counts as two more. */
  readonly terms: number;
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
  terms: 2 ** 27,
  digits: 100_000,
  decimals: 400,
  nameBytes: 4096,
  bytes: 2 ** 32,
  idleBytes: 2 ** 28,
};
