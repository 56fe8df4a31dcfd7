// Lists: [values]. Constants: 1 if the rows are allowed and 0 if forbidden, the number of rows, and then the rows.

import type { Integers } from "@cutplane/integers";
import type { Argument, Decomposition, Global, Operands, Relaxation } from "@cutplane/problem/internal";
import type { PropagatedKind, Shifted } from "./kind.ts";
import { not, requireBounds, sumOf } from "./rows.ts";
import { canTake, equalsLiteral, postClause } from "./shifted.ts";
import { type ClauseTarget, encodeAllowed, encodeForbidden, type Row } from "./table-clauses.ts";
import { postRanges, rangesOf } from "./value-clauses.ts";

const HEADER = 2;

/** The values are one of the rows or, if those are not `allowed`, none of them. Each row has a number for each value. */
export function table(values: readonly Argument[], rows: readonly Row[], allowed: boolean = true): Global {
  const ragged = rows.find((row) => row.length !== values.length);
  if (ragged !== undefined)
    throw new RangeError(`each row of this table needs ${values.length} numbers, not ${ragged.length}`);
  return { kind: TABLE, lists: [values], constants: [Number(allowed), rows.length].concat(rows.flat()) };
}

export const TABLE: PropagatedKind = {
  name: "table",

  holds(operands) {
    const isListed = rowsOf(operands, (value, cell) => value === cell).length > 0;
    return isListed === isAllowing(operands);
  },

  post(operands, integers) {
    const [values] = operands.lists;
    const rows = rowsOf(operands, (value, cell) => canTake(integers, value, cell));
    if (!isAllowing(operands)) {
      encodeForbidden(rows, engineTarget(values, integers));
      return;
    }
    for (const [column, value] of values.entries()) postRanges(integers, value, rangesOf(columnOf(rows, column)));
    encodeAllowed(rows, engineTarget(values, integers));
  },

  decompose(operands, into) {
    const [values] = operands.lists;
    const rows = rowsWithin(operands, into);
    if (!isAllowing(operands)) {
      encodeForbidden(rows, rowTarget(values, into));
      return;
    }
    for (const [column, value] of values.entries()) {
      into.require(sumOf(Array.from(columnOf(rows, column), (cell) => into.equals(value, cell))), "=", 1);
    }
    encodeAllowed(rows, rowTarget(values, into));
  },

  relax(operands, into) {
    if (!isAllowing(operands)) return;
    const rows = rowsWithin(operands, into);
    for (const [column, value] of operands.lists[0].entries()) {
      const ranges = rangesOf(columnOf(rows, column));
      if (ranges.length > 0) requireBounds(into, value, ranges[0][0], ranges[ranges.length - 1][1]);
    }
  },
};

function isAllowing({ constants }: Operands<unknown>): boolean {
  return constants[0] === 1;
}

/** The rows whose every cell fits its value. */
function rowsOf<Value>(operands: Operands<Value>, fits: (value: Value, cell: number) => boolean): Row[] {
  const { lists, constants } = operands;
  const [values] = lists;
  const rows: Row[] = [];
  for (let row = 0, start = HEADER; row < constants[1]; row++, start += values.length) {
    if (values.every((value, column) => fits(value, constants[start + column]))) {
      rows.push(constants.slice(start, start + values.length));
    }
  }
  return rows;
}

function rowsWithin(operands: Operands<Argument>, into: Relaxation): Row[] {
  return rowsOf(operands, (value, cell) => into.lower(value) <= cell && cell <= into.upper(value));
}

function columnOf(rows: readonly Row[], column: number): Set<number> {
  return new Set(rows.map((row) => row[column]));
}

function engineTarget(values: readonly Shifted[], integers: Integers): ClauseTarget<number> {
  return {
    equals: (column, cell) => equalsLiteral(integers, values[column], cell),
    fresh: () => 2 * integers.engine.addVariables(1),
    not: (literal) => literal ^ 1,
    clause: (literals) => postClause(integers, literals),
  };
}

function rowTarget(values: readonly Argument[], into: Decomposition): ClauseTarget<Argument> {
  return {
    equals: (column, cell) => into.equals(values[column], cell),
    fresh: () => into.helper(0, 1),
    not,
    clause: (truths) => into.require(sumOf(truths), ">=", 1),
  };
}
