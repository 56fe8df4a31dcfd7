import {
  allDifferent,
  circuit,
  enumerateSync,
  explainSync,
  IncrementalSolver,
  Model,
  notInTable,
  solveSync,
  sum,
  weightedSum,
} from "cutplane";
import { describe, expect, test } from "vitest";

function permutation(size: number) {
  const model = new Model();
  const places = model.ints("place", size, 0, size - 1);
  model.require(allDifferent(places), "apart");
  return { model, places };
}

describe.each(["auto", "order", "binary"])("global constraints under %s", (integers) => {
  const options = { integers, checked: true };

  test("join between solves, also after a solve in bits, and later variables join them", () => {
    const model = new Model();
    const picks = model.bools("pick", 12);
    const slack = model.int("slack", 0, 2);
    model.require(sum(picks).plus(slack).atMost(12));
    model.maximize(sum(picks).plus(slack.times(2)));
    const solver = new IncrementalSolver(model, options);
    expect(solver.solveSync().objective).toBe(14);
    model.require(notInTable([slack], [[2]]));
    expect(solver.solveSync().objective).toBe(13);
    const late = model.int("late", 0, 1);
    model.require(allDifferent(slack, late.plus(1), 2));
    expect(solver.solveSync().objective).toBe(12);
    expect(solver.solveSync({ assume: [picks[0], slack.equals(1)] }).status).toBe("unsatisfiable");
    expect(solver.enumerateSync({ over: [slack, late] }).solutions).toHaveLength(1);
  });

  test("hold under several objectives, and a start that breaks one is no solution", () => {
    const { model, places } = permutation(4);
    model.maximize(places[0].plus(places[1])).thenMinimize(weightedSum([1, 0, 1, 0], places));
    const start = places.map((place) => [place, 3]);
    const result = solveSync(model, { ...options, start });
    expect([result.status, result.objectives, result.values(places)]).toEqual(["optimal", [5, 2], [2, 3, 0, 1]]);
  });

  test("are blamed by name, also beside an integer without bounds", () => {
    const { model, places } = permutation(3);
    model.require(circuit(places), "tour");
    const cost = model.int("cost");
    model.require(cost.equals(weightedSum([1, 2, 4], places)));
    model.minimize(cost);
    expect(enumerateSync(model, options).solutions.map(({ objective }) => objective)).toEqual([5, 6]);
    model.require(places[0].equals(0), "stay");
    const { conflict } = explainSync(model, options);
    expect(conflict.map(({ name }) => name)).toEqual(["tour", "stay"]);
    expect(conflict.map(({ kind }) => kind)).toEqual(["circuit", null]);
  });
});
