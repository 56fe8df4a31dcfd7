import { allDifferent } from "@cutplane/constraints/internal";
import { Random } from "@cutplane/core";
import { Problem } from "@cutplane/problem";
import { addGlobal, fractionText, variableArgument } from "@cutplane/problem/internal";
import { expect, test } from "vitest";
import { resolveOptions } from "../src/options/resolve.ts";
import { MixedSolver } from "../src/run/mixed/mixed-solver.ts";
import { ProblemSolver } from "../src/run/problem-solver.ts";
import { SLICE } from "../src/solver/opening.ts";
import { Budget, runSync } from "../src/tasks/budget.ts";
import { drawMixed, mixedTrial, problemOf, SHAPES, WITHOUT_PRESOLVE } from "./fuzz/mixed-trials.ts";
import { runTrials } from "./fuzz/trial.ts";
import { oracle } from "./support/rational-oracle.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);

test.each(SHAPES.flatMap((shape) => [false, true].map((isGarbage) => [shape, isGarbage] as const)))(
  "%s problems agree with the rational oracle (garbage LP: %s)",
  async (shape, isGarbage) => {
    const trialOf = (seed: number) => mixedTrial(seed, shape, isGarbage);
    const { counted } = await runTrials(trialOf, isGarbage ? 1e6 : 0, (count) => count < 20 * EFFORT);
    expect([...counted]).toEqual(expect.arrayContaining(["optimal", "mip.exactLps", "removedReals"]));
  },
  60_000 * EFFORT,
);

/** Variables are `name: [lower, upper]`, and real if the name starts with r. A row's terms are coefficients by name. */
function build(variables, rows, objective?) {
  const problem = new Problem();
  for (const [name, [lower, upper]] of Object.entries(variables)) {
    problem[name[0] === "r" ? "addReal" : "addVariable"](name, lower, upper);
  }
  const termsOf = (sum) =>
    Object.entries(sum).map(([name, coefficient]) => ({ coefficient, literals: [2 * problem.findVariable(name)] }));
  for (const [sum, relation, bound, rest] of rows) problem.addRow({ terms: termsOf(sum), relation, bound, ...rest });
  if (objective) problem.setObjective({ sense: "minimize", terms: termsOf(objective) });
  return problem;
}

function open(problem, options = {}, run = {}, signal?) {
  const config = resolveOptions(options);
  return {
    solver: new ProblemSolver(problem, config, { mixed: MixedSolver, run }),
    budget: new Budget(config, signal),
  };
}

function best(problem, options = {}, request = {}) {
  const { solver, budget } = open(problem, options);
  return runSync(solver.best(budget, request));
}

const FREE = [-Infinity, Infinity];
const blend = () =>
  build(
    { r1: [0], r2: [0], z: [0, 1] },
    [
      [{ r1: 3, r2: 1, z: 1 }, "<=", 5],
      [{ r1: 1, r2: 4, z: 2 }, "<=", 7],
    ],
    { r1: -2, r2: -3, z: -1 },
  );

/** Market split with real slacks, which takes a tree far too long. */
function marketSplit() {
  const random = new Random(1);
  const items = Array.from({ length: 40 }, (_, at) => `x${at}`);
  const slacks = ["ra", "rb", "rc", "rd", "re"];
  const rows = slacks.flatMap((slack) => {
    const sum = Object.fromEntries(items.map((item) => [item, 1 + random.below(99)]));
    return [
      [{ ...sum, [slack]: 3 }, ">=", 1000],
      [{ ...sum, [slack]: -7 }, "<=", 1000],
    ];
  });
  const variables = [...items.map((item) => [item, [0, 1]]), ...slacks.map((slack) => [slack, [0]])];
  return build(Object.fromEntries(variables), rows, Object.fromEntries(slacks.map((slack) => [slack, 1])));
}

test.each([{}, WITHOUT_PRESOLVE])("a ray is whole in the integers, and respects conditions (%#)", (options) => {
  const ratio = build({ m: FREE, n: FREE, r: [0, 0.5] }, [[{ m: 2, n: -3, r: 4 }, "=", 1]], { m: -1 });
  const { status, ray } = best(ratio, options);
  expect([status, 2n * BigInt(ray[0]), BigInt(ray[2])]).toEqual(["unbounded", 3n * BigInt(ray[1]), 0n]);

  const caps = [0, 1].map((condition) => [{ r: 2 }, "<=", 7 + 2 * condition, { condition }]);
  expect(best(build({ b: [0, 1], r: FREE }, caps, { r: -1 }), options).best.objective).toBe("-4.5");
  const rows = [[{ n: 1, r: -1 }, "=", 0], ...caps.slice(1)];
  const escaped = best(build({ b: [0, 1], n: FREE, r: FREE }, rows, { r: -1 }), options);
  expect([escaped.status, escaped.best.assignment[0]]).toEqual(["unbounded", 1]);
});

test.each([{}, WITHOUT_PRESOLVE])("an unbounded relaxation without a solution is unsatisfiable (%#)", (options) => {
  const rows = [
    [{ m: 3, k: 3, r: 1 }, "=", 2],
    [{ n: 1, rr: -1 }, "=", 0],
  ];
  const problem = build({ m: [-9, 9], k: [-9, 9], n: FREE, r: [0, 1], rr: FREE }, rows, { n: 1 });
  expect(best(problem, options).status).toBe("unsatisfiable");
});

