import { Checker, Engine, Incumbent, Objective, Random, Search } from "@cutplane/core";
import { DivisionLearner } from "@cutplane/learn-division";
import { LpSearch } from "@cutplane/lp";
import { Sifting } from "@cutplane/lp/internal";
import { LinearSearch } from "@cutplane/optimize";
import { CounterPropagator } from "@cutplane/propagate-counter";
import { Simplex } from "@cutplane/simplex";
import { describe, expect, test, vi } from "vitest";
import { Reserve } from "../../lp/src/reserve.ts";
import { lyingLp } from "../../mip/test/lying-lp.ts";
import { manyColumns } from "./support/families.ts";
import { bruteForce, isSolution, pigeonhole, randomInstance, sumAt, valueAt } from "./support/instances.ts";
import { longRows } from "./support/long-rows.ts";
import { programInstance } from "./support/programs.ts";
import { certifiesAnswers, solveCertified } from "./support/proofs.ts";
import { agreesWithBruteForce, expectAnswer, loadInstance, solveInstance } from "./support/solving.ts";
import { atLeast, range } from "./support/structured.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
const backEnd = (engine) => new CounterPropagator(engine);

function load(instance, observer) {
  const engine = new Engine({ backEnd, observer });
  engine.addVariables(instance.variableCount);
  for (const { literals, coefficients, degree } of instance.rows) {
    engine.addRow(literals, coefficients, literals.length, degree);
  }
  return new Incumbent(engine, instance.objective && new Objective(engine, instance.objective));
}

/** Solves by the relaxation alone, in short slices. Without its tree, a plain search takes over after the root. */
function solveByLp(instance, options, optimum) {
  const incumbent = load(instance, new Checker(optimum ?? undefined));
  const { engine } = incumbent;
  const lp = new LpSearch(incumbent, { backEnd, isEager: true, ...options });
  const limit = optimum && valueAt(instance, optimum);
  let highestLower = incumbent.lower;
  while (lp.run(3000)) highestLower = incumbent.lower;
  if (limit !== null) expect(highestLower).toBeLessThanOrEqual(limit);
  if (options.tree === false) {
    const linear = new LinearSearch(incumbent, new Search(engine, { learner: new DivisionLearner(engine) }));
    while (linear.run(3000));
  }
  lp.dispose();
  expect(incumbent.isClosed).toBe(true);
  return incumbent;
}

/** Returns the sums of the counters. */
function lpAgreesWithBruteForce(generate, count, optionsFor) {
  const totals = {};
  for (let seed = 0; seed < count * EFFORT; seed++) {
    const instance = generate(seed);
    const optimum = bruteForce(instance);
    const { best, upper, engine } = solveByLp(instance, optionsFor(seed), optimum);
    expect([upper, best && isSolution(instance, best)], `seed ${seed}`).toEqual([
      optimum && valueAt(instance, optimum),
      optimum && true,
    ]);
    for (const [name, amount] of engine.statistics.counters) totals[name] = (totals[name] ?? 0) + amount;
  }
  return totals;
}

function garbageLp(seed, rate) {
  const random = new Random(seed);
  return lyingLp(() => random.next(), rate);
}

describe("agrees with brute force", () => {
  test("with --lp on", () => {
    const totals = agreesWithBruteForce({ lp: "on" }, { count: 60, generate: programInstance });
    expect(totals["lp.cuts"]).toBeGreaterThan(0);
    agreesWithBruteForce({ lp: "on", learning: "clause" }, { count: 60 });
  });

  test("the tree alone, with and without cuts", () => {
    const options = (seed) => ({ cuts: seed % 2 === 0 });
    lpAgreesWithBruteForce(randomInstance, 150, options);
    const totals = lpAgreesWithBruteForce(programInstance, 200, options);
    expect(totals["lp.cuts"]).toBeGreaterThan(200);
    expect(totals["lp.nodes"]).toBeGreaterThan(200);
  });

  test("with the short rows in a reserve, as in a large problem", () => {
    const options = (seed) => ({ mostRowObjects: 0, tree: seed % 4 > 0 });
    const released = vi.spyOn(Reserve.prototype, "release");
    lpAgreesWithBruteForce(randomInstance, 40, options);
    lpAgreesWithBruteForce(programInstance, 40, options);
    expect(released.mock.results.flatMap(({ value }) => value).length).toBeGreaterThan(100);
    released.mockRestore();
    const { engine } = solveByLp(pigeonhole(21, 20), { mostRowObjects: 0 }, null);
    expect(engine.statistics.counters.get("lp.nodes")).toBeUndefined();
  });

  test("with sifting, also over an engine that lies", () => {
    const options = (seed) => {
      const createInner = seed % 4 === 3 ? garbageLp(seed, 0.2) : (costs) => new Simplex(costs);
      return { cuts: seed % 2 === 0, tree: seed % 5 > 0, createLp: (costs) => new Sifting(costs, createInner) };
    };
    lpAgreesWithBruteForce(randomInstance, 40, options);
    expect(lpAgreesWithBruteForce(programInstance, 60, options)["lp.nodes"]).toBeGreaterThan(0);
  });

  test("conflicts and reasons for a learner", () => {
    const totals = lpAgreesWithBruteForce(programInstance, 150, () => ({ tree: false, cuts: false }));
    expect(totals["lp.conflicts"]).toBeGreaterThan(20);
    expect(totals["lp.reasons"]).toBeGreaterThan(20);
  });

  test.each([0.1, 0.5, 1])("with an LP engine that returns garbage at a rate of %f", (share) => {
    const options = (seed) => ({ tree: seed % 4 > 0, createLp: garbageLp(seed, share) });
    lpAgreesWithBruteForce(randomInstance, 45, options);
    lpAgreesWithBruteForce(programInstance, 45, options);
  });
});

