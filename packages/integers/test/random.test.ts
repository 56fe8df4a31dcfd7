import { Random } from "@cutplane/core";
import { expect, test } from "vitest";
import { learners, optimisers, setUp } from "./support.ts";

const TRIALS = 120 * Number(process.env.FUZZ ?? 1);

/** Integers, Booleans and random rows, with the points that satisfy the rows so far. */
function instance(seed) {
  const random = new Random(seed);
  const between = (low, high) => low + Math.floor(random.next() * (high - low + 1));
  const some = (count, make) => Array.from({ length: count }, make);
  const world = setUp({ Learner: learners[seed % 2], eagerRange: seed % 5 === 0 ? 100 : 0 });
  const { engine, integers } = world;
  const booleans = some(between(1, 3), () => 2 * engine.addVariables(1));
  let points = some(2 ** booleans.length, (_, mask) => ({ mask, values: [] }));
  const views = some(between(2, 4), () => {
    const lower = between(-5, 3);
    const range = between(0, 4);
    points = points.flatMap(({ mask, values }) =>
      some(range + 1, (_, at) => ({ mask, values: [...values, lower + at] })),
    );
    return world.integer(lower, lower + range);
  });
  const meanings = new Map(booleans.map((literal, at) => [literal, ({ mask }) => ((mask >> at) & 1) === 1]));
  const valueAt = (point, view) => (view & 1 ? -1 : 1) * point.values[view >> 1];
  const holds = (point, literal) =>
    meanings.has(literal) ? meanings.get(literal)(point) : !meanings.get(literal ^ 1)(point);
  const anyView = () => views[between(0, views.length - 1)] ^ between(0, 1);
  function anyLiteral() {
    const [kind, view, value] = [between(0, 7), anyView(), between(-4, 4)];
    if (kind > 1) return booleans[between(0, booleans.length - 1)] ^ between(0, 1);
    const literal = kind === 0 ? integers.atLeast(view, value) : integers.equals(view, value);
    meanings.delete(literal ^ 1);
    meanings.set(literal, (point) => (kind === 0 ? valueAt(point, view) >= value : valueAt(point, view) === value));
    return literal;
  }
  const sumAt = (point, row) =>
    row.views.reduce((sum, view, at) => sum + row.weights[at] * valueAt(point, view), 0) +
    row.literals.reduce((sum, literal, at) => sum + (holds(point, literal) ? row.coefficients[at] : 0), 0);
  function addRow(allowed) {
    const isDifference = between(0, 1) === 0;
    const row = {
      views: some(isDifference ? 2 : between(1, 4), anyView),
      literals: some(between(0, isDifference ? 1 : 3), anyLiteral),
    };
    row.weights = row.views.map(() => (isDifference ? 1 : between(-4, 4)));
    row.coefficients = row.literals.map(() => between(-9, 9));
    row.enforcers = some(Math.max(0, between(-2, 2)), anyLiteral);
    row.degree =
      sumAt((allowed.length > 0 ? allowed : points)[between(0, Math.max(0, allowed.length - 1))], row) + between(-2, 1);
    const kind = between(0, 5);
    if (kind === 0) expect(integers.valueRows.addDisequality(row, -1)).toBe(true);
    else if (kind > 1 || !integers.valueRows.addEquality(row)) {
      const negated = (numbers) => numbers.map((number) => -number);
      const opposite = { weights: negated(row.weights), coefficients: negated(row.coefficients), degree: -row.degree };
      expect(integers.addRow(row)).toBe(true);
      if (kind === 1) expect(integers.addRow({ ...row, ...opposite })).toBe(true);
    }
    const allows = (excess) => (kind === 0 ? excess !== 0 : kind === 1 ? excess === 0 : excess >= 0);
    return allowed.filter(
      (point) => !row.enforcers.every((literal) => holds(point, literal)) || allows(sumAt(point, row) - row.degree),
    );
  }
  function guide() {
    const oneOf = (choices) => choices[between(0, choices.length - 1)];
    const stages = some(2, () => ({
      entries: some(3, () => (between(0, 3) === 0 ? ~oneOf(booleans) : anyView())),
      pick: oneOf(["first", "fewestValues", "mostValues", "lowest", "highest"]),
      value: oneOf(["lowest", "highest", "middle", "lowerHalf", "upperHalf"]),
    }));
    return integers.guide(stages);
  }
  if (seed % 3 === 0) world.search.branching = guide();
  const addRows = (allowed, count) => some(count, () => 0).reduce(addRow, allowed);
  return { ...world, between, booleans, views, points, addRows, sumAt };
}

test("optima agree with brute force, through marks and growth", () => {
  for (let seed = 0; seed < TRIALS; seed++) {
    const { engine, integers, search, between, booleans, views, points, addRows, sumAt, incumbentFor } = instance(seed);
    let lasting = points;
    for (let round = 0; round < 3; round++) {
      lasting = addRows(lasting, between(1, 3));
      if (between(0, 1) === 0) search.run(between(0, 500));
      engine.database.mark();
      const allowed = addRows(lasting, between(0, 3));
      const cost = {
        views,
        weights: views.map(() => between(-3, 3)),
        literals: booleans,
        coefficients: booleans.map(() => between(-1, 1) * 3),
      };
      const incumbent = incumbentFor(views, cost.weights, booleans, cost.coefficients);
      const optimiser = optimisers[integers.isInObjective(incumbent) ? (seed + round) % 3 : 0](
        integers,
        incumbent,
        search,
      );
      for (let slices = 0; optimiser.run(300); slices++)
        if (slices > 5000) throw new Error(`seed ${seed} does not end`);
      optimiser.dispose();
      const optimum = allowed.length === 0 ? null : BigInt(Math.min(...allowed.map((point) => sumAt(point, cost))));
      expect(incumbent.upper, `seed ${seed}, round ${round}`).toBe(optimum);
      engine.database.retract();
    }
  }
});

test("clauses over the bits enumerate exactly the solutions", () => {
  for (let seed = 0; seed < TRIALS / 4; seed++) {
    const { engine, search, booleans, views, points, addRows, columns, valueIn } = instance(seed);
    const allowed = addRows(points, 10);
    const variables = [...booleans.map((literal) => literal >> 1), ...views.flatMap((view) => columns.get(view).bits)];
    const found = [];
    while (search.run() === "solution") {
      const values = engine.values();
      const mask = booleans.reduce((sum, literal, at) => sum + (values[literal >> 1] << at), 0);
      found.push(`${mask} ${views.map((view) => valueIn(values, view))}`);
      engine.add(
        engine.newInequality().setClause(
          "trust",
          variables.map((variable) => 2 * variable + values[variable]),
        ),
      );
    }
    expect(found.sort(), `seed ${seed}`).toEqual(allowed.map(({ mask, values }) => `${mask} ${values}`).sort());
  }
});
