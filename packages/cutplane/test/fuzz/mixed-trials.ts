// Small problems with real variables, against the rational oracle.
import { Random } from "@cutplane/core";
import { checkAssignment, Problem } from "@cutplane/problem";
import { expect } from "vitest";
import { lyingLp } from "../../../mip/test/lying-lp.ts";
import { resolveOptions } from "../../src/options/resolve.ts";
import * as integerRules from "../../src/parts/reductions/integer-rules.ts";
import { MixedSolver } from "../../src/run/mixed/mixed-solver.ts";
import { ProblemSolver } from "../../src/run/problem-solver.ts";
import { Budget } from "../../src/tasks/budget.ts";
import { isBelow, type OracleModel, type OracleRow, oracle, type Ratio } from "../support/rational-oracle.ts";
import { pick } from "./drawing.ts";
import type { Trial } from "./trial.ts";

export const SHAPES = ["plain", "degenerate", "free", "badly scaled", "logical", "open integer"] as const;
type Shape = (typeof SHAPES)[number];

const BOOLEANS = 2;
const INTEGER = BOOLEANS;
const FACTORS = [1n, 1n, 10n ** 6n + 3n, 10n ** 9n, (1n << 52n) + 1n, 10n ** 20n + 7n];
export const WITHOUT_PRESOLVE = {
  ...Object.fromEntries(Object.keys(integerRules).map((name) => [name, false])),
  disguisedIntegers: "off",
} as const;
const PRESOLVES = [{ disguisedIntegers: "on" }, {}, WITHOUT_PRESOLVE, WITHOUT_PRESOLVE] as const;
const term = (coefficient: bigint, variable: number) => ({ coefficient, literals: [2 * variable] });

/** Two Booleans, an integer, and up to three reals. */
export function drawMixed(random: Random, shape: Shape): OracleModel {
  const small = (most: number) => BigInt(random.below(2 * most + 1) - most);
  const factor = () => (shape === "badly scaled" ? pick(random, FACTORS) : 1n);
  const number = () => (shape === "degenerate" ? small(1) : small(5) * factor() + small(1));
  const drawReal = () => {
    const denominator = pick(random, [1n, 1n, 3n, 10n]) * factor();
    const least = small(4);
    const isOpen = () => random.next() < (shape === "free" ? 0.7 : 0.25);
    const upper: Ratio = [least + BigInt(random.below(12)) * factor(), denominator];
    return { isReal: true, lower: isOpen() ? null : ([least, denominator] as Ratio), upper: isOpen() ? null : upper };
  };
  const whole = (lower: bigint, upper: bigint) => ({ isReal: false, lower: [lower, 1n], upper: [upper, 1n] }) as const;
  const reals = Array.from({ length: 1 + random.below(3) }, drawReal);
  const variables = [whole(0n, 1n), whole(0n, 1n), whole(pick(random, [-2n, 0n]), 3n), ...reals];
  const literal = () => random.below(2 * BOOLEANS);
  const terms = (count = variables.length) => [
    ...variables.slice(0, count).flatMap((_, at) => (random.below(3) ? [term(number(), at)] : [])),
    ...(shape === "logical"
      ? [{ coefficient: number(), literals: [literal(), literal()].slice(random.below(2)) }]
      : []),
  ];
  // Most rows pass through one point, or close by, so that there are solutions and ties.
  const point = variables.map(({ lower, upper }) => (lower ?? upper ?? [0n, 1n]).reduce((top, bottom) => top / bottom));
  const drawRow = (): OracleRow => {
    const isWhole = shape === "logical" && random.below(3) === 0;
    const row = terms(isWhole ? INTEGER + 1 : undefined);
    const through = row.reduce((sum, { coefficient, literals }) => sum + coefficient * point[literals[0] >> 1], 0n);
    const kinds = [{}, {}, {}, { condition: literal() }, ...(shape === "logical" ? [{ weight: 3n + small(3) }] : [])];
    return {
      terms: row,
      relation: pick(random, isWhole ? ["!=", ">", "<"] : [">=", "<=", ">=", "<=", "="]),
      bound: through + (shape === "degenerate" ? 0n : small(3)),
      ...pick(random, kinds),
    };
  };
  const rows = Array.from({ length: 1 + random.below(4) }, drawRow);
  if (shape === "degenerate") rows.push(rows[0]);
  if (shape === "logical" && random.below(3) === 0) {
    const parity = [literal(), literal(), literal()].map((each) => ({ coefficient: 1n, literals: [each] }));
    rows.push({ terms: parity, relation: "=", bound: BigInt(random.below(2)), modulus: 2 });
  }
  return { variables, rows, costs: random.below(8) ? terms() : [] };
}

/**
 * With `isOpen`, rows hold the integer in place of its bounds, and only by way of a free real. With `maximizes`, the
 * objective is the negated cost.
 */
