import { NONE } from "@cutplane/core";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { findSymmetries, type Group, isSearchable, patienceFor } from "./automorphisms.ts";
import { SMALLEST_CELL } from "./base.ts";
import { graphOf } from "./graph.ts";
import type { Symmetry } from "./matcher.ts";
import { movableVariables } from "./movable.ts";

/** The allowance, which keeps the pass a small part of a solve. Tuned. */
const MOST_WORK = 150_000_000;
/** How many literals a constraint compares. Each doubles the coefficients. */
const LONGEST_COMPARISON = 24;
/** Estimated work for a symmetry, and for each literal that is handled. */
const SYMMETRY_TICKS = 500;
const LITERAL_TICKS = 10;

/**
 * Keeps, of each set of symmetric solutions, the greatest in one lexicographic order (Crawford, Ginsberg, Luks, Roy
 * 1996). It reads the formula now, and defers the search. No pass after it may remove solutions.
 */
export function* breakSymmetries(formula: Formula): Steps {
  const rows = yield* formula.rows();
  if (isSearchable(formula, rows)) formula.deferred.push(findAndBreak(formula, rows));
}

function* findAndBreak(formula: Formula, rows: RootRows): Steps {
  const isMovable = yield* movableVariables(formula, rows);
  if (!isMovable.includes(1)) return;
  const graph = yield* graphOf(formula, rows, isMovable);
  const group = yield* findSymmetries(formula, graph, patienceFor(rows), MOST_WORK, SMALLEST_CELL);
  if (group.symmetries.length === 0) return;
  const ranks = yield* rankLiterals(formula, group);
  for (const symmetry of group.symmetries) {
    addComparison(formula, symmetry, ranks);
    formula.count("symmetries");
    if (formula.spend(SYMMETRY_TICKS + LITERAL_TICKS * symmetry.size)) yield;
  }
}

/**
 * By literal: its place in the order, or NONE; one literal of each moved variable has a place. Any order is sound.
 * This one starts with the base and spreads breadth first, in other orbits from their shallow end. Where symmetries swap
 * neighbouring rows or columns, it thus rises along both, and the comparisons sort all rows and all columns.
 */
function* rankLiterals(formula: Formula, { symmetries, points }: Group): Steps<Int32Array> {
  const neighbours = new Map<number, number[]>();
  const depths = new Float64Array(2 * formula.variableCount);
  for (const [depth, symmetry] of symmetries.toReversed().entries()) {
    for (const [literal, image] of symmetry) {
      if (!neighbours.get(literal)?.push(image)) neighbours.set(literal, [image]);
      depths[literal] += depth + 1;
    }
    if (formula.spend(LITERAL_TICKS * symmetry.size)) yield;
  }
  const seeds = [...neighbours.keys()].sort((a, b) => depths[a] - depths[b] || a - b);
  const orbits = seeds.map((seed) => [seed]);
  // Comparisons along rows and along columns agree only if all take the same literal of each variable of an orbit.
  const signs = yield* spread(formula, neighbours, orbits);
  const base = points
    .filter((point) => neighbours.has(point))
    .map((point) => (signs[point] === NONE ? point ^ 1 : point));
  return yield* spread(formula, neighbours, [base, ...orbits]);
}

/** Numbers literals breadth first from each list of sources in turn, but none whose opposite has a number. */
function* spread(formula: Formula, neighbours: ReadonlyMap<number, number[]>, sources: number[][]): Steps<Int32Array> {
  const ranks = new Int32Array(2 * formula.variableCount).fill(NONE);
  let rank = 0;
  for (const starts of sources) {
    const reached = starts.slice();
    for (const literal of reached) {
      if (formula.spend(LITERAL_TICKS)) yield;
      if (ranks[literal] !== NONE || ranks[literal ^ 1] !== NONE) continue;
      ranks[literal] = rank++;
      for (const image of neighbours.get(literal) ?? []) reached.push(image);
    }
  }
  return ranks;
}

/**
 * Adds "the first moved literals, read as a binary number, are at least their images". It is stored as learned, outside
 * the formula: deleting it is harmless, and relaxations and local search are better off without it.
 */
function addComparison(formula: Formula, symmetry: Symmetry, ranks: Int32Array): void {
  const { engine, scratch } = formula;
  const ordered = [...symmetry.keys()].filter((literal) => ranks[literal] !== NONE).sort((a, b) => ranks[a] - ranks[b]);
  const pairs: number[] = [];
  const compared = new Set<number>();
  for (const literal of ordered) {
    const image = symmetry.get(literal) as number;
    // The second half of a swap is equal whenever the first is, and a literal never equals its opposite.
    if (compared.has(image >> 1) && symmetry.get(image) === literal) continue;
    compared.add(literal >> 1);
    if (pairs.push(literal, image) === 2 * LONGEST_COMPARISON || image === (literal ^ 1)) break;
  }
  const coefficients = pairs.map((_, at) => (at & 1 ? -1 : 1) * 2 ** ((pairs.length - 1 - at) >> 1));
  engine.add(engine.normalise(scratch.reset("trust", 0), pairs, coefficients, 0), true);
}
