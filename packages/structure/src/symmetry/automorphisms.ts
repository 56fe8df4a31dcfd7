import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { chooseBase, type Level, type Preference } from "./base.ts";
import type { Graph } from "./graph.ts";
import { Matcher, type Symmetry } from "./matcher.ts";
import { Orbits } from "./orbits.ts";
import { MOST_VERTICES, Partition } from "./partition.ts";

/** The allowance, which keeps the search a small part of a solve. Tuned. */
const BASE_WORK = 2_000_000;
const WORK_PER_TERM = 30;
/** How many vertices may fail as the image of one point. */
const MOST_FAILURES = 12;
/** For fewer levels than this, a rotation saves nothing. */
const SHORTEST_RUN = 3;
/** Estimated work: to try an image, for a point of a swap, and for a member of a cell. */
const IMAGE_TICKS = 4;
const SWAP_TICKS = 20;
const MEMBER_TICKS = 10;

export interface Group {
  readonly symmetries: readonly Symmetry[];
  /** The base: each symmetry fixes some of the first of these vertices, and moves the next. */
  readonly points: readonly number[];
}

/** Whether the rows make a graph that can be searched. */
export function isSearchable(formula: Formula, rows: RootRows): boolean {
  return rows.isExact && rows.count > 0 && 2 * formula.variableCount + rows.count <= MOST_VERTICES;
}

/** The work that a search may do without a find. */
export function patienceFor(rows: RootRows): number {
  return BASE_WORK + WORK_PER_TERM * rows.termCount;
}

/**
 * Generators of the graph's automorphisms, or of some, by individualisation and refinement (McKay 1981). They come
 * deepest level first. The search stops at the first sparse candidate that fits (Darga, Sakallah, Markov 2008), and
 * never backtracks. Hashes only guide it: what it finds is checked edge by edge.
 * It gives up after `work` units without a find, or `mostWork` in all, and ends once the number that it has found `isEnough`.
 */
export function* findSymmetries(
  formula: Formula,
  graph: Graph,
  work: number,
  mostWork: number,
  preference: Preference,
  isEnough: (count: number) => boolean = () => false,
): Steps<Group> {
  const isAllSpent = formula.budget(mostWork);
  const partition = new Partition(graph, formula);
  yield* partition.refine();
  const levels = yield* chooseBase(formula, graph, partition, formula.budget(work), preference);
  if (levels === null || levels.length === 0) return { symmetries: [], points: [] };
  const chain = new StabiliserChain(formula, graph, partition, levels, work);
  for (let depth = levels.length - 1; depth >= 0 && !isAllSpent() && !chain.isStuck(); depth--) {
    if (isEnough(chain.symmetries.length)) break;
    const swap = yield* chain.settle(depth);
    if (swap !== null) depth = yield* chain.settleRun(depth, swap);
  }
  return { symmetries: chain.symmetries, points: levels.map(({ point }) => point) };
}

/** Finds, for each level from the last one up, where its point can go while the earlier points stay. */
class StabiliserChain {
  readonly symmetries: Symmetry[] = [];
  isStuck: () => boolean;
  private readonly formula: Formula;
  private readonly partition: Partition;
  private readonly levels: readonly Level[];
  private readonly patience: number;
  private readonly matcher: Matcher;
  private readonly orbits: Orbits;
  private readonly depthOf: ReadonlyMap<number, number>;

  constructor(formula: Formula, graph: Graph, partition: Partition, levels: readonly Level[], patience: number) {
    this.formula = formula;
    this.partition = partition;
    this.levels = levels;
    this.patience = patience;
    this.isStuck = formula.budget(patience);
    this.matcher = new Matcher(formula, graph, partition, levels);
    this.orbits = new Orbits(graph.colours.length);
    this.depthOf = new Map(levels.map(({ point }, depth) => [point, depth]));
  }

  /** Tries the images of one point. If its cell is a pair of literals, returns the symmetry that swaps them. */
  *settle(depth: number): Steps<Symmetry | null> {
    const { orbits } = this;
    const { point, cell, cellEnd, splitsBefore } = this.levels[depth];
    this.partition.undoTo(splitsBefore);
    const failed: number[] = [];
    for (const image of this.imagesFor(depth)) {
      if (this.isStuck() || failed.length === MOST_FAILURES) break;
      if (this.formula.spend(IMAGE_TICKS + failed.length)) yield;
      if (orbits.areJoined(image, point) || failed.some((other) => orbits.areJoined(image, other))) continue;
      const symmetry = yield* this.matcher.match(depth, [image]);
      if (symmetry === null) {
        failed.push(image);
        continue;
      }
      orbits.join(point, image);
      this.record(symmetry);
      if (orbits.size(point) === cellEnd - cell) return cellEnd - cell === 2 && symmetry.has(point) ? symmetry : null;
    }
    return null;
  }

  /**
   * The levels that end in a pair may have taken one cell's vertices one by one, as happens for interchangeable rows. If
   * a symmetry rotates them, it carries the last swap to all the others, with no search. Returns the first settled level.
   */
  *settleRun(last: number, lastSwap: Symmetry): Steps<number> {
    const { levels, partition } = this;
    let first = last;
    while (levels[first - 1]?.cell === levels[last].cell && levels[first - 1].cellEnd === levels[first].cellEnd + 1)
      first--;
    if (last - first < SHORTEST_RUN) return last;
    const points = levels.slice(first, last + 1).map(({ point }) => point);
    partition.undoTo(levels[first].splitsBefore);
    const rotation = yield* this.matcher.match(first, [...points.slice(1), lastSwap.get(levels[last].point) as number]);
    if (rotation === null) {
      for (const point of points.slice(0, -1)) yield* partition.singleOut(point);
      return last;
    }
    const inverse = new Map(Array.from(rotation, ([literal, image]) => [image, literal]));
    const back = (literal: number): number => inverse.get(literal) ?? literal;
    for (let depth = last - 1, swap = lastSwap; depth >= first; depth--) {
      swap = new Map(Array.from(swap, ([literal, image]) => [back(literal), back(image)]));
      this.record(swap);
      if (this.formula.spend(SWAP_TICKS * swap.size)) yield;
    }
    return first;
  }

  private record(symmetry: Symmetry): void {
    for (const [literal, image] of symmetry) this.orbits.join(literal, image);
    if (symmetry.size > 0) this.symmetries.push(symmetry);
    this.isStuck = this.formula.budget(this.patience);
  }

  /** The vertices of a level's cell, the later points first. The next point often settles the level on its own. */
  private *imagesFor(depth: number): Generator<number> {
    const { partition, levels, depthOf } = this;
    const { cell, cellEnd } = levels[depth];
    const next = levels[depth + 1]?.point;
    if (next !== undefined && partition.cellOf[next] === cell) yield next;
    const members = partition.elements.slice(cell, cellEnd).sort();
    this.formula.spend(MEMBER_TICKS * members.length);
    const points = Array.from(members.filter((vertex) => depthOf.has(vertex)));
    yield* points.sort((a, b) => (depthOf.get(a) as number) - (depthOf.get(b) as number));
    yield* members;
  }
}