test("the tree finds the optimum that the plain engine does, on larger problems", () => {
  for (let seed = 0; seed < 5 * EFFORT; seed++) {
    const instance = longRows(seed, 32);
    const { best, bestValue } = solveInstance(instance, { preset: "roundingsat" });
    expect(solveByLp(instance, {}, best).upper).toBe(bestValue);
  }
});

test("among thousands of columns, sifting and subproblems reach the optimum of the whole LP's tree", () => {
  for (let seed = 0; seed < 2 * EFFORT; seed++) {
    const instance = manyColumns(seed, 5000);
    const [sifted, whole] = [true, false].map((sifting) => {
      const incumbent = load(instance);
      const sizes: number[] = [];
      const createLp = (costs) => {
        sizes.push(costs.length);
        return new Simplex(costs);
      };
      const lp = new LpSearch(incumbent, { backEnd, sifting, createLp, learning: false });
      while (lp.run(100_000));
      expect(isSolution(instance, incumbent.best)).toBe(true);
      return { value: incumbent.upper, largest: Math.max(...sizes) };
    });
    expect(sifted.value, `seed ${seed}`).toBe(whole.value);
    expect(sifted.largest).toBeLessThan(whole.largest);
  }
});

test("rows whose coefficients agree only in their low 32 bits are no equality", () => {
  const generate = (seed) => {
    const random = new Random(seed);
    const literals = Array.from({ length: 10 }, (_, variable) => 2 * variable);
    const coefficients = literals.map(() => (BigInt(1 + random.below(20)) << 32n) + 1n);
    const total = coefficients.reduce((a, b) => a + b);
    const rows = [
      { literals, coefficients, degree: total / 2n },
      {
        literals: literals.map((literal) => literal ^ 1),
        coefficients: coefficients.toReversed(),
        degree: total - total / 2n,
      },
    ];
    const costs = literals.map(() => BigInt(1 + random.below(20)));
    return { variableCount: 10, rows, objective: { literals, coefficients: costs, offset: 0n } };
  };
  expect(lpAgreesWithBruteForce(generate, 30, () => ({}))["lp.cuts"]).toBeGreaterThan(0);
});

test("a solution in the tree's last node leaves the engine fit for another solve", () => {
  // About one subset sum in fifty has its solution there.
  for (let seed = 0; seed < 180; seed++) {
    const random = new Random(seed);
    const literals = range(7 + (seed % 5)).map((variable) => 2 * variable);
    const coefficients = literals.map(() => BigInt(1000 + random.below(9000)));
    const planted = Uint8Array.from(literals, () => random.below(2));
    const degree = sumAt({ literals, coefficients }, planted);
    const rows = [
      { literals, coefficients, degree },
      { literals, coefficients: coefficients.map((value) => -value), degree: -degree },
    ];
    const { engine } = solveByLp({ variableCount: literals.length, rows, objective: null }, { cuts: false }, planted);
    expect(engine.inconsistent, `seed ${seed}`).toBe(false);
  }
});

test("the relaxation offers no solution past a custom constraint", () => {
  for (let seed = 0; seed < 20; seed++) {
    const instance = programInstance(seed);
    const forbidden = [...(bruteForce(instance) ?? [])].map((value, variable) => 2 * variable + 1 - value);
    if (forbidden.length === 0) continue;
    const solver = loadInstance(instance, { lp: "on" }, { oneShot: true });
    solver.addCustom({
      watches: forbidden,
      propagate: (_, context) => !forbidden.every((literal) => context.value(literal)),
      explain: () => forbidden,
    });
    solver.start({ objective: instance.objective });
    while (!solver.step());
    const stated = { ...instance, rows: [...instance.rows, atLeast(forbidden.map((literal) => literal ^ 1))] };
    expectAnswer(solver, stated, bruteForce(stated), `seed ${seed}`);
  }
});

test("the root refutes the pigeonhole principle without a node", () => {
  const { engine, best } = solveByLp(pigeonhole(21, 20), {}, null);
  expect([best, engine.statistics.counters.get("lp.nodes")]).toEqual([null, undefined]);
});

test("a slice stays short in the middle of an LP, and the bound rises before any solution is proved", () => {
  const incumbent = load(longRows(1, 400));
  const { statistics } = incumbent.engine;
  const lp = new LpSearch(incumbent, { backEnd });
  let longest = 0;
  for (let slice = 0; slice < 200; slice++) {
    const before = statistics.work;
    lp.run(10_000);
    longest = Math.max(longest, statistics.work - before);
  }
  expect(longest).toBeLessThan(150_000);
  expect(incumbent.lower).toBeGreaterThan(incumbent.objective.offset);
});

describe("proofs", () => {
  test.each([
    ["cuts", { lpLearning: false }, "lp.cuts"],
    ["the tree", { lpCuts: false }, "lp.nodes"],
    ["conflicts for a learner", { lpCuts: false, lpTree: false }, "lp.conflicts"],
  ])("cover %s", (_, options, counter) => {
    const generate = (seed) => programInstance(seed, 22);
    expect(certifiesAnswers({ lp: "on", ...options }, { count: 14, generate })[counter]).toBeGreaterThan(0);
  });

  test("cover the lower bound of a search that was stopped", () => {
    const solver = solveCertified(longRows(1, 60), { lp: "on", conflictLimit: 20 });
    expect([solver.status, solver.bound > 0n]).toEqual(["satisfiable", true]);
  });
});
