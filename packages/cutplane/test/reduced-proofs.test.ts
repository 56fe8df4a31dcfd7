import { parseProblem } from "@cutplane/formats";
import type { Problem } from "@cutplane/problem";
import { expect, test } from "vitest";
import { Model, solveSync } from "../src/index.ts";
import { resolveOptions } from "../src/options/resolve.ts";
import type { Config } from "../src/options/row.ts";
import { ProblemSolver } from "../src/run/problem-solver.ts";
import { Budget } from "../src/tasks/budget.ts";
import { type Proof, startProof } from "../src/tasks/proof.ts";
import { circuitCnf } from "./support/cnf.ts";
import { checkDrat } from "./support/drat.ts";
import { checkProof } from "./support/proof-checker.ts";
import { CAKE_PB, cakeVerdict, KERNEL, textSink } from "./support/proofs.ts";
import { reducibleProgram, reducibleText } from "./support/reducible.ts";

const RUNS = 6 * Number(process.env.FUZZ ?? 1);
/** The steps of the reductions end at the only `delc`. */
const NO_OTHER_DELETIONS = { dominatedColumns: false, symmetry: false };

const numbersIn = (line: string) =>
  Array.from(line.matchAll(/(~?)x(\d+)/g), ([, sign, name]) => (sign ? -name : +name));

test.each([{}, { variableElimination: false }])(
  "a 3.0 proof of CNF covers the reductions, with %j",
  (options) => {
    const reduced = new Set<string>();
    for (let seed = 0; seed < RUNS; seed++) {
      const [cnf, formula, proof] = [circuitCnf(seed), textSink(), textSink()];
      const target = { version: "3.0", write: proof.write, writeFormula: formula.write } as const;
      const { status } = solveSync(Model.parse(cnf), { ...options, ...NO_OTHER_DELETIONS, proof: target });
      if (CAKE_PB) expect(cakeVerdict(formula.text(), proof.text()), cnf).toBe(`s VERIFIED ${status.toUpperCase()}`);
      const [opening, search] = proof.text().split("\ndelc");
      if (search === undefined) continue;
      reduced.add(status);
      const lemmas = (opening.match(/^rup .*/gm) ?? []).map((line) => `${[...numbersIn(line), 0].join(" ")}\n`);
      expect(() => checkDrat(cnf, lemmas.join(""))).not.toThrow();
      if (status !== "satisfiable") continue;
      const model = numbersIn(search.split("conclusion SAT")[1]);
      for (const clause of cnf.trim().split("\n").slice(1)) {
        expect(
          clause.split(" ").some((literal) => model.includes(Number(literal))),
          clause,
        ).toBe(true);
      }
    }
    expect([...reduced].sort()).toEqual(["satisfiable", "unsatisfiable"]);
  },
  600_000,
);

function best(solver: ProblemSolver, config: Config) {
  const task = solver.best(new Budget(config));
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

/** Has the checkers verify a solve, whose answer must be the one without a proof. Returns the counters. */
function certify(problem: Problem, options: object, label: string): Readonly<Record<string, number>> {
  const config = resolveOptions({ ...options, checked: true });
  const [formula, steps] = [textSink(), textSink()];
  const target = { version: "3.0", write: steps.write, writeFormula: formula.write } as const;
  let proof: Proof;
  function observe(encoding, reduction) {
    proof = startProof(encoding, target, config, { problem, reduction });
    return proof.observer;
  }
  const solver = new ProblemSolver(problem, config, { ...KERNEL, observe });
  const { status, bound } = best(solver, config);
  proof.finish(status);
  const unproved = resolveOptions({});
  expect(best(new ProblemSolver(problem, unproved), unproved), label).toMatchObject({
    status,
    ...(status === "optimal" && { bound }),
  });
  const { lower, upper, refuted } = checkProof(formula.text(), steps.text());
  expect([refuted, upper === "INF"], label).toEqual([status !== "satisfiable", status === "unsatisfiable"]);
  const conclusion = /^min:/m.test(formula.text()) ? `BOUNDS ${lower} <= obj <= ${upper}` : status.toUpperCase();
  if (CAKE_PB) expect(cakeVerdict(formula.text(), steps.text()), label).toBe(`s VERIFIED ${conclusion}`);
  return { ...solver.statistics().counters, [status]: 1 };
}

/** By counter: on how many of the seeds it has moved. */
function firings(runs: number, run: (seed: number) => Readonly<Record<string, number>>): Record<string, number> {
  const totals: Record<string, number> = {};
  for (let seed = 0; seed < runs; seed++) {
    for (const [name, amount] of Object.entries(run(seed))) totals[name] = (totals[name] ?? 0) + Math.sign(amount);
  }
  if (process.env.FUZZ) console.log(JSON.stringify(totals));
  return totals;
}

test.each([
  [{}, ["eliminatedVariables"]],
  [{ variableElimination: false }, ["fixedVariables", "equivalentVariables", "unusedVariables"]],
])(
  "a 3.0 proof covers the reductions of general rows and costs, with %j",
  (options, counters) => {
    const totals = firings(RUNS, (seed) => {
      const format = (["opb", "wcnf", "opb", "wbo"] as const)[(seed >> 1) % 4];
      return certify(parseProblem(reducibleText(seed, format), { format }), options, `seed ${seed}`);
    });
    for (const counter of counters) expect(totals[counter], counter).toBeGreaterThan(0);
  },
  600_000,
);

test("a 3.0 proof covers the rules for general integers that keep their bits", () => {
  const totals = firings(3 * RUNS, (seed) => certify(reducibleProgram(seed), {}, `seed ${seed}`));
  for (const counter of [
    "redundantRows",
    "dividedRows",
    "tightenedBounds",
    "tightenedBigMs",
    "parallelRows",
    "dualBounds",
  ]) {
    expect(totals[counter], counter).toBeGreaterThan(0);
  }
}, 600_000);

test("a run that stops while the reduced rows are derived has a valid proof of nothing", () => {
  const links = Array.from({ length: 600 }, (_, at) => `-${at + 1} ${at + 2} 0\n${at + 1} -${at + 2} 0\n`);
  const problem = parseProblem(`p cnf 601 1200\n${links.join("")}`, { format: "cnf" });
  const config = resolveOptions({});
  const [formula, steps] = [textSink(), textSink()];
  const target = { version: "3.0", write: steps.write, writeFormula: formula.write } as const;
  let proof: Proof | undefined;
  function observe(encoding, reduction) {
    expect(reduction).not.toBeNull();
    proof = startProof(encoding, target, config, { problem, reduction });
    return proof.observer;
  }
  const stop = new AbortController();
  const solver = new ProblemSolver(problem, config, { ...KERNEL, observe });
  for (const _ of solver.best(new Budget(config, stop.signal))) if (proof !== undefined) stop.abort();
  proof.finish(solver.outcome.status);
  expect(steps.text()).toContain("conclusion NONE");
  expect(steps.text()).not.toContain("delc");
  expect(checkProof(formula.text(), steps.text()).refuted).toBe(false);
  if (CAKE_PB) expect(cakeVerdict(formula.text(), steps.text())).toBe("s VERIFIED NO CONCLUSION");
});
