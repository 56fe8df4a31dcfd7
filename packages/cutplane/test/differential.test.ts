// The default against `roundingsat`, on instances that are too large for brute force, and hard enough that the
// techniques take turns on one engine.
import { Random } from "@cutplane/core";
import { expect, test } from "vitest";
import { resolveOptions } from "../src/options/resolve.ts";
import { Member } from "../src/solver/member.ts";
import { type Instance, isSolution, randomBits, sumAt, valueAt } from "./support/instances.ts";
import { addRow, expectAnswer, loadInstance, solveInstance } from "./support/solving.ts";
import { atLeast, oddClauses, range, shuffled } from "./support/structured.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);
/** Sums of some tens of these lie on both sides of 2^32, 2^48 and 2^52. */
const WIDTHS = [4, 10, 30, 44, 47, 50, 66];

const positives = (count) => range(count).map((variable) => 2 * variable);
const opposites = (literals) => literals.map((literal) => literal ^ 1);
const total = (numbers) => numbers.reduce((a, b) => a + b, 0n);
const atMostOne = (literals) => atLeast(opposites(literals), literals.length - 1);
const minimising = (variableCount, rows, literals, coefficients): Instance => ({
  variableCount,
  rows,
  objective: { literals, coefficients, offset: -3n },
});

function drawing(seed, bits) {
  const random = new Random(seed);
  /** Between 2^(bits − 1) and 2^bits, so that no term dwarfs another. */
  const numbers = (count) => range(count).map(() => (1n << BigInt(bits - 1)) + randomBits(random, bits - 1));
  return { random, numbers, some: (literals, count) => shuffled(random, literals).slice(0, count) };
}

/** Items go to equal bins, each to at most one. The weight that stays out is the cost. */
function assignment({ numbers }, items = 9, bins = 3) {
  const weights = numbers(items);
  const inBin = (bin) => range(items).map((item) => 2 * (item * bins + bin));
  const room = (total(weights) * 3n) / BigInt(4 * bins);
  const rows = [
    ...range(items).map((item) => atMostOne(range(bins).map((bin) => inBin(bin)[item]))),
    ...range(bins).map((bin) => ({
      literals: opposites(inBin(bin)),
      coefficients: weights,
      degree: total(weights) - room,
    })),
  ];
  const profits = weights.map((weight, item) => -weight - numbers(1)[0] / BigInt(2 + item));
  return minimising(
    items * bins,
    rows,
    range(bins).flatMap(inBin),
    range(bins).flatMap(() => profits),
  );
}

/** The heaviest part of a graph that has a colouring. */
function colouring({ random, numbers }, vertices = 13, colours = 3) {
  const coloursOf = (vertex) => range(colours).map((colour) => 2 * (vertex * colours + colour));
  const rows = range(vertices).flatMap((vertex) => [
    atMostOne(coloursOf(vertex)),
    ...range(vertex)
      .filter(() => random.below(2) === 0)
      .flatMap((other) => coloursOf(vertex).map((literal, at) => atMostOne([literal, coloursOf(other)[at]]))),
  ]);
  const costs = numbers(vertices).flatMap((weight) => range(colours).map(() => -weight));
  return minimising(vertices * colours, rows, positives(vertices * colours), costs);
}

function covering({ random, numbers, some }, count = 32) {
  const literals = positives(count);
  const rows = range(3 * count).map(() => atLeast(some(literals, 3 + random.below(4)), random.below(8) === 0 ? 2 : 1));
  return minimising(count, rows, literals, numbers(count));
}

/** Profits partly follow the weights, which makes the bounds weak. */
function multiKnapsack({ numbers }, count = 20, dimensions = 2) {
  const literals = opposites(positives(count));
  const rows = range(dimensions).map(() => {
    const coefficients = numbers(count);
    return { literals, coefficients, degree: total(coefficients) / 2n };
  });
  const profits = numbers(count).map((extra, item) => extra + total(rows.map((row) => row.coefficients[item])) / 4n);
  return minimising(count, rows, literals, profits);
}

/** Parities as clauses, and an equality. A planted point meets them all. */
function parities({ random, numbers, some }, count = 54) {
  const literals = positives(count);
  const planted = Uint8Array.from(literals, () => random.below(2));
  const rows = range(count / 2).flatMap(() => {
    const [first, ...rest] = some(literals, 3 + random.below(2));
    const isOdd = sumAt(atLeast([first, ...rest]), planted) % 2n === 1n;
    return oddClauses([isOdd ? first : first ^ 1, ...rest]);
  });
  const sum = { literals: some(literals, 12), coefficients: range(12).map(() => BigInt(1 + random.below(6))) };
  const degree = sumAt(sum, planted);
  rows.push({ ...sum, degree }, { ...sum, coefficients: sum.coefficients.map((value) => -value), degree: -degree });
  return minimising(count, rows, literals, numbers(count));
}

