// The whole solutions of equalities are a point plus a lattice, or there are none. In the coordinates of a short basis
// a search takes few steps where, in the problem's own, nearly every value fails.

import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { abs, nearestTo } from "./numbers.ts";
import type { Region } from "./region.ts";
import type { LinearRow } from "./system.ts";

/** The vectors are dense, so elimination takes about the cube of the columns, and shortening the fourth power. */
export const MOST_COLUMNS = 200;
const MOST_SHORTENED = 40;
/** A range this wide is as bad as none. Reductions derive such ranges from the equalities themselves. */
const WIDE_RANGE = 256n;

/** Every solution has, on these columns, `point` plus whole multiples of the basis. */
export interface Lattice {
  readonly columns: readonly number[];
  readonly point: readonly bigint[];
  readonly basis: readonly (readonly bigint[])[];
  /** The determinant of the basis' scalar products. */
  readonly squaredVolume: bigint;
}

/**
 * Solves the equalities that have an integer with a wide range. It marks the region empty if they have no whole solution,
 * and otherwise reports the lattices that a search would not follow by itself.
 */
export function* findLattices(region: Region, variableCount: number, found: (lattice: Lattice) => void): Task<void> {
  const { rows, lower, upper } = region.system;
  const isWide = (column: number): boolean => {
    const [least, most] = [lower[column], upper[column]];
    return least === null || most === null || most - least >= WIDE_RANGE;
  };
  const isDefinition = ({ columns, coefficients }: LinearRow): boolean =>
    columns.some((column, at) => isWide(column) && abs(coefficients[at]) === 1n);
  const equalities = rows.filter((row) => row.isFirm && row.lower === row.upper && row.columns.some(isWide));
  const pace = new Pace();
  for (const group of connected(equalities)) {
    const columns = [...new Set(group.flatMap((row) => row.columns))];
    if (columns.length > MOST_COLUMNS) continue;
    const vectors = yield* solveEqualities(group, columns, pace);
    if (vectors === null) {
      region.isEmpty = true;
      return;
    }
    const hasProduct = columns.some((column) => column >= variableCount);
    if (hasProduct || columns.length > MOST_SHORTENED || group.every(isDefinition)) continue;
    const squaredVolume = yield* shorten(vectors, pace);
    found({ columns, point: vectors[vectors.length - 1], basis: vectors.slice(0, -1), squaredVolume });
  }
}

export function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  return a.reduce((total, entry, at) => total + entry * b[at], 0n);
}

function subtractMultiple(target: bigint[], factor: bigint, source: readonly bigint[]): void {
  for (let at = 0; at < source.length; at++) target[at] -= factor * source[at];
}

/** The groups of rows that share columns. */
export function* connected(rows: readonly LinearRow[]): Generator<LinearRow[]> {
  const rowsOf = new Map<number, LinearRow[]>();
  for (const row of rows) {
    for (const column of row.columns) if (rowsOf.get(column)?.push(row) === undefined) rowsOf.set(column, [row]);
  }
  for (const first of rows) {
    if (!rowsOf.has(first.columns[0])) continue;
    const group = new Set([first]);
    for (const { columns } of group) {
      for (const column of columns) {
        for (const row of rowsOf.get(column) ?? []) group.add(row);
        rowsOf.delete(column);
      }
    }
    yield [...group];
  }
}

/** A basis, and last a point. For each row, the one vector that changes its sum goes. */
export function* solveEqualities(rows: readonly LinearRow[], columns: number[], pace: Pace): Task<bigint[][] | null> {
  let basis: bigint[][] = columns.map((own) => columns.map((column) => (column === own ? 1n : 0n)));
  const point: bigint[] = columns.map(() => 0n);
  for (const row of rows) {
    const places = row.columns.map((column) => columns.indexOf(column));
    const sumAt = (vector: readonly bigint[]): bigint =>
      places.reduce((total, place, at) => total + row.coefficients[at] * vector[place], 0n);
    if (pace.isDue(basis.length * places.length)) yield;
    const last = yield* isolate(basis, sumAt, pace);
    const excess = sumAt(point) - (row.lower as bigint);
    if ((last === undefined ? excess : excess % last.sum) !== 0n) return null;
    if (last === undefined) continue;
    subtractMultiple(point, excess / last.sum, last.vector);
    basis = basis.filter((vector) => vector !== last.vector);
  }
  return [...basis, point];
}

/** Combines the vectors by Euclid's algorithm until at most one changes a sum, and returns that one. */
export function* isolate(
  basis: readonly bigint[][],
  sumAt: (vector: readonly bigint[]) => bigint,
  pace: Pace,
): Task<{ vector: bigint[]; sum: bigint } | undefined> {
  let moving = basis.map((vector) => ({ vector, sum: sumAt(vector) })).filter(({ sum }) => sum !== 0n);
  while (moving.length > 1) {
    const least = moving.reduce((a, b) => (abs(b.sum) < abs(a.sum) ? b : a));
    for (const other of moving) {
      if (other === least) continue;
      const factor = nearestTo(other.sum, least.sum);
      subtractMultiple(other.vector, factor, least.vector);
      other.sum -= factor * least.sum;
      if (pace.isDue(least.vector.length * Math.ceil(least.sum.toString(16).length / 16))) yield;
    }
    moving = moving.filter(({ sum }) => sum !== 0n);
  }
  return moving[0];
}

/**
 * The reduction of Lenstra, Lenstra and Lovász, in integers. The last vector is the point, which is shortened by the
 * others and never changes places. Returns the squared volume of the rest.
 */
function* shorten(vectors: bigint[][], pace: Pace): Task<bigint> {
  const count = vectors.length - 1;
  // volumes[i] is the squared volume of the first i vectors, and shares[i][j] / volumes[j + 1] is the part of vector i
  // along what vector j adds to those before it.
  const volumes = [1n];
  const shares = vectors.map((): bigint[] => []);
  for (let i = 0; i <= count; i++) {
    for (let j = 0; j <= i; j++) {
      let share = dot(vectors[i], vectors[j]);
      for (let k = 0; k < j; k++) share = (volumes[k + 1] * share - shares[i][k] * shares[j][k]) / volumes[k];
      (j < i ? shares[i] : volumes).push(share);
    }
    if (pace.isDue(4 * i * count)) yield;
  }
  const reduce = (i: number): void => {
    for (let j = i - 1; j >= 0; j--) {
      const factor = nearestTo(shares[i][j], volumes[j + 1]);
      if (factor === 0n) continue;
      subtractMultiple(vectors[i], factor, vectors[j]);
      subtractMultiple(shares[i], factor, [...shares[j], volumes[j + 1]]);
    }
  };
  for (let i = 1; i < count; ) {
    if (pace.isDue(32 * count)) yield;
    reduce(i);
    const share = shares[i][i - 1];
    const swapped = (volumes[i - 1] * volumes[i + 1] + share * share) / volumes[i];
    if (100n * swapped >= 99n * volumes[i]) {
      i++;
      continue;
    }
    [vectors[i - 1], vectors[i]] = [vectors[i], vectors[i - 1]];
    [shares[i - 1], shares[i]] = [shares[i].slice(0, -1), [...shares[i - 1], share]];
    for (const later of shares.slice(i + 1)) {
      const old = later[i];
      later[i] = (volumes[i + 1] * later[i - 1] - share * old) / volumes[i];
      later[i - 1] = (swapped * old + share * later[i]) / volumes[i + 1];
    }
    volumes[i] = swapped;
    i = Math.max(i - 1, 1);
  }
  reduce(count);
  return volumes[count];
}
