import { Simplex } from "@cutplane/simplex";
import { describe, expect, test } from "vitest";
import { PlainProgram } from "./plain-program.ts";
import { randomInts } from "./random.ts";

const INFINITY = Number.POSITIVE_INFINITY;
const SEEDS = process.env.FUZZ ? 10 : 1;

/**
 * A random program with every kind of bound, whose rows hold at a hidden point. The Simplex gets each row and column
 * multiplied by a power of ten up to `spread`. HiGHS and the checks see the program without those factors.
 */
class Program extends PlainProgram {
  constructor(seed, { columns, rows, largest = 9, openShare = 2, spread = 0, costs = largest, reach = 20 }) {
    super();
    Object.assign(this, { int: randomInts(seed), largest, openShare, spread, largestCost: costs, reach });
    this.point = Array.from({ length: columns }, () => this.int(-reach, reach));
    this.units = this.point.map(() => 10 ** -this.int(0, spread));
    this.costs = this.randomCosts();
    this.bounds = this.point.map((_, column) => this.randomBounds(column));
    const [lower, upper] = [0, 1].map((side) => this.bounds.map((pair, column) => pair[side] / this.units[column]));
    this.simplex = new Simplex(this.inUnits(this.costs), { lower, upper });
    for (let row = 0; row < rows; row++) this.addRow();
  }

  inUnits(costs) {
    return costs.map((cost, column) => cost * this.units[column]);
  }

  randomCosts() {
    return this.point.map(() => this.int(-this.largestCost, this.largestCost));
  }

  randomBounds(column) {
    const distance = () => (this.int(0, 9) < this.openShare ? INFINITY : this.int(0, this.reach));
    return [this.point[column] - distance(), this.point[column] + distance()];
  }

  addRow() {
    const row = this.randomRow(7);
    this.push(row);
    // A repeated row makes singular bases possible.
    if (this.int(0, 19) === 0) this.push(row);
  }

  push({ columns, values, lower, upper }) {
    const unit = 10 ** this.int(-this.spread, this.spread);
    this.rows.push({ columns, values, lower, upper, unit });
    const entries = columns.map((column, k) => values[k] * unit * this.units[column]);
    this.simplex.addRow(columns, entries, columns.length, lower * unit, upper * unit);
  }

  setBounds(column, [lower, upper]) {
    this.bounds[column] = [lower, upper];
    this.simplex.setBounds(column, lower / this.units[column], upper / this.units[column]);
  }

  change() {
    const { int, simplex } = this;
    const column = int(0, this.point.length - 1);
    const kind = int(0, 9);
    if (kind === 0) this.addRow();
    else if (kind === 1) {
      const goes = this.rows.map(() => int(0, 9) === 0);
      simplex.removeRows((row) => goes[row]);
      this.rows = this.rows.filter((_, row) => !goes[row]);
    } else if (kind === 2) for (const each of this.point.keys()) this.setBounds(each, this.randomBounds(each));
    else if (kind === 3) {
      this.costs = this.randomCosts();
      simplex.setCosts(this.inUnits(this.costs));
    } else if (kind === 4) this.snapshot = simplex.getBasis();
    else if (kind === 5 && this.snapshot) simplex.setBasis(this.snapshot);
    else if (kind === 6) this.setBounds(column, [this.point[column] + int(0, 3), INFINITY]);
    else this.setBounds(column, this.randomBounds(column));
  }

  multipliers(write) {
    const out = new Float64Array(this.rows.length);
    write(out);
    return this.rows.map(({ unit }, row) => out[row] * unit);
  }

  /** The lower bound on `costs` that row multipliers prove. Only rounding noise may meet a missing bound. */
  provedBound(multipliers, costs) {
    const noise = 1e-15 + 1e-9 * Math.max(...multipliers.map(Math.abs), ...costs.map(Math.abs));
    const least = (factor, lower, upper) => {
      const bound = factor > 0 ? lower : upper;
      return Math.abs(factor) <= noise && !Number.isFinite(bound) ? 0 : factor * bound;
    };
    const ofRows = this.rows.reduce((sum, { lower, upper }, row) => sum + least(multipliers[row], lower, upper), 0);
    return this.reducedCosts(multipliers, costs).reduce((sum, cost, k) => sum + least(cost, ...this.bounds[k]), ofRows);
  }

  /** The largest violation of a bound or a row, where `side` maps each of their sides. */
  violation(point, side = (bound) => bound) {
    const ranges = [...this.bounds, ...this.rows.map(({ lower, upper }) => [lower, upper])];
    const values = [...point, ...this.activities(point)];
    return Math.max(...ranges.map(([lower, upper], k) => Math.max(side(lower) - values[k], values[k] - side(upper))));
  }

