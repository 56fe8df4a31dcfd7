import { describe, expect, it } from "vitest";
import { createSeparators } from "../src/cuts/index.ts";
import { rowsOf } from "../src/row.ts";
import { boundWith, finish, generator, workspaceOf } from "./cut-workspace.ts";

const TRIALS = process.env.FUZZ ? 4000 : 300;
const INF = Number.POSITIVE_INFINITY;

/** Points hold twice their values, so that a real column may take halves. */
function holds({ columns, coefficients, lower, upper }, doubled) {
  const sum = columns.reduce((total, column, k) => total + BigInt(coefficients[k]) * doubled[column], 0n);
  return sum >= 2 * lower && sum <= 2 * upper;
}

/** Every solution within the windows, which stand in for missing bounds. */
function solutionsOf(workspace, windows) {
  let points = [[]];
  windows.forEach(([least, most], column) => {
    const step = workspace.isIntegral(column) ? 2 : 1;
    const values = Array.from(
      { length: (2 * (most - least)) / step + 1 },
      (_, k) => 2n * BigInt(least) + BigInt(k * step),
    );
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  });
  const rows = rowsOf(workspace.program);
  return points.filter((point) => rows.every((row) => holds(row, point)));
}

/** Rows around a planted point, with coefficients and bounds from tiny to near 2^53. */
function randomRows({ int }) {
  const scale = [1, 1, 1, 1000, 2 ** 30, 2 ** 46][int(0, 5)];
  const shift = scale === 1 && int(0, 3) === 0 ? 2 ** 46 : 0;
  const windows = Array.from({ length: int(3, 6) }, () => {
    const least = int(0, 2) === 0 ? int(-2, 2) + int(-1, 1) * shift : 0;
    return [least, least + [0, 1, 1, 1, 1, 2, 3, 5][int(0, 7)]];
  });
  const planted = windows.map(([least, most]) => int(least, most));
  const rows = Array.from({ length: int(1, 5) }, () => {
    const size = [1, 3, 9][int(0, 2)];
    const terms = windows
      .map((_, column) => [column, int(0, 2) === 0 ? 0 : int(-size, size)])
      .filter(([, coefficient]) => coefficient !== 0)
      .map(([column, coefficient]) => [
        column,
        size === 9 ? coefficient * scale + int(0, scale - 1) || 1 : coefficient,
      ]);
    const activity = terms.reduce((sum, [column, coefficient]) => sum + coefficient * planted[column], 0);
    const room = () => int(0, size * (size === 9 ? scale : 1));
    const sides = [
      [activity, activity],
      [-INF, activity + room()],
      [activity - room(), INF],
      [activity - room(), activity + room()],
    ];
    return [...sides[int(0, 3)], ...terms];
  }).filter(
    (row) => row.length > 2 && row.slice(0, 2).every((side) => Math.abs(side) === INF || Number.isSafeInteger(side)),
  );
  return { windows, rows };
}

/** Two periods of lot sizing: made, made, stock, set-up, set-up. */
function randomChain({ int }) {
  const [first, second] = [int(1, 3), int(1, 3)];
  const rows = [
    [first, first, [0, 1], [2, -1]],
    [second, int(0, 1) ? second : INF, [1, 1], [2, 1]],
    [-INF, int(0, 3) ? 0 : 1, [0, 1], [3, -int(2, 7)]],
    [-INF, 0, [1, int(1, 2)], [4, -int(2, 7)]],
  ];
  return {
    windows: [
      [0, 6],
      [0, 4],
      [0, 3],
      [0, int(1, 2)],
      [0, 1],
    ],
    rows,
  };
}

/** Two commodities on two parallel lines, whose capacity is bought in units. */
function randomDesign({ int }) {
  const [first, second] = [int(1, 3), int(1, 3)];
  const rows = [
    [first, first, [0, 1], [1, 1]],
    [second, second, [2, 1], [3, 1]],
    [-INF, 0, [0, 1], [2, 1], [4, -int(2, 5)]],
    [-INF, 0, [1, 1], [3, 1], [5, -int(2, 5)]],
  ];
  return {
    windows: [
      [0, 2],
      [0, 2],
      [0, 2],
      [0, 2],
      [0, 2],
      [0, 1],
    ],
    rows,
  };
}

/** States some of what holds in all solutions, as probing would. */
function addImplications({ domain, implications, isIntegral }, solutions, { int }) {
  const doubledView = (point, view) => (view & 1 ? -point[view >> 1] : point[view >> 1]);
  const views = [...implications.implied.keys()].filter((view) => isIntegral(view >> 1));
  for (const literal of views.filter((view) => domain.isBinary(view >> 1))) {
    const where = solutions.filter((point) => doubledView(point, literal) > 2 * domain.rootLeast(literal));
    if (where.length === 0) continue;
    implications.implied[literal] = views
      .map((view) => ({ view, value: Math.min(...where.map((point) => Number(doubledView(point, view) / 2n))) }))
      .filter(({ view, value }) => view >> 1 !== literal >> 1 && value > domain.rootLeast(view) && int(0, 2) > 0);
  }
}

