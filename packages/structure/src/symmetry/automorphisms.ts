import type { Formula, Steps } from "@cutplane/passes";
import { chooseBase, type Level } from "./base.ts";
import type { Graph } from "./graph.ts";
import { Orbits } from "./orbits.ts";
import { Partition } from "./partition.ts";

/** The images of the literals that a symmetry moves. */
export type Symmetry = ReadonlyMap<number, number>;

/** How many vertices may fail as the image of one point. */
const MOST_FAILURES = 12;

/**
 * Generators of the graph's automorphisms, or of some, by individualisation and refinement (McKay 1981). They come
 * deepest level first. The search stops at the first sparse candidate that fits (Darga, Sakallah, Markov 2008), and
 * never backtracks. Hashes only guide it: every generator is checked edge by edge.
 * It gives up after `work` units without a find, or `mostWork` in all.
 */
export function* findSymmetries(formula: Formula, graph: Graph, work: number, mostWork: number): Steps<Symmetry[]> {
  const isAllSpent = formula.budget(mostWork);
  const partition = new Partition(graph, formula);
  yield* partition.refine();
  const levels = yield* chooseBase(formula, graph, partition, formula.budget(work));
  if (levels === null || levels.length === 0) return [];
  const matcher = new Matcher(formula, graph, partition, levels);
  const orbits = new Orbits(graph.colours.length);
  const depthOf = new Map(levels.map(({ point }, depth) => [point, depth]));
  const symmetries: Symmetry[] = [];
  let isSpent = formula.budget(work);
  for (let depth = levels.length - 1; depth >= 0; depth--) {
    const { point, cell, cellEnd, splitsBefore } = levels[depth];
    partition.undoTo(splitsBefore);
    const failed: number[] = [];
    for (const image of imagesFor(formula, partition, levels, depth, depthOf)) {
      if (isSpent() || isAllSpent()) return symmetries;
      if (formula.spend(4 + failed.length)) yield;
      if (orbits.areJoined(image, point) || failed.some((other) => orbits.areJoined(image, other))) continue;
      const moves = yield* matcher.match(depth, image);
      if (moves === null) {
        if (failed.push(image) === MOST_FAILURES) break;
        continue;
      }
      for (const [from, to] of moves) orbits.join(from, to);
      if (moves.some(([from]) => from < graph.literalCount))
        symmetries.push(new Map(moves.filter(([from]) => from < graph.literalCount)));
      isSpent = formula.budget(work);
      if (orbits.size(point) === cellEnd - cell) break;
    }
  }
  return symmetries;
}

/** The vertices of a level's cell, the later points first. The next point often settles the level on its own. */
function* imagesFor(
  formula: Formula,
  partition: Partition,
  levels: readonly Level[],
  depth: number,
  depthOf: ReadonlyMap<number, number>,
): Generator<number> {
  const { cell, cellEnd } = levels[depth];
  const next = levels[depth + 1]?.point;
  if (next !== undefined && partition.cellOf[next] === cell) yield next;
  const members = partition.elements.slice(cell, cellEnd).sort();
  formula.spend(10 * members.length);
  const points = Array.from(members.filter((vertex) => depthOf.has(vertex)));
  yield* points.sort((a, b) => (depthOf.get(a) as number) - (depthOf.get(b) as number));
  yield* members;
}

/** Repeats the steps of the base with other vertices, and reads a permutation off the cells of one vertex. */
class Matcher {
  private readonly formula: Formula;
  private readonly graph: Graph;
  private readonly partition: Partition;
  private readonly levels: readonly Level[];
  /** The vertices as the base has left them. Each cell on the way there held the same ones in its range. */
  private readonly leaf: Int32Array;
  private readonly leafPosition: Int32Array;
  /** The permutation at hand, which moves the vertices in `moved`. */
  private readonly images: Int32Array;
  private readonly moved: number[] = [];
  /** By vertex: the last vertex whose edges were laid out and reach it, plus one, and the tag of that edge. */
  private readonly reachedFrom: Int32Array;
  private readonly reachedBy: Int32Array;

