// Branch and cut and neighbourhood search on problems with global constraints.

import { Random } from "@cutplane/core";
import { PlainHost, programOf } from "@cutplane/encoding/internal";
import { PropagatedSearch } from "@cutplane/local-search/internal";
import { BranchAndCut } from "@cutplane/mip/internal";
import { Problem } from "@cutplane/problem";
import { addGlobal } from "@cutplane/problem/internal";
import { expect, test } from "vitest";
import { CIRCUIT } from "../../constraints/src/circuit.ts";
import { drawCase, GENERATORS, solutionsOf } from "../../constraints/test/support/cases.ts";
import { Tour } from "../../local-search/src/global/tour.ts";
import { Budget, ProblemSolver, resolveOptions, Solver } from "../src/internal.ts";
import { BoxEngine } from "../src/solver/box-engine.ts";
import { runSync } from "../src/tasks/budget.ts";
import { distancesOf, shopProblem, shortestTour, tourProblem } from "./support/routes-and-shops.ts";

const FUZZ = Number(process.env.FUZZ ?? 1);

function byTreeAlone(problem, options) {
  const exact = programOf(problem);
  const host = new PlainHost(exact);
  const search = new BranchAndCut(exact.program, host, options);
  while (search.run(1e6));
  expect(host.isClosed).toBe(true);
  return { host, optimum: host.cost === null ? null : Number(host.cost + exact.offset) };
}

function byDefault(problem, options = {}) {
  const config = resolveOptions(options);
  return runSync(new ProblemSolver(problem, config).best(new Budget(config)));
}

test("a tree alone finds the optimum under any two global constraints", () => {
  const generators = Object.values(GENERATORS);
  let feasible = 0;
  for (let seed = 0; seed < 200 * FUZZ; seed++) {
    const random = new Random(seed);
    const drawn = drawCase(seed, ...[0, 1].slice(seed % 2).map(() => generators[random.below(generators.length)]));
    const problem = new Problem();
    for (const [at, bounds] of drawn.bounds.entries()) problem.addVariable(`x${at}`, ...bounds);
    for (const global of drawn.globals) addGlobal(problem, global);
    const costs = drawn.bounds.map(() => random.below(9) - 4);
    problem.setObjective({
      sense: "minimize",
      terms: costs.map((coefficient, at) => ({ coefficient, literals: [2 * at] })),
    });
    const values = solutionsOf(drawn).map((point) => point.reduce((sum, value, at) => sum + costs[at] * value, 0));
    expect(byTreeAlone(problem).optimum, `seed ${seed}`).toBe(values.length === 0 ? null : Math.min(...values));
    if (values.length > 0) feasible++;
  }
  expect(feasible).toBeGreaterThan(20);
});

test("tours are optimal, and each subtour is cut off rather than split", () => {
  for (let seed = 0; seed < 16 * FUZZ; seed++) {
    const distances = distancesOf(2 + (seed % 9), seed, seed % 3 === 0 ? 400 : 0);
    const problem = tourProblem(distances, seed % 2);
    const { host, optimum } = byTreeAlone(problem, { cuts: seed % 4 < 2 });
    expect(optimum, `seed ${seed}`).toBe(shortestTour(distances));
    expect(host.counters["mip.blindBranches"]).toBeUndefined();
    expect(byDefault(problem).best.objective, `seed ${seed}`).toBe(`${optimum}`);
  }
});

test("a tour of 30 cities is proved optimal within few conflicts", () => {
  expect(byDefault(tourProblem(distancesOf(30, 1)), { conflictLimit: 5000 }).status).toBe("optimal");
});

/** Improves a poor solution by neighbourhoods alone, for a fixed amount of work. Returns the cost. */
function improved(problem, start, work) {
  const exact = programOf(problem);
  const host = new PlainHost(exact);
  const { globals, columnCount } = exact.program;
  expect(host.offer(Float64Array.from({ length: columnCount }, (_, column) => start[column] ?? 0))).toBe("taken");
  const solver = new BoxEngine(globals, resolveOptions({}), (config) => new Solver(config, { oneShot: true }));
  const search = new PropagatedSearch(globals, host, solver);
  while (host.work < work) search.run(1e5);
  return Number(host.cost + exact.offset);
}

test.each([1, 4])("neighbourhoods close up a schedule whose resources have the capacity %i", (capacity) => {
  const problem = shopProblem(5, 4, 1, capacity);
  const oneByOne = Array.from({ length: 20 }, (_, task) => 100 * task);
  expect(`${improved(problem, [2000, ...oneByOne], 5e6)}`).toBe(byDefault(problem).best.objective);
});

test.each([0, 400])("local search brings a tour of 40 cities with the skew %i near its optimum", (skew) => {
  const distances = distancesOf(40, 2, skew);
  const next = distances.map((_, node) => (node + 1) % distances.length);
  const start = [...next.map((to) => to + 1), ...next.map((to, from) => distances[from][to])];
  const problem = tourProblem(distances, 1);
  expect(improved(problem, start, 8e6)).toBeLessThan(1.02 * byTreeAlone(problem).optimum);
});

test("a shortened tour is one cycle, and on few nodes the shortest", () => {
  for (let seed = 0; seed < 24 * FUZZ; seed++) {
    const distances = distancesOf(4 + (seed % 6), seed, seed % 4 < 2 ? 400 : 0);
    const tour = new Tour(distances.map((row) => Float64Array.from(row)));
    const start = distances.map((_, node) => (node + 1) % distances.length);
    const next = tour.shorten(start, 1e5, new Random(seed));
    expect(CIRCUIT.holds({ lists: [next], constants: [] }), `seed ${seed}`).toBe(true);
    const length = next.reduce((sum, to, from) => sum + distances[from][to], 0);
    expect(length, `seed ${seed}`).toBe(shortestTour(distances));
  }
});

test("neighbourhoods shorten a route", () => {
  const distances = distancesOf(9, 1, 400);
  const next = distances.map((_, node) => (node + 1) % distances.length);
  const start = [...next, ...next.map((to, from) => distances[from][to])];
  expect(improved(tourProblem(distances), start, 5e6)).toBe(shortestTour(distances));
});