function independentParts(draw) {
  const whole = minimising(0, [], [], []);
  for (const part of [multiKnapsack(draw, 5, 1), colouring(draw, 3, 2), covering(draw, 7), multiKnapsack(draw, 9, 3)]) {
    const moved = (literals) => literals.map((literal) => literal + 2 * whole.variableCount);
    whole.rows.push(...part.rows.map((row) => ({ ...row, literals: moved(row.literals) })));
    whole.objective.literals.push(...moved(part.objective.literals));
    whole.objective.coefficients.push(...part.objective.coefficients);
    whole.variableCount += part.variableCount;
  }
  return whole;
}

/** The decision problem "the objective is at most `limit`". */
function capped({ variableCount, rows, objective }: Instance, limit): Instance {
  const coefficients = objective.coefficients.map((cost) => -cost);
  const cap = { literals: objective.literals, coefficients, degree: objective.offset - limit };
  return { variableCount, rows: [...rows, cap], objective: null };
}

/** Runs solvers side by side until the first has the answer. No bound on the way may pass the optimum. */
function expectRun(solvers, instance, optimum, label, afterStep = (_) => {}) {
  const value = optimum && valueAt(instance, optimum);
  for (const solver of solvers) solver.start({ objective: instance.objective });
  for (const solver of solvers) solver.step();
  for (let hasEnded = false; !hasEnded; ) {
    for (const solver of solvers.toReversed()) {
      hasEnded = solver.step();
      if (value !== null && solver.bound > value) expect(solver.bound, label).toBeLessThanOrEqual(value);
      afterStep(solver);
    }
  }
  for (const solver of solvers) solver.finish();
  expectAnswer(solvers[0], instance, optimum, label);
  return solvers;
}

/** Ways to use the default. Each returns its solvers. */
const USES = {
  once: (instance, optimum, options, label) =>
    expectRun([loadInstance(instance, options, { oneShot: true })], instance, optimum, label),

  portfolio(instance, optimum, options, label) {
    const members = [0, 1].map((index) => new Member(resolveOptions(options), index));
    for (const member of members) {
      member.addVariables(instance.variableCount);
      for (const row of instance.rows) addRow(member, row);
    }
    return expectRun(members, instance, optimum, label, (member) => {
      const news = member.tell();
      if (news !== null) members.find((other) => other !== member).hear(news);
    });
  },

  /** What the first solve leaves behind must not cut off the optimum. */
  incremental(instance, optimum, options, label) {
    const solvers = expectRun([loadInstance(instance, options)], instance, optimum, label);
    solvers[0].start({ assumptions: [...optimum].map((value, variable) => 2 * variable + 1 - value) });
    while (!solvers[0].step());
    expect(solvers[0].best, label).toEqual(optimum);
    return solvers;
  },

  /** The optimum can be reached, and nothing below it. */
  decisions(instance, optimum, options, label) {
    const value = valueAt(instance, optimum);
    return [
      ...USES.incremental(capped(instance, value), optimum, options, label),
      ...USES.once(capped(instance, value - 1n), null, options, label),
    ];
  },
};

const FAMILIES = [assignment, colouring, covering, multiKnapsack, parities, independentParts];

test(
  "the default agrees with roundingsat while its techniques take turns",
  () => {
    const uses = Object.keys(USES);
    const counted = new Set();
    for (let seed = 0; seed < FAMILIES.length * uses.length * EFFORT; seed++) {
      const round = Math.floor(seed / FAMILIES.length);
      const [family, use, bits] = [
        FAMILIES[seed % FAMILIES.length],
        uses[round % uses.length],
        WIDTHS[seed % WIDTHS.length],
      ];
      const label = `seed ${seed}: ${family.name}, ${bits} bits, ${use}`;
      const instance = family(drawing(seed, bits));
      const { best, status } = solveInstance(instance, { preset: "roundingsat" });
      expect([status, isSolution(instance, best)], label).toEqual(["optimal", true]);
      // By itself the relaxation starts late, so at times it goes first.
      const options = { preset: "auto", seed, lp: seed % 5 < 2 ? "on" : "auto" };
      for (const solver of USES[use](instance, best, options, label)) {
        for (const [name, amount] of Object.entries(solver.statistics().counters)) if (amount > 0) counted.add(name);
      }
    }
    const wanted = [
      ...["symmetries", "components", "parities", "dominatedColumns", "atMostOnes", "packingBounds"],
      ...["cores", "localSearchSolutions", "neighbourhoods", "sharedConstraints"],
      ...["lp.cuts", "lp.nodes", "lp.conflicts", "lp.reasons"],
    ];
    expect(wanted.filter((name) => !counted.has(name))).toEqual([]);
  },
  120_000 * EFFORT,
);
