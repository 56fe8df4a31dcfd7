import { Random } from "@cutplane/core";
import { expect, test } from "vitest";
import { requiredByProofs } from "../src/internal.ts";
import type { Instance } from "./support/instances.ts";
import { certifiesAnswers, KERNEL, writeProofs } from "./support/proofs.ts";
import { solveInstance } from "./support/solving.ts";
import { atLeast, coveringLike, graphLike, range, separable, shuffled } from "./support/structured.ts";

/** An independent set among cliques with random edges between them: the search at the bound has conflicts. */
function cliques(seed: number): Instance {
  const random = new Random(seed);
  const [count, size] = [5 + random.below(4), 4];
  const literals = range(count * size).map((variable) => 2 * variable + (variable & 1));
  const rows = range(count).map((at) => atLeast(literals.slice(at * size, (at + 1) * size), size - 1));
  const edges = range(count * (6 + random.below(10))).map(() => atLeast(shuffled(random, literals).slice(0, 2)));
  const coefficients = literals.map(() => (random.below(12) === 0 ? 3n : 2n));
  return { variableCount: count * size, rows: [...rows, ...edges], objective: { literals, coefficients, offset: 0n } };
}

/** Three instances side by side, and a row across them that another row dominates. */
function sideBySide(seed: number): Instance {
  const parts = [cliques, coveringLike, graphLike].map((generate, at) => generate(3 * seed + at));
  const starts = range(4).map((end) => parts.slice(0, end).reduce((sum, part) => sum + part.variableCount, 0));
  const moved = (literals: readonly number[], at: number) => literals.map((literal) => literal + 2 * starts[at]);
  const rows = parts.flatMap((part, at) => part.rows.map((row) => ({ ...row, literals: moved(row.literals, at) })));
  const edge = rows[parts[0].rows.length - 1];
  const literals = parts.flatMap(({ objective }, at) => moved(objective?.literals ?? [], at));
  const coefficients = parts.flatMap(({ objective }) => objective?.coefficients ?? []);
  return {
    variableCount: starts[3],
    rows: [...rows, atLeast([...edge.literals, 2 * starts[2]])],
    objective: { literals, coefficients, offset: 0n },
  };
}

/** A cover with fixed columns that are still in their rows. The packing takes such rows, but its bound leaves them out. */
function withFixedColumns(seed: number): Instance {
  const random = new Random(seed);
  const literals = range(40).map((variable) => 2 * variable);
  const rows = range(30 + random.below(30)).map(() =>
    atLeast(shuffled(random, literals).slice(0, 3 + random.below(2))),
  );
  const units = range(8).map((variable) => atLeast([2 * variable + 1]));
  const objective = { literals, coefficients: literals.map(() => 1n), offset: 0n };
  return { variableCount: literals.length, rows: [...rows, ...units], objective };
}

const PLAIN = { learning: "division", optimize: "hybrid" } as const;
const PACKING = { ...PLAIN, packingBound: true, packingSearch: true };
const CASES = [
  ["packingAttempts", graphLike, PACKING],
  ["packingAttempts", withFixedColumns, PACKING],
  ["packingAttempts", cliques, { preset: "auto" }],
  ["components", separable, { ...PLAIN, components: true }],
  ["components", sideBySide, { preset: "auto", components: true }],
] as const;

test.each(CASES)("a 3.0 proof follows %s (%#)", (counter, generate, options) => {
  expect(certifiesAnswers(options, { generate, count: 6, setup: KERNEL })[counter]).toBeGreaterThan(0);
});

test.each(CASES)("the search is the same without the proof of %s (%#)", (_, generate, options) => {
  const shared = { ...options, ...requiredByProofs("3.0") };
  for (let seed = 0; seed < 3; seed++) {
    const { solver } = writeProofs(
      generate(seed),
      (setup) => solveInstance(generate(seed), shared, setup),
      false,
      true,
    );
    expect(solver.statistics().work).toBe(solveInstance(generate(seed), shared).statistics().work);
  }
});
