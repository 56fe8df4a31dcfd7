import { describe, expect, test } from "vitest";
import type { Instance } from "./support/instances.ts";
import { expectProof, writeProofs } from "./support/proofs.ts";
import { loadInstance, solveInstance } from "./support/solving.ts";
import { graphLike, knapsackLike, parityLike, range, separable } from "./support/structured.ts";

const PLAIN = { learning: "division", optimize: "hybrid" } as const;

/** Stops at the pause with this number, among those in work that only the proof needs. */
function stoppedAt(instance: Instance, options, last: number) {
  let pauses = 0;
  const solve = (setup) => {
    const solver = loadInstance(instance, options, { oneShot: true, ...setup });
    solver.start({ objective: instance.objective });
    while (pauses < last && !solver.step()) pauses += Number(solver.engine.isMidStep);
    solver.finish();
    return solver;
  };
  return { ...writeProofs(instance, solve, true, true), pauses };
}

/** A proof solves each component a second time, which the counters of subproblems show. */
function outerStatistics(solver) {
  const { counters, ...rest } = solver.statistics();
  const outer = Object.entries(counters).filter(([name]) => !/^(inner\.|subproblems$|subsolves$)/.test(name));
  return { ...rest, counters: Object.fromEntries(outer) };
}

describe.each([
  ["parity", parityLike, { ...PLAIN, parity: true }],
  ["a knapsack", knapsackLike, { ...PLAIN, knapsack: true }],
  ["components", separable, { ...PLAIN, components: true }],
  ["the packing search", graphLike, { ...PLAIN, packingBound: true, packingSearch: true }],
])("the proof of %s", (_, generate, options) => {
  const instances = range(10).map(generate);

  test("can be stopped part of the way, and is concluded", () => {
    const runs = instances.map((instance, at) => stoppedAt(instance, options, 1 + (at % 3)));
    const stopped = runs.filter(({ pauses }, at) => pauses === 1 + (at % 3));
    expect(stopped.length).toBeGreaterThan(0);
    for (const run of stopped) expectProof(run, `after ${run.pauses} pauses`);
  });

  test("gives no other technique a turn when it pauses", () => {
    for (const instance of instances) {
      const { solver } = stoppedAt(instance, options, Number.POSITIVE_INFINITY);
      expect(outerStatistics(solver)).toEqual(outerStatistics(solveInstance(instance, options)));
    }
  });
});
