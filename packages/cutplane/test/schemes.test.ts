import { Random } from "@cutplane/core";
import { describe, expect, test } from "vitest";
import { optionRows, preload, presets, resolveOptions } from "../src/internal.ts";
import { DerivationChecker } from "./support/derivations.ts";
import {
  type Instance,
  pigeonhole,
  randomBits,
  randomInstance,
  sumAt,
  tightInstance,
  WIDTHS,
} from "./support/instances.ts";
import { agreesWithBruteForce, solveInstance } from "./support/solving.ts";

const PB_SCHEMES = ["pueblo", "galena-card", "galena-lpb", "sat4j", "division"] as const;
const SCHEMES = ["clause", "galena-cnf", ...PB_SCHEMES] as const;
const jsbi = await preload(resolveOptions({ bigint: "jsbi" }));

/** Knapsack equalities with a planted solution, over all variables: many conflicts for their size. */
function equalities(seed: number, variableCount: number, rowCount: number, bits: number): Instance {
  const random = new Random(seed);
  const planted = Uint8Array.from({ length: variableCount }, () => random.below(2));
  const randomSum = () => ({
    literals: Array.from(planted, (_, variable) => 2 * variable + random.below(2)),
    coefficients: Array.from(planted, () => 1n + randomBits(random, bits)),
  });
  const rows = Array.from({ length: rowCount }, randomSum).flatMap((sum) => {
    const degree = sumAt(sum, planted);
    return [
      { ...sum, degree },
      { literals: sum.literals, coefficients: sum.coefficients.map((value) => -value), degree: -degree },
    ];
  });
  return { variableCount, rows, objective: { ...randomSum(), offset: 0n } };
}

function mixedInstance(seed: number): Instance {
  return seed % 2 === 0 ? randomInstance(seed) : equalities(seed, 8, 1, WIDTHS[seed % WIDTHS.length]);
}

const RARE_PATHS = {
  pueblo: ["fallbacks", "overflows", "wideReasons"],
  "galena-card": ["fallbacks", "overflows", "wideReasons"],
  "galena-lpb": ["overflows", "wideReasons"],
  sat4j: ["overflows", "shortcuts"],
  division: ["overflows", "wideReasons"],
};

describe.each(SCHEMES)("%s", (learning) => {
  test("agrees with brute force under every back end, optimiser and arithmetic", () => {
    const totals = {};
    let firstSeed = 0;
    for (const propagation of optionRows.propagation.choices) {
      for (const optimize of optionRows.optimize.choices) {
        for (const bigint of optionRows.bigint.choices) {
          const count = WIDTHS.length;
          const setup = { loaded: bigint === "jsbi" ? jsbi : {} };
          const options = { learning, propagation, optimize, bigint };
          const counters = agreesWithBruteForce(options, { count, firstSeed, generate: mixedInstance, setup });
          for (const [name, amount] of Object.entries(counters)) totals[name] = (totals[name] ?? 0) + amount;
          firstSeed += count;
        }
      }
    }
    expect(totals.conflicts).toBeGreaterThan(1000);
    for (const name of RARE_PATHS[learning] ?? []) expect(totals[name], name).toBeGreaterThan(0);
  });

  test("refutes 31 pigeons within 5,000 conflicts only if it counts", () => {
    const solver = solveInstance(pigeonhole(31, 30), { learning, conflictLimit: 5000 });
    const { learned } = solver.statistics();
    const isClausal = !PB_SCHEMES.includes(learning);
    if (learning !== "pueblo") expect(solver.status).toBe(isClausal ? "unknown" : "unsatisfiable");
    if (learning === "pueblo") expect(learned.clauses).toBeGreaterThanOrEqual(solver.statistics().conflicts);
    if (isClausal) expect(learned).toMatchObject({ clauses: 5000, cardinalities: 0, general: 0 });
  });
});

test.each(PB_SCHEMES)("%s derives exactly what it learns", (learning) => {
  const observer = new DerivationChecker();
  agreesWithBruteForce({ learning }, { count: 6 * WIDTHS.length, generate: mixedInstance, setup: { observer } });
  expect(observer.checked).toBeGreaterThan(400);
});

test.each(Object.keys(presets).filter((name) => name !== "auto"))("preset %s agrees with brute force", (preset) => {
  const totals = agreesWithBruteForce({ preset }, { count: 2 * WIDTHS.length, generate: mixedInstance });
  expect(totals.conflicts).toBeGreaterThan(100);
});

describe("on knapsack equalities with 30-bit coefficients", () => {
  const instance = equalities(1, 24, 2, 30);
  const run = (learning, setup = {}) => solveInstance(instance, { learning, conflictLimit: 150 }, setup).statistics();

  test("each scheme learns its own kind of constraint", () => {
    const pueblo = run("pueblo");
    expect(pueblo.learned.clauses).toBeGreaterThanOrEqual(pueblo.conflicts);
    expect(pueblo.learned.maxBits).toBeLessThan(32);
    expect(run("sat4j").learned.maxBits).toBeGreaterThan(64);
    expect(run("galena-card").learned).toMatchObject({ general: 0, maxBits: 1 });
    expect(run("galena-lpb").learned.general).toBeGreaterThan(0);
  });

  test("no two schemes make the same search", () => {
    const searches = SCHEMES.map((learning) => run(learning)).map((run) => `${run.decisions} ${run.propagations}`);
    expect(new Set(searches).size).toBe(SCHEMES.length);
  });

  test("JSBI makes the same search as native big integers", () => {
    expect(run("sat4j", { loaded: jsbi })).toEqual(run("sat4j"));
  });
});

test("JSBI is loaded only when chosen", async () => {
  expect((await preload(resolveOptions({}))).arithmetic).toBeUndefined();
  const { arithmetic } = jsbi;
  expect(typeof arithmetic.fromNumber(1)).toBe("object");
  for (const value of [0n, -1n, 2n ** 80n + 5n, -(3n ** 70n)]) {
    expect(arithmetic.toBigInt(arithmetic.fromBigInt(value))).toBe(value);
  }
});

test("random restarts follow the seed", () => {
  const run = (seed) =>
    solveInstance(pigeonhole(9, 8), { learning: "clause", restarts: "random", conflictLimit: 700, seed }).statistics();
  expect(run(0).restarts).toBe(5);
  expect(run(1)).toEqual(run(1));
  expect(run(1).propagations).not.toBe(run(2).propagations);
});

test("sat4j stays exact when an analysis grows too costly to go on unrounded", () => {
  const generate = (seed) => tightInstance(seed, 48_000);
  expect(agreesWithBruteForce({ learning: "sat4j" }, { count: 1, generate }).fallbacks).toBeGreaterThan(0);
});
