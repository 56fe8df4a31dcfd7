import type { Fraction } from "./fraction.ts";

/** `lower ≤ Σ coefficients[k]·x[columns[k]] ≤ upper`, over distinct columns, with no zero. A missing side is null. */
export interface WideRow {
  readonly columns: Int32Array;
  readonly coefficients: readonly bigint[];
  readonly lower: bigint | null;
  readonly upper: bigint | null;
}

/** While the 0-1 `column` has this `value`, the real column `slack` is 0. */
export interface Switch {
  readonly column: number;
  readonly value: 0 | 1;
  readonly slack: number;
}

/**
 * What makes a program mixed. Its solutions are the points that meet its rows, the wide rows, the exact bounds and the
 * switches, and are whole in the other columns. The rows' numbers are still safe integers. A real's bounds in
 * `Program.lower` and `Program.upper` are the exact ones rounded outward to doubles, and need not be whole.
 */
export interface ProgramReals {
  /** By column: 1 for a real. */
  readonly isReal: Uint8Array;
  /** By column: the exact bounds, of the integers too. A missing one is null. */
  readonly lower: readonly (Fraction | null)[];
  readonly upper: readonly (Fraction | null)[];
  /** The rows with a number that is no safe integer. The floating-point LP sees only what the program's rows keep of them. */
  readonly wideRows: readonly WideRow[];
  /** By column: the exact costs, which the host counts in. */
  readonly costs: readonly bigint[];
  /** `Program.costs` are the exact ones over this, each off by less than 1. It is 1 if they are all safe integers. */
  readonly costDivisor: bigint;
  readonly switches: readonly Switch[];
}
