import { describe, expect, it } from "vitest";
import { BranchAndCut } from "../src/internal.ts";
import { lyingLp } from "./lying-lp.ts";
import { allSolutions, CheckingHost, programFrom, randomModel, seeded } from "./programs.ts";

const TRIALS = process.env.FUZZ ? 2000 : 40;

function search(model, solutions, random, options = {}, slices = 100_000) {
  const host = new CheckingHost(model, solutions, random);
  const solver = new BranchAndCut(programFrom(model), host, options);
  for (let slice = 0; slice < slices && solver.run(5000); slice++) expect(solver.share()).toBeGreaterThan(0);
  return host;
}

/** The host checks each claim, so a closed one has the optimum. */
function agrees(trial) {
  for (let seed = 0; seed < TRIALS; seed++) {
    expect(trial(seeded(seed), seed).isClosed, `seed ${seed}`).toBe(true);
  }
}

describe("branch and cut agrees with brute force", () => {
  it.each([9, 1000, 2 ** 45])("with coefficients up to %d", (size) => {
    agrees((random, seed) => {
      const model = randomModel(random, size);
      return search(model, allSolutions(model), random, { cuts: seed % 2 === 0 });
    });
  });

  it("with an LP engine that returns garbage", () => {
    agrees((random, seed) => {
      const model = randomModel(random);
      return search(model, allSolutions(model), random, { createLp: lyingLp(random, seed % 2 ? 0.2 : 0.9) });
    });
  });

  it("when the program leaves out a row", () => {
    agrees((random) => {
      const model = randomModel(random);
      const host = new CheckingHost(model, allSolutions(model), random);
      const solver = new BranchAndCut(programFrom({ ...model, rows: model.rows.slice(1), isComplete: false }), host);
      while (solver.run(5000));
      return host;
    });
  });

  it("when bounds are missing, and rows that do not propagate hold the columns", () => {
    agrees((random) => {
      // The columns are sums and differences of pairs: x + y and x − y are bounded, but neither x nor y is.
      const boxed = randomModel(random);
      const unit = (x, y, sign) => boxed.costs.map((_, column) => (column === x ? 1 : column === y ? sign : 0));
      const rows = [...boxed.rows, [-3, unit(0, 1, 1), 3], [-2, unit(0, 1, -1), 2]];
      const within = (size) => ({
        ...boxed,
        rows,
        lower: [-size, -size, ...boxed.lower.slice(2)],
        upper: [size, size, ...boxed.upper.slice(2)],
      });
      return search(within(Infinity), allSolutions(within(2)), random);
    });
  });
});

describe("with missing bounds", () => {
  it("proves an optimum from duals that are not dyadic", () => {
    const rows = [
      [10, [3, -1], Infinity],
      [11, [-1, 7], Infinity],
    ];
    const host = search(
      { lower: [-Infinity, -Infinity], upper: [Infinity, Infinity], costs: [1, 1], rows },
      [],
      seeded(1),
    );
    expect([host.isClosed, host.limit + 1n]).toEqual([true, 8n]);
  });

  it("claims nothing of a program whose cost falls without end", () => {
    const model = { lower: [0, 0], upper: [Infinity, Infinity], costs: [-1, -1], rows: [[-1, [2, -3], 1]] };
    const host = search(model, [], seeded(1), {}, 300);
    expect([host.isClosed, host.lower]).toEqual([false, null]);
  });
});

it("finds the optimum of equality knapsacks, whose trees are deep", () => {
  let nodes = 0;
  for (let seed = 0; seed < TRIALS / 10; seed++) {
    const random = seeded(seed);
    const draw = (most) => Array.from({ length: 14 }, () => Math.floor(random() * most));
    const rows = [draw(40), draw(40)].map((entries) => {
      const half = entries.reduce((sum, entry) => sum + entry) >> 1;
      return [half, entries, half + 1];
    });
    const model = { lower: draw(1), upper: draw(1).fill(1), costs: draw(50), rows };
    const host = search(model, allSolutions(model), random, { cuts: seed % 2 === 0 });
    expect(host.isClosed, `seed ${seed}`).toBe(true);
    nodes += host.counts["mip.nodes"] ?? 0;
  }
  expect(nodes).toBeGreaterThan(TRIALS);
});
