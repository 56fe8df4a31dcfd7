import { describe, expect, it } from "vitest";
import { createSeparators } from "../src/cuts/index.ts";
import { boundWith, finish, generator, workspaceOf } from "./cut-workspace.ts";

const TRIALS = process.env.FUZZ ? 5000 : 240;
const INF = Number.POSITIVE_INFINITY;
/** Stands in for a real's missing bound. */
const FAR = 2 ** 70;
/** Every double here is a whole multiple of its inverse. */
const UNIT = 2 ** 100;

function determinant(matrix) {
  if (matrix.length === 0) return 1n;
  const minor = (k) => matrix.slice(1).map((row) => row.toSpliced(k, 1));
  return matrix[0].reduce(
    (sum, entry, k) => (entry === 0n ? sum : sum + (k % 2 ? -entry : entry) * determinant(minor(k))),
    0n,
  );
}

function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, k) => subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]));
}

/** A point is its values over one positive denominator. A face is `entries·x ≤ side`, by column. */
function satisfies({ values, denominator }, { entries, side }) {
  return entries.reduce((sum, entry, column) => sum + entry * values[column], 0n) <= side * denominator;
}

function faceOf(count, terms, sign, side) {
  const entries = new Array(count).fill(0n);
  for (const [column, entry] of terms) entries[column] = BigInt(sign * entry * UNIT);
  return { entries, side: BigInt(sign * side * UNIT) };
}

/** For each choice of the integers, the vertices of what is left for the reals, which come first. By Cramer's rule. */
function verticesOf({ lower, upper, rows, reals }) {
  const bounds = reals.map((column) => [Math.max(-FAR, lower[column]), Math.min(FAR, upper[column]), [column, 1]]);
  const faces = [...rows, ...bounds].flatMap(([least, most, ...terms]) => [
    ...(least > -INF ? [faceOf(lower.length, terms, -1, least)] : []),
    ...(most < INF ? [faceOf(lower.length, terms, 1, most)] : []),
  ]);
  let choices = [[]];
  for (let column = reals.length; column < lower.length; column++) {
    const values = Array.from({ length: upper[column] - lower[column] + 1 }, (_, k) => BigInt(lower[column] + k));
    choices = choices.flatMap((choice) => values.map((value) => [...choice, value]));
  }
  return subsets(faces, reals.length).flatMap((tight) => {
    const matrix = tight.map(({ entries }) => entries.slice(0, reals.length));
    const whole = determinant(matrix);
    if (whole === 0n) return [];
    const sign = whole < 0n ? -1n : 1n;
    return choices
      .map((choice) => {
        const sides = tight.map(({ entries, side }) =>
          choice.reduce((rest, value, k) => rest - value * entries[reals.length + k], side),
        );
        const parts = reals.map((column) => determinant(matrix.map((row, k) => row.with(column, sides[k]))));
        return {
          values: [...parts, ...choice.map((value) => value * whole)].map((value) => sign * value),
          denominator: sign * whole,
        };
      })
      .filter((point) => faces.every((face) => satisfies(point, face)));
  });
}

/** Multiplies a row with decimals out to integers of up to 15 digits. */
function whole([least, most, ...terms], { int }) {
  const scale = [1, 10, 100, 1e6, 1e12, 1e14][int(0, 5)];
  const entries = terms
    .map(([column, entry]) => [column, Math.round(scale * entry)])
    .filter(([, entry]) => entry !== 0);
  const row =
    least === most
      ? [Math.round(scale * least), Math.round(scale * most)]
      : [Math.floor(scale * least), Math.ceil(scale * most)];
  return [...row, ...entries];
}

