import type { Model } from "./model.ts";

/**
 * A basis, for `Simplex.setBasis`: the basic columns, the nonbasic columns at their upper bound, and the binding rows.
 * Its content is not part of the API.
 */
export interface BasisSnapshot {
  /** @internal Twice the column, plus 1 if it is at its upper bound and not basic. */
  readonly columns: Int32Array;
  /** @internal Twice the row's id, plus 1 if its logical is at its upper bound. They rise. */
  readonly rows: Uint32Array;
}

export function takeSnapshot(model: Model): BasisSnapshot {
  const { variables, columnCount, variableCount, meter } = model.basis;
  const { position, move } = variables;
  const columns: number[] = [];
  const rows: number[] = [];
  for (let column = 0; column < columnCount; column++) {
    if (position[column] >= 0) columns.push(2 * column);
    else if (move[column] < 0) columns.push(2 * column + 1);
  }
  for (let logical = columnCount; logical < variableCount; logical++) {
    if (position[logical] < 0) rows.push(2 * model.rows[logical - columnCount].id + (move[logical] < 0 ? 1 : 0));
  }
  meter.work += variableCount;
  return { columns: new Int32Array(columns), rows: new Uint32Array(rows) };
}

/** Rows that came since are basic. If binding rows have gone, the factorisation drops the surplus columns. */
export function applySnapshot(model: Model, { columns, rows }: BasisSnapshot): void {
  const { basis } = model;
  const { columnCount, variableCount } = basis;
  const { position, move, value, lower, upper } = basis.variables;
  // A nonbasic variable goes to the bound that is nearer to its value.
  position.fill(-1, 0, columnCount);
  value.set(lower.subarray(0, columnCount));
  for (const code of columns) {
    if (code & 1) value[code >> 1] = upper[code >> 1];
    else position[code >> 1] = 0;
  }
  let next = 0;
  for (let logical = columnCount; logical < variableCount; logical++) {
    const { id } = model.rows[logical - columnCount];
    while (next < rows.length && rows[next] >>> 1 < id) next++;
    const binds = next < rows.length && rows[next] >>> 1 === id;
    position[logical] = binds ? -1 : 0;
    if (binds) value[logical] = rows[next] & 1 ? upper[logical] : lower[logical];
  }
  for (let variable = 0; variable < variableCount; variable++) {
    if (!Number.isFinite(value[variable])) value[variable] = 0;
    // A snapshot that is taken before the next solve must find the same sides.
    if (position[variable] < 0) move[variable] = value[variable] > lower[variable] ? -1 : 1;
  }
  basis.costShifts.clear();
  basis.invalidate();
  basis.meter.work += variableCount;
}

/** Gives each variable the place that its twin has in `source`. Without a twin, a column is nonbasic and a row basic. */
export function copyBasis(model: Model, source: Model, columns: ArrayLike<number>, rows: ArrayLike<number>): void {
  const { basis } = model;
  const { columnCount, variableCount } = basis;
  const { position, move, value, lower, upper, weight } = basis.variables;
  const twins = source.basis.variables;
  const isSurplus = surplusColumns(source, columns, rows);
  for (let variable = 0; variable < variableCount; variable++) {
    const isColumn = variable < columnCount;
    const index = isColumn ? columns[variable] : rows[variable - columnCount];
    const hasTwin = index >= 0 && index < (isColumn ? source.basis.columnCount : source.rows.length);
    const twin = isColumn ? index : source.basis.columnCount + index;
    const isBasic = hasTwin ? twins.position[twin] >= 0 && !(isColumn && isSurplus[twin]) : !isColumn;
    const isAtUpper = hasTwin && 2 * twins.value[twin] > twins.lower[twin] + twins.upper[twin];
    const bound = isAtUpper ? upper[variable] : lower[variable];
    position[variable] = isBasic ? 0 : -1;
    weight[variable] = hasTwin ? twins.weight[twin] : 1;
    value[variable] = Number.isFinite(bound) ? bound : 0;
    if (!isBasic) move[variable] = isAtUpper ? -1 : 1;
  }
  basis.costShifts.clear();
  basis.invalidate();
  basis.meter.work += 2 * variableCount;
}

/**
 * By column of `source`: whether it leaves the basis with a binding row that is gone. A row mostly goes because bounds
 * imply it, and then a basic column of its own is at the bound that takes over. So the other duals stay as they are.
 */
function surplusColumns({ basis }: Model, columns: ArrayLike<number>, rows: ArrayLike<number>): Uint8Array {
  const { columnCount, variableCount } = basis;
  const { position } = basis.variables;
  const { start, end, index } = basis.rows;
  const remains = new Uint8Array(variableCount);
  for (let at = 0; at < columns.length; at++) if (columns[at] >= 0) remains[columns[at]] = 1;
  for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) remains[columnCount + rows[at]] = 1;
  const isSurplus = new Uint8Array(columnCount);
  for (let row = 0; row < basis.rows.count; row++) {
    if (remains[columnCount + row] || position[columnCount + row] >= 0) continue;
    const entries = index.subarray(start[row], end[row]);
    const column = entries.find((other) => remains[other] === 1 && position[other] >= 0 && !isSurplus[other]);
    if (column !== undefined) isSurplus[column] = 1;
  }
  return isSurplus;
}
