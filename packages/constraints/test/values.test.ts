import { allDifferent } from "@cutplane/constraints/internal";
import { expect, test } from "vitest";
import { HallIntervals } from "../src/hall-intervals.ts";
import { drawCase, GENERATORS, solutionsOf } from "./support/cases.ts";
import { asText, checkCase, FUZZ, propagatedSolutions, testKind } from "./support/harness.ts";

for (const [name, generate] of Object.entries(GENERATORS)) testKind(name, generate, 25);

test("constraints that share variables agree with brute force", () => {
  const generators = Object.values(GENERATORS);
  for (let seed = 0; seed < 50 * FUZZ; seed++) {
    const pair = [seed, Math.floor(seed / generators.length) + 3 * seed].map(
      (at) => generators[at % generators.length],
    );
    checkCase(drawCase(seed, ...pair), seed);
  }
});

test("Hall intervals alone enforce allDifferent", () => {
  const post = ({ lists: [values] }, integers) => integers.addConstraint(new HallIntervals(integers, values, false));
  for (let seed = 0; seed < 30 * FUZZ; seed++) {
    const problem = drawCase(seed, (draw) => {
      const global = allDifferent(draw.some(3, 6, () => draw.argument(0, draw.between(3, 6))));
      return { ...global, kind: { ...global.kind, post } };
    });
    expect(asText(propagatedSolutions(problem, seed)), `seed ${seed}`).toEqual(asText(solutionsOf(problem)));
  }
});
