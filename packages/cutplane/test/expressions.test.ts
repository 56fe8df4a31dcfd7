// Random expressions against JavaScript's own arithmetic, in which halves are exact and NaN stands for no value.

import {
  abs,
  element,
  enumerateSync,
  IncrementalSolver,
  Model,
  max,
  min,
  not,
  or,
  quotient,
  remainder,
  solveSync,
  sum,
} from "cutplane";
import { Random } from "cutplane/core";
import { expect, test } from "vitest";

const DOMAINS = [
  [-2, -1, 0, 1, 2],
  [-1, 0, 3],
  [0, 1],
];
const POINTS = DOMAINS.reduce((points, values) => points.flatMap((at) => values.map((value) => [...at, value])), [[]]);

const strict =
  (apply) =>
  (...values) =>
    values.some(Number.isNaN) ? Number.NaN : apply(...values) + 0;
const FUNCTIONS = [
  [(a, b) => sum(a, b), (a, b) => a + b],
  [(a, b) => a.minus(b), (a, b) => a - b],
  [(a, b) => a.times(b), (a, b) => a * b],
  [(a, b) => min(a, b), (a, b) => Math.min(a, b)],
  [(a, b) => max([a, b], -1), (a, b) => Math.max(a, b, -1)],
  [(a, b) => abs(a).plus(b), (a, b) => Math.abs(a) + b],
  [(a, b) => quotient(a, b), (a, b) => (b === 0 ? Number.NaN : Math.trunc(a / b))],
  [(a, b) => remainder(a, b), (a, b) => a % b],
  [(a, b) => element([2, a, -0.5], quotient(b, 1)), (a, b) => [2, a, -0.5][Math.trunc(b) + 0] ?? Number.NaN],
];
const COMPARISONS = [
  ["equals", (a, b) => a === b],
  ["notEquals", (a, b) => a < b || a > b],
  ["atMost", (a, b) => a <= b],
  ["greaterThan", (a, b) => a > b],
];

/** Each maker returns an expression and its meaning at a point. */
function makers(random, variables) {
  const pick = (list) => list[random.below(list.length)];
  function expression(depth) {
    if (depth === 0) {
      const [at, constant] = [random.below(4), pick([-2, 0.5, 1, 1.5, 3])];
      return at < 3 ? [variables[at], (point) => point[at]] : [sum(constant), () => constant];
    }
    if (random.below(6) === 0) return condition(depth - 1);
    const [[a, first], [b, second]] = [expression(depth - 1), expression(random.below(depth))];
    const [build, apply] = pick(FUNCTIONS);
    try {
      return [build(a, b), (point) => strict(apply)(first(point), second(point))];
    } catch (error) {
      expect(error.message).toMatch("is always 0");
      return [a, first];
    }
  }
  function condition(depth) {
    const [[a, first], [b, second]] = [expression(depth), expression(0)];
    const [method, holds] = pick(COMPARISONS);
    const meaning = (point) => Number(holds(first(point), second(point)));
    return random.below(3) === 0 ? [not(a[method](b)), (point) => 1 - meaning(point)] : [a[method](b), meaning];
  }
  return { expression, condition };
}

test.each(["lazy", "binary"])("conditions, values and optima are those of brute force, under %s", (integers) => {
  for (let seed = 1; seed <= 25; seed++) {
    const model = new Model();
    const variables = DOMAINS.map((values, at) => model.int(`v${at}`, values));
    const { expression, condition } = makers(new Random(seed + (integers === "lazy" ? 0 : 1000)), variables);
    const [[rule, obeys], [wish, grants], [amount, worth]] = [condition(2), condition(2), expression(2)];
    const options = { integers };
    const solver = new IncrementalSolver(model, options);
    const pointsOf = ({ solutions }) => solutions.map((solution) => solution.values(variables).join()).sort();

    const assumed = solver.enumerateSync({ assume: [rule] });
    expect(pointsOf(assumed), `seed ${seed}`).toEqual(POINTS.filter(obeys).map(String).sort());

    // Helpers, even of expressions that have no value, rule out nothing.
    model.require(or(amount.atLeast(0), not(amount.atLeast(0))));
    const all = enumerateSync(model, options);
    expect(pointsOf(all), `seed ${seed}`).toEqual(POINTS.map(String).sort());
    for (const solution of all.solutions) {
      const value = worth(solution.values(variables));
      if (Number.isNaN(value)) expect(() => solution.value(amount)).toThrow("has no value");
      else expect(solution.value(amount), `seed ${seed}`).toBe(value);
    }

    const [goal, gain] = [
      max(variables[0].times(0.5), variables[1].times(variables[0])),
      ([a, b]) => Math.max(a / 2, a * b),
    ];
    model.require(rule);
    model.prefer(wish, 2.25);
    model.maximize(goal);
    const score = (point) => gain(point) - 2.25 * (1 - grants(point)) + 0;
    const feasible = POINTS.filter(obeys);
    const best = feasible.length === 0 ? undefined : Math.max(...feasible.map(score));
    expect(solveSync(model, options).objective, `seed ${seed}`).toBe(best);
    if (best === undefined) continue;
    const start = new Map(variables.map((variable, at) => [variable, feasible[0][at]]));
    const stopped = solveSync(model, { ...options, start, signal: AbortSignal.abort() });
    expect(stopped.objective, `seed ${seed}`).toBeGreaterThanOrEqual(score(feasible[0]));
  }
});
