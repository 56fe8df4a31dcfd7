// A shift of the free columns that changes no row turns each solution into another. A search would meet every failure
// again in each shifted copy, so one column is confined to a single period for each independent shift.

import { gcdOfBigints } from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { connected, isolate, MOST_COLUMNS, solveEqualities } from "./lattice.ts";
import type { Region } from "./region.ts";
import type { LinearRow } from "./system.ts";

/**
 * For a region that has not been tightened. If a shift lowers the cost, it is a ray from every solution and is reported
 * first. The region then keeps some solution if there is any, but says nothing about costs.
 */
export function* confineShifts(region: Region, onRay: (ray: bigint[]) => void): Task<void> {
  const { lower, upper, rows, costs } = region.system;
  const isFree = (column: number): boolean => lower[column] === null && upper[column] === null;
  const pace = new Pace();
  const unchanged: LinearRow[] = [];
  for (const row of rows) {
    const [columns, coefficients] = [
      row.columns.filter(isFree),
      row.coefficients.filter((_, at) => isFree(row.columns[at])),
    ];
    if (columns.length > 0) unchanged.push({ columns, coefficients, lower: 0n, upper: 0n, isFirm: true });
    if (pace.isDue(row.columns.length)) yield;
  }
  const costOf = new Map(costs.columns.map((column, at) => [column, costs.coefficients[at]]));
  for (const group of connected(unchanged)) {
    const columns = [...new Set(group.flatMap((row) => row.columns))];
    if (columns.length > MOST_COLUMNS) continue;
    let shifts = (yield* solveEqualities(group, columns, pace))?.slice(0, -1) ?? [];
    const slopeOf = (shift: readonly bigint[]): bigint =>
      columns.reduce((total, column, at) => total + (costOf.get(column) ?? 0n) * shift[at], 0n);
    const gainful = shifts.find((shift) => slopeOf(shift) !== 0n);
    if (gainful !== undefined) {
      const sign = slopeOf(gainful) < 0n ? 1n : -1n;
      const ray: bigint[] = lower.map(() => 0n);
      for (const [at, column] of columns.entries()) ray[column] = sign * gainful[at];
      onRay(ray);
    }
    while (shifts.length > 0) {
      const periods = columns.map((_, at) => shifts.reduce((period, shift) => gcdOfBigints(period, shift[at]), 0n));
      const shortest = periods.reduce((a, b) => (a === 0n || (b !== 0n && b < a) ? b : a));
      const place = periods.indexOf(shortest);
      // The shifts that remain leave this column alone.
      const used = yield* isolate(shifts, (shift) => shift[place], pace);
      shifts = shifts.filter((shift) => shift !== used?.vector);
      region.restrict(columns[place], false, 0n);
      region.restrict(columns[place], true, shortest - 1n);
      if (pace.isDue(columns.length * shifts.length)) yield;
    }
  }
}
