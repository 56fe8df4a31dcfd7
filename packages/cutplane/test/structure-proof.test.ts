import { expect, test } from "vitest";
import { certifiesAnswers, KERNEL } from "./support/proofs.ts";
import { knapsackLike, parityLike } from "./support/structured.ts";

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
