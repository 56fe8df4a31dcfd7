import { Random } from "@cutplane/core";
import { expect, test } from "vitest";
import type { Instance } from "./support/instances.ts";
import { CAKE_PB, cakeVerdict, certifiesAnswers, KERNEL, solveCertified, writeProofs } from "./support/proofs.ts";
import { solveInstance } from "./support/solving.ts";
import { anyStructure, atLeast, coveringLike, range } from "./support/structured.ts";

const ALONE = { learning: "division", optimize: "hybrid", dominatedColumns: true } as const;

/** Weighted rows in which x1 does at least what x0 does, or nearly, with units that come before and after them. */
function withRivals(seed: number): Instance {
  const random = new Random(seed);
  const variableCount = 6 + random.below(6);
  const others = () => range(variableCount).filter((variable) => variable > 1 && random.below(3) > 0);
  const weighted = () => {
    const sign = random.below(2);
    const rest = others().map((variable) => 2 * variable + Number(random.below(4) === 0));
    const literals = [sign, 2 + sign, ...rest];
    const coefficients = literals.map(() => BigInt(1 + random.below(7)));
    coefficients[1 - sign] = coefficients[sign] + BigInt(random.below(8) - 1);
    return { literals, coefficients, degree: BigInt(2 + random.below(9)) };
  };
  const unit = () => atLeast([4 + random.below(2 * variableCount - 4)]);
  const exclusion = { literals: [1, 3, 4, 6], coefficients: [3n, 3n, 1n, 2n], degree: BigInt(3 + random.below(2)) };
  const rows = [...range(random.below(2)).map(unit), ...range(2 + random.below(4)).map(weighted), exclusion, unit()];
  const costs = range(variableCount).map((variable) => BigInt(random.below(variable === 1 ? 3 : 6)));
  const objective = { literals: range(variableCount).map((variable) => 2 * variable), coefficients: costs, offset: 0n };
  return { variableCount, rows, objective: seed % 4 === 0 ? null : objective };
}

test.each([
  ["covers", coveringLike, ALONE],
  ["weighted rivals", withRivals, { ...ALONE, dominatedRows: true }],
  ["any structure, under the default", anyStructure, { preset: "auto" }],
] as const)("a 3.0 proof follows dominated columns in %s", (_, generate, options) => {
  const totals = certifiesAnswers(options, { generate, count: 10, setup: KERNEL });
  expect(totals.dominatedColumns).toBeGreaterThan(0);
});

test("under a proof, no column is fixed after another technique has stated a constraint", () => {
  const rows = [atLeast([0, 2]), atLeast([2, 4]), atLeast([4, 6])];
  const instance = { variableCount: 4, rows, objective: { ...atLeast([0, 2, 4, 6]), offset: 0n } };
  const options = { ...ALONE, descents: "on" } as const;
  const fixed = (solver) => solver.statistics().counters.dominatedColumns;
  expect(fixed(solveInstance(instance, options))).toBeGreaterThan(0);
  expect(fixed(solveCertified(instance, options, "late", KERNEL))).toBeUndefined();
});

test("the search is the same without the proof", () => {
  for (const instance of range(10).map(withRivals)) {
    const { solver } = writeProofs(instance, (setup) => solveInstance(instance, ALONE, setup), false, true);
    const { work, conflicts } = solveInstance(instance, ALONE).engine.statistics;
    expect([solver.engine.statistics.work, solver.engine.statistics.conflicts]).toEqual([work, conflicts]);
  }
});

test.skipIf(!CAKE_PB)("CakePB rejects a repair that leaves out the better literal", () => {
  const instance = { variableCount: 2, rows: [atLeast([0, 2])], objective: { ...atLeast([0, 2]), offset: 0n } };
  const { formula, kernel } = writeProofs(instance, (setup) => solveInstance(instance, ALONE, setup), false, true);
  expect(cakeVerdict(formula, kernel)).toMatch(/^s VERIFIED BOUNDS/);
  expect(cakeVerdict(formula, kernel.replace(" x2 -> 1", ""))).toMatch(/Checking failed/);
});
