import {
  abs,
  allDifferent,
  circuit,
  cumulative,
  element,
  enumerateSync,
  explainSync,
  IncrementalSolver,
  inTable,
  interval,
  Model,
  max,
  min,
  noOverlap,
  not,
  notInTable,
  or,
  quotient,
  remainder,
  solveSync,
  sum,
  weightedSum,
} from "cutplane";
import { describe, expect, test } from "vitest";

const listed = (model, expressions) =>
  enumerateSync(model)
    .solutions.map((solution) => solution.values(expressions).join())
    .sort();
const blamed = (model) => explainSync(model).conflict.map(String);

describe("a bad call throws and changes nothing", () => {
  const model = new Model();
  const x = model.bool("x");
  const n = model.int("n", -1, 2);
  model.bool("taken_1");
  const stranger = new Model().int("stranger", 0, 3);
  const endless = new Model().int("endless", 0);
  const task = interval(n, 1);

  test.each([
    [() => not(allDifferent(x, n)), "not allDifferent, which can only be passed to require"],
    [() => model.prefer(circuit([x, n]), 1), "not circuit, which can only be passed to require"],
    [() => sum(noOverlap(task)), "not noOverlap"],
    [() => model.require(allDifferent(n.times(2), x), 7), "name must be a string"],
    [() => model.require(allDifferent(stranger.times(2), 1)), "another model"],
    [() => allDifferent(n, stranger), "another model"],
    [() => element([n, 1], stranger), "another model"],
    [() => cumulative([task], [1], stranger), "another model"],
    [() => interval(stranger, 1, x), "another model"],
    [() => max(endless, 1), 'max needs both bounds of "endless"'],
    [() => allDifferent(endless), 'allDifferent needs both bounds of "endless"'],
    [() => n.times(2 ** 30).times(n.times(2 ** 30)), "times needs values below 2^50"],
    [() => element([Math.PI, 2], x), "round the data"],
    [() => min([]), "min needs at least one operand"],
    [() => element([], x), "at least one entry"],
    [() => element(x, [1, 2]), "the first argument of element must be a list"],
    [() => element([1, 2], x.times(0.5)), "an index must be whole"],
    [() => circuit([x.times(0.5), 0]), "a successor must be whole"],
    [() => quotient(n, 0), "always 0"],
    [() => model.minimize(element([4, 5], n)), "an objective must always have a value"],
    [() => model.thenMaximize(quotient(6, n).times(0)), "an objective must always have a value"],
    [() => allDifferent(remainder(6, n), x), "an operand of allDifferent must always have a value"],
    [() => inTable([x, n], [[0, 1], [1]]), "row 1 of the table must have 2 entries, not 1"],
    [() => inTable([x], [[n]]), "an entry of a table must be a number"],
    [() => interval(0, n), "the size of an interval cannot be negative"],
    [() => interval(0, 1, n), "expected a condition"],
    [() => noOverlap({ start: n, size: 1 }), "what interval(start, size) returns"],
    [() => cumulative([task], [1, 1], 2), "a demand for each of 1 intervals, not 2"],
    [() => cumulative([task], [n], 2), "a demand cannot be negative"],
    [() => weightedSum([x, n], [1]), "a weight for each of 2 operands, not 1"],
    [() => weightedSum([[x, n]], [1]), "the same shape"],
    [() => model.bools("taken", 3), 'already a variable named "taken_1"'],
    [() => model.bools("b", [2, -1]), "a shape must be"],
    [() => model.bools(3), "a name must be a string"],
    [() => model.ints("m", 2, 5, 4), "above its upper bound"],
    [() => model.int("m", []), "at least one value"],
    [() => model.int("m", [1, 2.5]), "must be whole"],
    [() => model.int("m", [1, 3], 5), "not both"],
    [() => model.int("m", [0, 2 ** 52]), "below 2^50"],
    [() => model.prefer(or(x, n.equals(1)), -0.5), "cannot be negative"],
  ])("%#: %s", (call, message) => {
    const before = model.write("lp");
    expect(call).toThrow(message);
    expect(model.write("lp")).toBe(before);
  });
});

test("grids are named, summed and read in their shape", () => {
  const model = new Model();
  const grid = model.bools("g", [2, 3]);
  model.require(sum(grid).equals(2));
  const gains = [
    [1, 0.25, 7.5],
    [3, 2, -1],
  ];
  const result = solveSync(model.maximize(weightedSum(grid, gains)));
  expect(grid[1].map(String)).toEqual(["g_1_0", "g_1_1", "g_1_2"]);
  expect([result.objective, result.values(grid).join(";")]).toEqual([10.5, "0,0,1;1,0,0"]);
});

test("a variable takes only its listed values, and those are no constraint", () => {
  const model = new Model();
  const size = model.int("size", new Set([7, -2, 3, 4n, 3]));
  expect([size.lower, size.upper, model.constraints()]).toEqual([-2, 7, []]);
  expect(listed(model, [size])).toEqual(["-2", "3", "4", "7"]);
  expect(solveSync(model, { start: { size: 5 } }).value(size)).not.toBe(5);
  model.require(size.equals(5), "five");
  expect(blamed(model)).toEqual(["five"]);
});

