import {
  type Argument,
  columnEntriesOf,
  type Program,
  type ProgramGlobals,
  type ProgramHost,
  type ProgramRow,
  packed,
  type Roles,
  rowsOf,
  type Structure,
  variablesOfGlobal,
} from "@cutplane/problem/internal";
import type { Carver } from "../integer/box-search.ts";
import { type Carving, connected, fix, type Neighbourhood, scattered, wholeRows } from "../integer/neighbourhoods.ts";
import { valueAt } from "./orders.ts";
import { shortcutsFor } from "./shortcuts.ts";

/** A route is freed in up to this many stretches. */
const MOST_STRETCHES = 6;

/** The kinds of neighbourhood for a problem with global constraints. There is at least one. */
export function carversFor(globals: ProgramGlobals, roles: readonly Roles[], host: ProgramHost): Carver[] {
  const program = graphOf(globals);
  const entries = columnEntriesOf(program);
  const all = Int32Array.from(program.lower.keys()).filter((column) => program.lower[column] < program.upper[column]);
  const among = (columns: Iterable<number>, kinds: readonly Neighbourhood[]): Carver[] => {
    const decides = new Uint8Array(program.columnCount);
    for (const column of columns) decides[column] = 1;
    const [deciding, dependent] = [1, 0].map((mark) => all.filter((column) => decides[column] === mark));
    const structure: Structure = { program, entries, decides, deciding, dependent, hasWideDecisions: true };
    return kinds.map((carve) => ({ structure, carve }));
  };
  const isResult = resultsOf(globals.linear, roles);
  const advised = globals.advised.filter((column) => isResult[column] === 0);
  const starts = roles.flatMap(({ tasks = [] }) => tasks.map(({ start }) => start));
  const routes = roles.flatMap(({ successors }) => (successors === undefined ? [] : [successors]));
  const general = [connected, scattered, consecutive];
  const carvers = [
    ...among(columnsOf(starts), [timeWindow, scattered, connected, wholeRows]),
    ...among(columnsOf(routes.flat()), [...shortcutsFor(roles, globals.linear, host), stretchesOf(routes), scattered]),
    ...among(advised, general),
  ].filter(({ structure }) => structure.deciding.length > 1);
  return carvers.length > 0
    ? carvers
    : among(
        all.filter((column) => isResult[column] === 0),
        [...general, wholeRows],
      );
}

/** The constraint graph, as a program with a free row for each global constraint. */
function graphOf({ linear, list }: ProgramGlobals): Program {
  const edges = list.map((global): ProgramRow => {
    const columns = Int32Array.from(new Set(variablesOfGlobal(global)));
    const coefficients = new Float64Array(columns.length).fill(1);
    return { columns, coefficients, lower: Number.NEGATIVE_INFINITY, upper: Number.POSITIVE_INFINITY };
  });
  return { ...linear, ...packed([...rowsOf(linear), ...edges].filter(({ columns }) => columns.length > 0)) };
}

/** Marks what seems to follow from other columns: wide ones with a cost, results, and the widest of each equality. */
function resultsOf(linear: Program, roles: readonly Roles[]): Uint8Array {
  const widthOf = (column: number): number => linear.upper[column] - linear.lower[column];
  const isResult = Uint8Array.from(linear.costs, (cost, column) => Number(cost !== 0 && widthOf(column) > 1));
  for (const column of columnsOf(roles.flatMap(({ result }) => result ?? []))) isResult[column] = 1;
  for (const { columns, lower, upper } of rowsOf(linear)) {
    if (lower !== upper || columns.length < 2) continue;
    const [widest, next] = columns.slice().sort((a, b) => widthOf(b) - widthOf(a));
    if (widthOf(widest) > widthOf(next)) isResult[widest] = 1;
  }
  return isResult;
}

function columnsOf(list: readonly Argument[]): number[] {
  return list.map(({ variable }) => variable).filter((column) => column >= 0);
}

/** Columns that were declared together, such as a row of a grid. */
function consecutive(carving: Carving): void {
  freeRun(carving, carving.structure.deciding);
}

/** The tasks that start within a span of time. */
function timeWindow(carving: Carving): void {
  const { structure, solution } = carving;
  freeRun(
    carving,
    structure.deciding.slice().sort((a, b) => solution[a] - solution[b]),
  );
}

function freeRun(carving: Carving, columns: Int32Array): void {
  const count = Math.ceil(carving.size * columns.length);
  const first = Math.max(0, Math.min(columns.length - count, carving.random.below(columns.length) - (count >> 1)));
  for (const [at, column] of columns.entries()) if (at < first || at >= first + count) fix(carving, column);
}

/** A few stretches of the routes, whose nodes can then change places within and between them. */
function stretchesOf(routes: readonly (readonly Argument[])[]): Neighbourhood {
  return (carving) => {
    const { structure, solution, size, random } = carving;
    const free = new Set<number>();
    const stretches = 1 + random.below(MOST_STRETCHES);
    const length = Math.ceil((size * structure.deciding.length) / stretches);
    for (let stretch = 0; stretch < stretches; stretch++) {
      const successors = routes[random.below(routes.length)];
      let node = random.below(successors.length);
      for (let left = Math.min(length, successors.length); left > 0; left--) {
        free.add(successors[node].variable);
        node = valueAt(successors[node], solution);
      }
    }
    for (const column of structure.deciding) if (!free.has(column)) fix(carving, column);
  };
}