export function problemOf({ variables, rows, costs }: OracleModel, maximizes = false, isOpen = false): Problem {
  const problem = new Problem();
  const fraction = (bound: Ratio | null) => bound && { numerator: bound[0], denominator: bound[1] };
  for (const [at, { isReal, lower, upper }] of variables.entries()) {
    if (isReal) problem.addReal(`r${at}`, fraction(lower), fraction(upper));
    else if (isOpen && at === INTEGER) problem.addVariable(`n${at}`, -Infinity, Infinity);
    else problem.addVariable(`n${at}`, lower[0], upper[0]);
  }
  for (const row of rows) problem.addRow(row);
  if (isOpen) {
    const { lower, upper } = variables[INTEGER];
    const free = problem.addReal("free");
    for (const sign of [1n, -1n]) {
      const terms = [term(1n, INTEGER), term(sign, free)];
      problem.addRow({ terms, relation: ">=", bound: lower[0] });
      problem.addRow({ terms, relation: "<=", bound: upper[0] });
    }
  }
  const terms = costs.map((each) => ({ ...each, coefficient: maximizes ? -each.coefficient : each.coefficient }));
  if (costs.length > 0) problem.setObjective({ sense: maximizes ? "maximize" : "minimize", terms });
  return problem;
}

/** A simplex that often reports nonsense, and at times solves for other costs. */
function garbageLp(random: Random) {
  const rate = 0.4;
  const createLiar = lyingLp(() => random.next(), rate);
  return (costs, bounds) => createLiar(random.next() < rate ? costs.map(() => random.next() - 0.5) : costs, bounds);
}

function withLp(createLp) {
  return class extends MixedSolver {
    constructor(config, setup) {
      super(config, { ...setup, tree: { createLp } });
    }
  };
}

/** Reads a decimal or `p/q` as a cost. */
function costOf(problem: Problem, text: string): Ratio {
  const [top, bottom = "1"] = text.split("/");
  const [digits, decimals = ""] = top.split(".");
  const sign = problem.sense === "maximize" ? -1n : 1n;
  return [sign * BigInt(digits + decimals), BigInt(bottom) * 10n ** BigInt(decimals.length)];
}

export function mixedTrial(seed: number, shape?: Shape, isGarbage?: boolean): Trial {
  const random = new Random(seed);
  const drawn = shape ?? pick(random, SHAPES);
  const model = drawMixed(random, drawn);
  const problem = problemOf(model, random.below(2) === 0, drawn === "open integer");
  const hasGarbage = isGarbage ?? random.below(3) === 0;
  // A badly scaled real becomes an integer of hundreds of bits, which takes the engine seconds.
  const presolve = pick(random, drawn === "badly scaled" ? PRESOLVES.slice(1) : PRESOLVES);
  const options = {
    preset: "auto",
    seed,
    integerSearch: seed % 4 > 0,
    lpCuts: random.below(4) > 0,
    ...presolve,
  } as const;
  return {
    seed,
    title: `reals, ${drawn}${hasGarbage ? ", with a garbage LP" : ""}`,
    options,
    mayBeHard: false,
    text: () => JSON.stringify(model, (_, value) => (typeof value === "bigint" ? `${value}` : value)),
    *run(counted) {
      const config = resolveOptions(options);
      const solver = new ProblemSolver(problem, config, {
        mixed: hasGarbage ? withLp(garbageLp(random)) : MixedSolver,
      });
      const [reported, bounds] = [[], new Set<string>()];
      const { status, best, ray } = yield* solver.best(new Budget(config), {
        onBetter: (value) => reported.push(value),
        onSlice: () => bounds.add(solver.standing().bound),
      });
      counted.add(status);
      for (const name of Object.keys(solver.statistics()?.counters ?? {})) counted.add(name);
      bounds.delete(null);
      const expected = oracle(model);
      const closed = problem.hasObjective ? "optimal" : "satisfiable";
      expect(status).toBe(typeof expected === "string" ? expected : closed);
      if (expected === "unsatisfiable") return;

      expect(checkAssignment(problem, best.assignment)).toEqual({ violation: null, objective: best.objective });
      expect(reported.at(-1) ?? null).toBe(best.objective);
      const costs = reported.map((value) => costOf(problem, value));
      expect(costs.every((cost, at) => at === 0 || isBelow(cost, costs[at - 1]))).toBe(true);
      if (expected === "unbounded") {
        expect([...bounds]).toEqual([]);
        const far = Array.from(best.assignment, (value, at) => {
          const { numerator, denominator = 1n } = typeof value === "object" ? value : { numerator: BigInt(value) };
          const moved = numerator + 10n ** 90n * BigInt(ray[at]) * denominator;
          return denominator === 1n ? moved : { numerator: moved, denominator };
        });
        const { violation, objective } = checkAssignment(problem, far);
        expect(violation).toBeNull();
        expect(isBelow(costOf(problem, objective), [-(10n ** 89n), 1n])).toBe(true);
      } else if (problem.hasObjective) {
        const [top, bottom] = costOf(problem, best.objective);
        expect(top * expected[1], `${best.objective}, where the least cost is ${expected.join("/")}`).toBe(
          expected[0] * bottom,
        );
        expect([...bounds].filter((bound) => isBelow(expected, costOf(problem, bound)))).toEqual([]);
      }
    },
  };
}
