import { Random } from "@cutplane/core";
import { expect, test } from "vitest";
import type { Options } from "../src/internal.ts";
import type { Instance } from "./support/instances.ts";
import { CAKE_PB, cakeVerdict, certifiesAnswers, KERNEL, solveCertified, writeProofs } from "./support/proofs.ts";
import { solveChecked, solveInstance } from "./support/solving.ts";
import { anyStructure, atLeast, range, symmetric } from "./support/structured.ts";

const ALONE = { learning: "division", optimize: "hybrid", symmetry: true, symmetryRule: "orbits" } as const;

/** Symmetric only once the units at the end have been applied: some rows have a fixed literal, and some are satisfied. */
function disguised(seed: number): Instance {
  const random = new Random(seed);
  const { variableCount, rows, objective } = symmetric(seed);
  const fixed = 2 * variableCount;
  const padded = rows.map((row) => {
    const [kind, weight] = [random.below(4), BigInt(1 + random.below(3))];
    if (kind > 1) return row;
    const degree = kind === 0 ? row.degree + weight : row.degree;
    return { literals: [...row.literals, fixed + kind], coefficients: [...row.coefficients, weight], degree };
  });
  const satisfied = atLeast([fixed, random.below(fixed)]);
  return { variableCount: variableCount + 1, rows: [...padded, satisfied, atLeast([fixed])], objective };
}

/** One pigeon more than there are holes, in clauses alone. */
function pigeonholes(holes: number): Instance {
  const pigeons = range(holes + 1);
  const sits = (pigeon: number, hole: number) => 2 * (pigeon * holes + hole);
  const apart = range(holes).flatMap((hole) =>
    pigeons.flatMap((one) => range(one).map((other) => atLeast([sits(one, hole) ^ 1, sits(other, hole) ^ 1]))),
  );
  const placed = pigeons.map((pigeon) => atLeast(range(holes).map((hole) => sits(pigeon, hole))));
  return { variableCount: pigeons.length * holes, rows: [...placed, ...apart], objective: null };
}

/** Bounds on the sums of all rows and all columns. Its orbits are large enough for products of generators. */
function matrix(seed: number): Instance {
  const random = new Random(seed);
  const [height, width] = [2 + random.below(5), 2 + random.below(3)];
  const cells = range(height).map((row) => range(width).map((column) => 2 * (row * width + column)));
  const columns = range(width).map((column) => cells.map((row) => row[column]));
  const bounded = (lines: number[][], sign: number) => {
    const degree = BigInt(1 + random.below(lines[0].length - 1));
    return lines.map((line) => ({ ...atLeast(line.map((literal) => literal ^ sign)), degree }));
  };
  const objective = seed % 2 === 0 ? null : { ...atLeast(cells.flat()), offset: 0n };
  return { variableCount: height * width, rows: [...bounded(cells, 0), ...bounded(columns, 1)], objective };
}

/** Passes over the instances in which no orbit is led. */
function firing(generate: (seed: number) => Instance, options: Options) {
  const fires = (instance: Instance) =>
    solveInstance(instance, { ...options, symmetryRule: "orbits" }).statistics().counters.orbitClauses > 0;
  return (seed: number) =>
    generate(
      range(50)
        .map((at) => 50 * seed + at)
        .find((own) => fires(generate(own))) ?? seed,
    );
}

test.each([
  ["symmetric rows", symmetric, ALONE],
  ["matrices", matrix, ALONE],
  ["rows with fixed literals", disguised, ALONE],
  ["rows with fixed literals, under the default", disguised, { preset: "auto" }],
  ["any structure, under the default", anyStructure, { preset: "auto" }],
] as const)("a 3.0 proof follows symmetry breaking in %s", (_, generate, options) => {
  const totals = certifiesAnswers(options, { generate: firing(generate, options), count: 5, setup: KERNEL });
  expect(totals.orbitClauses).toBeGreaterThan(0);
});

test("leading the orbits refutes pigeonholes with clause learning", () => {
  const solver = solveCertified(pigeonholes(6), { ...ALONE, learning: "clause" }, "pigeons", KERNEL);
  expect(solver.status).toBe("unsatisfiable");
  expect(solver.statistics().conflicts).toBeLessThan(20);
});

test("the search is the same without the proof", () => {
  for (const [seed, instance] of range(5 * Number(process.env.FUZZ ?? 1))
    .map(disguised)
    .entries()) {
    const { solver } = writeProofs(instance, (setup) => solveInstance(instance, ALONE, setup), false, true);
    const [proved, plain] = [solver, solveInstance(instance, ALONE)].map(({ engine }) => engine.statistics);
    expect([proved.work, proved.conflicts], `seed ${seed}`).toEqual([plain.work, plain.conflicts]);
    solveChecked(instance, ALONE, `seed ${seed}`);
  }
});

test("no orbit is led after another technique has stated a constraint", () => {
  const rows = [atLeast([0, 2, 4])];
  const instance = { variableCount: 3, rows, objective: { ...rows[0], offset: 0n } };
  const clauses = (options) => solveCertified(instance, options, "late", KERNEL).statistics().counters.orbitClauses;
  expect(clauses(ALONE)).toBeGreaterThan(0);
  expect(clauses({ ...ALONE, descents: "on" })).toBeUndefined();
});

test.skipIf(!CAKE_PB)("CakePB rejects a witness that is no symmetry", () => {
  const instance = pigeonholes(3);
  const { formula, kernel } = writeProofs(instance, (setup) => solveInstance(instance, ALONE, setup), false, true);
  expect(cakeVerdict(formula, kernel)).toBe("s VERIFIED UNSATISFIABLE");
  expect(cakeVerdict(formula, kernel.replace(/ x\d+ -> x\d+/, ""))).toMatch(/Checking failed/);
});
