import { commonDenominator } from "@cutplane/lp/internal";
import type { Task } from "../work-slice.ts";
import type { Cutter } from "./cutter.ts";

/** A column nearer to an integer than this gives a cut with too wide a range. */
const SMALLEST_FRACTION = 0.005;
/** Varies the order among about equally fractional columns. */
const ORDER_NOISE = 0.2;
/** A row that adds less than this to every coefficient is rounding noise. */
const NEGLIGIBLE = 1e-10;
/** Multipliers are scaled until the sum's coefficients could reach this, which leaves room to round them exactly. */
const SCALED_MAGNITUDE = 2 ** 48;
/** A cut may have this many entries, and more for each column. Longer ones slow the LP more than they help. */
const MOST_ENTRIES = 500;
const ENTRIES_PER_COLUMN = 0.1;

/** Gomory's mixed-integer cuts: the rounding of a row of the tableau, which is summed again with integer weights. */
export function* separateGomory(cutter: Cutter): Task {
  const { workspace, sum, cuts } = cutter;
  const { relaxation, budget, host } = workspace;
  const { point } = relaxation;
  const rows = relaxation.rows.map((_, index) => cutter.rows.at(index));
  const divisors = rows.map((_, index) => cutter.rows.divisorAt(index));
  const fraction = (column: number): number => Math.abs(point[column] - Math.round(point[column]));
  const columns = relaxation
    .fractionalColumns()
    .filter((column) => workspace.isIntegral(column) && fraction(column) >= SMALLEST_FRACTION);
  const largest = rows.map(({ coefficients }) => {
    let most = 0;
    for (let k = 0; k < coefficients.length; k++) most = Math.max(most, Math.abs(coefficients[k]));
    budget.used += 2 + (coefficients.length >> 1);
    return most;
  });
  for (const column of cutter.rank(columns, (column) => fraction(column) + ORDER_NOISE * host.random())) {
    if (budget.isSpent) yield;
    if (cutter.isDone) return;
    const multipliers = relaxation.tableauMultipliers(column);
    if (multipliers === null) continue;
    const weights: number[] = [];
    let magnitude = 1;
    for (let row = 0; row < rows.length; row++) {
      multipliers[row] *= divisors[row];
      const size = Math.abs(multipliers[row]) * largest[row];
      if (size > NEGLIGIBLE) {
        weights.push(multipliers[row]);
        magnitude += size;
      } else multipliers[row] = 0;
    }
    budget.used += rows.length + 4 * weights.length;
    const scale = commonDenominator(weights) || 2 ** Math.floor(Math.log2(SCALED_MAGNITUDE / magnitude));
    // Whole multipliers leave a fraction only through the bound of a real.
    if (!(scale > (cutter.hasReals ? 0.5 : 1)) || !sum.combine(rows, multipliers, scale) || !cutter.divide(1, scale))
      continue;
    if (cuts[cuts.length - 1].columns.length > MOST_ENTRIES + ENTRIES_PER_COLUMN * point.length) cuts.pop();
  }
}