  expectCorrect(status, cutoff = INFINITY) {
    const { simplex, costs } = this;
    const optimum = this.reference();
    const point = this.inUnits([...simplex.values.subarray(0, costs.length)]);
    const duals = this.multipliers((out) => simplex.duals(out));
    if (status === "cutoff") {
      expect(this.provedBound(duals, costs)).toBeGreaterThan(cutoff - 1e-6);
      return;
    }
    expect(optimum !== null).toBe(status === "optimal");
    if (status === "infeasible") {
      const ray = this.multipliers((out) => simplex.farkasRay(out));
      expect(this.provedBound(ray, new Array(costs.length).fill(0))).toBeGreaterThan(0);
      return;
    }
    expect(this.violation(point)).toBeLessThan(1e-6 * this.largest);
    if (status === "unbounded") {
      const out = new Float64Array(costs.length);
      simplex.primalRay(out);
      const ray = this.inUnits([...out]);
      const length = Math.max(...ray.map(Math.abs));
      expect(this.violation(ray, (bound) => (Number.isFinite(bound) ? 0 : bound))).toBeLessThan(1e-8 * length);
      expect(costs.reduce((sum, cost, column) => sum + cost * ray[column], 0)).toBeLessThan(0);
      return;
    }
    const tolerance = 1e-9 * (Math.abs(optimum) + this.largestCost * this.reach + 1);
    expect(Math.abs(simplex.objective - optimum)).toBeLessThan(tolerance);
    expect(Math.abs(this.provedBound(duals, costs) - optimum)).toBeLessThan(tolerance);
  }
}

describe("any bounds, against HiGHS", () => {
  test.each([
    ["tiny", 16, { columns: 5, rows: 4, openShare: 5 }],
    ["mostly free", 4, { columns: 20, rows: 45, openShare: 8 }],
    ["often unbounded", 4, { columns: 30, rows: 20, openShare: 4 }],
    ["degenerate", 2, { columns: 80, rows: 120, largest: 1, reach: 1 }],
    ["without costs", 2, { columns: 60, rows: 60, largest: 2, costs: 0 }],
    ["badly scaled", 4, { columns: 30, rows: 40, spread: 4 }],
    ["large costs and values", 4, { columns: 25, rows: 30, costs: 1e8, reach: 1e5 }],
  ])("%s, through changes of bounds, rows, costs and bases", (_, seeds, shape) => {
    for (let seed = 0; seed < seeds * SEEDS; seed++) {
      const program = new Program(seed, shape);
      const { simplex, int } = program;
      for (let round = 0; round < 12; round++) {
        const cutoff = round > 0 && int(0, 3) === 0 ? simplex.objective + int(-9, 9) : INFINITY;
        let status = "paused";
        while (status === "paused") status = simplex.solve(cutoff, seed & 1 ? 1 : INFINITY);
        program.expectCorrect(status, cutoff);
        program.change();
        // The next change may come in the middle of either method.
        simplex.solve(INFINITY, INFINITY, int(0, 3));
        program.change();
      }
    }
  });

  test("reduced costs, activities, statuses and tableau rows are in the caller's units", () => {
    const program = new Program(1, { columns: 30, rows: 20, openShare: 0, spread: 3 });
    const { simplex, units, costs } = program;
    expect(simplex.solve()).toBe("optimal");
    const point = program.inUnits([...simplex.values.subarray(0, 30)]);
    const duals = program.multipliers((out) => simplex.duals(out));
    program.reducedCosts(duals, costs).forEach((reduced, column) => {
      expect(simplex.reducedCost(column) / units[column]).toBeCloseTo(reduced, 7);
      const status = simplex.columnStatus(column);
      if (status === "basic") {
        const multipliers = program.multipliers((out) => simplex.tableauMultipliers(column, out));
        expect(-program.reducedCosts(multipliers, new Array(30).fill(0))[column] * units[column]).toBeCloseTo(1, 9);
      } else expect(point[column]).toBeCloseTo(program.bounds[column][status === "lower" ? 0 : 1], 9);
    });
    program.activities(point).forEach((activity, row) => {
      expect(simplex.rowActivity(row) / program.rows[row].unit).toBeCloseTo(activity, 7);
      const status = simplex.rowStatus(row);
      if (status !== "basic") expect(activity).toBeCloseTo(program.rows[row][status], 7);
    });
  });

  test("a probe gives the child's optimum and changes nothing", () => {
    const program = new Program(2, { columns: 40, rows: 40, openShare: 1 });
    const { simplex } = program;
    expect(simplex.solve()).toBe("optimal");
    for (let column = 0; column < 40; column++) {
      const own = program.bounds[column];
      program.bounds[column] = [own[0], Math.ceil(simplex.values[column]) - 1];
      const estimate = simplex.probe(column, ...program.bounds[column], 1000);
      expect(estimate).toBeCloseTo(program.reference() ?? INFINITY, 3);
      program.bounds[column] = own;
    }
    const { iterations } = simplex;
    program.expectCorrect(simplex.solve());
    expect(simplex.iterations).toBe(iterations);
  });

  test("an optimal basis that is set again needs no pivot, though rows came and went", () => {
    const program = new Program(3, { columns: 40, rows: 40, openShare: 0 });
    const { simplex, costs } = program;
    simplex.solve();
    const { objective } = simplex;
    const snapshot = simplex.getBasis();
    simplex.removeRows((row) => simplex.isRowBasic(row));
    simplex.addRow([0], [1], 1, -1000, 1000);
    simplex.setCosts(costs.map((cost) => -cost));
    simplex.solve();
    simplex.setCosts(costs);
    simplex.setBasis(snapshot);
    const { iterations } = simplex;
    expect(simplex.solve()).toBe("optimal");
    expect(simplex.objective).toBeCloseTo(objective, 8);
    expect(simplex.iterations).toBe(iterations);
  });
});

