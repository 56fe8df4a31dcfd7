// Naive rational arithmetic, a solver by Fourier-Motzkin elimination, and a check of certificates. They share no code with the package.

import { expect } from "vitest";
import type { ExactResult, ExactRows } from "../src/internal.ts";

export interface Q {
  numerator: bigint;
  denominator: bigint;
}

/** Dense rows. The limits are those of the columns, and then those of the rows. */
export interface Dense {
  rows: bigint[][];
  costs: bigint[];
  lower: (Q | null)[];
  upper: (Q | null)[];
}

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
}

export function q(numerator: bigint, denominator = 1n): Q {
  const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

const plus = (a: Q, b: Q) =>
  q(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
const times = (a: Q, b: Q) => q(a.numerator * b.numerator, a.denominator * b.denominator);
const order = (a: Q, b: Q) => Math.sign(Number(a.numerator * b.denominator - b.numerator * a.denominator));
const ZERO = q(0n);
export const dot = (row: bigint[], point: Q[]) =>
  row.reduce((sum, entry, at) => (entry === 0n ? sum : plus(sum, times(q(entry), point[at]))), ZERO);

export function sparse({ rows, costs, lower, upper }: Dense): ExactRows {
  const rowStarts = [0];
  const entries = rows.map((row) => [...row.entries()].filter(([, entry]) => entry !== 0n));
  for (const row of entries) rowStarts.push(rowStarts[rowStarts.length - 1] + row.length);
  return {
    columnCount: costs.length,
    rowCount: rows.length,
    rowStarts,
    columns: entries.flat().map(([column]) => column),
    coefficients: entries.flat().map(([, entry]) => entry),
    rowLower: lower.slice(costs.length),
    rowUpper: upper.slice(costs.length),
    costs,
  };
}

export function eliminate({ rows, costs, lower, upper }: Dense): Q | "infeasible" | "unbounded" {
  const size = costs.length;
  // A line says that its product with (x, cost, 1) is not negative.
  let lines = [[...costs.map((cost) => -cost), 1n, 0n]];
  const units = costs.map((_, column) => costs.map((_, other) => BigInt(other === column)));
  for (const [at, row] of [...units, ...rows].entries()) {
    for (const [limit, sign] of [
      [lower[at], 1n],
      [upper[at], -1n],
    ] as const) {
      if (limit !== null)
        lines.push([...row.map((entry) => sign * entry * limit.denominator), 0n, -sign * limit.numerator]);
    }
  }
  for (let column = 0; column < size; column++) {
    const [above, below] = [lines.filter((line) => line[column] > 0n), lines.filter((line) => line[column] < 0n)];
    const sums = above.flatMap((a) => below.map((b) => a.map((entry, at) => b[at] * a[column] - entry * b[column])));
    lines = [...lines.filter((line) => line[column] === 0n), ...sums];
  }
  if (lines.some((line) => line[size] === 0n && line[size + 1] < 0n)) return "infeasible";
  const floors = lines
    .filter((line) => line[size] > 0n)
    .map((line) => ({ numerator: -line[size + 1], denominator: line[size] }));
  if (floors.length === 0) return "unbounded";
  const { numerator, denominator } = floors.reduce((a, b) => (order(a, b) < 0 ? b : a));
  return q(numerator, denominator);
}

/** The least cost that multipliers prove. It fails if they need a missing limit. */
function provedBound({ rows, lower, upper }: Dense, costs: bigint[], duals: Q[]): Q {
  const reduced = costs.map((cost, column) =>
    plus(
      q(cost),
      dot(
        rows.map((row) => -row[column]),
        duals,
      ),
    ),
  );
  return [...reduced, ...duals].reduce((sum, rate, at) => {
    if (rate.numerator === 0n) return sum;
    const limit = (rate.numerator > 0n ? lower : upper)[at];
    expect(limit).not.toBeNull();
    return plus(sum, times(rate, limit as Q));
  }, ZERO);
}

export function expectCertified(program: Dense, result: ExactResult): void {
  const { rows, costs, lower, upper } = program;
  if (result.status === "infeasible") {
    const crosses = lower.some((least, at) => least !== null && upper[at] !== null && order(least, upper[at]) > 0);
    expect(
      crosses ||
        provedBound(
          program,
          costs.map(() => 0n),
          result.multipliers,
        ).numerator > 0n,
    ).toBe(true);
    return;
  }
  const isWithin = (point: Q[], limitOf: (limit: Q) => Q) =>
    [...point, ...rows.map((row) => dot(row, point))].every(
      (value, at) =>
        (lower[at] === null || order(value, limitOf(lower[at])) >= 0) &&
        (upper[at] === null || order(value, limitOf(upper[at])) <= 0),
    );
  expect(isWithin(result.point, (limit) => limit)).toBe(true);
  expect(result.point).toEqual(result.point.map((value) => q(value.numerator, value.denominator)));
  if (result.status === "unbounded") {
    expect(isWithin(result.ray, () => ZERO) && dot(costs, result.ray).numerator < 0n).toBe(true);
  } else {
    expect([dot(costs, result.point), provedBound(program, costs, result.duals)]).toEqual([result.value, result.value]);
  }
}
