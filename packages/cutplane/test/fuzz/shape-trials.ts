// Instances and options for the techniques that start late, or only on problems of one shape.
import { Random } from "@cutplane/core";
import { manyColumns, maxSat, randomClauses } from "../support/families.ts";
import { comparison } from "./boolean-trials.ts";
import { drawScale, pick } from "./drawing.ts";
import type { Trial } from "./trial.ts";

/** The reference and presolve alone can take some hundred slices. */
const HARD = { mayBeHard: true, patience: 1500 };
const USES = ["once", "portfolio", "incremental"];
const CORE_SWITCHES = [
  "coreMinimisation",
  "coreExhaustion",
  "coreCliques",
  "disjointCores",
  "plainCores",
  "totalisers",
];
const SAT_SWITCHES = ["clauseTiers", "shrinking", "rephasing"];

/** The default with descents, and with most of these switches on. */
function drawSwitches(random: Random, names: readonly string[]) {
  const switches = Object.fromEntries(names.map((name) => [name, random.below(4) > 0]));
  const kernels = pick(random, ["on", "off"]);
  return { preset: "auto", seed: random.below(2 ** 32), descents: "on", kernels, ...switches };
}

/** Without local search, the heuristics that wait for it start at once. */
export function maxSatTrial(seed: number): Trial {
  const random = new Random(seed);
  const instance = maxSat(seed, 24 + random.below(16));
  const { objective } = instance;
  if (random.below(2) === 0) objective.coefficients = drawScale(random).numbers(random, objective.literals.length);
  const options = {
    ...drawSwitches(random, [...CORE_SWITCHES, "greedySearch"]),
    localSearch: false,
    lp: pick(random, ["off", "auto"]),
  };
  return comparison(instance, pick(random, USES), { seed, title: "MaxSAT", options, ...HARD });
}

/** Hard enough for clean-ups and rephasing. About half have no solution. */
export function satTrial(seed: number): Trial {
  const random = new Random(seed);
  const instance = randomClauses(seed, 160 + random.below(25), 4.26);
  const heading = { seed, title: "plain SAT", options: drawSwitches(random, SAT_SWITCHES), ...HARD };
  return comparison(instance, pick(random, USES), heading, { preset: "minisat" });
}

/** So many columns that the LP sifts them. They are packings, since a partition takes too long. */
export function wideTrial(seed: number): Trial {
  const random = new Random(seed);
  const options = { ...drawSwitches(random, []), lp: "on" };
  const heading = { seed, title: "a wide program", options, ...HARD };
  return comparison(manyColumns(2 * seed, 5000), pick(random, USES), heading, {
    preset: "auto",
    lp: "on",
    lpSifting: false,
  });
}
