/** `lower ≤ Σ coefficients[k]·x[columns[k]] ≤ upper`, over distinct columns, with no zero. Finite numbers are safe integers. */
export interface ProgramRow {
  readonly columns: Int32Array;
  readonly coefficients: Float64Array;
  readonly lower: number;
  readonly upper: number;
}

/**
 * Stands for rows that are too many to list. Returns some that a point is likely to break, and the work that this took.
 * The point only suggests which: every solution satisfies each of them exactly. A row may have no columns.
 */
export type LazyRows = (point: Float64Array) => { readonly rows: readonly ProgramRow[]; readonly work: number };

/** By column: its place among those that are kept, or -1. */
export function placesOf(kept: Int32Array, columnCount: number): Int32Array {
  const places = new Int32Array(columnCount).fill(-1);
  for (let place = 0; place < kept.length; place++) places[kept[place]] = place;
  return places;
}

/** The row over the columns that have places, with the others at their fixed values. Null if a side would be unsafe. */
export function withoutFixed(row: ProgramRow, places: Int32Array, fixed: Float64Array): ProgramRow | null {
  const columns: number[] = [];
  const coefficients: number[] = [];
  let shift = 0;
  let magnitude = 0;
  for (let k = 0; k < row.columns.length; k++) {
    const column = row.columns[k];
    if (places[column] >= 0) {
      columns.push(places[column]);
      coefficients.push(row.coefficients[k]);
      continue;
    }
    shift += row.coefficients[k] * fixed[column];
    magnitude += Math.abs(row.coefficients[k] * fixed[column]);
  }
  const lower = row.lower - shift;
  const upper = row.upper - shift;
  if (![magnitude, lower, upper].every((value) => Number.isSafeInteger(value) || !Number.isFinite(value))) return null;
  return { columns: Int32Array.from(columns), coefficients: Float64Array.from(coefficients), lower, upper };
}

/** The same rows for a program of the `kept` columns, in which the others have their `fixed` values. */
export function lazyRowsWithin(lazyRows: LazyRows, kept: Int32Array, fixed: Float64Array): LazyRows {
  const places = placesOf(kept, fixed.length);
  const whole = fixed.slice();
  return (point) => {
    for (let place = 0; place < kept.length; place++) whole[kept[place]] = point[place];
    const { rows, work } = lazyRows(whole);
    return { rows: rows.flatMap((row) => withoutFixed(row, places, whole) ?? []), work };
  };
}

/** Rows in the arrays of a program. */
export interface PackedRows {
  readonly rowCount: number;
  /** Row r has the entries from `rowStarts[r]` up to `rowStarts[r + 1]`, over distinct columns and with no zero. */
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  readonly coefficients: Float64Array;
  /** By row: the least and the most that its sum may be. One of them may be infinite. */
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
}

/** Views of a program's rows, which share its arrays. */
export function rowsOf({ rowCount, rowStarts, columns, coefficients, rowLower, rowUpper }: PackedRows): ProgramRow[] {
  return Array.from({ length: rowCount }, (_, row) => ({
    columns: columns.subarray(rowStarts[row], rowStarts[row + 1]),
    coefficients: coefficients.subarray(rowStarts[row], rowStarts[row + 1]),
    lower: rowLower[row],
    upper: rowUpper[row],
  }));
}

export function packed(rows: readonly ProgramRow[]): PackedRows {
  const rowStarts = new Int32Array(rows.length + 1);
  for (const [index, row] of rows.entries()) rowStarts[index + 1] = rowStarts[index] + row.columns.length;
  const columns = new Int32Array(rowStarts[rows.length]);
  const coefficients = new Float64Array(columns.length);
  for (const [index, row] of rows.entries()) {
    columns.set(row.columns, rowStarts[index]);
    coefficients.set(row.coefficients, rowStarts[index]);
  }
  const rowLower = Float64Array.from(rows, (row) => row.lower);
  const rowUpper = Float64Array.from(rows, (row) => row.upper);
  return { rowCount: rows.length, rowStarts, columns, coefficients, rowLower, rowUpper };
}
