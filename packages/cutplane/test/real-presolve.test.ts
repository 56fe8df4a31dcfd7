// The presolve of problems with reals, each rule alone and all together, against the rational oracle.
import { allDifferent } from "@cutplane/constraints/internal";
import { Random } from "@cutplane/core";
import { presolveReals } from "@cutplane/presolve/internal-reals";
import { checkAssignment, Problem } from "@cutplane/problem";
import { addGlobal, variableArgument } from "@cutplane/problem/internal";
import { expect, test } from "vitest";
import { isUnimodular } from "../../presolve/src/reals/unimodular.ts";
import { pick } from "./fuzz/drawing.ts";
import { drawProblem, pointCount, rayOf, solutionOf, valueAt, verdictOf } from "./support/presolve-oracle.ts";

const FUZZ = Number(process.env.FUZZ ?? 1);
const COUNTERS = {
  redundantRows: "redundantRows",
  dualFixing: "dualBounds",
  singletonColumns: "singletonColumns",
  equalitySubstitution: "substitutedColumns",
  parallelRows: "parallelRows",
  parallelColumns: "parallelColumns",
  boundTightening: "tightenedBounds",
  bigMTightening: "tightenedBigMs",
  disguisedIntegers: "disguisedIntegers",
};
const NAMES = Object.keys(COUNTERS);
const settingsOf = (names, more = {}) => ({
  ...Object.fromEntries(NAMES.map((name) => [name, names.includes(name)])),
  disguisedIntegers: names.includes("disguisedIntegers") ? "on" : "off",
  ...more,
});

function presolved(problem, settings = settingsOf(NAMES, { disguisedIntegers: "auto" }), counters = {}) {
  const steps = presolveReals(problem, settings, {
    count: (name, by) => (counters[name] = (counters[name] ?? 0) + by),
  });
  for (let yields = 0; ; yields++) {
    const { done, value } = steps.next();
    if (done) return { ...value, yields };
  }
}

/** Returns the verdict, or "skipped" if the smaller problem has too many integer points for the oracle. */
function compare(problem, { problem: smaller, restore, restoreRay }, random) {
  if (pointCount(smaller) > 200) return "skipped";
  const verdict = verdictOf(problem);
  expect(verdictOf(smaller)).toEqual(verdict);
  if (verdict === "unsatisfiable") return verdict;
  const solution = solutionOf(smaller, random);
  const point = restore(solution);
  expect(point).toHaveLength(problem.variableCount);
  expect(checkAssignment(problem, point).violation).toBeNull();
  expect(valueAt(problem, point)).toEqual(valueAt(smaller, solution));
  if (verdict !== "unbounded") return "optimal";
  const { start, ray } = rayOf(smaller, random);
  const [near, far] = [10n ** 30n, 10n ** 40n].map((length) =>
    valueAt(problem, restore(start), restoreRay(ray), length),
  );
  expect(far.numerator * near.denominator < near.numerator * far.denominator).toBe(true);
  return verdict;
}

test.each([...NAMES.map((name) => [name, [name], 100]), ["every rule", NAMES, 500]])(
  "%s keeps the verdict, and its solutions and rays lead back",
  (_, names, trials) => {
    const counters = {};
    const verdicts = new Set();
    for (let seed = 0; seed < trials * FUZZ; seed++) {
      const random = new Random(seed);
      const problem = drawProblem(random, names.includes("disguisedIntegers") && seed % 2 === 0);
      const chosen = names.filter(() => names.length === 1 || seed % 3 > 0 || random.below(3));
      try {
        verdicts.add(compare(problem, presolved(problem, settingsOf(chosen), counters), random));
      } catch (cause) {
        throw new Error(`seed ${seed}`, { cause });
      }
    }
    for (const name of names) expect(counters[COUNTERS[name]], name).toBeGreaterThan(0);
    for (const verdict of ["optimal", "unsatisfiable", "unbounded"]) expect(verdicts).toContain(verdict);
  },
);

test("with all solutions kept, each value of the integers keeps its verdict", () => {
  for (let seed = 0; seed < 300 * FUZZ; seed++) {
    const random = new Random(seed);
    const problem = drawProblem(random, false);
    const { problem: smaller, project, restore } = presolved(problem, settingsOf(NAMES, { keepsAllSolutions: true }));
    if (pointCount(smaller) > 200 || verdictOf(problem) === "unsatisfiable") continue;
    const integers = (values) =>
      new Map(values.flatMap((value, at) => (problem.variableKind(at) === "real" ? [] : [[at, BigInt(value)]])));
    const fixed = integers(solutionOf(problem, random));
    expect(verdictOf(smaller, project(fixed)), `seed ${seed}`).toEqual(verdictOf(problem, fixed));
    expect(integers(restore(solutionOf(smaller, random, project(fixed))))).toEqual(fixed);
  }
});

