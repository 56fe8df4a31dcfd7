// An ordered partition of a graph's vertices. A cell is a range of `elements`, and is known by where it starts. Cells are
// only ever split in place, and in a way that depends on the graph's shape alone, so an automorphism carries one sequence
// of splits to another with the same ranges and the same `trace`.

import { mix } from "@cutplane/core/internal";
import type { Formula, Steps } from "@cutplane/passes";
import type { Graph } from "./graph.ts";

/** A key and a vertex, each below this, share one double for sorting. */
export const MOST_VERTICES: number = 2 ** 26;
const OPPOSITE = mix(-2);
/** Estimated work: to visit a touched cell, to split one, and for each vertex that is moved. */
const STEP_TICKS = 4;
const SPLIT_TICKS = 10;
const VERTEX_TICKS = 6;

export class Partition {
  readonly elements: Int32Array;
  /** By vertex. */
  readonly position: Int32Array;
  readonly cellOf: Int32Array;
  /** By cell. */
  readonly cellEnd: Int32Array;
  /** The cells that splits have made, oldest first. Undoing one joins it to the cell before it. */
  readonly splits: number[] = [];
  /** A hash of the splits since the last vertex was singled out. */
  trace = 0;
  private readonly graph: Graph;
  private readonly formula: Formula;
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** By vertex: the sum of the tags of its edges into the splitter. */
  private readonly sums: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  /** By cell: how many touched vertices have been moved to its end. */
  private readonly gathered: Int32Array;
  private readonly touchedCells: Int32Array;
  private readonly keys: Float64Array;

  /** Starts with one cell per colour, not yet refined. */
  constructor(graph: Graph, formula: Formula) {
    const count = graph.colours.length;
    this.graph = graph;
    this.formula = formula;
    this.elements = new Int32Array(count);
    for (let vertex = 0; vertex < count; vertex++) this.elements[vertex] = vertex;
    this.position = this.elements.slice();
    this.cellOf = new Int32Array(count);
    this.cellEnd = new Int32Array(count).fill(count);
    this.isQueued = new Uint8Array(count);
    this.sums = graph.colours.slice();
    this.isTouched = new Uint8Array(count);
    this.touched = new Int32Array(count);
    this.gathered = new Int32Array(count);
    this.touchedCells = new Int32Array(count);
    this.keys = new Float64Array(count);
    this.enqueue(0);
    this.split(0, 0);
    this.sums.fill(0);
  }

  size(cell: number): number {
    return this.cellEnd[cell] - cell;
  }

  /** Gives a vertex a cell of its own, and refines. */
  *singleOut(vertex: number): Steps {
    const cell = this.cellOf[vertex];
    this.trace = 0;
    this.moveTo(vertex, this.cellEnd[cell] - 1);
    this.split(cell, this.cellEnd[cell] - 1);
    yield* this.refine();
  }

  /** Splits cells until the vertices of each have like edges into every cell, as far as the sums of tags can tell. */
  *refine(): Steps {
    const { queue, formula } = this;
    for (let next = 0; next < queue.length; next++) {
      const splitter = queue[next];
      this.isQueued[splitter] = 0;
      for (let at = splitter; at < this.cellEnd[splitter]; at++)
        if (formula.spend(this.touchNeighbours(this.elements[at]))) yield;
      for (let cells = this.gatherTouched(), at = 0; at < cells; at++) {
        const cell = this.touchedCells[at];
        this.split(cell, this.cellEnd[cell] - this.gathered[cell]);
        this.gathered[cell] = 0;
        if (formula.spend(STEP_TICKS)) yield;
      }
      this.clearTouched();
    }
    queue.length = 0;
  }

  undoTo(splitCount: number): void {
    const { splits, elements, cellOf, cellEnd } = this;
    while (splits.length > splitCount) {
      const cell = splits.pop() as number;
      const parent = cellOf[elements[cell - 1]];
      for (let at = cell; at < cellEnd[cell]; at++) cellOf[elements[at]] = parent;
      cellEnd[parent] = cellEnd[cell];
      this.formula.spend(this.size(cell));
    }
  }

