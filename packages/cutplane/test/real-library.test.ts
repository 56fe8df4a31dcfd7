import { describe, expect, test } from "vitest";
import {
  abs,
  allDifferent,
  and,
  atLeast,
  atMost,
  element,
  enumerateSync,
  explainSync,
  IncrementalSolver,
  interval,
  Model,
  max,
  min,
  not,
  or,
  quotient,
  solve,
  solveSync,
  sum,
} from "../src/index.ts";

/** The best is x = 7/3, with the flag set. */
function thirds() {
  const model = new Model();
  const [x, y] = model.reals("r", 2, 0, 9.5);
  const flag = model.bool("flag");
  model.require(x.times(3).plus(y).atMost(7), "room");
  model.require(not(flag).implies(x.atMost(0.5)), "licence");
  model.maximize(x.minus(flag));
  return { model, x, y, flag };
}

describe("variables", () => {
  test("bounds are exact decimals, or missing", () => {
    const model = new Model();
    const [x, free] = [model.real("x", 0.1, 0.3), model.real("free")];
    expect([x.lower, x.upper, free.lower, free.upper]).toEqual([0.1, 0.3, -Infinity, Infinity]);
    expect(solveSync(model.maximize(x.times(3))).objectiveText).toBe("0.9");
    expect(model.reals("g", [2, 3])[1][2].name).toBe("g_1_2");
  });

  test.each([
    [["x", 1, 0.5], "above its upper bound"],
    [["x", Number.NaN], "must be finite"],
    [["x", Infinity], "must be finite"],
    [["x", "1"], "must be a number or a bigint"],
  ])("real(%j) is refused", (given, message) => {
    const model = new Model();
    expect(() => model.real(...given)).toThrow(message);
    expect(() => model.reals(given[0], 2, ...given.slice(1))).toThrow(message);
    expect(model.variables()).toEqual([]);
  });
});

test("what needs an open set, a product or a global constraint is refused, and changes nothing", () => {
  const { model, x, y, flag } = thirds();
  const low = x.atMost(1);
  const before = model.write("lp");
  const strict = [
    () => model.require(x.lessThan(1)),
    () => model.require(x.notEquals(y)),
    () => model.require(not(and(flag, low))),
    () => model.require(low.implies(flag)),
    () => model.require(flag.iff(low)),
    () => model.require(atMost(1, [low, flag])),
    () => model.require(max(x, y).greaterThan(1)),
    () => model.prefer(not(low), 1),
    () => model.minimize(low),
    () => model.thenMaximize(y.minus(low)),
    () => max(low, flag),
    () => max(low, y),
    () => interval(0, 1, low),
    () => solveSync(model, { assume: [not(low)] }),
    () => enumerateSync(model, { over: [low] }),
  ];
  for (const call of strict) expect(call).toThrow('strict or negated comparison of the real variable "r_0"');
  const whole = [
    () => x.times(y),
    () => flag.times(x),
    () => quotient(x, 2),
    () => element([x, 1], flag),
    () => allDifferent(x, y),
  ];
  for (const call of whole) expect(call).toThrow('needs integer variables, and "r_0" is real');
  expect(model.write("lp")).toBe(before);
});

