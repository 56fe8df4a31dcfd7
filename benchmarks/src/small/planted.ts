// Instances that are drawn around a hidden solution.

import type { Random } from "@cutplane/core";
import { atMost, type Constraint, cnf, type Generated, ones, opb, range, sum, weighted } from "./text.ts";

/** Clauses that the hidden assignment and its complement both satisfy, so that signs do not give it away. */
export function threeSat(variables: number, count: number, random: Random): Generated {
  const hidden = range(variables).map(() => random.below(2) === 1);
  const clauses: number[][] = [];
  while (clauses.length < count) {
    const clause = distinct(3, variables, random).map((variable) => (random.below(2) === 1 ? 1 : -1) * (variable + 1));
    const satisfied = clause.filter((literal) => hidden[Math.abs(literal) - 1] === literal > 0).length;
    if (satisfied === 1 || satisfied === 2) clauses.push(clause);
  }
  return { expected: "SAT", text: cnf(clauses) };
}

/** Dense equations, whose right-hand sides are those of the hidden assignment. */
export function marketSplit(equations: number, variables: number, random: Random): Generated {
  const hidden = distinct(variables >> 1, variables, random);
  const constraints = range(equations).map((): Constraint => {
    const weights = range(variables).map(() => 1 + random.below(99));
    return [weighted(weights), "=", sum(hidden.map((variable) => weights[variable]))];
  });
  return { expected: "SAT", text: opb(constraints) };
}

/** The vertices form cliques, so no independent set is larger than the hidden one, with a vertex of each. */
export function independentSet(cliques: number, size: number, edges: number, random: Random): Generated {
  const members = range(cliques).map((clique) => range(size).map((at) => clique * size + at));
  const hidden = members.map((clique) => clique[random.below(size)]);
  const constraints = members.map((clique) => atMost(ones(clique), 1));
  while (constraints.length < cliques + edges) {
    const edge = distinct(2, cliques, random).map((clique) => members[clique][random.below(size)]);
    if (!edge.every((vertex) => hidden.includes(vertex))) constraints.push(atMost(ones(edge), 1));
  }
  return { expected: `OPT:${-cliques}`, text: opb(constraints, weighted(members.flat().map(() => -1))) };
}

/** Different numbers below `limit`. */
export function distinct(count: number, limit: number, random: Random): number[] {
  const drawn = new Set<number>();
  while (drawn.size < count) drawn.add(random.below(limit));
  return [...drawn];
}
