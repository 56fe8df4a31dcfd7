import type { Program } from "@cutplane/problem/internal";
import { gcdOfDoubles, lazyRowsWithin, packed, placesOf, withoutFixed } from "@cutplane/problem/internal";
import { type Row, rowsOf } from "../row.ts";
import type { Task, WorkSlice } from "../work-slice.ts";
import { type Box, RealRestriction } from "./reals.ts";

/** A program within tighter bounds, without its fixed columns. Within them it has the same solutions. */
export interface Restriction {
  readonly program: Program;
  readonly cuts: readonly Row[];
  /** By column: the column that it was. */
  readonly origins: Int32Array;
  /** By old column: the value of those that are gone. */
  readonly fixed: Float64Array;
  /** The cost of those, in the host's units. */
  readonly offset: bigint;
}

interface Columns extends Box {
  readonly isReal: Uint8Array | undefined;
}

export function* restrict(program: Program, given: Box, cuts: readonly Row[], budget: WorkSlice): Task<Restriction> {
  const exact = program.reals && new RealRestriction(program, program.reals, given);
  const box = exact?.box ?? given;
  const costs = program.reals?.costs ?? program.costs;
  const kept: number[] = [];
  let offset = 0n;
  for (let column = 0; column < program.columnCount; column++) {
    if (box.lower[column] < box.upper[column] || exact?.isPinned[column] === 1) kept.push(column);
    else if (costs[column] !== 0) offset += BigInt(costs[column]) * BigInt(box.lower[column]);
  }
  const origins = Int32Array.from(kept);
  const places = placesOf(origins, program.columnCount);
  const project = (values: Float64Array): Float64Array => Float64Array.from(kept, (column) => values[column]);
  const inner = { lower: project(box.lower), upper: project(box.upper) };
  const reals = exact?.within(origins, places);
  const columns = { ...inner, isReal: reals?.isReal };
  let { isComplete } = program;
  const rows: Row[] = [];
  const keptCuts: Row[] = [];
  for (const [index, row] of [...rowsOf(program), ...cuts].entries()) {
    const isCut = index >= program.rowCount;
    const shorter = withoutFixed(row, places, box.lower);
    if (shorter === null && !isCut) isComplete = false;
    const stronger = shorter === null ? null : strengthened(shorter, columns);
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
      reals,
    },
    cuts: keptCuts,
    origins,
    fixed: box.lower.slice(),
    offset,
  };
}

/** Drops the sides that the bounds imply, saturates, and divides. It edits the coefficients. Null if no side is left. */
function strengthened(row: Row, box: Columns): Row | null {
  const { columns, coefficients } = row;
  let { lower, upper } = row;
  let least = 0;
  let most = 0;
  let magnitude = 0;
  for (let k = 0; k < columns.length; k++) {
    const first = coefficients[k] * box.lower[columns[k]];
    const second = coefficients[k] * box.upper[columns[k]];
    // A product with a real's fractional bound is rounded, by less than 1.
    const blur = isWhole(box.lower[columns[k]]) && isWhole(box.upper[columns[k]]) ? 0 : 1;
    least += Math.floor(Math.min(first, second)) - blur;
    most += Math.ceil(Math.max(first, second)) + blur;
    magnitude += finiteSize(first) + finiteSize(second) + 4 * blur;
  }
  // Then every sum below is exact.
  if (4 * (magnitude + finiteSize(lower) + finiteSize(upper)) <= Number.MAX_SAFE_INTEGER) {
    if (least >= lower) lower = Number.NEGATIVE_INFINITY;
    if (most <= upper) upper = Number.POSITIVE_INFINITY;
    if (!Number.isFinite(lower) && !Number.isFinite(upper)) return null;
    if (!Number.isFinite(lower)) upper += saturate(row, box, most - upper, 1);
    else if (!Number.isFinite(upper)) lower += saturate(row, box, lower - least, -1);
  }
  // The sides of a row with a real cannot be rounded.
  const hasReal = columns.some((column) => box.isReal?.[column] === 1);
  let divisor = hasReal ? gcdOfDoubles(finiteSize(lower), finiteSize(upper)) : 0;
  for (let k = 0; k < columns.length && divisor !== 1; k++) divisor = gcdOfDoubles(divisor, coefficients[k]);
  if (divisor <= 1) return { columns, coefficients, lower, upper };
  if (Math.ceil(lower / divisor) > Math.floor(upper / divisor)) {
    return { columns: new Int32Array(0), coefficients: new Float64Array(0), lower: 1, upper: Number.POSITIVE_INFINITY };
  }
  for (let k = 0; k < columns.length; k++) coefficients[k] /= divisor;
  return { columns, coefficients, lower: Math.ceil(lower / divisor), upper: Math.floor(upper / divisor) };
}

/**
 * The side can be exceeded by `excess` at most, so one step of an integer away from its worst bound need make up no
 * more than that. Cuts the coefficients down to it, and returns how far the side moves.
 */
function saturate({ columns, coefficients }: Row, box: Columns, excess: number, sign: 1 | -1): number {
  let shift = 0;
  for (let k = 0; k < columns.length; k++) {
    if (Math.abs(coefficients[k]) <= excess || box.isReal?.[columns[k]] === 1) continue;
    const smaller = Math.sign(coefficients[k]) * excess;
    shift += (smaller - coefficients[k]) * (sign * smaller > 0 ? box.upper : box.lower)[columns[k]];
    coefficients[k] = smaller;
  }
  return shift;
}

function isWhole(bound: number): boolean {
  return bound === Math.floor(bound);
}

function finiteSize(value: number): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}
