import { expect, test } from "vitest";
import { agreesWithBruteForce } from "./support/solving.ts";

test("clause agrees with brute force", () => {
  expect(agreesWithBruteForce({ learning: "clause" }, { count: 750 }).conflicts).toBeGreaterThan(500);
});