test("a program that began within [0, 1] takes any bounds later", () => {
  const simplex = new Simplex([-1, -2]);
  simplex.addRow([0, 1], [1, 1], 2, 1, INFINITY);
  simplex.solve();
  simplex.setBounds(0, 0, 1000);
  expect(simplex.solve()).toBe("optimal");
  expect(simplex.objective).toBe(-1002);
  simplex.setBounds(1, 3, 2);
  expect(simplex.solve()).toBe("infeasible");
  simplex.setBounds(1, 3, INFINITY);
  expect(simplex.solve()).toBe("unbounded");
});

test("far bounds leave no rounding error in small values", () => {
  const simplex = new Simplex([-1, -1], { lower: [-1e18, 0], upper: [1e18, 1e15] });
  simplex.addRow([0, 1], [3, 1], 2, -INFINITY, 1);
  simplex.addRow([0, 1], [1, 3], 2, -INFINITY, 2);
  expect(simplex.solve()).toBe("optimal");
  expect(simplex.objective).toBeCloseTo(-0.75, 12);
});

test.each([
  [708, 3],
  [1344, 3],
  [174, 9],
  [267, 15],
  [447, 15],
  [963, 15],
])("rounding errors do not keep a solve from ending: seed %i, entries up to 10^%i", (seed, digits) => {
  // Values near 10^9 meet entries of very different sizes, and all rows are nearly tight at one point.
  const int = randomInts(seed);
  const [columnCount, rowCount] = [int(4, 30), int(3, 40)];
  const point = Array.from({ length: columnCount }, () => int(-1e9, 1e9));
  const distance = () => (int(0, 5) ? int(0, 1e9) : INFINITY);
  const lower = point.map((value) => value - distance());
  const upper = point.map((value) => value + distance());
  const costs = point.map(() => int(-9, 9) * 10 ** (int(0, 4) ? 0 : int(0, digits)));
  const simplex = new Simplex(costs, { lower, upper });
  for (let row = 0; row < rowCount; row++) {
    const columns = [...new Set(Array.from({ length: int(2, 6) }, () => int(0, columnCount - 1)))];
    const values = columns.map(() => (int(0, 1) ? 1 : -1) * int(1, 9) * 10 ** (int(0, 3) ? 0 : int(0, digits)));
    const at = Number(columns.reduce((sum, column, k) => sum + BigInt(values[k]) * BigInt(point[column]), 0n));
    const error = Math.abs(at) > 2 ** 53 ? Math.abs(at) * 3e-16 : 0;
    simplex.addRow(columns, values, columns.length, at - error - int(0, 1), int(0, 3) ? INFINITY : at + error);
  }
  for (let round = 0; round < 4; round++) {
    expect(simplex.solve(INFINITY, 2e6)).not.toBe("paused");
    const column = int(0, columnCount - 1);
    simplex.setBounds(column, point[column] - distance(), point[column] + distance());
  }
});

test("bounds and costs that are not numbers are refused", () => {
  expect(() => new Simplex([1, 1], { upper: [1] })).toThrow("The bounds of column 1 must be numbers");
  expect(() => new Simplex([Number.NaN], {})).toThrow("The cost of column 0 must be a finite number");
  expect(() => new Simplex([1]).setCosts([1, 2])).toThrow("Expected 1 costs, but got 2");
});
