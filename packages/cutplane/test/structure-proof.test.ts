import { expect, test } from "vitest";
import { certifiesAnswers, KERNEL, solveCertified } from "./support/proofs.ts";
import { equality, knapsackLike, parityLike, range } from "./support/structured.ts";

test.each([
  ["parity", parityLike, "parityClauses"],
  ["knapsack", knapsackLike, "knapsacks"],
])("a 3.0 proof follows %s", (name, generate, counter) => {
  const totals = certifiesAnswers(
    { learning: "division", optimize: "hybrid", [name]: true },
    { count: 25, generate, setup: KERNEL },
  );
  expect(totals[counter]).toBeGreaterThan(10);
});

test.each([
  ["a contradiction", [], []],
  ["a clause", [12], [14]],
])("equations whose sum has a negative degree give %s", (_, first, second) => {
  const sum = (literals: number[], total: bigint) =>
    equality(
      literals,
      literals.map(() => 1n),
      total,
    );
  const shared = range(6).map((variable) => 2 * variable);
  const rows = [...sum([...shared, ...first], 2n), ...sum([...shared.map((literal) => literal ^ 1), ...second], 1n)];
  const options = { learning: "division", parity: true } as const;
  const solver = solveCertified({ variableCount: 8, rows, objective: null }, options, "negative", KERNEL);
  expect(solver.statistics().counters.parityClauses).toBeGreaterThan(0);
});
