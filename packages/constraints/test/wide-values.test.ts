import {
  absolute,
  allDifferent,
  domain,
  element,
  maximum,
  minimum,
  product,
  quotient,
  remainder,
  table,
} from "@cutplane/constraints/internal";
import { constantArgument as constant, mapOperands, variableArgument } from "@cutplane/problem/internal";
import { expect, test } from "vitest";
import { Draw, pointsOf, valueIn } from "./support/cases.ts";
import { asText, FUZZ, posted, propagatedSolutions, Rows } from "./support/harness.ts";

const [x, y, z, w] = [0, 1, 2, 3].map((variable) => variableArgument(variable));
const LARGEST = 2 ** 50 - 1;
const WIDE = [-1e12, 1e12];

function solved(globals, bounds, addRows = () => {}) {
  const { engine, integers, views, search } = posted({ globals, bounds }, { checked: false });
  addRows(integers, views);
  const outcome = search.run(30_000_000);
  const point = views.map((view) => integers.lower(view));
  const rootBounds = views.map((view) => [integers.rootLower(view), 0 - integers.rootLower(view ^ 1)]);
  const isSatisfied = globals.every((global) => global.kind.holds(mapOperands(global, (one) => valueIn(point, one))));
  expect(outcome !== "solution" || isSatisfied).toBe(true);
  return { outcome, point, rootBounds, conflicts: engine.statistics.conflicts, variables: engine.variableCount };
}

test.each([
  ["product", product, (a, b) => a * b, 2 ** 25, 2 ** 24],
  ["quotient", quotient, (a, b) => a / b, LARGEST - 9, 2 ** 30],
  ["remainder", remainder, (a, b) => a % b, LARGEST - 9, 2 ** 30],
])("%s agrees with big integers on large numbers", (_, make, compute, mostLeft, mostRight) => {
  for (let seed = 0; seed < 4 * FUZZ; seed++) {
    const draw = new Draw(seed);
    const near = (most) => (draw.oneIn(2) ? -1 : 1) * draw.between(most / 2, most);
    const operands = [Math.trunc(near(mostLeft)), near(seed % 3 === 0 ? 8 : mostRight)].map((low) => [low, low + 2]);
    const problem = { globals: [make(x, y, z)], bounds: [...operands, [-LARGEST, LARGEST]] };
    const expected = pointsOf(operands).map(([a, b]) => [a, b, compute(BigInt(a), BigInt(b))]);
    const relaxation = new Rows(problem.bounds);
    problem.globals[0].kind.relax(problem.globals[0], relaxation);
    expect(asText(propagatedSolutions(problem, seed)), `seed ${seed}`).toEqual(asText(expected));
    expect(expected.every((point) => relaxation.admits(point.map(Number)))).toBe(true);
  }
});

test("products of bounds may pass 2^53", () => {
  const all = [-LARGEST, LARGEST];
  const root = 2 ** 25 - 1;
  expect(solved([product(x, x, constant(root * root))], [[0, LARGEST]]).point).toEqual([root]);
  expect(solved([product(x, x, constant(root * root + 1))], [all]).outcome).toBe("refuted");
  expect(solved([product(x, y, z)], [[2 ** 40, LARGEST], [2 ** 40, LARGEST], all]).outcome).toBe("refuted");
  expect(solved([product(x, constant(2 ** 30), y)], [[5, LARGEST], all]).rootBounds[0]).toEqual([5, 2 ** 20 - 1]);
});

const ON_WIDE_RANGES = [
  allDifferent([x, y, z, w]),
  element(x, [y, constant(7), z], w),
  element(x, [constant(-1e11), constant(1e11)], w),
  table(
    [x, y, z],
    [
      [-1e11, 0, 1e11],
      [5, 1e11, 6],
    ],
  ),
  table(
    [x, y],
    [
      [-1e12, -1e12],
      [0, 0],
    ],
    false,
  ),
  domain(x, [
    [-1e11, -1e10],
    [1e10, 1e11],
  ]),
  minimum([x, y, z], w),
  maximum([x, y, z], w),
  absolute(x, y),
  product(x, y, z),
  quotient(x, y, z),
  remainder(x, y, z),
];

