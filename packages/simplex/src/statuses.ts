import type { BasisStatus } from "./simplex.ts";
import type { BasisSnapshot } from "./snapshot.ts";

/** A basis from the status of each column and row, for a `Simplex` that has had no row removed. */
export function snapshotOf(columnStatuses: readonly BasisStatus[], rowStatuses: readonly BasisStatus[]): BasisSnapshot {
  const [columns, rows]: number[][] = [[], []];
  for (const [column, status] of columnStatuses.entries()) {
    if (status === "basic" || status === "upper") columns.push(2 * column + Number(status === "upper"));
  }
  // The logical is the negated activity.
  for (const [row, status] of rowStatuses.entries())
    if (status !== "basic") rows.push(2 * row + Number(status === "lower"));
  return { columns: new Int32Array(columns), rows: new Uint32Array(rows) };
}
