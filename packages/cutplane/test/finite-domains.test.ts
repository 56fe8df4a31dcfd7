import { Random } from "@cutplane/core";
import { Problem } from "@cutplane/problem";
import { expect, test } from "vitest";
import { resolveOptions } from "../src/options/resolve.ts";
import { optimum } from "./fuzz/integer-trials.ts";

const RELATIONS = { "=": (a, b) => a === b, "!=": (a, b) => a !== b, "<=": (a, b) => a <= b };
const term = (coefficient, variable) => ({ coefficient, literals: [2 * variable] });

/** Two Booleans and three integers, one of them too wide for clauses over pairs, in rows about single values. */
function instance(seed) {
  const random = new Random(seed);
  const between = (low, high) => low + Math.floor(random.next() * (high - low + 1));
  const oneOf = (choices) => choices[between(0, choices.length - 1)];
  const problem = new Problem();
  let points = [[]];
  for (const [lower, upper] of [
    [0, 1],
    [0, 1],
    [-2, 2],
    [1, 4],
    [-3, 36],
  ]) {
    problem.addVariable(`v${problem.variableCount}`, lower, upper);
    points = points.flatMap((point) => Array.from({ length: upper - lower + 1 }, (_, at) => [...point, lower + at]));
  }
  const terms = (count) => Array.from({ length: count }, () => term(oneOf([1, 1, -1, -1, 2]), between(1, 4)));
  const sumAt = (point, sum) => sum.reduce((total, each) => total + each.coefficient * point[each.literals[0] >> 1], 0);
  for (let count = 0; count < 8; count++) {
    const row = { terms: terms(between(1, 3)), relation: oneOf(["!=", "!=", "=", "<="]), bound: between(-2, 4) };
    if (row.relation !== "!=" || between(0, 1) === 0) row.condition = between(0, 3);
    problem.addRow(row);
    const isOff = (point) => row.condition !== undefined && point[row.condition >> 1] === (row.condition & 1);
    points = points.filter((point) => isOff(point) || RELATIONS[row.relation](sumAt(point, row.terms), row.bound));
  }
  const cost = terms(3);
  problem.setObjective({ sense: "minimize", terms: cost });
  const value = oneOf(["lowest", "highest", "middle", "lowerHalf", "upperHalf"]);
  if (seed % 2 === 0) problem.store.advice = [{ literals: [8, 1, 5], pick: oneOf(["first", "fewestValues"]), value }];
  return {
    problem,
    least: points.length === 0 ? undefined : BigInt(Math.min(...points.map((point) => sumAt(point, cost)))),
  };
}

test("rows about single values give the optimum of brute force, with and without advice", () => {
  for (let seed = 0; seed < 40 * Number(process.env.FUZZ ?? 1); seed++) {
    const { problem, least } = instance(seed);
    const steps = optimum(problem, resolveOptions({ checked: true, freeSearch: seed % 5 !== 0 }));
    let step = steps.next();
    while (!step.done) step = steps.next();
    expect(step.value, `seed ${seed}`).toBe(least);
  }
});
