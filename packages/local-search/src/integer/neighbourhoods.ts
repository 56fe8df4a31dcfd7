import type { Random } from "@cutplane/core";
import type { Structure } from "@cutplane/problem/internal";
import { IndexSet } from "../index-set.ts";

/** What a neighbourhood is made from. It tightens `lower` and `upper`, which start as the program's. */
export interface Carving {
  readonly structure: Structure;
  readonly solution: Float64Array;
  /** Another good point, such as an earlier solution. */
  readonly guide: Float64Array | null;
  /** Between 0 and 1: how much to free. */
  readonly size: number;
  readonly random: Random;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export type Neighbourhood = (carving: Carving) => void;

/** The kinds that make sense for a program. */
export function neighbourhoodsFor({ dependent, hasWideDecisions }: Structure): Neighbourhood[] {
  const kinds = [guided, connected, rebuilt, wholeRows, scattered];
  if (dependent.length > 2) kinds.push(window, aroundDependents, patch);
  if (hasWideDecisions) kinds.push(nearby);
  return kinds;
}

export function scattered(carving: Carving): void {
  for (const column of carving.structure.deciding) if (carving.random.next() >= carving.size) fix(carving, column);
}

/** Columns that are close to each other in the graph of the rows. */
export function connected(carving: Carving): void {
  const { deciding, decides } = carving.structure;
  const free = grow(carving, deciding, (column) => decides[column] === 1, "nearest");
  for (const column of deciding) if (!free.has(column)) fix(carving, column);
}

/** All the columns of some rows, wherever these lie. */
export function wholeRows(carving: Carving): void {
  const { deciding, decides } = carving.structure;
  const free = grow(carving, deciding, (column) => decides[column] === 1, "anywhere");
  for (const column of deciding) if (!free.has(column)) fix(carving, column);
}

/**
 * Takes back a part of what the solution has chosen, and keeps at least the rest. Columns that it does not use stay free,
 * so whatever fits the gap can fill it.
 */
function rebuilt(carving: Carving): void {
  const { structure, solution, lower, upper, random } = carving;
  const isUsed = (column: number): boolean => structure.decides[column] === 1 && solution[column] !== 0;
  const used = structure.deciding.filter(isUsed);
  const free = grow(carving, used, isUsed, random.below(2) === 0 ? "nearest" : "anywhere");
  for (const column of used) {
    if (free.has(column)) continue;
    if (solution[column] > 0) lower[column] = solution[column];
    else upper[column] = solution[column];
  }
}

/** A crossover, like RINS: frees the columns on which the guide differs, and some others. */
export function guided(carving: Carving): void {
  const { structure, solution, guide, size, random } = carving;
  const differs = (column: number): boolean => guide !== null && Math.abs(guide[column] - solution[column]) > 1e-6;
  const differing = structure.deciding.filter(differs).length;
  const wanted = size * structure.deciding.length;
  const chanceIfSame = (wanted - differing) / (structure.deciding.length - differing);
  for (const column of structure.deciding)
    if (!(random.next() < (differs(column) ? wanted / differing : chanceIfSame))) fix(carving, column);
}

/** Some integers may move, each by a few units. */
function nearby(carving: Carving): void {
  const { structure, solution, size, random, lower, upper } = carving;
  const radius = 1 + Math.floor(3 * size * random.next());
  for (const column of structure.deciding) {
    const reach = random.next() < 2 * size ? radius : 0;
    lower[column] = Math.max(lower[column], solution[column] - reach);
    upper[column] = Math.min(upper[column], solution[column] + reach);
  }
}

/** The decisions among dependent columns of similar value: in a schedule, the order of the tasks in a span of time. */
function window(carving: Carving): void {
  const { structure, solution, size, random } = carving;
  const sorted = structure.dependent.slice().sort((a, b) => solution[a] - solution[b]);
  const count = Math.ceil(Math.sqrt(size) * sorted.length);
  const first = Math.max(0, Math.min(sorted.length - count, random.below(sorted.length) - (count >> 1)));
  const outside = sorted.filter((_, at) => at < first || at >= first + count);
  const isTied = columnsBeside(structure, outside);
  for (const column of structure.deciding) if (isTied[column] === 1) fix(carving, column);
}

/** Every decision about a few dependent columns: in a schedule, a few tasks that may go anywhere. */
function aroundDependents(carving: Carving): void {
  const { structure, size, random } = carving;
  const chosen = structure.dependent.filter(() => random.next() < 1 - Math.sqrt(1 - size));
  const isFree = columnsBeside(structure, chosen);
  for (const column of structure.deciding) if (isFree[column] === 0) fix(carving, column);
}

/**
 * Some decisions, and of the dependent columns that decisions govern only theirs: a few bins with their contents. It is
 * for programs that stay hard with every decision fixed.
 */
function patch(carving: Carving): void {
  const { structure, size, random } = carving;
  const { deciding, dependent } = structure;
  const free = deciding.filter(() => random.next() < size);
  const isNear = columnsBeside(structure, free);
  const isGoverned = columnsBeside(structure, deciding);
  const isFree = new Set(free);
  for (const column of deciding) if (!isFree.has(column)) fix(carving, column);
  for (const column of dependent) if (isGoverned[column] === 1 && isNear[column] === 0) fix(carving, column);
}

/** Marks the columns that share a row with one of the given ones. */
function columnsBeside({ program, entries }: Structure, columns: Int32Array): Uint8Array {
  const marks = new Uint8Array(program.columnCount);
  const isSeen = new Uint8Array(program.rowCount);
  for (const column of columns) {
    for (let entry = entries.starts[column]; entry < entries.starts[column + 1]; entry++) {
      const row = entries.rows[entry];
      if (isSeen[row] === 1) continue;
      isSeen[row] = 1;
      for (let at = program.rowStarts[row]; at < program.rowStarts[row + 1]; at++) marks[program.columns[at]] = 1;
    }
  }
  return marks;
}

/** Gathers columns row by row, until it has its share of the candidates. Of two rows on offer it takes the shorter. */
function grow(
  { structure, solution, size, random }: Carving,
  candidates: Int32Array,
  counts: (column: number) => boolean,
  next: "nearest" | "anywhere",
): IndexSet {
  const { program, entries, decides } = structure;
  const { rowStarts, columns } = program;
  const lengthOf = (row: number): number => rowStarts[row + 1] - rowStarts[row];
  const chosen = new IndexSet(program.columnCount);
  const isMet = new Uint8Array(program.rowCount);
  const frontier: number[] = [];
  let missing = Math.ceil(size * candidates.length);
  const take = (column: number): void => {
    chosen.add(column);
    if (counts(column)) missing--;
    for (let at = entries.starts[column]; at < entries.starts[column + 1]; at++) {
      if (isMet[entries.rows[at]] === 0) frontier.push(entries.rows[at]);
      isMet[entries.rows[at]] = 1;
    }
  };
  for (let seeds = 0; missing > 0 && seeds < 4 * candidates.length; ) {
    if (frontier.length === 0) {
      const seed = candidates[random.below(candidates.length)];
      if (!chosen.has(seed)) take(seed);
      seeds++;
      continue;
    }
    const [one, other] = [random.below(frontier.length), random.below(frontier.length)];
    const place = lengthOf(frontier[one]) <= lengthOf(frontier[other]) ? one : other;
    const row = frontier[place];
    frontier[place] = frontier[frontier.length - 1];
    frontier.pop();
    const length = lengthOf(row);
    const offset = random.below(length);
    for (let step = 0; step < length && missing > 0; step++) {
      const column = columns[rowStarts[row] + ((offset + step) % length)];
      // Dependent columns in use are what links one decision to the next.
      const links = decides[column] === 0 && solution[column] !== 0;
      if (!chosen.has(column) && (counts(column) || links)) take(column);
    }
    if (next === "anywhere") for (const waiting of frontier.splice(0)) isMet[waiting] = 0;
  }
  return chosen;
}

export function fix({ solution, lower, upper }: Carving, column: number): void {
  lower[column] = upper[column] = solution[column];
}
