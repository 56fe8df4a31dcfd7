import { add, type Exact, type Global, globalHolds, multiply, type Program } from "@cutplane/problem/internal";

/** "Σ coefficients·columns ≥ degree", unless an excuse (twice a column, plus 1 if negated) is true. */
export interface OmittedRow {
  readonly columns: readonly number[];
  readonly coefficients: readonly Exact[];
  readonly degree: Exact;
  readonly excuses: readonly number[];
}

/** What a `Program` cannot state. */
interface Remainder {
  readonly lower: readonly Exact[];
  readonly upper: readonly Exact[];
  readonly omitted: readonly OmittedRow[];
  /** Over the first columns, which are the problem's variables. */
  readonly globals: readonly Global[];
}

/** A program with its exact evaluation. */
export interface ExactProgram {
  readonly program: Program;
  /** The objective, in the form that is minimised, is the cost plus this. */
  readonly offset: bigint;
  /** Whether the values are safe integers that satisfy every bound and row, those that the program leaves out too. */
  isSolution(values: Float64Array): boolean;
  /** For safe integers. */
  costOf(values: Float64Array): bigint;
}

export function exactProgram(
  program: Program,
  offset: bigint,
  { lower, upper, omitted, globals }: Remainder,
): ExactProgram {
  return {
    program,
    offset,
    isSolution: (values) =>
      lower.every((least, at) => Number.isSafeInteger(values[at]) && values[at] >= least && values[at] <= upper[at]) &&
      satisfiesRows(program, values) &&
      omitted.every((row) => satisfiesOmitted(row, values)) &&
      globals.every((global) => globalHolds(global, values)),
    costOf: (values) => BigInt(program.costs.reduce<Exact>((sum, cost, at) => add(sum, multiply(cost, values[at])), 0)),
  };
}

function satisfiesRows(program: Program, values: Float64Array): boolean {
  const { rowStarts, columns, coefficients, rowLower, rowUpper } = program;
  for (let row = 0; row < program.rowCount; row++) {
    let sum: Exact = 0;
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      sum = add(sum, multiply(coefficients[at], values[columns[at]]));
    }
    if (sum < rowLower[row] || sum > rowUpper[row]) return false;
  }
  return true;
}

function satisfiesOmitted({ columns, coefficients, degree, excuses }: OmittedRow, values: Float64Array): boolean {
  if (excuses.some((literal) => values[literal >> 1] !== (literal & 1))) return true;
  return columns.reduce<Exact>((sum, column, at) => add(sum, multiply(coefficients[at], values[column])), 0) >= degree;
}
