import type { ProgramRow } from "@cutplane/problem/internal";

export { rowsOf } from "@cutplane/problem/internal";
export type Row = ProgramRow;

/** In floating point. */
export function activityOf({ columns, coefficients }: Row, point: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum += coefficients[k] * point[columns[k]];
  return sum;
}
