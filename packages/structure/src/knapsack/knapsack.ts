/** Choose items of the greatest profit whose weights, which are positive, add up to between `least` and `most`. */
export interface Knapsack {
  readonly weights: readonly number[];
  readonly profits: readonly number[];
  readonly least: number;
  readonly most: number;
}

/** One byte per item: whether it is chosen. */
export type Packing = Uint8Array | "impossible" | "too large";

/** The bits of the largest table: 32 MiB. */
export const MOST_BITS: number = 2 ** 28;
/** How many entries of a table are filled between two chances to yield. */
export const CHUNK = 65_536;
