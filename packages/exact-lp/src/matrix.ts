import { type Lines, LinesBuilder, transposed } from "./lines.ts";
import { type Meter, OPERATION } from "./meter.ts";
import { magnitudeOf, type Ratio, whole, ZERO } from "./ratio.ts";
import type { ExactRows, Steps } from "./types.ts";

/** The program as `A·x − s = 0`. Its variables are the columns x, and then for each row its activity s, a logical. */
export interface Matrix {
  readonly columnCount: number;
  readonly rows: Lines;
  /** By variable. */
  readonly columns: Lines;
  readonly costs: readonly Ratio[];
  /** The costs as one line. */
  readonly objective: Lines;
  /** By variable: about log₂ of the amount that counts as 1. For a logical, that is the middle of its row's entries. */
  readonly units: Int32Array;
}

export function* matrixOf(program: ExactRows, meter: Meter): Steps<Matrix> {
  const { columnCount, rowCount, rowStarts } = program;
  const units = new Int32Array(columnCount + rowCount);
  const builder = new LinesBuilder();
  for (let row = 0; row < rowCount; row++) {
    let [least, most] = [Number.POSITIVE_INFINITY, 0];
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      const entry = BigInt(program.coefficients[at]);
      if (entry === 0n) continue;
      builder.add(program.columns[at], entry);
      const magnitude = magnitudeOf(whole(entry));
      least = Math.min(least, magnitude);
      most = Math.max(most, magnitude);
    }
    builder.add(columnCount + row, -1n);
    builder.endLine();
    units[columnCount + row] = Math.max((Math.min(least, most) + most) / 2, most - 30);
    if (meter.isDue(2 * OPERATION * (1 + rowStarts[row + 1] - rowStarts[row]))) yield meter.take();
  }
  const rows = builder.finish();
  const costs = new Array<Ratio>(units.length).fill(ZERO);
  const objective = new LinesBuilder();
  for (let column = 0; column < columnCount; column++) {
    costs[column] = whole(BigInt(program.costs[column]));
    objective.add(column, costs[column].numerator);
    if (meter.isDue(OPERATION)) yield meter.take();
  }
  objective.endLine();
  const columns = yield* transposed(rows, units.length, meter);
  return { columnCount, rows, columns, costs, objective: objective.finish(), units };
}
