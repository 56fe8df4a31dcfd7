import { expect, test } from "vitest";
import { mixedTrial, SHAPES } from "./fuzz/mixed-trials.ts";
import { runTrials } from "./fuzz/trial.ts";

const EFFORT = Number(process.env.FUZZ ?? 1);

test.each(SHAPES.flatMap((shape) => [false, true].map((isGarbage) => [shape, isGarbage] as const)))(
  "%s problems agree with the rational oracle (garbage LP: %s)",
  async (shape, isGarbage) => {
    const trialOf = (seed: number) => mixedTrial(seed, shape, isGarbage);
    const { counted } = await runTrials(trialOf, isGarbage ? 1e6 : 0, (count) => count < 60 * EFFORT);
    expect([...counted]).toEqual(expect.arrayContaining(["optimal", "unsatisfiable", "unbounded", "removedReals"]));
  },
  60_000 * EFFORT,
);