function randomRows({ int, next }) {
  const reals = [0, 1].slice(0, int(1, 2));
  const lower = [...reals.map(() => [0, 0, int(-2, 2), int(-20, 20) / 10][int(0, 3)]), 0, 0, int(-1, 1)];
  const upper = lower.map(
    (least, column) => least + (column in reals ? [0, 1, 1, 3, 4 * next(), 1e-9][int(0, 5)] : int(1, 2)),
  );
  const planted = lower.map((least, column) =>
    column in reals ? least + next() * (upper[column] - least) : int(least, upper[column]),
  );
  const rows = Array.from({ length: int(1, 4) }, () => {
    const terms = lower.map((_, column) => [column, [0, 0, 1, -1, int(-5, 5), 8 * next() - 4][int(0, 5)]]);
    const activity = terms.reduce((sum, [column, entry]) => sum + entry * planted[column], 0);
    const [below, above] = [activity - next(), activity + next()];
    return [
      ...[
        [activity, activity],
        [-INF, above],
        [below, INF],
        [below, above],
      ][int(0, 3)],
      ...terms,
    ];
  });
  return { lower, upper, rows, reals };
}

/** Two periods of lot sizing with a yield: made, made, stock, set-up, set-up. */
function randomChain({ int, next }) {
  const amount = (most) => (int(0, 1) ? int(1, most) : 0.5 + most * next());
  const [first, second] = [amount(3), amount(3)];
  const rows = [
    [first, first, [0, 1], [2, -1]],
    [second, int(0, 1) ? second : INF, [1, 1], [2, int(0, 1) ? 1 : 1 - next() / 4]],
    [-INF, int(0, 3) ? 0 : next(), [0, 1], [3, -2 - amount(5)]],
    [-INF, 0, [1, amount(1)], [4, -2 - amount(5)]],
  ];
  return {
    lower: [0, 0, int(0, 2) ? 0 : next(), 0, 0],
    upper: [3 + amount(4), 2 + amount(4), 1 + amount(3), int(1, 2), 1],
    rows,
    reals: [0, 1, 2],
  };
}

/** Two lines whose capacity is bought in units, one of them shared with a second commodity. */
function randomDesign({ int, next }) {
  const rows = [
    [int(1, 3), INF, [0, 1], [1, 1]],
    [int(1, 2), INF, [2, 1], [5, 1]],
    [-INF, 0, [0, 1], [2, 1], [3, -2 - 3 * next()]],
    [-INF, 0, [1, 1], [5, 1], [4, -2 - 3 * next()]],
  ];
  return { lower: [0, 0, 0, 0, 0, 0], upper: [3.3, 3, 2.1, 2, 1, 1], rows, reals: [0, 1, 2] };
}

/** States bounds on the reals that hold wherever a literal does, as probing would. */
function addImplications({ domain, implications }, { lower, reals }, vertices) {
  for (let literal = 2 * reals.length; literal < 2 * lower.length; literal++) {
    if (!domain.isBinary(literal >> 1)) continue;
    const valueAt = ({ values, denominator }, view) =>
      ((view & 1 ? -1 : 1) * Number((values[view >> 1] << 40n) / denominator)) / 2 ** 40;
    const where = vertices.filter((point) => valueAt(point, literal) > domain.rootLeast(literal));
    implications.implied[literal] = reals
      .flatMap((column) => [2 * column, 2 * column + 1])
      .map((view) => ({ view, value: Math.min(...where.map((point) => valueAt(point, view))) - 2 ** -39 }))
      .filter(({ view, value }) => Math.abs(value) < 100 && value > domain.rootLeast(view));
  }
}

