import type { Handle, ProofSteps } from "@cutplane/core/internal";
import { Held } from "./hints/held.ts";
import { KernelSteps } from "./kernel-steps.ts";
import { Numbering } from "./numbering.ts";
import type { Output } from "./output.ts";
import { RowImages } from "./row-images.ts";
import { Version3 } from "./version-3.ts";

/** Gives each row to `take`, in order: Σ coefficients[i]·literals[i] ≥ degree over i < size. */
export type Rows = (
  take: (
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
  ) => void,
) => void;

/** How the engine's rows have come from the formula. The engine has the formula's objective, term for term. */
export interface ReducedFormula {
  readonly variableCount: number;
  readonly formulaRows: Rows;
  /** Gives clauses over the formula's variables. Each follows by unit propagation. */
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
export function deriveEngineRows(
  output: Output,
  rowCount: number,
  reduced: ReducedFormula,
): { before: number; last: number } {
  const numbering = new Numbering(rowCount);
  const lines = new Version3(output, numbering);
  const { finder } = lines;
  /** The empty clause, once it has been derived. */
  const refutation: Held[] = [];
  const units = new Map<number, number>();
  const derive = (claim: Held, guesses = refutation): Held => {
    lines.writeRup(claim, lines.findHints(claim, guesses));
    return claim;
  };
  // Otherwise each search for hints would propagate the root again.
  const fixUnits = (): void => {
    if (refutation.length > 0) return;
    const { forced, conflict } = finder.rootConsequences();
    for (const [literal, reason] of forced) {
      const unit = derive(new Held([literal], null, 1), [reason]);
      finder.fix(unit);
      units.set(literal, unit.number);
    }
    if (conflict !== null) refutation.push(derive(new Held([], null, 1), [conflict]));
  };
  let rowsSeen = 0;
  eachRow(reduced.formulaRows, null, (row) => finder.add(++rowsSeen, row));
  reduced.prove?.(new KernelSteps(lines), (handle) => {
    listNumbers(lines, ~handle > rowCount ? "deld" : "delc", [~handle]);
    finder.remove(~handle);
  });
  fixUnits();
  reduced.lemmas((literals) => {
    derive(new Held(Array.from(literals), null, 1));
    if (literals.length < 2) fixUnits();
  });
  fixUnits();
  const images = new RowImages(lines, reduced, units, derive);
  if (refutation.length === 0) for (const held of [...finder.all()]) images.offer(held);
  const before = numbering.latest;
  const isHeld = (number: number): boolean => finder.has(number);
  const lemmas = numbersAfter(rowCount, before).filter(isHeld);
  eachRow(reduced.engineRows, reduced.origins, (row) => images.derive(row) || derive(row));
  const last = numbering.latest;
  listNumbers(lines, "core id", numbersAfter(before, last));
  listNumbers(lines, "deld", lemmas);
  // This deletion is not checked, so the checker will hold a solution against the formula itself.
  listNumbers(lines, "delc", numbersAfter(0, rowCount).filter(isHeld));
  return { before, last };
}

function eachRow(rows: Rows, origins: Int32Array | null, take: (row: Held) => void): void {
  rows((given, numbers, size, degree) => {
    const literals: number[] = [];
    let isClause = degree === 1;
    for (let at = 0; at < size; at++) {
      literals.push(origins === null ? given[at] : 2 * origins[given[at] >> 1] + (given[at] & 1));
      isClause &&= numbers[at] === 1;
    }
    take(Held.ofClaim(isClause ? { literals } : { literals, coefficients: numbers, degree }));
  });
}

function numbersAfter(before: number, last: number): number[] {
  return Array.from({ length: last - before }, (_, at) => before + 1 + at);
}

function listNumbers(lines: Version3, rule: string, numbers: readonly number[]): void {
  if (numbers.length > 0) lines.startLine(rule);
  for (const number of numbers) lines.output.integer(number);
}