test("global constraints and a top cost hold beside reals", () => {
  const rows = [
    [{ r: 3, a: -1, b: -1, c: -1 }, ">=", 1],
    [{ r: 1 }, ">=", 3, { weight: 1 }],
  ];
  const problem = build({ a: [0, 2], b: [0, 2], c: [0, 2], r: FREE }, rows, { r: 2 });
  addGlobal(problem, allDifferent([0, 1, 2].map((at) => variableArgument(at))));
  expect(best(problem).best.objective).toBe("11/3");
  problem.store.top = 1;
  expect(best(problem).best.objective).toBe("6");
});

test("limits, a gap and an abort end the tree with a solution and a bound", () => {
  const options = { disguisedIntegers: "off" };
  for (const [limit, cause] of [
    [{ conflictLimit: 30 }, "conflictLimit"],
    [{ absoluteGap: 1000.5 }, "gap"],
    [{}, "signal"],
  ]) {
    const controller = new AbortController();
    const { solver, budget } = open(marketSplit(), { ...options, ...limit }, {}, controller.signal);
    const onBetter = () => cause === "signal" && controller.abort();
    const { status, bound } = runSync(solver.best(budget, { onBetter }));
    expect([status, bound, budget.stoppedBy]).toEqual(["satisfiable", "0", cause]);
  }
});

/** Equations with 12-digit numbers, each with a slack. A value at its optimum has hundreds of digits. */
function denseLp(rowCount, columnCount) {
  const random = new Random(1);
  const names = Array.from({ length: columnCount }, (_, at) => `r${at}`);
  const slacks = Array.from({ length: rowCount }, (_, at) => `rs${at}`);
  const sum = (sign) => Object.fromEntries(names.map((name) => [name, sign * Math.ceil(1e12 * random.next())]));
  const rows = slacks.map((slack, at) => [{ ...sum(1), [names[at]]: 1e14, [slack]: 1 }, "=", 1e15]);
  return build(Object.fromEntries([...names, ...slacks].map((name) => [name, [0]])), rows, sum(-1));
}

test("exact arithmetic on long numbers pauses after bounded work, and an abort there ends it", () => {
  const whole = open(denseLp(40, 42));
  const task = whole.solver.best(whole.budget);
  const works = [0];
  let step = task.next();
  for (; !step.done; step = task.next()) works.push(whole.solver.statistics()?.work ?? 0);
  expect([step.value.status, step.value.best.objective.length > 600]).toEqual(["optimal", true]);
  const slices = works.slice(1).map((work, at) => work - works[at]);
  expect(Math.max(...slices)).toBeLessThan(4 * SLICE);
  expect(works.at(-1)).toBeGreaterThan(8 * SLICE);

  const controller = new AbortController();
  const { solver, budget } = open(denseLp(40, 42), {}, {}, controller.signal);
  const aborted = solver.best(budget);
  for (let slice = 0; slice < slices.length - 4; slice++) aborted.next();
  controller.abort();
  expect(aborted.next()).toMatchObject({ done: true, value: { status: "unknown" } });
});

test("starting values for the integers are completed", () => {
  const reported = [];
  best(blend(), WITHOUT_PRESOLVE, { start: new Map([[2, 1n]]), onBetter: (value) => reported.push(value) });
  expect(reported.slice(-2)).toEqual(["-6", "-74/11"]);
});

test("an explanation is a minimal set of rows without a solution", () => {
  let explained = 0;
  for (let seed = 0; explained < 8; seed++) {
    const model = drawMixed(new Random(seed), "plain");
    if (oracle(model) !== "unsatisfiable") continue;
    const { solver, budget } = open(problemOf(model));
    const { rows } = runSync(solver.blame(budget));
    const isEmpty = (kept) => oracle({ ...model, rows: kept.map((row) => model.rows[row]) }) === "unsatisfiable";
    expect([isEmpty(rows), rows.some((row) => isEmpty(rows.filter((other) => other !== row)))]).toEqual([true, false]);
    explained++;
  }
});

test("solutions are listed over integers, and over reals that they determine", () => {
  const listed = (problem, count, over?) => {
    const { solver, budget } = open(problem);
    const lines = [];
    const onListed = ({ assignment }) => void lines.push(Array.from(assignment, fractionText).join(" "));
    return [runSync(solver.several(count, budget, onListed, over)).ending, ...lines];
  };
  const thirds = build({ a: [0, 1], b: [0, 1], r: FREE }, [[{ r: 3, a: -1, b: -1 }, "=", 0]], { r: 1, a: 2 });
  expect(listed(thirds, 9)).toEqual(["exhausted", "0 0 0", "0 1 1/3", "1 0 1/3", "1 1 2/3"]);
  expect(listed(thirds, 3, [2])).toEqual(["enough", "0 0 0", "0 1 1/3", "1 1 2/3"]);
  expect(listed(blend(), 9, [2])).toEqual(["exhausted", "13/11 16/11 0", "1 1 1"]);
  expect(() => listed(blend(), 2)).toThrow(/cannot be listed over real variables, and "r1" is real/);
});

test("what needs a single engine refuses a real that is left, by name", () => {
  const watched = (run) => {
    const { solver, budget } = open(blend(), {}, run);
    return () => runSync(solver.best(budget));
  };
  expect(watched({ proving: true })).toThrow(/^a proof needs integer variables, and "r1" is real.*VIPR/);
  expect(watched({ tracing: true })).toThrow(/^a trace needs integer variables, and "r1" is real[^.]*$/);
  expect(() => best(blend(), { preset: "pueblo" })).toThrow(/"r1" is real.*set lp to on/);
  expect(best(blend(), { preset: "pueblo", lp: "on" }).best.objective).toBe("-74/11");
  const total = build({ a: [0, 1], r: FREE }, [[{ r: 3, a: -1 }, "=", 1]], { r: -1 });
  expect(best(total, { preset: "pueblo" }).best.objective).toBe("-2/3");
});
