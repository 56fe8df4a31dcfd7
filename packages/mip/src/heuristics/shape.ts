import { columnEntriesOf, type Program, type Structure, structureOf } from "@cutplane/problem/internal";

export interface Shape extends Structure {
  /** By column: how many rows a step up, or down, can break. */
  readonly upLocks: Int32Array;
  readonly downLocks: Int32Array;
  /** By column: 1 for a real. */
  readonly isReal: Uint8Array;
}

export function shapeOf(program: Program): Shape {
  const { rowStarts, columns, coefficients } = program;
  const upLocks = new Int32Array(program.columnCount);
  const downLocks = new Int32Array(program.columnCount);
  for (let row = 0; row < program.rowCount; row++) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      if (Number.isFinite(program.rowUpper[row])) (coefficients[at] > 0 ? upLocks : downLocks)[columns[at]]++;
      if (Number.isFinite(program.rowLower[row])) (coefficients[at] > 0 ? downLocks : upLocks)[columns[at]]++;
    }
  }
  const { reals } = program;
  for (const { column, value } of reals?.switches ?? []) (value === 1 ? upLocks : downLocks)[column]++;
  const isReal = reals?.isReal ?? new Uint8Array(program.columnCount);
  return {
    ...(isReal.includes(1) ? mixedStructureOf(program, isReal) : structureOf(program)),
    upLocks,
    downLocks,
    isReal,
  };
}

/** The integers decide, and the LP finds the reals. */
function mixedStructureOf(program: Program, isReal: Uint8Array): Structure {
  const { lower, upper } = program;
  const open = Int32Array.from(lower.keys()).filter((column) => lower[column] < upper[column]);
  const deciding = open.filter((column) => isReal[column] === 0);
  return {
    program,
    entries: columnEntriesOf(program),
    decides: isReal.map((flag) => 1 - flag),
    deciding,
    dependent: open.filter((column) => isReal[column] === 1),
    hasWideDecisions: deciding.some((column) => upper[column] - lower[column] > 1),
  };
}
