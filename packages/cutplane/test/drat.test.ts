import { contentsOf } from "@cutplane/model/internal";
import { expect, test } from "vitest";
import { Model, solveSync } from "../src/index.ts";
import { Budget, dratOptions, ProblemSolver, resolveOptions, runAsync } from "../src/internal.ts";
import { circuitCnf, dimacs, pigeonCnf } from "./support/cnf.ts";
import { checkDrat, dratTrimComplaint } from "./support/drat.ts";
import { textSink } from "./support/proofs.ts";

const RUNS = 12 * Number(process.env.FUZZ ?? 1);

function prove(formula: string, options = {}) {
  const { write, text } = textSink();
  const result = solveSync(Model.parse(formula, { format: "cnf" }), { ...options, proof: { write, version: "drat" } });
  return { ...result, proof: text() };
}

function certified(formula: string, options = {}) {
  const result = prove(formula, options);
  const isRefuted = result.status === "unsatisfiable";
  expect(checkDrat(formula, result.proof), formula).toBe(isRefuted);
  if (isRefuted) expect(dratTrimComplaint(formula, result.proof), formula).toBeNull();
  else expect(result.status).toBe("satisfiable");
  return result;
}

/** The library's results have no counters, so this repeats the solve. */
async function countersOf(formula: string, options) {
  const config = resolveOptions(options);
  const { problem } = contentsOf(Model.parse(formula));
  const run = { proving: true, drat: true };
  const solver = new ProblemSolver(problem, { ...config, ...dratOptions(config, {}, String) }, { run });
  await runAsync(solver.best(new Budget({})));
  return Object.keys(solver.statistics().counters);
}

test.each([
  [{}, ["eliminatedVariables", "eliminatedGates", "congruentVariables", "subsumedClauses", "strengthenedClauses"]],
  [{ variableElimination: false }, ["fixedVariables", "equivalentVariables"]],
  [
    { variableElimination: false, fixedVariables: false, equivalentVariables: false },
    ["unusedVariables", "equivalences"],
  ],
  [{ preset: "roundingsat" }, []],
])(
  "proofs of circuits hold with %j",
  async (options, counters) => {
    const seen = new Set<string>();
    for (let seed = 0; seed < RUNS; seed++) {
      const formula = circuitCnf(seed);
      const { status } = certified(formula, options);
      if (status === "unsatisfiable") for (const name of await countersOf(formula, options)) seen.add(name);
      seen.add(status);
    }
    expect([...seen]).toEqual(expect.arrayContaining([...counters, "satisfiable", "unsatisfiable"]));
  },
  600_000,
);

test.each([
  ["an empty clause", dimacs(2, [[1, 2], []])],
  ["opposite units", dimacs(1, [[1], [-1]])],
  [
    "repeated literals",
    dimacs(2, [
      [1, 1, 2],
      [1, -1],
      [-2, -2],
      [-1, 2, -1],
    ]),
  ],
  [
    "sparse numbers",
    dimacs(900_000, [
      [7, 900_000],
      [-7, 900_000],
      [5, -900_000],
      [-5, -900_000],
    ]),
  ],
])("a formula with %s is refuted in its own numbers", (_, formula) => {
  expect(certified(formula).status).toBe("unsatisfiable");
});

test("learned clauses are deleted", () => {
  expect(certified(pigeonCnf(6), { preset: "minisat" }).proof).toMatch(/^d /m);
});

test("a damaged proof is rejected", () => {
  const formula = pigeonCnf(4);
  const { proof } = certified(formula);
  expect(() => checkDrat(formula, proof.replace(/^.*/, "1 0"))).toThrow("does not follow");
  expect(() => checkDrat(formula, `d 1 2 3 4 0\n${proof}`)).toThrow();
  expect(checkDrat(formula, proof.slice(0, -2))).toBe(false);
});

test.each([{ learning: "division" }, { atMostOne: true }, { parity: true }, { symmetry: true }, { lp: "on" }])(
  "%j is refused",
  (options) => expect(() => prove(pigeonCnf(2), options)).toThrow("cannot be certified in DRAT"),
);

test("only clauses from CNF are taken, and no formula is written", () => {
  const proof = { write() {}, version: "drat" } as const;
  expect(() => prove("p cnf 2 1\nx1 2 0\n")).toThrow("clauses alone");
  expect(() => prove("p knf 3 1\nk 2 1 2 3 0\n")).toThrow("clauses alone");
  expect(() => solveSync(Model.parse("+1 x1 +1 x2 >= 1 ;"), { proof })).toThrow("read from CNF");
  expect(() => solveSync(Model.parse(pigeonCnf(2)), { proof: { ...proof, writeFormula() {} } })).toThrow("no use");
});
