import { contentsOf } from "@cutplane/model/internal";
import { checkAssignment, type Problem } from "@cutplane/problem";
import { Model, solve, solveSync, sum } from "cutplane";
import { Random } from "cutplane/core";
import { expect, test } from "vitest";
import { firstAttempt, wantsFirstAttempt } from "../src/api/first-attempt.ts";
import { resolveOptions } from "../src/options/resolve.ts";
import { SmallInstance } from "./fuzz/integer-instances.ts";
import { range } from "./support/structured.ts";

const FUZZ = Number(process.env.FUZZ ?? 1);

/** The best value among the candidates, 0 without an objective, or undefined if none is a solution. */
function bestOf(problem: Problem, candidates: Iterable<bigint[]>): bigint | undefined {
  const sign = problem.sense === "maximize" ? -1n : 1n;
  let best: bigint | undefined;
  for (const values of candidates) {
    const { violation, objective } = checkAssignment(problem, values);
    const value = BigInt(objective ?? 0);
    if (violation === null && (best === undefined || sign * value < sign * best)) best = value;
  }
  return best;
}

function* pointsOf(problem: Problem, prefix: bigint[] = []): Generator<bigint[]> {
  if (prefix.length === problem.variableCount) return yield prefix;
  const { lower, upper } = problem.variableBounds(prefix.length);
  for (let value = BigInt(lower); value <= upper; value++) yield* pointsOf(problem, [...prefix, value]);
}

const valueIn = ({ best }) => (best === null ? undefined : BigInt(best.objective ?? 0));

/** Rows that a hidden point nearly meets, with coefficients of up to `bits` bits. */
function linearModel(random: Random, count: number, width: number, bits: number): Model {
  const model = new Model();
  const lows = range(count).map(() => random.below(7) - 4);
  const x = lows.map((low, at) => model.int(`x${at}`, low, low + width));
  const point = lows.map((low) => low + random.below(width + 1));
  const weights = () => x.map(() => (random.below(4) ? Math.round((2 * random.next() - 1) * 2 ** bits) : 0));
  const total = (of: number[]) => sum(x.map((variable, at) => variable.times(of[at])));
  for (let rows = 1 + random.below(6); rows > 0; rows--) {
    const row = weights();
    const value = row.reduce((all, weight, at) => all + weight * point[at], random.below(8) ? 0 : 1);
    model.require(total(row)[["atLeast", "atMost", "atLeast", "atMost", "equals"][random.below(5)]](value));
  }
  return model[random.below(2) ? "minimize" : "maximize"](total(weights()).plus(random.below(9)));
}

function knapsack(): Model {
  const model = new Model();
  const x = range(10).map((at) => model.int(`x${at}`, 0, 5));
  model.require(sum(x.map((item, at) => item.times(11 + 3 * at))).atMost(200));
  return model.maximize(sum(x.map((item, at) => item.times(7 + ((5 * at * at) % 31)))));
}

test("it agrees with brute force on every kind of row", () => {
  let settled = 0;
  for (let seed = 0; seed < 1000 * FUZZ; seed++) {
    const instance = new SmallInstance(new Random(seed));
    const answer = firstAttempt(instance.problem);
    if (answer === null) continue;
    expect(valueIn(answer), `seed ${seed}`).toBe(bestOf(instance.problem, instance.candidates()));
    settled++;
  }
  expect(settled).toBeGreaterThan(50);
});

test.each([2, 6, 20, 32])("it agrees with brute force on coefficients of %i bits", (bits) => {
  for (let seed = 0; seed < 40 * FUZZ; seed++) {
    const { problem } = contentsOf(linearModel(new Random(seed), 5, 3, bits));
    expect(valueIn(firstAttempt(problem)), `seed ${seed}`).toBe(bestOf(problem, pointsOf(problem)));
  }
});

test("it agrees with the engine on ten integers", () => {
  for (let seed = 0; seed < 10 * FUZZ; seed++) {
    const model = linearModel(new Random(seed), 10, 6, 3);
    const [ours, engines] = [true, false].map((firstAttempt) => solveSync(model, { firstAttempt }));
    expect([ours.status, ours.objective, ours.bound], `seed ${seed}`).toEqual([
      engines.status,
      engines.objective,
      engines.bound,
    ]);
  }
});

test("it gives up on a hard model, and the search is then the same as without it", () => {
  const model = new Model();
  const x = range(12).map((at) => model.int(`x${at}`, 0, 50));
  model.require(sum(x.map((variable, at) => variable.times(2 * at + 2))).equals(1001));
  expect(firstAttempt(contentsOf(model).problem)).toBe(null);
  const [ours, engines] = [true, false].map((firstAttempt) => solveSync(model, { firstAttempt }));
  expect(ours).toEqual({ ...engines, statistics: { ...engines.statistics, seconds: ours.statistics.seconds } });
});

test("it stands back when the search is steered or checked", () => {
  const wants = (options) => wantsFirstAttempt(resolveOptions(options));
  expect([{}, { preset: "auto", timeLimit: 5, seed: 3, threads: 2 }].map(wants)).toEqual([true, true]);
  for (const options of [{ firstAttempt: false }, { checked: true }, { integers: "order" }, { preset: "minisat" }]) {
    expect(wants(options)).toBe(false);
  }
});

test("it reports progress and counts, heeds limits, and answers for the model as it was at the call", async () => {
  const model = knapsack();
  const { best, counts } = firstAttempt(contentsOf(model).problem);
  expect(solveSync(model, { signal: AbortSignal.abort() })).toMatchObject({ status: "unknown", stoppedBy: "signal" });
  expect(solveSync(model, { timeLimit: 0 })).toMatchObject({ status: "unknown", stoppedBy: "timeLimit" });
  const seen = [];
  const pending = solve(model, {
    onProgress: (progress) => seen.push([progress.objective, progress.solution().objective]),
  });
  model.require(model.bool("late").atLeast(2));
  const objective = Number(best.objective);
  const result = await pending;
  expect(result).toMatchObject({ status: "optimal", objective, bound: objective, statistics: counts });
  expect(Object.keys(result.values())).toHaveLength(10);
  expect(seen).toEqual([[objective, objective]]);
});
