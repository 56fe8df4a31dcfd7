import { NONE } from "@cutplane/core";
import type { Formula, Steps } from "@cutplane/passes";
import { type Graph, IDLE } from "./graph.ts";
import type { Partition } from "./partition.ts";

/** One step on the way to a partition into single vertices. */
export interface Level {
  /** The vertex that was singled out, and its cell before that. */
  readonly point: number;
  readonly cell: number;
  readonly cellEnd: number;
  readonly splitsBefore: number;
  readonly splitsAfter: number;
  readonly trace: number;
}

/** Steers the choice of points. */
export interface Preference {
  /** How good the next point would be if it came from the cell of this vertex. */
  worth(vertex: number, cellSize: number): number;
  choose(point: number): void;
}

/**
 * Taking the smallest cell, and among equals the oldest, walks along one row and then one column of an interchangeable
 * matrix, so that neighbouring levels differ by a swap of two lines.
 */
export const SMALLEST_CELL: Preference = { worth: (_, cellSize) => -cellSize, choose() {} };

/** How many cells, and how many vertices of a cell, are compared for the next point. */
const CHOICES = 256;
/** Estimated work to choose a point, and for each open cell. */
const LEVEL_TICKS = 50;
const CELL_TICKS = 6;

/** Singles out vertices until each has its own cell, each from the oldest of the cells that are worth most. */
export function* chooseBase(
  formula: Formula,
  graph: Graph,
  partition: Partition,
  isSpent: () => boolean,
  preference: Preference,
): Steps<Level[] | null> {
  const { elements, splits } = partition;
  const levels: Level[] = [];
  const isOpen = (cell: number): boolean => partition.size(cell) > 1 && graph.colours[elements[cell]] !== IDLE;
  const worth = (cell: number): number => preference.worth(elements[cell], partition.size(cell));
  // Rows come last: they stay together after the literals only if they are duplicates.
  for (const ofLiterals of [true, false]) {
    const isWanted = (cell: number): boolean => isOpen(cell) && elements[cell] < graph.literalCount === ofLiterals;
    let open = [0];
    for (let seen = 0; ; ) {
      open = open.filter(isWanted);
      for (; seen < splits.length && open.length < CHOICES; seen++) if (isWanted(splits[seen])) open.push(splits[seen]);
      if (open.length === 0) break;
      if (isSpent()) return null;
      const cell = open.reduce((best, other) => (worth(other) > worth(best) ? other : best));
      const cellEnd = partition.cellEnd[cell];
      const splitsBefore = splits.length;
      let point = NONE;
      for (let at = cell; at < Math.min(cellEnd, cell + CHOICES); at++)
        if (point === NONE || elements[at] < point) point = elements[at];
      preference.choose(point);
      formula.spend(LEVEL_TICKS + CELL_TICKS * open.length);
      const sizes = open.map((other) => partition.size(other) - Number(other === cell));
      yield* partition.singleOut(point);
      // What is left of a cell that has been split counts as new.
      const isWhole = (other: number, at: number): boolean => partition.size(other) === sizes[at];
      open = [...open.filter(isWhole), ...open.filter((other, at) => !isWhole(other, at))];
      levels.push({ point, cell, cellEnd, splitsBefore, splitsAfter: splits.length, trace: partition.trace });
    }
  }
  return levels;
}