describe("decimals", () => {
  test("are exact in rows, objectives and values", () => {
    const model = new Model();
    const [a, b] = model.ints("n", 2, 0, 9);
    model.require(a.times(0.1).plus(b.times(0.2)).equals(0.3));
    model.maximize(a.times(19.99)).thenMinimize(b.plus(1e-7));
    const result = solveSync(model);
    expect(result).toMatchObject({ objective: 59.97, objectiveText: "59.97", bound: 59.97, objectives: [59.97, 1e-7] });
    expect([result.value(a.times(0.1)), result.bigValue(a.plus(1).times(0.5))]).toEqual([0.3, 2n]);
    expect(() => result.bigValue(a.times(0.5).plus(2n ** 60n))).toThrow("is not whole");
  });

  test("weigh soft constraints, whatever happens to the objective", () => {
    const model = new Model();
    const x = model.bool("x");
    model.thenMaximize(x);
    const solver = new IncrementalSolver(model);
    const wish = model.prefer(x, 0.25);
    model.prefer(not(x), 1);
    expect(solver.solveSync().objectives).toEqual([0.25, 0]);
    expect([solver.solveSync().broken(), wish.weight]).toEqual([[wish], 0.25]);
    model.maximize(x.times(0.8));
    expect(solver.solveSync().objective).toBe(-0.2);
    model.clearObjectives();
    expect(solveSync(Model.parse(model.write("lp"), { format: "lp" })).objective).toBe(0.25);
  });

  test("of a weight join a file's objective, but not its top cost", () => {
    const model = Model.parse("max: +2 a ;\n+1 a >= 0 ;");
    model.prefer(not(model.variable("a")), 0.5);
    expect(solveSync(model).objective).toBe(1.5);
    const capped = Model.parse("soft: 5 ;\n[2] +1 x1 >= 1 ;");
    expect(() => capped.prefer(capped.variable("x1"), 0.5)).toThrow("top cost");
  });
});

describe("a global constraint takes expressions", () => {
  const pairs = (build) => {
    const model = new Model();
    const [a, b] = model.ints("n", 2, 0, 2);
    model.require(build(a, b));
    return listed(model, [a, b]).join(" ");
  };
  const rows = [
    [0.5, 1],
    [1, 0],
    [0.25, 0],
    [2n ** 70n, 2],
  ];

  test.each([
    [(a, b) => allDifferent([a.times(0.5), [sum(2, b.times(-1))]], 1), "0,0 1,0 1,2"],
    [(a, b) => allDifferent(not(a.equals(1)), b), "0,0 0,2 1,1 1,2 2,0 2,2"],
    [(a, b) => inTable([a.times(0.5), b], rows), "1,1 2,0"],
    [(a, b) => notInTable([a.times(0.5), b], rows), "0,0 0,1 0,2 1,0 1,2 2,1 2,2"],
    [(a, b) => inTable([a, b], []), ""],
    [(a, b) => circuit([a, b.plus(1), 0]), "1,1"],
    [(a, b) => noOverlap(interval(a, 1.5), interval(b, 1, b.atLeast(1))), "0,0 0,2 1,0 2,0 2,1"],
    [(a, b) => cumulative([interval(0, 2), interval(a, 1)], [0.75, b.times(0.5)], 1.25), "0,0 0,1 1,0 1,1 2,0 2,1 2,2"],
  ])("%#", (build, expected) => {
    expect(pairs(build)).toBe(expected);
  });

  test("whose parts are large", () => {
    const model = new Model();
    const late = model.int("late", 2n ** 60n, 2n ** 60n + 1n).minus(2n ** 60n);
    model.require(allDifferent(late, 0));
    expect(listed(model, [late])).toEqual(["1"]);
  });
});

describe("explain", () => {
  test("blames a global constraint by its name, or else writes it out", () => {
    const model = new Model();
    const [a, b, c] = model.ints("n", 3, 0, 2);
    model.require(circuit([a, b, c]), "tour");
    model.require(abs(a.minus(b)).atMost(2), "harmless");
    model.require(max(a, b, c).atMost(1), "low");
    expect(blamed(model)).toEqual(["tour", "low"]);
    expect(String(model.require(allDifferent(a, b.minus(1), 2)))).toBe("allDifferent(n_0, n_1 - 1, 2)");
    expect(model.constraints().map(({ weight }) => weight)).toEqual([null, null, null, null]);
    expect(String(model.require(max(a, b, c).atLeast(1)))).toMatch(/^_max\d+ >= 1$/);
  });

  test("blames the constraint that needs a value, and not a later user of the same expression", () => {
    const model = new Model();
    const index = model.int("index", 0, 5);
    const price = element([3, 8], index);
    model.require(price.atLeast(0), "priced");
    model.require(not(price.equals(8)), "not dear");
    model.require(index.atLeast(2), "beyond");
    expect(blamed(model)).toEqual(["priced", "beyond"]);
  });
});

test("a long chain of functions overflows no stack", () => {
  const model = new Model();
  const xs = model.bools("x", 6000);
  const result = solveSync(model, { assume: [xs[0]] });
  const highest = xs.reduce((a, b) => max(a, b));
  expect(result.value(highest)).toBe(1);
  expect(model.require(highest.equals(1), "any").name).toBe("any");
});
