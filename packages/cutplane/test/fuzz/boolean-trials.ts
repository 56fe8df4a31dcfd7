// The default against `roundingsat`, on 0-1 problems.
import { Random } from "@cutplane/core";
import { expect } from "vitest";
import { resolveOptions } from "../../src/options/resolve.ts";
import { Member } from "../../src/solver/member.ts";
import { type Instance, isSolution, valueAt } from "../support/instances.ts";
import { addRow, expectAnswer, loadInstance } from "../support/solving.ts";
import { HARD_FAMILIES, QUICK_FAMILIES } from "./boolean-instances.ts";
import { drawing, drawScale, pick, spread, WIDTHS } from "./drawing.ts";
import { drawOptions } from "./options.ts";
import type { Trial } from "./trial.ts";

/** The decision problem "the objective is at most `limit`". */
function capped({ variableCount, rows, objective }: Instance, limit): Instance {
  const coefficients = objective.coefficients.map((cost) => -cost);
  const cap = { literals: objective.literals, coefficients, degree: objective.offset - limit };
  return { variableCount, rows: [...rows, cap], objective: null };
}

/** Runs solvers side by side until the first has the answer. No bound on the way may pass the optimum. */
function* expectRun(solvers, instance, optimum, afterStep = (_) => {}) {
  const value = optimum && valueAt(instance, optimum);
  for (const solver of solvers) solver.start({ objective: instance.objective });
  for (const solver of solvers) yield solver.step();
  for (let hasEnded = false; !hasEnded; ) {
    for (const solver of solvers.toReversed()) {
      hasEnded = solver.step();
      if (value !== null && solver.bound > value) expect(solver.bound, "the bound").toBeLessThanOrEqual(value);
      afterStep(solver);
      yield;
    }
  }
  for (const solver of solvers) solver.finish();
  expectAnswer(solvers[0], instance, optimum, "the answer");
  return solvers;
}

/** Ways to use the default. Each returns its solvers. */
const USES = {
  once: (instance, optimum, options) =>
    expectRun([loadInstance(instance, options, { oneShot: true })], instance, optimum),

  portfolio(instance, optimum, options) {
    const members = [0, 1].map((index) => new Member(resolveOptions(options), index));
    for (const member of members) {
      member.addVariables(instance.variableCount);
      for (const row of instance.rows) addRow(member, row);
    }
    return expectRun(members, instance, optimum, (member) => {
      const news = member.tell();
      if (news !== null) members.find((other) => other !== member).hear(news);
    });
  },

  /** What the first solve leaves behind must not cut off the optimum. */
  *incremental(instance, optimum, options) {
    const solvers = yield* expectRun([loadInstance(instance, options)], instance, optimum);
    if (optimum === null) return solvers;
    solvers[0].start({ assumptions: [...optimum].map((value, variable) => 2 * variable + 1 - value) });
    while (!solvers[0].step()) yield;
    expect(solvers[0].best, "the second solve").toEqual(optimum);
    return solvers;
  },

  /** The optimum can be reached, and nothing below it. */
  *decisions(instance, optimum, options) {
    const value = valueAt(instance, optimum);
    return [
      ...(yield* USES.incremental(capped(instance, value), optimum, options)),
      ...(yield* USES.once(capped(instance, value - 1n), null, options)),
    ];
  },
};
const USE_NAMES = Object.keys(USES);

/** The best solution by another preset, or null if a problem without an objective has none. */
function* referenceOptimum(instance: Instance, reference) {
  const solver = loadInstance(instance, reference, { oneShot: true });
  solver.start({ objective: instance.objective });
  while (!solver.step()) yield;
  solver.finish();
  if (instance.objective === null && solver.status === "unsatisfiable") return null;
  const status = instance.objective === null ? "satisfiable" : "optimal";
  expect([solver.status, isSolution(instance, solver.best)], "the reference").toEqual([status, true]);
  return solver.best;
}

function toOpb({ rows, objective }: Instance): string {
  const term = (literal, value) => `${value < 0n ? "" : "+"}${value} ${literal & 1 ? "~" : ""}x${(literal >> 1) + 1}`;
  const sum = ({ literals, coefficients }) => literals.map((literal, at) => term(literal, coefficients[at])).join(" ");
  const constraints = rows.map((row) => `${sum(row)} >= ${row.degree} ;`);
  if (objective === null) return constraints.join("\n");
  return [`* the objective's offset is ${objective.offset}`, `min: ${sum(objective)} ;`, ...constraints].join("\n");
}

/** Compares one use of the default with the reference. */
export function comparison(instance: Instance, use, heading, reference = { preset: "roundingsat" }): Trial {
  return {
    ...heading,
    title: `${heading.title}, ${use}`,
    text: () => toOpb(instance),
    *run(counted) {
      for (const solver of yield* USES[use](instance, yield* referenceOptimum(instance, reference), heading.options)) {
        for (const [name, amount] of Object.entries(solver.statistics().counters)) if (amount > 0) counted.add(name);
      }
    },
  };
}

function trialOf(seed, family, draw, scale, use, options, mayBeHard): Trial {
  const title = `${family.name}, ${scale.name}`;
  return comparison(family(drawing(draw, scale)), use, { seed, title, options, mayBeHard });
}

/** This many consecutive seeds of `defaultTrial` pair each hard family with each use. */
export const DEFAULT_TRIALS = HARD_FAMILIES.length * USE_NAMES.length;

/** The default with all of its techniques. */
export function defaultTrial(seed: number): Trial {
  const family = HARD_FAMILIES[seed % HARD_FAMILIES.length];
  const use = USE_NAMES[Math.floor(seed / HARD_FAMILIES.length) % USE_NAMES.length];
  // By itself the relaxation starts late, so at times it goes first.
  const options = { preset: "auto", seed, components: seed % 7 > 0, lp: seed % 5 < 2 ? "on" : "auto" };
  return trialOf(seed, family, new Random(seed), spread(WIDTHS[seed % WIDTHS.length]), use, options, false);
}

/** Any family, scale, use and options. */
export function booleanTrial(seed: number): Trial {
  const random = new Random(seed);
  const isHard = random.below(16) === 0;
  const family = pick(random, isHard ? HARD_FAMILIES : QUICK_FAMILIES);
  // Options have a stream of their own, so that a new one changes no seed's instance.
  const options = drawOptions(new Random(random.below(2 ** 32)));
  return trialOf(seed, family, random, drawScale(random), pick(random, USE_NAMES), options, isHard);
}
