import { compareFractions, fractionOfDouble, rowsOf } from "@cutplane/problem/internal";
import { expect, it } from "vitest";
import { ConflictAnalysis } from "../src/domain/conflicts.ts";
import { Domain } from "../src/domain/domain.ts";
import { WorkSlice } from "../src/work-slice.ts";
import { allCompletions, randomMixed } from "./mixed-programs.ts";
import { programFrom, seeded } from "./programs.ts";

const TRIALS = 15 * Number(process.env.FUZZ ?? 1);
const INTEGERS = 6;

function domainOf(program, budget) {
  const domain = new Domain(program.lower, program.upper, budget, program.reals);
  for (const row of rowsOf(program)) domain.addRow(row);
  domain.propagate();
  return domain;
}

function fix(domain, column, value) {
  domain.push();
  return domain.setLower(column, value) && domain.setUpper(column, value) && domain.propagate();
}

function contains({ lower, upper }, point) {
  const isInOrder = (bound, value, sign) =>
    !Number.isFinite(bound) || sign * compareFractions(fractionOfDouble(bound), value) <= 0;
  return point.every((value, column) => isInOrder(lower[column], value, 1) && isInOrder(upper[column], value, -1));
}

it.each([9, 1e12])(
  "bounds of reals and nogoods lose no vertex, with coefficients up to %d",
  { timeout: 600_000 },
  (size) => {
    let conflicts = 0;
    for (let seed = 0; seed < TRIALS; seed++) {
      const random = seeded(seed);
      const program = randomMixed(random, size, { integers: INTEGERS });
      const budget = new WorkSlice();
      const domain = domainOf(program, budget);
      const analysis = new ConflictAnalysis(domain, budget, () => {});
      for (let step = 0; step < 200 && !domain.isInfeasible; step++) {
        const column = Math.floor(random() * INTEGERS);
        if (fix(domain, column, (random() < 0.5 ? domain.lower : domain.upper)[column]) && domain.level < INTEGERS)
          continue;
        analysis.learn();
        domain.backtrack(0);
        for (const { view, value } of analysis.units.splice(0)) domain.raise(view, value, null);
        domain.propagate();
      }
      conflicts += analysis.conflicts;
      for (const { point } of allCompletions(program)) {
        domain.backtrack(0);
        const isReached = point
          .slice(0, INTEGERS)
          .every((value, column) => fix(domain, column, Number(value.numerator)));
        expect(isReached && contains(domain, point), `seed ${seed}`).toBe(true);
      }
    }
    expect(conflicts).toBeGreaterThan(0);
  },
);

it("stops reals that would creep towards each other", () => {
  const rows = [
    [0, [999, -1000], Infinity],
    [0, [-1000, 999], Infinity],
  ];
  const program = programFrom({ lower: [0, 0], upper: [1, 1], costs: [0, 0], rows });
  const domain = domainOf({ ...program, reals: { isReal: Uint8Array.of(1, 1), switches: [] } }, new WorkSlice());
  expect(domain.isInfeasible).toBe(false);
  expect(domain.rootChanges).toBeLessThan(310);
});
