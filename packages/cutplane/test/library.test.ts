import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  and,
  atLeast,
  atMost,
  enumerateSync,
  exactly,
  explainSync,
  IncrementalSolver,
  InputError,
  Model,
  not,
  or,
  preload,
  solve,
  solveSync,
  sum,
} from "cutplane";
import { Random } from "cutplane/core";
import { loadModel, saveModel } from "cutplane/node";
import { describe, expect, test } from "vitest";

const bools = (model, count) => Array.from({ length: count }, (_, at) => model.bool(`x${at + 1}`));

/** Seats as many pigeons as it can. Clause learning finds the optimum at once, and takes exponential time to prove it. */
function pigeons(holes) {
  const model = new Model();
  const seats = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => model.bool(`p${pigeon}h${hole}`)),
  );
  for (let hole = 0; hole < holes; hole++)
    model.require(
      atMost(
        1,
        seats.map((row) => row[hole]),
      ),
    );
  return model.maximize(sum(seats.map((row) => or(row))));
}

describe("a bad call throws and changes nothing", () => {
  const model = new Model();
  const [x, y] = bools(model, 2);
  const n = model.int("n", 0, 5);
  const stranger = new Model().bool("stranger");
  const needsHelper = or(n.atLeast(2), x, y);

  test.each([
    [() => x.times(2 ** 53), "pass a bigint"],
    [() => x.times("0.5"), "a factor must be a number or a bigint, not a string"],
    [() => x.plus(Number.NaN), "must be finite, not NaN"],
    [() => n.atMost(Number.POSITIVE_INFINITY), "must be finite"],
    [() => sum(x, "3"), "not a string"],
    [() => sum([x, undefined]), "not undefined"],
    [() => n.times(stranger), "another model"],
    [() => x + y, "operators do not work"],
    [() => model.require(x === y), "expected a condition, not a boolean"],
    [() => model.require(n), "compare it first"],
    [() => atMost(1, x, y), "a list of conditions"],
    [() => x.plus(stranger), '"stranger" belongs to another model'],
    [() => and(x, not(stranger)), "another model"],
    [() => model.require(stranger), "another model"],
    [() => model.minimize(stranger.times(2)), "another model"],
    [() => solveSync(model, { assume: [needsHelper, stranger] }), "another model"],
    [() => solveSync(model).value(stranger), "another model"],
    [() => model.require(needsHelper, 7), "name must be a string"],
    [() => model.prefer(needsHelper, -1), "cannot be negative"],
    [() => model.prefer(needsHelper), "a weight must be a number or a bigint, not undefined"],
    [() => model.bool("x1"), "already a variable"],
    [() => model.int("m", 3, 2), "above its upper bound"],
    [() => model.int("m", 0, 0.5), "an upper bound must be"],
    [() => model.variable("m"), 'no variable named "m"'],
    [() => solveSync(model, { timelimit: 1 }), 'unknown option "timelimit"'],
    [() => solveSync(model, { threads: 0 }), "threads"],
    [() => solveSync(model, { start: { n: 6 } }), "must be from 0 to 5"],
    [() => enumerateSync(model, { count: -1 }), "count must be"],
    [() => explainSync(model, { among: [{ name: "forged" }] }), "a constraint of this model"],
    [() => new IncrementalSolver(model).solveSync({ seed: 1 }), '"seed" is no option of this call'],
    [() => solveSync({}), "expected a Model"],
  ])("%#: %s", (call, message) => {
    const before = model.write("lp");
    expect(call).toThrow(message);
    expect(model.write("lp")).toBe(before);
    expect(enumerateSync(model).solutions).toHaveLength(24);
  });
});

test("values past 2^53 stay exact, or refuse to be numbers", () => {
  const model = new Model();
  const n = model.int("n", 0, 2n ** 70n);
  model.require(n.times(3).atMost(2n ** 64n));
  const result = solveSync(model.maximize(n));
  expect(result).toMatchObject({ status: "optimal", objective: 2n ** 64n / 3n, bound: 2n ** 64n / 3n });
  expect(result.values()).toEqual({ n: 6148914691236517205n });
  expect(() => result.value(n)).toThrow("bigValue");
});

test("deep and shared expressions neither overflow the stack nor blow up", () => {
  const model = new Model();
  const xs = bools(model, 8000);
  let doubled = xs[0];
  for (let step = 0; step < 100; step++) doubled = doubled.plus(doubled);
  const any = xs.reduce((a, b) => or(a, b));
  const count = xs.reduce((a, b) => a.plus(b));
  model.require(any);
  model.require(count.equals(1));
  const result = solveSync(model, { assume: [xs[0]] });
  expect([result.isTrue(any), result.value(count), result.bigValue(doubled)]).toEqual([true, 1, 2n ** 100n]);
});