describe("calls", () => {
  test("results have the nearest number and the exact text", async () => {
    const { model, x } = thirds();
    const seen = [];
    const result = await solve(model, { threads: 2, onProgress: ({ objective }) => seen.push(objective) });
    expect(result).toMatchObject({
      status: "optimal",
      objective: 4 / 3,
      objectiveText: "4/3",
      bound: 4 / 3,
      boundText: "4/3",
    });
    expect([result.value(x), result.valueText(x), result.valueText(x.times(0.3))]).toEqual([7 / 3, "7/3", "0.7"]);
    expect(result.values()).toEqual({ r_0: 7 / 3, r_1: 0, flag: 1 });
    expect([result.bigValue(x.times(3)), result.isTrue(x.greaterThan(2))]).toEqual([7n, true]);
    expect(() => result.bigValue(x)).toThrow("7/3 is not whole");
    expect(seen.at(-1)).toBe(4 / 3);
  });

  test("assumptions, tie-breakers and later additions", () => {
    const { model, x, y, flag } = thirds();
    const solver = new IncrementalSolver(model);
    expect(solver.solveSync({ assume: [y.atLeast(1)] }).objectiveText).toBe("1");
    const impossible = [not(flag), x.atLeast(1)];
    expect(solver.solveSync({ assume: impossible }).failedAssumptions).toEqual(impossible);
    const z = model.real("z", 0);
    model.require(z.times(7).atMost(x));
    model.thenMaximize(z);
    const result = solver.solveSync();
    expect([result.status, result.objectives, result.valueText(z)]).toEqual(["optimal", [4 / 3, 1 / 3], "1/3"]);
  });

  test("a whole start outlasts an abort, and a rounded one still steers", () => {
    const { model, x, y } = thirds();
    model.prefer(or(max(x, y).atMost(2), y.atLeast(9)), 0.25);
    const signal = AbortSignal.abort();
    const kept = solveSync(model, { signal, start: { r_0: 1.75, r_1: 0.1, flag: true } });
    expect(kept).toMatchObject({ status: "satisfiable", objectiveText: "0.75", stoppedBy: "signal" });
    expect(solveSync(model, { signal })).toMatchObject({ status: "unknown", stoppedBy: "signal" });
    expect(solveSync(model, { start: solveSync(model).values() }).objectiveText).toBe("13/12");
    expect(() => solveSync(model, { start: { r_0: 9.6 } })).toThrow("from 0 to 9.5, not 9.6");
  });

  test("listing is over integers only", () => {
    const { model, flag } = thirds();
    expect(() => enumerateSync(model)).toThrow('"r_0" is real');
    const { status, solutions } = enumerateSync(model, { over: [flag] });
    expect([status, ...solutions.map(({ objectiveText }) => objectiveText)]).toEqual(["exhausted", "4/3", "0.5"]);
  });

  test("explanations", () => {
    const { model, x, y } = thirds();
    expect(explainSync(model).status).toBe("satisfiable");
    model.require(min(x, y).atLeast(1.8), "both");
    expect(explainSync(model).conflict.join()).toBe("room,both");
  });

  test("an unbounded objective has a ray", () => {
    const model = new Model();
    const { status, ray } = solveSync(model.maximize(abs(model.real("x", -1))));
    expect([status, ray.x > 0]).toEqual(["unbounded", true]);
  });

  test("a proof needs presolve to remove the reals", () => {
    const lines = [];
    const proof = { write: (bytes) => lines.push(new TextDecoder().decode(bytes)), writeFormula: () => {} };
    const model = new Model();
    const [total, n] = [model.real("total"), model.int("n", 1, 5)];
    model.require(total.times(3).equals(n));
    expect(solveSync(model.minimize(total), { proof }).objectiveText).toBe("1/3");
    expect(lines.join("")).toContain("conclusion BOUNDS");
    const [x, y, z] = model.reals("r", 3, 0, 9);
    for (const [a, b, c] of [
      [x, y, z],
      [y, z, x],
      [z, x, y],
    ])
      model.require(sum(a.times(7), b.times(3), c.times(2)).atMost(n.times(11)));
    model.maximize(sum(x, y.times(1.1), z.times(1.2), n.times(-2)));
    expect(() => solveSync(model, { proof })).toThrow("a proof needs integer variables");
  });

  test.each(["lp", "mps"])("a model comes back from %s", (format) => {
    const { model, x, y } = thirds();
    model.require(max(x, y).atMost(2));
    const copy = Model.parse(model.write(format), { format });
    expect(solveSync(copy).valueText(copy.variable("r_0"))).toBe("2");
    expect(copy.variable("r_1").upper).toBe(9.5);
    expect(() => model.write("opb")).toThrow("is real");
    model.prefer(y.atLeast(1), 1);
    expect(() => model.write(format)).toThrow("is real");
  });
});

/** Every corner of these models lies on halves, so integers that count halves give the same optimum. */
function randomModel(seed, variableOf) {
  let state = seed * 7919 + 1;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const model = new Model();
  const xs = [0, 1, 2].map((at) => variableOf(model, `x${at}`));
  const flags = model.bools("flag", 2);
  const half = () => (below(9) - 4) / 2;
  const shifted = () => xs[below(3)].plus(half());
  const value = () => [shifted, shifted, () => max(shifted(), shifted()), () => min(shifted(), half())][below(4)]();
  const comparison = () => value()[["atMost", "atLeast", "equals"][below(3)]](below(2) ? half() : value());
  const condition = (depth) =>
    [
      comparison,
      () => flags[below(2)],
      () => abs(shifted()).atMost(half() + 2),
      () => or(condition(depth - 1), condition(depth - 1)),
      () => and(condition(depth - 1), condition(depth - 1)),
      () => not(flags[below(2)]).implies(condition(depth - 1)),
      () =>
        value()
          .greaterThan(half())
          .implies(condition(depth - 1)),
      () => atLeast(2, [comparison(), comparison(), condition(depth - 1)]),
    ][below(depth > 0 ? 8 : 3)]();
  const hard = [condition(2), condition(2)];
  for (const one of hard) model.require(one);
  model.prefer(condition(1), 1 + below(4) / 2);
  model.maximize(sum(value().times(half()), shifted().times(half()), comparison(), flags[0].times(-1)));
  model.thenMinimize(value());
  return { model, hard };
}

test("random models agree with their twins over integers", () => {
  for (let seed = 0; seed < 30 * Number(process.env.FUZZ ?? 1); seed++) {
    const { model, hard } = randomModel(seed, (owner, name) => owner.real(name, -2, 2.5));
    const twin = solveSync(randomModel(seed, (owner, name) => owner.int(name, -4, 5).times(0.5)).model);
    const result = solveSync(model);
    expect([result.status, result.objectives], `seed ${seed}`).toEqual([twin.status, twin.objectives]);
    if (result.status === "optimal") expect(result.isTrue(and(hard))).toBe(true);
  }
});
