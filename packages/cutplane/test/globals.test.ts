import { circuit, KINDS } from "@cutplane/constraints/internal";
import { encode } from "@cutplane/encoding";
import { checkAssignment, checkerOf, Problem } from "@cutplane/problem";
import { addGlobal, problemFromData, problemToData, variableArgument } from "@cutplane/problem/internal";
import { expect, test } from "vitest";
import { drawCase, GENERATORS, solutionsOf } from "../../constraints/test/support/cases.ts";
import { resolveOptions } from "../src/options/resolve.ts";
import { reduceProblem } from "../src/run/prepare.ts";
import { ProblemSolver } from "../src/run/problem-solver.ts";
import { Budget, runSync } from "../src/tasks/budget.ts";
import { GLOBAL_USES, largerGlobalTrial, smallGlobalTrial } from "./fuzz/global-trials.ts";
import { runTrials } from "./fuzz/trial.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);
const TIMEOUT = 60_000 * EFFORT;
/** Each of their trials is many solves. */
const SLOW_USES = ["listing", "missingBounds"];
const run = (trialOf, trials) => runTrials(trialOf, FIRST_SEED, (count) => count < trials * EFFORT);

test.each(KINDS.map(({ name }) => name))(
  "%s has the solutions and the optimum of brute force, posted or decomposed",
  async (kind) => {
    for (const integers of ["lazy", "order", "binary"]) {
      const listing = { kind, use: "listing", options: { learning: "clause", integers } };
      await run((seed) => smallGlobalTrial(seed, listing), 2);
      await run((seed) => smallGlobalTrial(seed + 1000, { kind, use: "once", options: { integers } }), 2);
    }
  },
  TIMEOUT,
);

test.each(Object.keys(GENERATORS))(
  "the edge cases of %s list the same solutions under every encoding",
  (kind) => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + 2 * EFFORT; seed++) {
      const drawn = drawCase(seed, GENERATORS[kind]);
      const problem = new Problem();
      for (const [at, [lower, upper]] of drawn.bounds.entries()) problem.addVariable(`x${at}`, lower, upper);
      addGlobal(problem, drawn.globals[0]);
      for (const integers of ["lazy", "order", "binary"]) {
        const config = resolveOptions({ learning: "clause", integers, checked: true });
        const listed = [];
        const onListed = ({ assignment }) => listed.push(String(assignment));
        runSync(new ProblemSolver(problem, config).several(Infinity, new Budget(config), onListed));
        expect(listed.sort(), `seed ${seed}, ${integers}`).toEqual(solutionsOf(drawn).map(String).sort());
      }
    }
  },
  TIMEOUT,
);

test.each(Object.keys(GLOBAL_USES))(
  "global constraints under drawn options: %s",
  async (use) => void (await run((seed) => smallGlobalTrial(seed, { use }), SLOW_USES.includes(use) ? 3 : 10)),
  TIMEOUT,
);

test(
  "larger problems agree with their decomposition",
  async () => {
    const { count, unsolved } = await run(largerGlobalTrial, 4);
    expect(unsolved.length).toBeLessThanOrEqual(count / 10);
  },
  TIMEOUT,
);

function tour(size: number): Problem {
  const problem = new Problem();
  const successors = Array.from({ length: size }, (_, node) => problem.addVariable(`next${node}`, 0, size - 1));
  addGlobal(problem, circuit(successors.map((variable) => variableArgument(variable))), "round trip");
  return problem;
}

function fix(problem: Problem, variable: number, bound: number): number {
  return problem.addRow({ terms: [{ coefficient: 1, literals: [2 * variable] }], relation: "=", bound });
}

test("a violation names the constraint and its kind, and an earlier checker ignores a later one", () => {
  const problem = tour(3);
  const message = "constraint round trip is violated: circuit does not hold";
  expect(checkAssignment(problem, [1, 0, 2]).violation).toEqual({ row: 0, message });
  const check = checkerOf(problem);
  addGlobal(problem, circuit([variableArgument(0)]));
  expect(check([1, 2, 0]).violation).toBe(null);
  expect(checkAssignment(problem, [1, 2, 0]).violation.row).toBe(1);
});

test.each([
  [0, Infinity, 0, 'circuit needs bounded integers, and "x" has no upper bound'],
  [-Infinity, 0, 0, 'circuit needs bounded integers, and "x" has no lower bound'],
  [0, 2n ** 60n, 0, `circuit needs integers below 2^50 in size, and "x" takes it to ${2n ** 60n}`],
  [0, 2 ** 49, 2 ** 49, `circuit needs integers below 2^50 in size, and "x" takes it to ${2 ** 50}`],
  [0, 1, 0.5, "circuit needs integers below 2^50 in size, not 0.5"],
])("an argument from %s to %s, plus %s, is refused", (lower, upper, offset, message) => {
  const problem = new Problem();
  const argument = variableArgument(problem.addVariable("x", lower, upper), offset);
  expect(() => addGlobal(problem, circuit([argument]))).toThrow(message);
  expect(problem.rowCount).toBe(0);
});

test("a copy made row by row cannot lose a global constraint", () => {
  const problem = tour(3);
  expect([problem.globalKind(0), problem.globalKind(fix(problem, 0, 1))]).toEqual(["circuit", null]);
  expect(() => problem.row(0)).toThrow("row 0 is a global constraint (circuit)");
});

test("kinds go to another thread by name", () => {
  const data = () => structuredClone(problemToData(tour(3)));
  expect(checkAssignment(problemFromData(data(), KINDS), [1, 0, 2]).violation.row).toBe(0);
  expect(() => problemFromData(data())).toThrow("no global constraint named circuit");
});

test("an encoding counts and decodes only the problem's own variables", () => {
  const { variableCount, userVariableCount, decode } = encode(tour(4));
  expect([userVariableCount, variableCount > 8]).toEqual([8, true]);
  expect(decode(new Uint8Array(variableCount))).toEqual([0, 0, 0, 0]);
});

test("reductions put constants in place of fixed arguments, and a plug-in's is left out", () => {
  const problem = tour(4);
  fix(problem, 1, 3);
  const blind = { kind: "reduction", name: "blind", description: "", keeps: "all-solutions", writesProof: false };
  const config = { ...resolveOptions({}), blind: true };
  const { reduction, leftOut } = runSync(reduceProblem(problem, config, {}, new Budget(config), [blind]));
  const [{ lists }] = reduction.problem.store.globals.values();
  expect(lists[0].map(({ variable, offset }) => [variable, offset])).toEqual([
    [0, 0],
    [-1, 3],
    [1, 0],
    [2, 0],
  ]);
  const reason = "it sees only rows and the objective, and the problem has global constraints";
  expect(leftOut).toEqual([{ part: "blind", reason }]);
});

test("an explanation blames the global constraint as one row", () => {
  const problem = tour(4);
  for (const [node, next] of [
    [0, 1],
    [1, 0],
  ])
    fix(problem, node, next);
  const config = resolveOptions({});
  const blame = runSync(new ProblemSolver(problem, config).blame(new Budget(config)));
  expect(blame).toEqual({ status: "unsatisfiable", rows: [0, 1, 2], minimal: true });
});
