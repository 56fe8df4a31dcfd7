import { Simplex } from "@cutplane/simplex";
import { describe, expect, test } from "vitest";
import { PlainProgram } from "./plain-program.ts";
import { randomInts } from "./random.ts";

const INFINITY = Number.POSITIVE_INFINITY;

/** A random program, held both by a Simplex and as plain data. Every row holds at one hidden point. */
class Program extends PlainProgram {
  constructor(seed, columnCount, rowCount, largest) {
    super();
    this.int = randomInts(seed);
    this.largest = largest;
    this.costs = Array.from({ length: columnCount }, () => this.int(-largest, largest));
    this.point = this.costs.map(() => this.int(0, 2) / 2);
    this.bounds = this.costs.map(() => [0, 1]);
    this.simplex = new Simplex(this.costs);
    for (let row = 0; row < rowCount; row++) this.addRow();
  }

  addRow() {
    const { columns, values, lower, upper } = this.randomRow(9);
    this.rows.push({ columns, values, lower, upper });
    this.simplex.addRow(columns, values, columns.length, lower, upper);
  }

  change() {
    const { int, simplex } = this;
    const kind = int(0, 9);
    if (kind === 0) this.addRow();
    else if (kind === 1) {
      const goes = this.rows.map((_, row) => int(0, 4) === 0 && (simplex.isRowBasic(row) || int(0, 9) === 0));
      simplex.removeRows((row) => goes[row]);
      this.rows = this.rows.filter((_, row) => !goes[row]);
    } else if (kind === 2) for (const column of this.costs.keys()) this.setBounds(column, 0, 1);
    else {
      const value = int(0, 1);
      this.setBounds(int(0, this.costs.length - 1), value, value);
    }
  }

  setBounds(column, lower, upper) {
    this.bounds[column] = [lower, upper];
    this.simplex.setBounds(column, lower, upper);
  }

  /** The lower bound on `costs` that row multipliers prove. */
  provedBound(multipliers, costs) {
    const reduced = [...costs];
    let bound = 0;
    this.rows.forEach(({ columns, values, lower, upper }, row) => {
      const side = multipliers[row] > 0 ? lower : upper;
      if (!Number.isFinite(side)) return;
      bound += multipliers[row] * side;
      for (const [k, column] of columns.entries()) reduced[column] -= multipliers[row] * values[k];
    });
    return reduced.reduce((sum, cost, column) => sum + cost * this.bounds[column][cost > 0 ? 0 : 1], bound);
  }

  expectCorrect(status) {
    const { simplex, costs } = this;
    const optimum = this.reference();
    const multipliers = new Float64Array(this.rows.length);
    expect(status).toBe(optimum === null ? "infeasible" : "optimal");
    if (optimum === null) {
      simplex.farkasRay(multipliers);
      expect(this.provedBound(multipliers, new Array(costs.length).fill(0))).toBeGreaterThan(0);
      return;
    }
    simplex.duals(multipliers);
    expect(simplex.objective).toBeCloseTo(optimum, 1);
    expect(this.provedBound(multipliers, costs)).toBeCloseTo(optimum, 1);
    const activities = this.activities(simplex.values);
    const violations = this.rows.map(({ lower, upper }, row) =>
      Math.max(lower - activities[row], activities[row] - upper),
    );
    expect(Math.max(0, ...violations)).toBeLessThan(1e-6 * this.largest);
  }
}