  /** Returns the work. */
  private touchNeighbours(vertex: number): number {
    const { start, items, tags } = this.graph.edges;
    if (vertex < this.graph.literalCount) this.touch(vertex ^ 1, OPPOSITE);
    for (let at = start[vertex]; at < start[vertex + 1]; at++) this.touch(items[at], tags[at]);
    return 2 + start[vertex + 1] - start[vertex];
  }

  private touch(vertex: number, tag: number): void {
    this.sums[vertex] += tag;
    if (this.isTouched[vertex]) return;
    this.isTouched[vertex] = 1;
    this.touched[this.touchedCount++] = vertex;
  }

  /** Moves the touched vertices to the ends of their cells. Lists those cells in order, and returns their number. */
  private gatherTouched(): number {
    const { touched, touchedCells, gathered, cellOf, cellEnd } = this;
    let cells = 0;
    for (let at = 0; at < this.touchedCount; at++) {
      const cell = cellOf[touched[at]];
      if (cellEnd[cell] === cell + 1) continue;
      if (gathered[cell]++ === 0) touchedCells[cells++] = cell;
      this.moveTo(touched[at], cellEnd[cell] - gathered[cell]);
    }
    if (cells > 1) touchedCells.subarray(0, cells).sort();
    return cells;
  }

  private clearTouched(): void {
    const { touched, sums, isTouched } = this;
    for (let at = 0; at < this.touchedCount; at++) sums[touched[at]] = isTouched[touched[at]] = 0;
    this.formula.spend(this.touchedCount);
    this.touchedCount = 0;
  }

  /** Splits a cell at `from`, and from there on by the vertices' sums. */
  private split(cell: number, from: number): void {
    const { elements, cellOf, cellEnd, splits } = this;
    const firstSplit = splits.length;
    let end = cellEnd[cell];
    this.sortBySum(from, end);
    let largest = cell;
    let largestSize = 0;
    for (let at = end - 1; at >= from && at > cell; at--) {
      if (at > from && this.keyAt(at) === this.keyAt(at - 1)) continue;
      for (let member = at; member < end; member++) cellOf[elements[member]] = at;
      if (end - at > largestSize) [largest, largestSize] = [at, end - at];
      cellEnd[at] = end;
      splits.push(at);
      this.trace = mix(this.trace + at) ^ this.keyAt(at);
      end = at;
    }
    cellEnd[cell] = end;
    // Edges into the largest part follow from those into the whole and into the other parts.
    if (this.isQueued[cell] || end - cell >= largestSize) largest = cell;
    if (largest !== cell) this.enqueue(cell);
    for (let at = firstSplit; at < splits.length; at++) if (splits[at] !== largest) this.enqueue(splits[at]);
  }

  private sortBySum(from: number, end: number): void {
    const { elements, position, keys } = this;
    let sorted = from + 1;
    while (sorted < end && this.keyAt(sorted - 1) <= this.keyAt(sorted)) sorted++;
    if (sorted >= end) return;
    for (let at = from; at < end; at++) keys[at] = this.keyAt(at) * MOST_VERTICES + elements[at];
    keys.subarray(from, end).sort();
    for (let at = from; at < end; at++) {
      elements[at] = keys[at] - Math.floor(keys[at] / MOST_VERTICES) * MOST_VERTICES;
      position[elements[at]] = at;
    }
    this.formula.spend(SPLIT_TICKS + VERTEX_TICKS * (end - from));
  }

  private keyAt(at: number): number {
    return this.sums[this.elements[at]] & (MOST_VERTICES - 1);
  }

  private moveTo(vertex: number, at: number): void {
    const { elements, position } = this;
    const other = elements[at];
    elements[position[vertex]] = other;
    position[other] = position[vertex];
    elements[at] = vertex;
    position[vertex] = at;
  }

  private enqueue(cell: number): void {
    this.isQueued[cell] = 1;
    this.queue.push(cell);
  }
}
