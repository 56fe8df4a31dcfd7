import { Inequality } from "@cutplane/core";
import { type Handle, Normaliser, type ProofSteps } from "@cutplane/core/internal";
import { KernelSteps } from "./kernel-steps.ts";
import { ABSENT, Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";
import { RowImages } from "./row-images.ts";
import { Version3 } from "./version-3.ts";

/** A few milliseconds of deriving clauses, or of reading rows. */
const STEPS_PER_PAUSE = 256;

/** Gives each row to `take`, in order and with pauses: Σ coefficients[i]·literals[i] ≥ degree over i < size. */
export type Rows = (
  take: (
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
  ) => void,
) => Iterable<void>;

/** How the engine's rows have come from the formula. The engine has the formula's objective, term for term. */
export interface ReducedFormula {
  readonly variableCount: number;
  readonly formulaRows: Rows;
  /** Gives clauses over the formula's variables, which may be kept. Each follows by unit propagation. */
  lemmas(take: (literals: Int32Array) => void): void;
  /** Derives and deletes constraints, ahead of the lemmas. The handle of the formula's row n, from 1, is ~n. */
  prove?(steps: ProofSteps, discard: (handle: Handle) => void): void;
  /** Each follows by unit propagation after the lemmas, or is a constraint so far without the variables that have gone. */
  readonly engineRows: Rows;
  /** By variable of the engine's rows: the formula's variable. */
  readonly origins: Int32Array;
  /** By variable of the formula: the literal that has replaced it. Each propagates the other. */
  readonly equals: ReadonlyMap<number, number>;
  /** From a solution of the engine's rows to one of the formula. */
  restore(values: Uint8Array): Uint8Array;
}

/**
 * Starts a 3.0 proof by deriving the engine's rows, and leaves them as all that the checker holds, in its core, so that
 * later steps can take them for the formula. They have the numbers after `before`, up to `last`.
 */
export function* deriveEngineRows(
  output: Output,
  rowCount: number,
  reduced: ReducedFormula,
): Generator<void, { before: number; last: number }> {
  const numbering = new Numbering(rowCount);
  const lines = new Version3(output, numbering);
  const { finder } = lines;
  /** The number of the empty clause, once it has been derived. */
  const refutation: number[] = [];
  const clause = new Inequality();
  const deriveClause = (literals: Iterable<number>, guesses = refutation): number =>
    lines.writeRup(clause.setClause("propagation", literals), guesses);
  // Otherwise each search for hints would propagate the root again.
  const fixUnits = (): void => {
    if (refutation.length > 0) return;
    const { forced, conflict } = finder.rootConsequences();
    for (const [literal, reason] of forced) finder.fix(literal, deriveClause([literal], [reason]));
    if (conflict !== ABSENT) refutation.push(deriveClause([], [conflict]));
  };
  let rowsSeen = 0;
  yield* eachRow(reduced.formulaRows, reduced.variableCount, null, (row) => finder.addInequality(++rowsSeen, row));
  reduced.prove?.(new KernelSteps(lines), (handle) => {
    listNumbers(lines, ~handle > rowCount ? "deld" : "delc", [~handle]);
    finder.remove(~handle);
  });
  fixUnits();
  const clauses: Int32Array[] = [];
  reduced.lemmas((literals) => clauses.push(literals));
  yield* eachOf(clauses, (literals) => {
    deriveClause(literals);
    if (literals.length < 2) fixUnits();
  });
  fixUnits();
  const images = new RowImages(lines, reduced, deriveClause);
  const heldAfter = (before: number, last: number): number[] =>
    numbersAfter(before, last).filter((number) => finder.has(number));
  if (refutation.length === 0) yield* eachOf(heldAfter(0, numbering.latest), (number) => images.offer(number));
  const before = numbering.latest;
  yield* eachRow(reduced.engineRows, reduced.variableCount, reduced.origins, (row) => {
    if (!images.derive(row)) lines.writeRup(row, refutation);
  });
  const last = numbering.latest;
  listNumbers(lines, "core id", numbersAfter(before, last));
  listNumbers(lines, "deld", heldAfter(rowCount, before));
  // This deletion is not checked, so the checker will hold a solution against the formula itself.
  listNumbers(lines, "delc", heldAfter(0, rowCount));
  return { before, last };
}

function* eachOf<Item>(items: readonly Item[], take: (item: Item) => void): Generator<void, void> {
  for (let at = 0; at < items.length; at++) {
    take(items[at]);
    if ((at + 1) % STEPS_PER_PAUSE === 0) yield;
  }
}

/** Gives the rows as the checker reads them, in the formula's variables. */
function eachRow(
  rows: Rows,
  variableCount: number,
  origins: Int32Array | null,
  take: (row: Inequality) => void,
): Iterable<void> {
  const normaliser = new Normaliser();
  normaliser.grow(variableCount);
  const row = new Inequality();
  return rows((given, coefficients, size, degree) => {
    const { literals } = normaliser.normalise(row.reset("propagation", 0), given, coefficients, size, degree);
    for (let at = 0; origins !== null && at < row.size; at++)
      literals[at] = 2 * origins[literals[at] >> 1] + (literals[at] & 1);
    take(row);
  });
}

function numbersAfter(before: number, last: number): number[] {
  const numbers: number[] = [];
  for (let number = before + 1; number <= last; number++) numbers.push(number);
  return numbers;
}

function listNumbers(lines: Version3, rule: string, numbers: readonly number[]): void {
  if (numbers.length > 0) lines.startLine(rule);
  for (const number of numbers) lines.output.integer(number);
}