test.each(ON_WIDE_RANGES.map((global) => [global.kind.name, global]))("%s costs nothing per value", (_, global) => {
  const bounds = [WIDE, WIDE, WIDE, WIDE];
  const { outcome, variables } = solved([global], bounds);
  expect(outcome).toBe("solution");
  expect(variables).toBeLessThan(1000);
  const rows = new Rows(bounds);
  global.kind.decompose(global, rows);
  global.kind.relax(global, rows);
  expect(rows.rows.length + rows.bounds.length).toBeLessThan(300);
});

test("maximum holds where its rows would be too large", () => {
  const all = [-LARGEST, LARGEST];
  const { point } = solved([maximum([x, y], z)], [[LARGEST, LARGEST], all, all]);
  expect(point[2]).toBe(LARGEST);
});

test.each([
  ["element", element(w, [x, y], z)],
  ["absolute", absolute(x, z)],
  ["product", product(w, x, z)],
])("a cycle of differences through %s is found at once", (_, global) => {
  const above = (integers, [first, second, result]) => {
    for (const view of [first, second]) integers.addRow({ views: [result, view], weights: [1, -1], degree: 1 });
  };
  expect(
    solved(
      [global],
      [
        [0, 1e9],
        [0, 1e9],
        [0, 1e9],
        [0, 1],
      ],
      above,
    ).outcome,
  ).toBe("refuted");
});

test.each([
  ["maximum", maximum([x, y], z), 1],
  ["minimum", minimum([x, y], z), -1],
])("a wide %s beyond all of its values is refuted at once", (_, global, sign) => {
  const beyond = (integers, [first, second, result]) => {
    for (const view of [first, second]) integers.addRow({ views: [result, view], weights: [sign, -sign], degree: 1 });
  };
  const { outcome, conflicts } = solved([global], [WIDE, WIDE, WIDE], beyond);
  expect(outcome).toBe("refuted");
  expect(conflicts).toBeLessThan(10);
  expect(solved([global], [WIDE, WIDE, WIDE]).outcome).toBe("solution");
});

test.each([
  [0, "refuted"],
  [1, "solution"],
])("wide values that are all different and at most %i apart", (distance, outcome) => {
  const near = (integers, [first, second]) => {
    for (const sign of [1, -1]) integers.addRow({ views: [first, second], weights: [sign, -sign], degree: -distance });
  };
  expect(solved([allDifferent([x, y, z])], [WIDE, WIDE, WIDE], near).outcome).toBe(outcome);
});

test("a product whose bounds creep is still factored", () => {
  const { point } = solved(
    [product(x, y, constant(1009 * 1_000_003))],
    [
      [2, 1e9],
      [2, 1e9],
    ],
  );
  expect(Math.min(...point)).toBe(1009);
});

test("Hall intervals refute a pigeonhole inside a larger allDifferent without search", () => {
  const bounds = Array.from({ length: 30 }, (_, at) => (at < 20 ? [0, 18] : [0, 99]));
  const { outcome, conflicts } = solved([allDifferent(bounds.map((_, at) => variableArgument(at)))], bounds);
  expect(outcome).toBe("refuted");
  expect(conflicts).toBeLessThan(2);
});

test("a table removes the values that no row has", () => {
  const rows = [
    [0, 0, 0],
    [1, 2, 1],
    [2, 1, 1],
    [3, 3, 2],
  ];
  const globals = [table([x, y, z], rows), domain(z, [[1, 1]])];
  expect(
    solved(globals, [
      [0, 3],
      [0, 3],
      [0, 3],
    ]).rootBounds,
  ).toEqual([
    [1, 2],
    [1, 2],
    [1, 1],
  ]);
});

test("a table refuses a row of the wrong length", () => {
  expect(() => table([x, y], [[1, 2], [3]])).toThrow("each row of this table needs 2 numbers, not 1");
});
