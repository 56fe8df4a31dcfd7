// Instances without a solution, each by a counting argument.

import { atMost, type Constraint, cnf, type Generated, ones, opb, range } from "./text.ts";

type Edge = readonly [number, number];

/** One pigeon more than there are holes. */
export function pigeonhole(holes: number): Generated {
  const pigeons = range(holes + 1);
  const sit = pigeons.map((pigeon): Constraint => [ones(range(holes).map((hole) => pigeon * holes + hole)), ">=", 1]);
  const fit = range(holes).map((hole) => atMost(ones(pigeons.map((pigeon) => pigeon * holes + hole)), 1));
  return { expected: "UNSAT", text: opb([...sit, ...fit]) };
}

/** Dominoes on an even board without two opposite corners: each covers both colours, and one colour is short. */
export function mutilatedBoard(side: number): Generated {
  const last = side * side - 1;
  const dominoes = torus(side, side).filter(([from, to]) => from < to && from !== 0 && to !== last);
  return { expected: "UNSAT", text: opb(stars(dominoes).map((star) => [ones(star), "=", 1])) };
}

/** Half of the edges at each vertex are chosen, and so half of all edges, whose number is odd. */
export function evenColouring(rows: number, columns: number): Generated {
  const [[from, to], ...others] = torus(rows, columns);
  const edges: Edge[] = [[from, rows * columns], [rows * columns, to], ...others];
  return { expected: "UNSAT", text: opb(stars(edges).map((star) => [ones(star), "=", star.length / 2])) };
}

/** A matrix has four cells in each line, and one more. Rows ask for at least half, and columns allow at most half. */
export function subsetCardinality(size: number): Generated {
  const band = range(size).flatMap((row) => [0, 1, 3, 7].map((shift): Edge => [row, size + ((row + shift) % size)]));
  const constraints = stars([...band, [0, size + (size >> 1)]]).map(
    (line, at): Constraint =>
      at < size ? [ones(line), ">=", Math.ceil(line.length / 2)] : atMost(ones(line), line.length >> 1),
  );
  return { expected: "UNSAT", text: opb(constraints) };
}

/** Exactly one vertex has an odd number of chosen edges, but each edge has two ends. */
export function tseitin(rows: number, columns: number): Generated {
  const clauses = stars(torus(rows, columns)).flatMap((star, vertex) =>
    range(2 ** star.length)
      .map((signs) => star.map((edge, at) => ((signs >> at) & 1 ? -1 : 1) * (edge + 1)))
      .filter((clause) => clause.filter((literal) => literal < 0).length % 2 !== (vertex === 0 ? 1 : 0)),
  );
  return { expected: "UNSAT", text: cnf(clauses) };
}

/** Each cell's edges to the right and downwards. Those that wrap around lead to a smaller number. */
function torus(rows: number, columns: number): Edge[] {
  return range(rows * columns).flatMap((cell): Edge[] => [
    [cell, cell - (cell % columns) + ((cell + 1) % columns)],
    [cell, (cell + columns) % (rows * columns)],
  ]);
}

/** For each vertex that has edges, in ascending order, their indices. */
function stars(edges: readonly Edge[]): number[][] {
  const vertices = [...new Set(edges.flat())].sort((a, b) => a - b);
  return vertices.map((vertex) => range(edges.length).filter((edge) => edges[edge].includes(vertex)));
}
