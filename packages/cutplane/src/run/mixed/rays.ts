// A system is unbounded exactly if it has a solution and an improving ray that keeps the rows which that solution
// switches on. Its numbers are rational, so some multiple of a real ray is whole, and the steps may be sought as reals.

import { type Fraction, fraction, ONE, ZERO } from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import type { SystemHost } from "./host.ts";
import type { Searcher } from "./searcher.ts";
import { type Column, type LinearRow, type Sum, type System, scaled, valueAt } from "./system.ts";

const NO_COSTS: Sum = new Map();

/** Closes the host if its system is unbounded, and if only the lack of any solution keeps it from that. */
export function* seekRay(host: SystemHost, searcher: Searcher): Task<void> {
  const { system } = host;
  const cone = coneOf(system, 0, ONE);
  const firm = yield* searcher.solved({ ...cone, rows: cone.rows.filter(({ condition }) => condition === undefined) });
  if (firm.isClosed && firm.bestCost?.numerator === 0n) return;
  const ray = firm.bestCost !== null && firm.bestCost.numerator < 0n ? firm.point : null;
  if (ray !== null && keepsAll(cone.rows, scaled(ray).values)) {
    const { point, isClosed } = host.point === null ? yield* searcher.solved({ ...system, costs: NO_COSTS }) : host;
    if (point !== null) host.concludeUnbounded(point, ray);
    else if (isClosed) host.conclude();
    return;
  }
  const { length } = system.columns;
  const { point } = yield* searcher.solved(withRay(system));
  if (point !== null) host.concludeUnbounded(point.slice(0, length), point.slice(length));
}

/** The steps that the bounds and rows allow, as columns from `first` on, and each of at most `size`. */
function coneOf({ columns, rows, costs }: System, first: number, size: Fraction | null): System {
  const slopeOf = (sum: Sum): Sum => {
    const moving = [...sum].filter(([column]) => columns[column].lower === null || columns[column].upper === null);
    return new Map(moving.map(([column, coefficient]) => [first + column, coefficient]));
  };
  const stepOf = ({ lower, upper }: Column): Column => ({
    lower: lower === null ? size && fraction(-size.numerator, size.denominator) : ZERO,
    upper: upper === null ? size : ZERO,
    isReal: true,
  });
  const slopes = rows.map(({ sum, lower, upper, condition }) => ({
    sum: slopeOf(sum),
    lower: lower === null ? null : 0n,
    upper: upper === null ? null : 0n,
    condition,
  }));
  return { columns: columns.map(stepOf), rows: slopes.filter(({ sum }) => sum.size > 0), costs: slopeOf(costs) };
}

/** Its solutions are one of the system's, followed by an improving ray from there. */
function withRay(system: System): System {
  const cone = coneOf(system, system.columns.length, null);
  return {
    columns: [...system.columns, ...cone.columns],
    rows: [...system.rows, ...cone.rows, { sum: cone.costs, lower: null, upper: -1n }],
    costs: NO_COSTS,
  };
}

function keepsAll(slopes: readonly LinearRow[], steps: readonly bigint[]): boolean {
  return slopes.every(({ sum, lower, upper }) => {
    const slope = valueAt(sum, steps);
    return (lower === null || slope >= 0n) && (upper === null || slope <= 0n);
  });
}
