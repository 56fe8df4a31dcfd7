import { expect, test } from "vitest";
import { isSolution } from "./support/instances.ts";
import { certifiesAnswers } from "./support/proofs.ts";
import { addRow, agreesWithBruteForce, loadInstance, solveInstance } from "./support/solving.ts";
import { atLeast, range } from "./support/structured.ts";

test("descents agree with brute force", () => {
  const totals = agreesWithBruteForce({ preset: "auto", descents: "on" }, { count: 40 });
  expect(totals.descentSolutions).toBeGreaterThan(5);
});

test("descents write a proof", () => {
  certifiesAnswers({ learning: "division", descents: "on" }, { count: 20 });
});

test("where saving costs leads nowhere, a descent pays them all and then trims them", () => {
  // Either cost of a block excuses the first of three pigeons from its two holes. Every other block is numbered in reverse.
  const blocks = range(50).map(
    (block) => (offset: number) => 2 * (8 * block + (block % 2 === 0 ? offset : 7 - offset)),
  );
  const rows = blocks.flatMap((at) => [
    atLeast([0, 1, 2, 3].map(at)),
    atLeast([4, 5].map(at)),
    atLeast([6, 7].map(at)),
    ...[0, 1].map((hole) =>
      atLeast(
        [2, 4, 6].map((pigeon) => at(pigeon + hole) ^ 1),
        2,
      ),
    ),
  ]);
  const literals = blocks.flatMap((at) => [at(0), at(1)]);
  const objective = { literals, coefficients: literals.map(() => 1n), offset: 0n };
  const solver = solveInstance({ variableCount: 400, rows, objective }, { preset: "auto", descents: "on" });
  expect([solver.bestValue, solver.statistics().counters.descentSolutions]).toEqual([50n, 2]);
});

test("a descent keeps the trail over many slices, and ends before presolve starts", () => {
  const variableCount = 40_000;
  const rows = range(variableCount / 4).map((at) => atLeast(range(4).map((offset) => 2 * (4 * at + offset))));
  const solver = solveInstance({ variableCount, rows, objective: null }, { preset: "auto", descents: "on" });
  const { counters, conflicts } = solver.statistics();
  expect([solver.status, conflicts, counters.descentSolutions]).toEqual(["satisfiable", 0, 1]);
  expect(counters["work.descents"]).toBeGreaterThan(300_000);
  expect(counters).not.toHaveProperty(["work.presolve"]);
});

test("a descent starts again when another thread's solution takes the trail from it", () => {
  const variableCount = 40_000;
  const groups = range(variableCount / 4).map((at) => range(4).map((offset) => 2 * (4 * at + offset)));
  const objective = { literals: groups.flat(), coefficients: groups.flat().map(() => 1n), offset: 0n };
  const instance = { variableCount, rows: groups.map((literals) => atLeast(literals)), objective };
  const solver = loadInstance({ ...instance, rows: [] }, { preset: "auto", descents: "on" }, { oneShot: true });
  // Variables that come one by one leave the engine with room for more.
  solver.addVariables(1);
  for (const row of instance.rows) addRow(solver, row);
  solver.start({ objective, onSolution: (values) => expect(isSolution(instance, values)).toBe(true) });
  while (solver.engine.trail.decisionLevel === 0) solver.step();
  solver.offer(new Uint8Array(variableCount + 1).fill(1));
  while (solver.bestValue === BigInt(variableCount)) solver.step();
  expect([solver.bestValue, solver.statistics().counters.descentSolutions]).toEqual([BigInt(groups.length), 1]);
});