describe("against HiGHS", () => {
  test.each([
    [6, 4, 3, 12],
    [30, 25, 1, 6],
    [25, 40, 1000, 6],
    [200, 170, 9, 2],
  ])("%i columns, %i rows, entries up to %i, through changes of bounds and rows", (columns, rows, largest, seeds) => {
    for (let seed = 0; seed < seeds; seed++) {
      const program = new Program(seed, columns, rows, largest);
      for (let round = 0; round < 15; round++) {
        program.expectCorrect(program.simplex.solve());
        program.change();
      }
    }
  });

  test("every number of rows, reached from every smaller one, fits the arrays that have grown so far", () => {
    for (let first = 0; first < 6; first++) {
      for (let count = first + 1; count < 3 * first + 4; count++) {
        const simplex = new Simplex(new Array(count).fill(1));
        // Each x[i] + 2·x[i + 1] ≥ 1 round a cycle, so every column ends up basic at 1/3.
        for (let row = 0; row < count; row++) {
          if (row === first) simplex.solve();
          if (count === 1) simplex.addRow([0], [3], 1, 1, INFINITY);
          else simplex.addRow([row, (row + 1) % count], [1, 2], 2, 1, INFINITY);
        }
        simplex.solve();
        simplex.removeRows(() => false);
        expect(simplex.solve()).toBe("optimal");
        expect(simplex.objective).toBeCloseTo(count / 3, 3);
      }
    }
  });

  test("a solve in the smallest slices reaches the same optimum", () => {
    const program = new Program(1, 200, 170, 9);
    let slices = 0;
    let status = "paused";
    for (; status === "paused"; slices++) status = program.simplex.solve(INFINITY, 1);
    expect(slices).toBeGreaterThan(program.simplex.iterations);
    program.expectCorrect(status);
  });

  test("restore undoes bounds and pivots", () => {
    const program = new Program(2, 120, 100, 5);
    const { simplex } = program;
    simplex.solve();
    const objective = simplex.objective;
    simplex.save();
    for (let column = 0; column < 120; column += 5) {
      for (let k = 0; k < 5; k++) simplex.setBounds(column + k, k & 1, k & 1);
      simplex.solve();
      simplex.restore();
      expect(simplex.solve(INFINITY, INFINITY, 1)).toBe("optimal");
      expect(simplex.objective).toBeCloseTo(objective, 6);
    }
    program.setBounds(3, 1, 1);
    program.expectCorrect(simplex.solve());
  });
});

test("the duals at a cut-off prove it", () => {
  const program = new Program(3, 60, 50, 9);
  const cutoff = program.reference() - 5;
  expect(program.simplex.solve(cutoff)).toBe("cutoff");
  const duals = new Float64Array(50);
  program.simplex.duals(duals);
  expect(program.provedBound(duals, program.costs)).toBeGreaterThan(cutoff - 0.01);
});

test("a knapsack takes one long step, and gives its tableau row", () => {
  const simplex = new Simplex(Array.from({ length: 100 }, (_, k) => -(k + 1)));
  simplex.addRow([...Array(100).keys()], new Array(100).fill(2), 100, -INFINITY, 21);
  expect(simplex.solve()).toBe("optimal");
  expect(simplex.iterations).toBe(1);
  expect(simplex.values[89]).toBeCloseTo(0.5);
  const multipliers = new Float64Array(1);
  expect(simplex.tableauMultipliers(0, multipliers)).toBe(false);
  expect(simplex.tableauMultipliers(89, multipliers)).toBe(true);
  expect(multipliers[0]).toBeCloseTo(0.5);
});

test("a copy in another order, with one column more, goes on from the optimal basis without a pivot", () => {
  const costs = [3, 2, 4, 2, 3];
  const cycle = costs.map((_, column) => [column, (column + 1) % 5]);
  const source = new Simplex(costs);
  for (const columns of cycle) source.addRow(columns, [1, 1], 2, 1, Number.POSITIVE_INFINITY);
  source.solve();
  const copy = new Simplex([...costs.toReversed(), 4]);
  for (const [first, second] of cycle.toReversed())
    copy.addRow([4 - first, 4 - second], [1, 1], 2, 1, Number.POSITIVE_INFINITY);
  copy.continueFrom(source, [4, 3, 2, 1, 0, -1], [4, 3, 2, 1, 0]);
  expect([copy.solve(), copy.iterations, source.iterations > 0]).toEqual(["optimal", 0, true]);
  expect(copy.objective).toBeCloseTo(7, 3);
});