describe("the separators, with reals", () => {
  it("keep every vertex, from true and from garbage points and multipliers", () => {
    const found = new Map();
    for (let seed = 0; seed < TRIALS; seed++) {
      const random = generator(seed);
      const { int, next } = random;
      const box = [randomRows, randomRows, randomRows, randomChain, randomRows, randomDesign][seed % 6](random);
      const isOpen = (column, odds) => column in box.reals && int(0, odds) === 0;
      const model = {
        reals: box.reals,
        lower: box.lower.map((least, column) => (isOpen(column, 9) ? -INF : least)),
        upper: box.upper.map((most, column) => (isOpen(column, 2) ? INF : most)),
        rows: box.rows
          .map((row) => whole(row, seed % 5 < 2 ? { int: () => 0 } : random))
          .filter((row) => row.length > 2),
        costs: box.lower.map(() => int(-2, 9)),
      };
      const workspace = workspaceOf(model, random);
      const vertices = verticesOf(model);
      if (int(0, 1) === 0) addImplications(workspace, model, vertices);
      const { relaxation } = workspace;
      const separators = createSeparators(workspace);
      for (let round = 0; round < 5; round++) {
        if (round >= 3 || finish(relaxation.solve()) !== "optimal") {
          relaxation.point.set(
            box.lower.map((least, k) => least + (box.upper[k] - least) * [0, 1, 0.5, next(), next()][int(0, 4)]),
          );
          relaxation.tableauMultipliers = () =>
            Float64Array.from(
              relaxation.largestEntries,
              (size) => [0, int(-6, 6) / 6, (next() - 0.5) / size][int(0, 2)],
            );
        }
        const all = [];
        for (const separator of separators) {
          const cuts = [];
          finish(separator.separate(cuts));
          found.set(separator.name, (found.get(separator.name) ?? 0) + cuts.length);
          for (const { columns, coefficients, upper } of cuts) {
            const face = faceOf(
              model.lower.length,
              Array.from(columns, (column, k) => [column, coefficients[k]]),
              1,
              upper,
            );
            const isWhole = [...coefficients, upper].every(Number.isSafeInteger);
            expect(
              isWhole && vertices.every((point) => satisfies(point, face)),
              `${separator.name}, seed ${seed}`,
            ).toBe(true);
          }
          all.push(...cuts);
        }
        for (const cut of all.slice(-3)) relaxation.addRow(cut);
      }
    }
    for (const name of ["implied bound", "single row", "path", "cut set", "dicut", "Gomory"])
      expect(found.get(name), name).toBeGreaterThan(10);
  });

  it.each([1, 100, 1e10])("close lot sizing with decimals, in rows scaled by %d", (scale) => {
    // Each period has what is made, what is stocked, and its set-up. The optimum sets up in periods 0 and 2.
    const demands = [3012, 2050, 5000, 1025];
    const rows = demands.flatMap((demand, t) => [
      [
        demand * scale,
        demand * scale,
        [3 * t, 100 * scale],
        [3 * t + 1, -100 * scale],
        ...(t > 0 ? [[3 * t - 2, 100 * scale]] : []),
      ],
      [-INF, 0, [3 * t, 25 * scale], [3 * t + 2, -29_263 * scale]],
    ]);
    const each = (values) => demands.flatMap(() => values);
    const reals = demands.flatMap((_, t) => [3 * t, 3 * t + 1]);
    const model = { lower: each([0, 0, 0]), upper: each([INF, INF, 1]), costs: each([0, 2, 100]), rows, reals };
    expect(boundWith(["path", "single row"], model)).toBeCloseTo(261.5);
  });

  it("open a way into each set of nodes that has a demand", () => {
    // Two parallel paths of two arcs, which come first, bring 5 units. Then come the arcs' gates.
    const rows = [
      [0, 0, [0, 1], [1, -1]],
      [0, 0, [2, 1], [3, -1]],
      [5, 5, [1, 1], [3, 1]],
      ...[0, 1, 2, 3].map((arc) => [-INF, 0, [arc, 2], [4 + arc, -201]]),
    ];
    const upper = [INF, INF, INF, INF, 1, 1, 1, 1];
    const model = { lower: upper.map(() => 0), upper, costs: [0, 0, 0, 0, 1, 7, 5, 2], rows, reals: [0, 1, 2, 3] };
    expect(boundWith([], model)).toBeLessThan(1);
    expect(boundWith(["dicut"], model)).toBeCloseTo(7);
  });

  it("round against a bound that is no integer", () => {
    const model = { lower: [0, 0], upper: [0.7, 5], costs: [0, -1], rows: [[-INF, 2, [0, -1], [1, 1]]], reals: [0] };
    expect(boundWith([], model)).toBeCloseTo(-2.7);
    expect(boundWith(["single row"], model)).toBeCloseTo(-2, 4);
    expect(boundWith(["Gomory"], model)).toBeCloseTo(-2, 4);
  });
});
