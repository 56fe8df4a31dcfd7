import type { Global } from "./global.ts";
import type { ProgramReals } from "./program-reals.ts";
import type { LazyRows, PackedRows } from "./program-row.ts";

/**
 * A problem as linear rows over whole columns: one for each Boolean, helper and integer. It knows of no bits.
 * Every finite number in it is a safe integer. Their sums and products need not be.
 */
export interface Program extends PackedRows {
  readonly columnCount: number;
  /** By column. A missing bound is infinite. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** By column. Their sum with the values is the cost, which is minimised. All zero without an objective. */
  readonly costs: Float64Array;
  /** False if it leaves out some constraint. It is then a relaxation, and only the host can tell a solution. */
  readonly isComplete: boolean;
  /** More rows that every solution satisfies, to be asked for as points break them. */
  readonly lazyRows?: LazyRows | undefined;
  /** Only the program of a whole problem has them. */
  readonly globals?: ProgramGlobals | undefined;
  /** Only a mixed program has them. */
  readonly reals?: ProgramReals | undefined;
}

/** The global constraints that a program relaxes. Their variables are its first columns. */
export interface ProgramGlobals {
  readonly list: readonly Global[];
  /** The program without their rows and columns, which come last. */
  readonly linear: Program;
  /** The columns that the modeller suggests branching on. */
  readonly advised: readonly number[];
}

/** The solve that a technique over a `Program` works for. Other techniques change it between slices of work. */
export interface ProgramHost {
  /** The best solution, by column. Each better one is a new array. */
  readonly best: Float64Array | null;
  /** Only solutions that cost at most this are wanted: one less than the best. Null before there is one. */
  readonly limit: bigint | null;
  /** No wanted solution costs less. Null if no such bound is known. */
  readonly lower: bigint | null;
  readonly isClosed: boolean;
  /** Checks a point in exact arithmetic, and takes it if it is a wanted solution. */
  offer(values: Float64Array): "taken" | "no better" | "infeasible";
  /** The caller has proved that no wanted solution costs less. */
  raiseLower(cost: bigint): void;
  /** The caller has proved that there is no wanted solution. */
  conclude(): void;
  /** The caller has proved that every wanted solution keeps a column within these bounds. */
  restrict(column: number, lower: number, upper: number): void;
  /** Tightens the arrays, by column, to the bounds within which the solve has found it enough to search. */
  narrow(lower: Float64Array, upper: Float64Array): void;
  /** Work so far, in the engine's units: about 100,000 to the millisecond. */
  readonly work: number;
  spend(work: number): void;
  /** Adds to a counter of the statistics. */
  count(name: string, amount?: number): void;
  /** The next seeded number in [0, 1). */
  random(): number;
}
