// Finds integers in disguise: reals that some best solution has at whole multiples of a unit.

import { absolute } from "@cutplane/problem/internal";
import type { Work } from "../reduce/reduction.ts";
import type { Column, Row } from "./matrix.ts";
import type { MixedModel } from "./model.ts";
import { areEqual, commonUnit, over, type Rational, times } from "./rational.ts";
import { isUnimodular, type Line } from "./unimodular.ts";

export type Units = Map<Column, Rational>;

/** The unit of every real, or null if one has none that can be shown. With `keepsAll`, every solution must respect them. */
export function* findUnits(model: MixedModel, keepsAll: boolean): Work<Units | null> {
  const { reals } = model;
  const units: Units = new Map();
  const equations = model.rows.filter((row) => row.isEquation);
  for (let known = -1; known < units.size && !model.isOver; ) {
    known = units.size;
    yield* model.each(equations, (row) => defineUnit(model, row, units));
  }
  let hasFailed = false;
  yield* model.each(keepsAll ? [] : reals, (column) => {
    if (!hasFailed && !units.has(column)) hasFailed = !findBlockUnits(model, column, units);
  });
  return units.size === reals.length ? units : null;
}

/** The unit of the row's sides and of its terms, but for those of reals with no unit yet. */
function unitOfData({ terms, lower, upper }: Row, units: Units): Rational {
  let unit = commonUnit(commonUnit(0, lower), upper);
  for (const [column, coefficient] of terms) {
    unit = commonUnit(unit, times(coefficient, column.isReal ? (units.get(column) ?? 0) : 1));
  }
  return unit;
}

/** If all other terms of an equation have a unit, so has the last, in every solution. */
function defineUnit(model: MixedModel, equation: Row, units: Units): void {
  model.spend(equation.terms.size);
  const open = [...equation.terms].filter(([column]) => column.isReal && !units.has(column));
  if (open.length !== 1) return;
  const [[column, coefficient]] = open;
  units.set(column, over(unitOfData(equation, units) || 1, absolute(coefficient)));
}

/**
 * Takes the reals that rows link to `first`, and scales them and their rows so that each of their coefficients is ±1.
 * Say that this matrix is totally unimodular, and that all else in the rows, and each bound, is a multiple of one unit.
 * Then whatever the integers are, and whichever rows are to hold, each face of what is left has a point of such multiples.
 */
function findBlockUnits(model: MixedModel, first: Column, units: Units): boolean {
  const columns = new Map<Column, { scale: Rational; line: Line }>([[first, { scale: 1, line: new Map() }]]);
  const rows = new Map<Row, Line>();
  let unit: Rational = 0;
  for (const [column, { scale }] of columns) {
    unit = commonUnit(commonUnit(unit, over(column.lower, scale)), over(column.upper, scale));
    for (const [row, coefficient] of column.rows) {
      if (rows.has(row)) continue;
      const [size, line]: [Rational, Line] = [times(absolute(coefficient), scale), new Map()];
      rows.set(row, line);
      model.spend(row.terms.size);
      unit = commonUnit(unit, over(unitOfData(row, units), size));
      for (const [other, value] of row.terms) {
        if (!other.isReal || units.has(other)) continue;
        const needed = over(size, absolute(value));
        const entry = columns.get(other) ?? { scale: needed, line: new Map() };
        if (!areEqual(entry.scale, needed)) return false;
        columns.set(other, entry);
        line.set(entry.line, value > 0 ? 1 : -1);
        entry.line.set(line, value > 0 ? 1 : -1);
      }
    }
  }
  if (
    !isUnimodular(
      [...rows.values()],
      Array.from(columns.values(), ({ line }) => line),
    )
  )
    return false;
  for (const [column, { scale }] of columns) units.set(column, times(unit || 1, scale));
  return true;
}
