import { type Global, type Program, packed, rowsOf } from "@cutplane/problem/internal";
import { globalsOf, type LaidOut } from "../emitter.ts";
import type { ExactProgram } from "./exact-program.ts";
import { Relaxer } from "./relaxer.ts";
import type { ValueColumn } from "./value-columns.ts";

export interface RelaxedProgram extends ExactProgram {
  /** What the last columns mean. They have no costs, and `isSolution` ignores them. */
  readonly valueColumns: readonly ValueColumn[];
}

/**
 * Adds the relaxations of a problem's global constraints to the program of its other rows. Every solution satisfies
 * them, and their lazy rows, once its value columns say what they mean.
 */
export function withGlobals(exact: ExactProgram, laidOut: LaidOut): RelaxedProgram {
  const list = globalsOf(laidOut);
  if (list.length === 0) return { ...exact, valueColumns: [] };
  const linear = exact.program;
  const advised = laidOut.store.advice.flatMap(({ literals }) => literals.map((literal) => literal >> 1));
  const relaxer = new Relaxer(linear);
  const rows = rowsOf(linear);
  const separable: Global[] = [];
  // Those with lazy rows come first, since other constraints tend to price the values that they choose.
  for (const global of [...list.filter(({ kind }) => kind.separate), ...list.filter(({ kind }) => !kind.separate)]) {
    const relaxed = relaxer.relax(global);
    for (const row of relaxed ?? []) rows.push(row);
    if (relaxed !== null && global.kind.separate !== undefined) separable.push(global);
  }
  for (const row of relaxer.values.ties()) rows.push(row);
  const valueColumns = relaxer.values.meanings;
  const columnCount = linear.columnCount + valueColumns.length;
  const extended = (own: Float64Array, rest: number): Float64Array => {
    const all = new Float64Array(columnCount).fill(rest);
    all.set(own);
    return all;
  };
  const program: Program = {
    columnCount,
    lower: extended(linear.lower, 0),
    upper: extended(linear.upper, 1),
    costs: extended(linear.costs, 0),
    ...packed(rows),
    isComplete: false,
    globals: { list, linear, advised },
    lazyRows: separable.length === 0 ? undefined : (point) => relaxer.separate(separable, point),
  };
  return { ...exact, program, valueColumns };
}

/** A point of the linear part, with its value columns. */
export function withValueColumns(values: Float64Array, valueColumns: readonly ValueColumn[]): Float64Array {
  if (valueColumns.length === 0) return values;
  const all = new Float64Array(values.length + valueColumns.length);
  all.set(values);
  for (const [at, { column, value }] of valueColumns.entries())
    all[values.length + at] = Number(values[column] === value);
  return all;
}
