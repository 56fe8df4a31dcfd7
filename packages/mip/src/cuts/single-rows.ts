import { INTEGRALITY, isFractional } from "../numbers.ts";
import { activityOf } from "../row.ts";
import type { Task } from "../work-slice.ts";
import type { Cutter } from "./cutter.ts";
import { gapOf } from "./links.ts";
import { hasBrokenBound } from "./reals.ts";

/** The links that the point violates. */
export function* separateImpliedBounds(cutter: Cutter): Task {
  const { sum, links } = cutter;
  const { relaxation, budget } = cutter.workspace;
  for (const ofColumn of links.byColumn) {
    if (budget.isSpent) yield;
    budget.used += 1 + ofColumn.length;
    for (const link of ofColumn) {
      if (!(gapOf(link, relaxation.point) < -INTEGRALITY)) continue;
      sum.clear();
      if (sum.add(link.row, 1)) cutter.offer(sum, link.row.upper);
    }
  }
}

/** Roundings, lifted covers and flow covers of the program's rows, one at a time. */
export function* separateSingleRows(cutter: Cutter): Task {
  const { sum, links } = cutter;
  const { relaxation, budget, host } = cutter.workspace;
  const { point, modelRowCount } = relaxation;
  const first = Math.floor(host.random() * modelRowCount);
  for (let step = 0; step < modelRowCount && !cutter.isDone; step++) {
    if (budget.isSpent) yield;
    const row = cutter.rows.at((first + step) % modelRowCount);
    const { columns, coefficients } = row;
    // The most that rounding could gain. With coefficients of 1 alone, no link and whole bounds, there is nothing to round.
    let gain = 0;
    const isBroken = cutter.hasReals && columns.some((column) => hasBrokenBound(cutter.workspace, column));
    for (let k = 0; k < columns.length; k++) {
      const size = Math.abs(coefficients[k]);
      if (links.byColumn[columns[k]].length > 0 && !cutter.workspace.domain.isBinary(columns[k]))
        gain = Number.POSITIVE_INFINITY;
      else if ((size > 1 || isBroken) && cutter.workspace.isIntegral(columns[k]) && isFractional(point[columns[k]]))
        gain += size;
    }
    budget.used += 4 + columns.length;
    if (gain === 0) continue;
    const activity = activityOf(row, point);
    sum.clear();
    if (!sum.add(row, 1)) continue;
    if (row.upper - activity < gain) cutter.cut(1);
    if (activity - row.lower < gain) cutter.cut(-1);
  }
}