describe("the separators", () => {
  it("keep every solution, from true and from garbage points and multipliers", () => {
    const found = new Map();
    for (let seed = 0; seed < TRIALS; seed++) {
      const random = generator(seed);
      const { int, next } = random;
      const { windows, rows } = [randomRows, randomRows, randomChain, randomDesign][seed % 4](random);
      const isOpen = int(0, 2) === 0;
      const lower = windows.map(([least]) => (isOpen && int(0, 3) === 0 ? -INF : least));
      const upper = windows.map(([, most]) => (isOpen && int(0, 3) === 0 ? INF : most));
      const reals = int(0, 3) === 0 ? [int(0, 2)] : [];
      const workspace = workspaceOf({ lower, upper, rows, reals, costs: windows.map(() => int(-2, 9)) }, random);
      const wider = windows.map(([least, most], k) => [
        lower[k] < least ? least - 2 : least,
        upper[k] > most ? most + 2 : most,
      ]);
      const solutions = solutionsOf(workspace, wider);
      if (!isOpen && int(0, 1) === 0) addImplications(workspace, solutions, random);
      const { relaxation } = workspace;
      const separators = createSeparators(workspace);
      for (let round = 0; round < 5; round++) {
        if (round >= 2 || finish(relaxation.solve()) !== "optimal") {
          relaxation.point.set(
            windows.map(([least, most]) => least + (most - least) * [0, 1, 0.5, next(), next()][int(0, 4)]),
          );
          relaxation.tableauMultipliers = () =>
            Float64Array.from(
              relaxation.rows,
              () => [0, int(-6, 6) / 6, next() - 0.5, next() * 1e-9, 1e15 * next() ** 99][int(0, 4)],
            );
        }
        const all = [];
        for (const separator of separators) {
          const cuts = [];
          finish(separator.separate(cuts));
          found.set(separator.name, (found.get(separator.name) ?? 0) + cuts.length);
          for (const cut of cuts) {
            const largest = cut.columns.every(workspace.isIntegral) ? 2 ** 24 : 2 ** 30;
            const isSmall = cut.coefficients.every(
              (entry) => Number.isInteger(entry) && entry !== 0 && Math.abs(entry) <= largest,
            );
            const isSound = Number.isSafeInteger(cut.upper) && solutions.every((point) => holds(cut, point));
            expect({ isSmall, isSound }, `${separator.name}, seed ${seed}`).toEqual({ isSmall: true, isSound: true });
          }
          all.push(...cuts);
        }
        for (const cut of all.slice(-3)) relaxation.addRow(cut);
      }
    }
    for (const [name, count] of found) expect(count, name).toBeGreaterThan(10);
  });

  it("close an odd cycle, as a half and as a clique", () => {
    const pairs = [
      [0, 1],
      [1, 2],
      [0, 2],
    ];
    const rows = pairs.map(([a, b]) => [-INF, 1, [a, 1], [b, 1]]);
    const model = { lower: [0, 0, 0], upper: [1, 1, 1], costs: [-1, -1, -1], rows };
    expect(boundWith([], model)).toBeCloseTo(-1.5);
    expect(boundWith(["zero-half"], model)).toBeCloseTo(-1);
    expect(boundWith(["Gomory"], model)).toBeCloseTo(-1);
    expect(
      boundWith(
        ["clique"],
        model,
        pairs.map(([a, b]) => Int32Array.of(2 * a, 2 * b)),
      ),
    ).toBeCloseTo(-1);
  });

  it("close lot sizing with no capacity along paths", () => {
    // Each period has what is made, what is stocked, and its set-up. The optimum sets up in periods 0 and 2.
    const demands = [30, 20, 50, 10];
    const rows = demands.flatMap((demand, t) => [
      [demand, demand, [3 * t, 1], [3 * t + 1, -1], ...(t > 0 ? [[3 * t - 2, 1]] : [])],
      [-INF, 0, [3 * t, 1], [3 * t + 2, -1000]],
    ]);
    const each = (values) => demands.flatMap(() => values);
    const model = { lower: each([0, 0, 0]), upper: each([INF, INF, 1]), costs: each([0, 2, 100]), rows };
    expect(boundWith(["path", "single row"], model)).toBeCloseTo(260);
  });

  it("buy whole units of capacity across a cut that two commodities share", () => {
    const rows = [
      [7, 7, [0, 1], [1, 1]],
      [6, 6, [2, 1], [3, 1]],
      [-INF, 0, [0, 1], [2, 1], [4, -10]],
      [-INF, 0, [1, 1], [3, 1], [5, -10]],
    ];
    const model = { lower: new Array(6).fill(0), upper: new Array(6).fill(INF), costs: [0, 0, 0, 0, 1, 1], rows };
    expect(boundWith([], model)).toBeCloseTo(1.3);
    expect(boundWith(["cut set"], model)).toBeCloseTo(2);
  });
});