test("a matrix that passes as unimodular has no other determinants than 0, 1 and −1", () => {
  const determinant = ([first, ...rest]) =>
    first?.reduce(
      (sum, entry, at) => sum + (entry && (-1) ** at * entry * determinant(rest.map((row) => row.toSpliced(at, 1)))),
      0,
    ) ?? 1;
  const subsets = (items) =>
    Array.from({ length: 1 << items.length }, (_, set) => items.filter((_, at) => set & (1 << at)));
  let passes = 0;
  for (let seed = 0; seed < 400 * FUZZ; seed++) {
    const random = new Random(seed);
    const places = [0, 1, 2, 3];
    const matrix = [...places, 4].map(() => places.map(() => pick(random, [0, 0, 1, -1])));
    const [rows, columns] = [matrix.map(() => new Map()), places.map(() => new Map())];
    for (const [i, row] of matrix.entries()) {
      for (const j of places.filter((at) => row[at])) rows[i].set(columns[j].set(rows[i], row[j]), row[j]);
    }
    if (!isUnimodular(rows, columns)) continue;
    passes++;
    const squares = subsets(matrix).flatMap((some) =>
      subsets(places)
        .filter(({ length }) => length === some.length)
        .map((kept) => some.map((row) => kept.map((at) => row[at]))),
    );
    expect(Math.max(...squares.map((square) => Math.abs(determinant(square)))), `seed ${seed}`).toBe(1);
  }
  expect(passes).toBeGreaterThan(50);
});

/** A row is [coefficients by variable, relation, bound, further fields]. Names in capitals are real. */
function problemOf(bounds, rows, costs) {
  const problem = new Problem();
  for (const [name, range] of Object.entries(bounds)) problem[name < "a" ? "addReal" : "addVariable"](name, ...range);
  const termsOf = (sum) =>
    Object.entries(sum).map(([name, coefficient]) => ({ coefficient, literals: [2 * problem.findVariable(name)] }));
  for (const [sum, relation, bound, more] of rows) problem.addRow({ terms: termsOf(sum), relation, bound, ...more });
  problem.setObjective({ sense: "minimize", terms: termsOf(costs) });
  return problem;
}

const realsLeft = (problem, settings) => presolved(problem, settings).problem.store.variables.reals.size;

test("start times and a makespan become integers, also under conditions", () => {
  const rows = [
    [{ B: 2, A: -2 }, ">=", 5, { condition: 0 }],
    [{ A: 1, B: -1 }, ">=", 4, { condition: 1 }],
    [{ END: 2, A: -2 }, ">=", 5],
    [{ END: 1, B: -1 }, ">=", 4],
  ];
  expect(realsLeft(problemOf({ first: [], A: [0], B: [0], END: [0] }, rows, { END: 1 }))).toBe(0);
});

test("flows become integers only on request", () => {
  const arcs = ["A", "B", "C", "D"];
  const bounds = Object.fromEntries(
    arcs.flatMap((arc) => [
      [arc, [0, 9]],
      [arc.toLowerCase(), []],
    ]),
  );
  const rows = arcs.map((arc) => [{ [arc]: 1, [arc.toLowerCase()]: -9 }, "<=", 0]);
  rows.push([{ A: 1, B: 1, C: 1, D: 1 }, "=", 20]);
  const problem = problemOf(bounds, rows, { a: 3, b: 4, c: 5, d: 6, A: 4, B: 3, C: 2, D: 1 });
  expect(realsLeft(problem)).toBe(4);
  expect(realsLeft(problem, settingsOf(NAMES))).toBe(0);
});

test("an odd cycle stays real", () => {
  const rows = [
    { A: 1, B: 1 },
    { B: 1, C: 1 },
    { C: 1, A: 1 },
  ].map((sum) => [sum, ">=", 1]);
  expect(realsLeft(problemOf({ A: [0], B: [0], C: [0] }, rows, { A: 1, B: 1, C: 1 }), settingsOf(NAMES))).toBe(3);
});

test("the arguments of a global constraint keep their values", () => {
  const problem = problemOf({ TOTAL: [0], x: [0, 3], y: [0, 3] }, [[{ TOTAL: 3, x: -1, y: -1 }, "=", 0]], { TOTAL: 1 });
  addGlobal(problem, allDifferent([1, 2].map((at) => variableArgument(at))));
  const { problem: smaller, restore } = presolved(problem);
  expect([0, 1].map((at) => smaller.variableName(at))).toEqual(["x", "y"]);
  expect(checkAssignment(smaller, [0, 0]).violation).not.toBeNull();
  expect(restore([0, 1])).toEqual([{ numerator: 1n, denominator: 3n }, 0, 1]);
});

test("it yields on a large problem", () => {
  const names = Array.from({ length: 5000 }, (_, at) => `X${at}`);
  const rows = names.slice(1).map((name, at) => [{ [name]: 1, [names[at]]: -1 }, ">=", 1]);
  const problem = problemOf(Object.fromEntries(names.map((name) => [name, [0]])), rows, { X4999: 1 });
  expect(presolved(problem).yields).toBeGreaterThan(0);
});
