import type { Program } from "@cutplane/problem/internal";
import { gcdOfDoubles, lazyRowsWithin, packed, placesOf, withoutFixed } from "@cutplane/problem/internal";
import { type Row, rowsOf } from "../row.ts";
import type { Task, WorkSlice } from "../work-slice.ts";

/** A program within tighter bounds, without its fixed columns. Within them it has the same integer points. */
export interface Restriction {
  readonly program: Program;
  readonly cuts: readonly Row[];
  /** By column: the column that it was. */
  readonly origins: Int32Array;
  /** By old column: the value of those that are gone. */
  readonly fixed: Float64Array;
  /** The cost of those. */
  readonly offset: bigint;
}

interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function* restrict(program: Program, box: Box, cuts: readonly Row[], budget: WorkSlice): Task<Restriction> {
  const kept: number[] = [];
  let offset = 0n;
  for (let column = 0; column < program.columnCount; column++) {
    if (box.lower[column] < box.upper[column]) kept.push(column);
    else if (program.costs[column] !== 0) offset += BigInt(program.costs[column]) * BigInt(box.lower[column]);
  }
  const origins = Int32Array.from(kept);
  const places = placesOf(origins, program.columnCount);
  const project = (values: Float64Array): Float64Array => Float64Array.from(kept, (column) => values[column]);
  const inner = { lower: project(box.lower), upper: project(box.upper) };
  let { isComplete } = program;
  const rows: Row[] = [];
  const keptCuts: Row[] = [];
  for (const [index, row] of [...rowsOf(program), ...cuts].entries()) {
    const isCut = index >= program.rowCount;
    const shorter = withoutFixed(row, places, box.lower);
    if (shorter === null && !isCut) isComplete = false;
    const stronger = shorter === null ? null : strengthened(shorter, inner);
    if (stronger !== null) (isCut ? keptCuts : rows).push(stronger);
    budget.charge(150 + 12 * row.columns.length);
    if (budget.isSpent) yield;
  }
  const lazyRows = program.lazyRows && lazyRowsWithin(program.lazyRows, origins, box.lower);
  return {
    program: {
      columnCount: kept.length,
      ...inner,
      costs: project(program.costs),
      ...packed(rows),
      isComplete,
      lazyRows,
    },
    cuts: keptCuts,
    origins,
    fixed: box.lower.slice(),
    offset,
  };
}

/** Drops the sides that the bounds imply, saturates, and divides. It edits the coefficients. Null if no side is left. */
function strengthened(row: Row, box: Box): Row | null {
  const { columns, coefficients } = row;
  let { lower, upper } = row;
  let least = 0;
  let most = 0;
  let magnitude = 0;
  for (let k = 0; k < columns.length; k++) {
    const first = coefficients[k] * box.lower[columns[k]];
    const second = coefficients[k] * box.upper[columns[k]];
    least += Math.min(first, second);
    most += Math.max(first, second);
    magnitude += finiteSize(first) + finiteSize(second);
  }
  // Then every sum below is exact.
  if (4 * (magnitude + finiteSize(lower) + finiteSize(upper)) <= Number.MAX_SAFE_INTEGER) {
    if (least >= lower) lower = Number.NEGATIVE_INFINITY;
    if (most <= upper) upper = Number.POSITIVE_INFINITY;
    if (!Number.isFinite(lower) && !Number.isFinite(upper)) return null;
    if (!Number.isFinite(lower)) upper += saturate(row, box, most - upper, 1);
    else if (!Number.isFinite(upper)) lower += saturate(row, box, lower - least, -1);
  }
  let divisor = 0;
  for (let k = 0; k < columns.length && divisor !== 1; k++) divisor = gcdOfDoubles(divisor, coefficients[k]);
  if (divisor <= 1) return { columns, coefficients, lower, upper };
  if (Math.ceil(lower / divisor) > Math.floor(upper / divisor)) {
    return { columns: new Int32Array(0), coefficients: new Float64Array(0), lower: 1, upper: Number.POSITIVE_INFINITY };
  }
  for (let k = 0; k < columns.length; k++) coefficients[k] /= divisor;
  return { columns, coefficients, lower: Math.ceil(lower / divisor), upper: Math.floor(upper / divisor) };
}

/**
 * The side can be exceeded by `excess` at most, so one step of a column away from its worst bound need make up no
 * more than that. Cuts the coefficients down to it, and returns how far the side moves.
 */
function saturate({ columns, coefficients }: Row, box: Box, excess: number, sign: 1 | -1): number {
  let shift = 0;
  for (let k = 0; k < columns.length; k++) {
    if (Math.abs(coefficients[k]) <= excess) continue;
    const smaller = Math.sign(coefficients[k]) * excess;
    shift += (smaller - coefficients[k]) * (sign * smaller > 0 ? box.upper : box.lower)[columns[k]];
    coefficients[k] = smaller;
  }
  return shift;
}

function finiteSize(value: number): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}
