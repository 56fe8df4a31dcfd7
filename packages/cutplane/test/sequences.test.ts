import { explain, IncrementalSolver, Model, solve, solveSync } from "cutplane";
import { Random } from "cutplane/core";
import { expect, test } from "vitest";
import { Mirror } from "./support/mirror.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
const CONFIGURATIONS = [
  {},
  ...["linear", "binary", "core"].map((optimize) => ({ learning: "division", optimize })),
  { preset: "minisat" },
];

function expectSolution(mirror, solution, assumed) {
  const point = mirror.pointOf(solution);
  expect([...mirror.hard, ...assumed].every(({ at }) => at(point))).toBe(true);
  expect(solution.objectives.map(BigInt)).toEqual(mirror.valuesAt(point));
  expect(solution.broken()).toEqual(mirror.soft.filter(({ at }) => !at(point)).map(({ constraint }) => constraint));
  return point;
}

/** Whatever a result claims must be true. Unless it was stopped, it must also be complete. */
function expectResult(mirror, result, assumed, mayBeStopped) {
  const [best] = mirror.solutions(assumed);
  const optimum = best && mirror.valuesAt(best);
  if (!mayBeStopped)
    expect(result.status).toBe(best ? (optimum.length > 0 ? "optimal" : "satisfiable") : "unsatisfiable");
  if (result.status === "unsatisfiable") {
    const failed = result.failedAssumptions.map((node) => assumed.find((piece) => piece.node === node));
    return expect(mirror.solutions(failed)).toEqual([]);
  }
  if (best && result.bound !== null) {
    expect((optimum[0] - BigInt(result.bound)) * (mirror.objectives[0]?.sign ?? 1n)).toBeGreaterThanOrEqual(0n);
  }
  if (result.status === "unknown") return;
  const point = expectSolution(mirror, result, assumed);
  if (result.status === "optimal") expect(mirror.valuesAt(point)).toEqual(optimum);
}

const assumptionsFor = (mirror) => mirror.several(3, () => mirror.condition(1));
const nodes = (pieces) => pieces.map(({ node }) => node);

const calls = {
  async solve({ mirror, solver }) {
    const assumed = assumptionsFor(mirror);
    expectResult(mirror, await solver.solve({ assume: nodes(assumed) }), assumed, false);
  },

  async solveAfresh({ mirror, options }) {
    expectResult(mirror, await solve(mirror.model, options), [], false);
  },

  async abortAndResume({ mirror, solver, seen }) {
    const assumed = assumptionsFor(mirror);
    const controller = new AbortController();
    const stop = mirror.pick([
      { onProgress: () => controller.abort() },
      { conflictLimit: mirror.random.below(3) },
      { timeLimit: 0 },
    ]);
    const stopped = await solver.solve({ assume: nodes(assumed), signal: controller.signal, ...stop });
    expectResult(mirror, stopped, assumed, true);
    const resumed = solver.solveSync({ assume: nodes(assumed), start: stopped.values?.() });
    expectResult(mirror, resumed, assumed, false);
    if (stopped.status !== resumed.status) seen.add(`stopped as ${stopped.status}`);
  },

  async startAnywhere({ mirror, solver }) {
    const point = mirror.pick(mirror.points);
    const start = new Map(mirror.variables.map(({ node }, index) => [node, point[index]]));
    const result = await solver.solve({ start, timeLimit: 0 });
    expect(result.status).toBe(mirror.hard.every(({ at }) => at(point)) ? "satisfiable" : "unknown");
    expectResult(mirror, result, [], true);
  },

  async enumerate({ mirror, solver, seen }) {
    const assumed = assumptionsFor(mirror);
    const over = mirror.pick([
      undefined,
      mirror.several(3, () => mirror.pick([mirror.pick(mirror.variables), mirror.condition(1)])),
    ]);
    const keyOf = (point) => (over ?? mirror.variables).map(({ at }) => at(point)).join();
    const count = mirror.pick([1, 4, 12]);
    const { status, solutions } = await solver.enumerate({ assume: nodes(assumed), over: over && nodes(over), count });
    const keys = new Set();
    const expected = mirror.solutions(assumed).filter((point) => !keys.has(keyOf(point)) && keys.add(keyOf(point)));
    const points = solutions.map((solution) => expectSolution(mirror, solution, assumed));
    expect(status).toBe(expected.length < count ? "exhausted" : "enough");
    expect(new Set(points.map(keyOf)).size).toBe(points.length);
    expect(points.map((point) => mirror.valuesAt(point))).toEqual(
      expected.slice(0, count).map((point) => mirror.valuesAt(point)),
    );
    seen.add(status);
  },

  async explain({ mirror, options, seen }) {
    const why = await explain(mirror.model, options);
    expect(why.status).toBe(mirror.solutions().length > 0 ? "satisfiable" : "unsatisfiable");
    if (why.status === "satisfiable") return void expectSolution(mirror, why.solution, []);
    const blamed = why.conflict.map((constraint) => mirror.hard.find((piece) => piece.constraint === constraint));
    expect(mirror.solutions([], blamed)).toEqual([]);
    for (const left of blamed.keys()) expect(mirror.solutions([], blamed.toSpliced(left, 1))).not.toEqual([]);
    if (blamed.length > 1) seen.add("a conflict of several");
  },

  async writeAndRead({ mirror }) {
    if (mirror.objectives.length > 1) return;
    const copy = solveSync(Model.parse(mirror.model.write("lp"), { format: "lp" }));
    const [best] = mirror.solutions();
    expect(copy.status === "unsatisfiable").toBe(best === undefined);
    if (best) expect(BigInt(copy.objective ?? 0)).toBe(mirror.valuesAt(best)[0] ?? 0n);
  },
};

const changes = ["addVariable", "require", "require", "require", "prefer", "changeObjectives", "changeObjectives"];

async function runSequence(seed, seen) {
  const mirror = new Mirror(new Random(seed));
  const options = CONFIGURATIONS[seed % CONFIGURATIONS.length];
  const solver = new IncrementalSolver(mirror.model, options);
  for (let step = 0; step < 12; step++) {
    for (let left = mirror.random.below(4); left > 0; left--) mirror[mirror.pick(changes)]();
    const name = mirror.pick(Object.keys(calls));
    await calls[name]({ mirror, solver, options, seen }).catch((cause) => {
      throw new Error(`seed ${seed}, step ${step}: ${name}`, { cause });
    });
  }
}

test("random sequences of calls, two at a time, agree with brute force after each", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 100 * EFFORT; seed += 2)
    await Promise.all([runSequence(seed, seen), runSequence(seed + 1, seen)]);
  expect([...seen].sort()).toEqual([
    "a conflict of several",
    "enough",
    "exhausted",
    "stopped as satisfiable",
    "stopped as unknown",
  ]);
});