describe("an asynchronous solve", () => {
  const slow = { learning: "clause" };

  test("lets timers run, and returns its best solution and bound on an abort", async () => {
    const controller = new AbortController();
    const reports = [];
    const onProgress = (progress) => {
      reports.push([progress.objective, progress.solution()?.objective ?? null]);
      if (progress.objective === 20) setTimeout(() => controller.abort());
    };
    const result = await solve(pigeons(20), { ...slow, signal: controller.signal, onProgress });
    expect(result).toMatchObject({ status: "satisfiable", objective: 20, bound: 21 });
    for (const [claimed, checked] of reports) expect(claimed).toBe(checked);
  });

  test("keeps to its limits", async () => {
    expect((await solve(pigeons(20), { ...slow, conflictLimit: 50 })).statistics.conflicts).toBe(50);
    expect((await solve(pigeons(20), { ...slow, timeLimit: 0.02 })).status).not.toBe("optimal");
    expect((await solve(pigeons(3), { signal: AbortSignal.abort() })).status).toBe("unknown");
  });

  test("is about the model as it was at the call", async () => {
    const model = new Model();
    const [x, y] = bools(model, 2);
    const pending = solve(model.maximize(x.plus(y)));
    const late = model.int("late", 1, 3);
    model.require(not(x));
    model.minimize(late);
    const result = await pending;
    expect(result.values()).toEqual({ x1: 1, x2: 1 });
    expect(() => result.value(late)).toThrow("added after");
  });

  test("searches the same beside another as alone", async () => {
    const conflicts = async (seed) => (await solve(pigeons(7), { ...slow, seed })).statistics.conflicts;
    expect(await Promise.all([conflicts(1), conflicts(2)])).toEqual([await conflicts(1), await conflicts(2)]);
  });

  test("leaves an incremental solver usable when a callback throws, and refuses a second call meanwhile", async () => {
    const solver = new IncrementalSolver(pigeons(4));
    const pending = solver.solve({ onProgress: () => JSON.parse("{") });
    expect(() => solver.solveSync()).toThrow("still at work");
    await expect(pending).rejects.toThrow(SyntaxError);
    expect(await solver.solve()).toMatchObject({ status: "optimal", objective: 4 });
  });
});

test("a synchronous solve takes preloaded parts", async () => {
  const options = { learning: "sat4j", bigint: "jsbi" };
  expect(() => solveSync(pigeons(3), options)).toThrow("preload");
  expect(solveSync(pigeons(3), { ...options, preloaded: await preload(options) }).objective).toBe(3);
});

test("an incremental solver keeps what it has learned", () => {
  const model = pigeons(6);
  const everyoneSits = and([0, 1, 2, 3, 4, 5, 6].map((at) => or(model.variables().slice(6 * at, 6 * at + 6))));
  const solver = new IncrementalSolver(model, { learning: "clause" });
  const [first, second] = [0, 1].map(() => solver.solveSync({ assume: [everyoneSits] }));
  expect(first.statistics.conflicts).toBeGreaterThan(50);
  expect(second).toMatchObject({
    failedAssumptions: [everyoneSits],
    statistics: { conflicts: first.statistics.conflicts },
  });
});

test("10,000 solves under changing assumptions run in level memory", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const random = new Random(1);
  const model = new Model();
  const xs = bools(model, 20);
  const load = model.int("load", 0, 20);
  model.require(sum(xs.slice(0, 8)).equals(load));
  for (let row = 0; row < 12; row++)
    model.require(
      atLeast(
        2,
        [0, 1, 2, 3, 4].map(() => xs[random.below(20)]),
      ),
    );
  const solver = new IncrementalSolver(model);
  const statuses = new Set();
  const memoryAfter = (solves) => {
    for (let done = 0; done < solves; done++) {
      if (done % 10 === 0) model.minimize(sum(xs));
      else model.clearObjectives();
      const assume = [not(xs[random.below(20)]), not(xs[random.below(20)]), load.atMost(random.below(8))];
      statuses.add(solver.solveSync({ assume }).status);
    }
    // Array buffers are freed in the background, and a second collection waits for that.
    collect();
    collect();
    // V8 is still compiling the paths that few solves take, and its machine code is not the solver's memory.
    const data = getHeapSpaceStatistics().filter((space) => !space.space_name.startsWith("code"));
    return data.reduce((total, space) => total + space.space_used_size, process.memoryUsage().arrayBuffers);
  };
  const warm = memoryAfter(3000);
  expect(memoryAfter(7000) - warm).toBeLessThan(1_000_000);
  expect(statuses).toEqual(new Set(["optimal", "satisfiable", "unsatisfiable"]));
});

test("an explanation blames only those it may", () => {
  const model = new Model();
  const [x, y] = bools(model, 2);
  model.require(exactly(1, [x, y]));
  const wishes = [model.require(x, "x"), model.require(y, "y")];
  expect(explainSync(model).conflict.map(String)).toEqual(["x1 + x2 = 1", "x", "y"]);
  expect(explainSync(model, { among: wishes })).toEqual({ status: "unsatisfiable", conflict: wishes, minimal: true });
});

describe("files", () => {
  test("a loaded model keeps its names, units and lines, and can be extended", () => {
    const model = Model.parse("Maximize\n obj: 0.1 a + 0.2 b\nSubject To\n cap: a + 2 b <= 3\nBinary\n a b\nEnd\n");
    expect(solveSync(model)).toMatchObject({ objective: 0.3, objectiveText: "0.3" });
    model.require(model.variable("a").equals(0));
    expect(solveSync(model, { start: { a: 0, b: 0 } }).values()).toEqual({ a: 0, b: 1 });
    expect(model.constraints().map(({ name, line }) => [name, line])).toEqual([
      ["cap", 4],
      [null, null],
    ]);
  });

  test("a model is saved and loaded", async () => {
    const folder = mkdtempSync(join(tmpdir(), "cutplane-"));
    try {
      await saveModel(join(folder, "pigeons.mps.gz"), pigeons(3));
      expect(solveSync(await loadModel(join(folder, "pigeons.mps.gz"))).objective).toBe(3);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test("what cannot be read or written is refused", async () => {
    await expect(Model.read("+1 x1 >= ;", { name: "a.opb" })).rejects.toThrow(InputError);
    expect(() => pigeons(2).thenMinimize(0).write("opb")).toThrow("several objectives");
  });
});