  constructor(formula: Formula, graph: Graph, partition: Partition, levels: readonly Level[]) {
    this.formula = formula;
    this.graph = graph;
    this.partition = partition;
    this.levels = levels;
    this.leaf = partition.elements.slice();
    this.leafPosition = partition.position.slice();
    this.images = this.leaf.map((_, vertex) => vertex);
    this.reachedFrom = new Int32Array(this.leaf.length);
    this.reachedBy = new Int32Array(this.leaf.length);
  }

  /** An automorphism that fixes the points before `first`, and takes that one to `image`. Restores the partition. */
  *match(first: number, image: number): Steps<[number, number][] | null> {
    const { levels, moved, images } = this;
    let isFound = false;
    for (let depth = first; depth < levels.length && !isFound; depth++) {
      const level = levels[depth];
      if (!(yield* this.follow(level, depth === first ? [image] : this.choices(level)))) break;
      if (this.readSingletons(level.splitsBefore)) isFound = yield* this.isAutomorphism();
    }
    const moves = isFound ? moved.map((vertex): [number, number] => [vertex, images[vertex]]) : null;
    this.formula.spend(100 + 10 * moved.length);
    for (const vertex of moved.splice(0)) images[vertex] = vertex;
    this.partition.undoTo(levels[first].splitsBefore);
    return moves;
  }

  /** Singles out the first of the choices that splits the cells as the level's point did. */
  private *follow(level: Level, choices: Iterable<number>): Steps<boolean> {
    const { partition } = this;
    if (partition.cellOf[partition.elements[level.cell]] !== level.cell) return false;
    if (partition.cellEnd[level.cell] !== level.cellEnd) return false;
    for (const vertex of choices) {
      yield* partition.singleOut(vertex);
      if (partition.trace === level.trace && partition.splits.length === level.splitsAfter) return true;
      partition.undoTo(level.splitsBefore);
    }
    return false;
  }

  /** Those first that move least: the point itself, what closes its cycle, and what has been moved into its cell. */
  private *choices({ point, cell, cellEnd }: Level): Generator<number> {
    const { elements, position, cellOf } = this.partition;
    const { leaf, leafPosition } = this;
    let closing = point;
    while (cellOf[closing] !== cell && this.images[leaf[position[closing]]] === closing) {
      closing = leaf[position[closing]];
      if (closing === point) break;
    }
    if (cellOf[closing] === cell) yield closing;
    const members = elements.slice(cell, cellEnd);
    this.formula.spend(members.length);
    const isStranger = (vertex: number): boolean => leafPosition[vertex] < cell || leafPosition[vertex] >= cellEnd;
    yield* members.filter(isStranger).subarray(0, MOST_FAILURES);
    yield* members.subarray(0, MOST_FAILURES);
  }

  /** Extends the permutation by the latest splits. Returns whether it has grown. */
  private readSingletons(splitsBefore: number): boolean {
    const { partition, leaf, images, moved } = this;
    const { elements, cellOf, splits } = partition;
    const before = moved.length;
    const read = (cell: number): void => {
      if (partition.size(cell) > 1 || images[leaf[cell]] === elements[cell]) return;
      images[leaf[cell]] = elements[cell];
      moved.push(leaf[cell]);
    };
    for (let at = splitsBefore; at < splits.length; at++) {
      read(splits[at]);
      read(cellOf[elements[splits[at] - 1]]);
    }
    this.formula.spend(2 * (splits.length - splitsBefore) + moved.length);
    return moved.length > before;
  }

  /** The images are distinct, so it is a permutation if each of them is moved too. */
  private *isAutomorphism(): Steps<boolean> {
    const { images, moved, reachedFrom, reachedBy } = this;
    const { colours, literalCount } = this.graph;
    const { start, items, tags } = this.graph.edges;
    if (moved.some((vertex) => images[images[vertex]] === images[vertex])) return false;
    for (const vertex of moved) {
      const image = images[vertex];
      if (colours[vertex] !== colours[image]) return false;
      if (vertex < literalCount && images[vertex ^ 1] !== (image ^ 1)) return false;
      for (let at = start[image]; at < start[image + 1]; at++) {
        reachedFrom[items[at]] = image + 1;
        reachedBy[items[at]] = tags[at];
      }
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        const neighbour = images[items[at]];
        if (reachedFrom[neighbour] !== image + 1 || reachedBy[neighbour] !== tags[at]) return false;
      }
      if (this.formula.spend(2 + start[vertex + 1] - start[vertex])) yield;
    }
    return true;
  }
}
