import { fraction } from "@cutplane/problem/internal";
import { describe, expect, it } from "vitest";
import { MixedBranchAndCut } from "../src/internal.ts";
import { lyingLp } from "./lying-lp.ts";
import { allCompletions, CheckingMixedHost, randomMixed } from "./mixed-programs.ts";
import { programFrom, seeded } from "./programs.ts";

const TRIALS = 40 * Number(process.env.FUZZ ?? 1);

function search(program, results, random, options = {}) {
  const host = new CheckingMixedHost(program, results, random);
  const solver = new MixedBranchAndCut(program, host, options);
  for (let slice = 0; slice < 100_000 && solver.run(5000); slice++);
  return host;
}

/** The host checks each claim, so a closed one has the answer. */
function agrees(generate, optionsOf) {
  for (let seed = 0; seed < TRIALS; seed++) {
    const random = seeded(seed);
    const program = generate(random);
    const solve = () => search(program, allCompletions(program), random, optionsOf(random, seed)).isClosed;
    expect(() => expect(solve()).toBe(true), `seed ${seed}`).not.toThrow();
  }
}

const cutsInTurn = (_, seed) => ({ cuts: seed % 2 === 0 });

describe("mixed branch and cut agrees with an exact LP for each assignment", { timeout: 600_000 }, () => {
  it.each([2, 50, 1e12, 2 ** 45])("with coefficients up to %d", (size) => {
    agrees((random) => randomMixed(random, size), cutsInTurn);
  });

  it("with a row and costs too wide for doubles", () => {
    agrees((random) => randomMixed(random, 9, { isWide: true }), cutsInTurn);
  });

  it("with an LP engine that returns garbage", () => {
    agrees(
      (random) => randomMixed(random, 9),
      (random, seed) => ({ createLp: lyingLp(random, seed % 2 ? 0.2 : 0.9) }),
    );
  });
});

it("closes a tie without visiting the assignments that share it", () => {
  // Each of the 2^40 assignments costs a third, which no double is.
  const count = 40;
  const flags = Array.from({ length: count }, () => 0);
  const rows = [[1, [...flags, 3], Infinity], ...flags.map((_, at) => [0, [...flags.with(at, -1), 3], Infinity])];
  const [lower, upper, costs] = [
    [...flags, 0],
    [...flags.map(() => 1), 1],
    [...flags, 1],
  ];
  const reals = {
    isReal: Uint8Array.from(costs),
    lower: lower.map((bound) => fraction(bound)),
    upper: upper.map((bound) => fraction(bound)),
    wideRows: [],
    costs: costs.map(BigInt),
    costDivisor: 1n,
    switches: [],
  };
  const host = search({ ...programFrom({ lower, upper, costs, rows }), reals }, [], seeded(1));
  expect(host).toMatchObject({ isClosed: true, bestCost: fraction(1, 3) });
  expect(host.counts["mip.nodes"] ?? 0).toBeLessThan(5);
});
