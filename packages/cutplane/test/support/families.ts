// Seeded instances of the shapes that some techniques wait for.
import { Random } from "@cutplane/core";
import { atLeast, range, shuffled } from "./structured.ts";

/** Clauses, mostly over costly literals, with a clique of pairs among those. Every third has equal costs. */
export function maxSat(seed, variableCount = 14) {
  const random = new Random(seed);
  const costly = variableCount - 3;
  const literal = () => {
    const variable = random.below(variableCount);
    return 2 * variable + (variable >= costly ? random.below(2) : 0);
  };
  const rows = range(4 * variableCount).map(() => atLeast([...new Set(range(3 + random.below(4)).map(literal))]));
  const first = random.below(costly - 4);
  for (const a of range(3 + (seed % 2)))
    for (const b of range(a)) rows.push(atLeast([2 * (first + a), 2 * (first + b)]));
  const literals = range(costly).map((variable) => 2 * variable);
  const coefficients = literals.map(() => BigInt(seed % 3 === 0 ? 1 : 3 + random.below(6)));
  return { variableCount, rows, objective: { literals, coefficients, offset: 2n } };
}

/** Ternary clauses. */
export function randomClauses(seed, variableCount, ratio) {
  const random = new Random(seed);
  const clause = () =>
    shuffled(random, range(variableCount))
      .slice(0, 3)
      .map((variable) => 2 * variable + random.below(2));
  const rows = range(Math.round(ratio * variableCount)).map(() => atLeast(clause()));
  return { variableCount, rows, objective: null };
}

/** Columns of three to five of 20 rows, each of which is to be covered at most once, or for odd seeds exactly once. */
export function manyColumns(seed, variableCount) {
  const random = new Random(seed);
  const sets = range(variableCount).map(() => [...new Set(range(3 + random.below(3)).map(() => random.below(20)))]);
  const rows = range(20).flatMap((row) => {
    const members = range(variableCount).filter((variable) => sets[variable].includes(row));
    const atMostOne = atLeast(
      members.map((variable) => 2 * variable + 1),
      members.length - 1,
    );
    return seed % 2 === 0 ? [atMostOne] : [atMostOne, atLeast(members.map((variable) => 2 * variable))];
  });
  const coefficients = sets.map((set) => BigInt((seed % 2 === 0 ? -1 : 1) * (100 * set.length + random.below(300))));
  const literals = range(variableCount).map((variable) => 2 * variable);
  return { variableCount, rows, objective: { literals, coefficients, offset: 0n } };
}
