import { LARGEST_LOSS, ParitySystem } from "@cutplane/lp/internal";
import { INTEGRALITY } from "../numbers.ts";
import { activityOf, type Row } from "../row.ts";
import type { Task } from "../work-slice.ts";
import type { Cutter } from "./cutter.ts";

/** Varies the order of elimination among columns that are about equally far from their bounds. */
const ORDER_NOISE = 0.05;
const MOST_CUTS = 100;
const ROUNDING_EFFORT = 0.3;
/** Earlier cuts take part up to this length. Longer ones make every sum dense. */
const LONGEST_CUT = 100;

/** {0, ½}-cuts: halves of sums of rows, rounded. They include the odd-cycle inequalities. */
export function* separateZeroHalf(cutter: Cutter): Task {
  const { workspace, sum } = cutter;
  const { relaxation, domain, budget, host } = workspace;
  const { point } = relaxation;
  const { rootLower, rootUpper } = domain;
  const nearerBound = (column: number): number =>
    rootUpper[column] - point[column] < point[column] - rootLower[column] ? rootUpper[column] : rootLower[column];
  // From 1 on, an odd coefficient loses everything.
  const distance = (column: number): number => Math.min(1, Math.abs(point[column] - nearerBound(column)));
  const system = new ParitySystem(distance, budget);
  const added: Row[] = [];
  for (const [index, row] of relaxation.rows.entries()) {
    if (budget.isSpent) yield;
    const { columns, coefficients } = row;
    if (index >= relaxation.modelRowCount && columns.length > LONGEST_CUT) continue;
    // A real has no parity.
    if (cutter.hasReals && !columns.every((column) => workspace.isIntegral(column))) continue;
    const activity = activityOf(row, point);
    const side = row.upper - activity < activity - row.lower ? row.upper : row.lower;
    budget.used += 4 + columns.length;
    if (!(Math.abs(side - activity) < LARGEST_LOSS)) continue;
    const odd: number[] = [];
    let isOdd = side % 2 !== 0;
    for (let k = 0; k < columns.length; k++) {
      if (Number.isInteger(coefficients[k] / 2)) continue;
      if (Math.abs(nearerBound(columns[k]) % 2) === 1) isOdd = !isOdd;
      if (distance(columns[k]) > INTEGRALITY) odd.push(columns[k]);
    }
    budget.used += 2 * columns.length;
    if (odd.length === 0 && !isOdd) continue;
    added.push(row);
    system.add(odd, isOdd, Math.abs(side - activity));
  }
  for (const column of cutter.rank(
    [...system.holders.keys()],
    (column) => distance(column) + ORDER_NOISE * host.random(),
  )) {
    if (budget.isSpent) yield;
    if (cutter.isDone || system.isFull) break;
    system.eliminate(column);
  }
  // The cuts that were found get work of their own.
  cutter.begin(cutter.cuts, ROUNDING_EFFORT);
  for (const members of [...system.found.values()].sort((a, b) => a.length - b.length).slice(0, MOST_CUTS)) {
    if (budget.isSpent) yield;
    if (cutter.isDone) return;
    sum.clear();
    if (members.every((member) => sum.add(added[member], 1))) cutter.divide(1, 2);
  }
}
