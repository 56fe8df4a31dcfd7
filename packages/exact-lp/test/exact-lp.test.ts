import { type BasisStatus, Simplex } from "@cutplane/simplex";
import { expect, test } from "vitest";
import { gcd as fastGcd } from "../src/euclid.ts";
import { type ExactBasis, ExactLp, type FloatLpFactory, type Steps } from "../src/internal.ts";
import { Meter, SLICE } from "../src/meter.ts";
import { FIRST_PRIME } from "../src/modular-lu.ts";
import { type Dense, dot, eliminate, expectCertified, gcd, q, sparse } from "./oracle.ts";

class Draw {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  small(): bigint {
    return BigInt(this.below(7) - 3);
  }

  wide(bits: number): bigint {
    let value = this.small();
    for (let left = bits; left > 0; left -= 20) value = (value << 20n) + BigInt(this.below(2 ** 20));
    return value;
  }
}

const ENTRIES: Record<string, (draw: Draw) => bigint> = {
  small: (draw) => draw.small(),
  wide: (draw) => draw.wide(40),
  "nearly parallel": (draw) => draw.small() * 10n ** 22n + draw.small(),
  "badly scaled": (draw) => draw.small() * 10n ** BigInt(draw.pick([0, 0, 9, 18, 330])),
  "multiples of the prime": (draw) => draw.small() * BigInt(FIRST_PRIME) + BigInt(draw.below(2)),
};

/** Most limits lie at or near a planted point, so that vertices are degenerate. */
function programOf(draw: Draw, entry: (draw: Draw) => bigint, columnCount: number, rowCount: number): Dense {
  const line = () =>
    Array.from({ length: columnCount }, () => (draw.below(columnCount) < 3 && draw.below(5) > 0 ? entry(draw) : 0n));
  const rows: bigint[][] = [];
  while (rows.length < rowCount) rows.push(rows.length > 0 && draw.below(8) === 0 ? draw.pick(rows) : line());
  const point = Array.from({ length: columnCount }, () => q(draw.small(), draw.pick([1n, 1n, 3n])));
  const values = [...point, ...rows.map((row) => dot(row, point))];
  const limits = (side: bigint) =>
    values.map(({ numerator, denominator }) =>
      draw.below(3) === 0 ? null : q(numerator + side * draw.pick([0n, 1n, 5n]), denominator),
    );
  const [lower, upper] = [limits(-1n), limits(1n)];
  for (let moved = draw.below(3); moved > 0 && values.length > 0; moved--) {
    const at = draw.below(values.length);
    lower[at] = q(values[at].numerator + 2n, values[at].denominator);
    if (draw.below(8) > 0) upper[at] = null;
  }
  return { rows, costs: point.map(() => entry(draw)), lower, upper };
}

function garbageBasis(draw: Draw): ExactBasis {
  const status = () => draw.pick<BasisStatus>(["basic", "basic", "lower", "upper", "free"]);
  return { columnStatus: status, rowStatus: status };
}

function garbageLp(draw: Draw): FloatLpFactory {
  return () => ({
    ...garbageBasis(draw),
    work: Number.NaN,
    addRow() {},
    setBasis() {},
    solve: () => draw.pick(["optimal", "optimal", "infeasible", "unbounded", "cutoff", "paused"] as const),
    farkasRay: (out) => void out.fill(draw.pick([Number.NaN, 1, 0])),
  });
}

function finish<T>(steps: Steps<T>, yields: number[] = []): T {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yields.push(step.value);
  }
}

function* resultsOf(program: Dense, draw: Draw) {
  const { lower, upper } = program;
  for (const createLp of [undefined, garbageLp(draw)]) {
    const lp = new ExactLp(sparse(program), createLp);
    for (const basis of [undefined, garbageBasis(draw)]) yield finish(lp.solve({ lower, upper, basis }));
  }
}

test.each(Object.keys(ENTRIES))("tiny programs agree with the oracle: %s", (kind) => {
  const seen = new Set<string>();
  for (let seed = 0; seed < 50; seed++) {
    const draw = new Draw(seed);
    const program = programOf(draw, ENTRIES[kind], draw.below(4), draw.below(5));
    const expected = eliminate(program);
    for (const result of resultsOf(program, draw)) {
      expect(result.status === "optimal" ? result.value : result.status, `seed ${seed}`).toEqual(expected);
      expectCertified(program, result);
      seen.add(result.status);
    }
  }
  expect(seen.size).toBe(3);
});

test.each(Object.keys(ENTRIES))("larger programs come with certificates: %s", (kind) => {
  for (let seed = 0; seed < 5; seed++) {
    const draw = new Draw(seed);
    const size = kind === "badly scaled" ? 6 : 16;
    const program = programOf(draw, ENTRIES[kind], size + draw.below(5), size + draw.below(5));
    for (const result of resultsOf(program, draw)) expectCertified(program, result);
  }
});

test("an optimal basis needs no floating point, and long numbers yield in even slices", () => {
  const draw = new Draw(1);
  const size = 24;
  const rows = Array.from({ length: size }, () => Array.from({ length: size }, () => draw.wide(400)));
  const sides = rows.map(() => draw.wide(400));
  const program = { ...sparse({ rows, costs: sides, lower: [], upper: [] }), rowLower: sides, rowUpper: sides };
  const lp = new ExactLp(program);
  const free = sides.map(() => null);
  const yields: number[] = [];
  const basis: ExactBasis = { columnStatus: () => "basic", rowStatus: () => "lower" };
  const result = finish(lp.solve({ lower: free, upper: free, basis }), yields);
  expect([result.status, lp.corrections]).toEqual(["optimal", 0]);
  expect(yields.length).toBeGreaterThan(20);
  expect(Math.max(...yields)).toBeLessThan(2 * SLICE);
});

test("small blocks take the long numbers of the blocks before them", () => {
  const draw = new Draw(3);
  const costs = Array.from({ length: 16 }, () => draw.wide(40));
  const isEntry = (row: number, column: number) => row >> 1 === column >> 1 || row === column + 2;
  const rows = costs.map((_, row) => costs.map((_, column) => (isEntry(row, column) ? draw.wide(60) : 0n)));
  const limits = [...costs.map(() => null), ...costs.map((cost) => q(cost))];
  const program = { rows, costs, lower: limits, upper: limits };
  const result = finish(new ExactLp(sparse(program)).solve(program));
  expect(result.status).toBe("optimal");
  expectCertified(program, result);
});

test("a fault far below the tolerance of a floating-point basis is mended by one correction", () => {
  const big = 10n ** 30n;
  const program: Dense = {
    rows: [[1n, 1n]],
    costs: [-big, -big - 1n],
    lower: [q(0n), q(0n), null],
    upper: [null, null, q(1n, 3n)],
  };
  const basis = new Simplex([-2, -1], { upper: [Infinity, Infinity] });
  basis.addRow([0, 1], [1, 1], 2, -Infinity, 1 / 3);
  basis.solve();
  const lp = new ExactLp(sparse(program));
  const result = finish(lp.solve({ lower: [0, 0n], upper: [Infinity, 0.5], basis }));
  expect(result).toMatchObject({ point: [q(0n), q(1n, 3n)], value: q(-big - 1n, 3n) });
  expect(lp.corrections).toBe(1);
});

test("Lehmer's gcd agrees with Euclid's", () => {
  const draw = new Draw(2);
  for (let round = 0; round < 300; round++) {
    const [common, a, b] = [0, 1, 2].map(() => draw.wide(draw.pick([0, 40, 60, 200, 900])));
    const positive = (common * b) ** 2n || 1n;
    expect(finish(fastGcd(common * a, positive, new Meter()))).toBe(gcd(common * a, positive));
  }
});
