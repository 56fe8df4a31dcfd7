// One round of iterative refinement (Gleixner, Steffy, Wolter). The program is moved so that an exact vertex and its
// duals are at the origin, and magnified until their faults are large enough for floating point to see and mend.

import type { BasisStatus, SimplexStatus } from "@cutplane/simplex";
import { snapshotOf } from "@cutplane/simplex/internal";
import { OPERATION, SLICE } from "./meter.ts";
import { conversionWork, difference, type Ratio, scaledDouble, ZERO } from "./ratio.ts";
import type { FloatLp, FloatLpFactory, Steps } from "./types.ts";
import type { Vertex } from "./vertex.ts";

/** The powers of two by which distances and costs are magnified. */
export interface Zoom {
  readonly primal: number;
  readonly dual: number;
}

/** Beyond these, a bound is left out and a cost is cut down. Magnified ones would drown the faults in rounding errors. */
const FARTHEST_BOUND = 2 ** 100;
const FARTHEST_MAGNIFIED_BOUND = 2 ** 30;
const LARGEST_COST = 2 ** 24;
/** The engine gets this many slices, times the square of the number of variables in hundreds. A sound one needs far fewer. */
const PATIENCE = 200;

/** The floating-point program. It has the columns that can move, and one for each logical that has a reduced cost. */
export class Correction {
  private readonly vertex: Vertex;
  private readonly zoom: Zoom;
  /** By column of the floating-point program. */
  private readonly variables: number[] = [];
  /** By variable: its column there, or -1. */
  private readonly places: Int32Array;
  /** By row there: the exact row. Those that nothing can change are left out. */
  private readonly rows: number[] = [];

  constructor(vertex: Vertex, zoom: Zoom) {
    this.vertex = vertex;
    this.zoom = zoom;
    this.places = new Int32Array(vertex.values.length).fill(-1);
  }

  /** Solves it from the vertex's basis. `suspect` is the variable whose bound it could not meet, or -1. */
  *solve(
    reduced: readonly Ratio[],
    createLp: FloatLpFactory,
  ): Steps<{ status: SimplexStatus; statuses: BasisStatus[]; suspect: number }> {
    const { meter, statuses, matrix } = this.vertex;
    const lp = yield* this.withColumns(reduced, createLp);
    yield* this.addRows(lp);
    const logicals = this.rows.map((row) => matrix.columnCount + row);
    lp.setBasis(
      snapshotOf(
        this.variables.map((variable) => statuses[variable]),
        logicals.map((logical) => (this.places[logical] < 0 ? statuses[logical] : "lower")),
      ),
    );
    let status: SimplexStatus = "paused";
    for (let left = PATIENCE * (1 + statuses.length / 100) ** 2; status === "paused" && left > 0; left--) {
      const before = lp.work;
      status = lp.solve(Number.POSITIVE_INFINITY, SLICE);
      if (meter.isDue(Math.max(lp.work - before, SLICE / 100) || SLICE)) yield meter.take();
    }
    const found = statuses.slice();
    for (const [place, variable] of this.variables.entries()) found[variable] = lp.columnStatus(place);
    for (const [place, logical] of logicals.entries()) {
      if (this.places[logical] < 0 || lp.rowStatus(place) === "basic") found[logical] = lp.rowStatus(place);
    }
    return { status, statuses: found, suspect: status === "infeasible" ? this.suspectOf(lp, found) : -1 };
  }

  private *withColumns(reduced: readonly Ratio[], createLp: FloatLpFactory): Steps<FloatLp> {
    const { matrix, meter, isFixed, statuses } = this.vertex;
    const [costs, lower, upper]: number[][] = [[], [], []];
    for (let variable = 0; variable < statuses.length; variable++) {
      const isIdle =
        variable < matrix.columnCount
          ? isFixed[variable] && statuses[variable] !== "basic"
          : reduced[variable] === ZERO;
      if (isIdle) continue;
      this.places[variable] = this.variables.push(variable) - 1;
      const cost = scaledDouble(reduced[variable], this.zoom.dual + matrix.units[variable]);
      costs.push(Math.min(Math.max(cost, -LARGEST_COST), LARGEST_COST));
      lower.push(this.distance(variable, -1));
      upper.push(this.distance(variable, 1));
      if (meter.isDue(conversionWork(reduced[variable]))) yield meter.take();
    }
    return createLp(Float64Array.from(costs), { lower, upper });
  }

  private *addRows(lp: FloatLp): Steps<void> {
    const { matrix, meter } = this.vertex;
    const { count, starts, indices } = matrix.rows;
    for (let row = 0; row < count; row++) {
      const logical = matrix.columnCount + row;
      const [columns, coefficients]: number[][] = [[], []];
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        if (this.places[indices[at]] < 0) continue;
        columns.push(this.places[indices[at]]);
        coefficients.push(this.entryOf(row, at));
      }
      const [lower, upper] =
        this.places[logical] < 0 ? [this.distance(logical, -1), this.distance(logical, 1)] : [0, 0];
      if (columns.length > 0 || lower > 0 || upper < 0) {
        lp.addRow(columns, coefficients, columns.length, lower, upper);
        this.rows.push(row);
      }
      if (meter.isDue(starts[row + 1] - starts[row] + 3 * OPERATION * columns.length)) yield meter.take();
    }
  }

  private entryOf(row: number, at: number): number {
    const { rows, units, columnCount } = this.vertex.matrix;
    const shift = units[rows.indices[at]] - units[columnCount + row];
    return scaledDouble({ numerator: rows.entries[at], denominator: 1n }, shift);
  }

  /** The magnified way from a variable's value to its bound on one side. */
  private distance(variable: number, side: number): number {
    const { box, values, matrix, meter } = this.vertex;
    const bound = (side > 0 ? box.upper : box.lower)[variable];
    if (bound === null) return side * Number.POSITIVE_INFINITY;
    const exact = difference(bound, values[variable], meter);
    meter.work += conversionWork(exact);
    const distance = scaledDouble(exact, this.zoom.primal - matrix.units[variable]);
    const farthest = this.zoom.primal > 0 ? FARTHEST_MAGNIFIED_BOUND : FARTHEST_BOUND;
    return side * distance > farthest ? side * Number.POSITIVE_INFINITY : side * Math.max(side * distance, -farthest);
  }

  /** The engine's proof is a row of the tableau, in which only one basic variable is left. */
  private suspectOf(lp: FloatLp, statuses: readonly BasisStatus[]): number {
    const { starts, indices } = this.vertex.matrix.rows;
    const ray = new Float64Array(this.rows.length);
    lp.farkasRay(ray);
    const sums = new Float64Array(statuses.length);
    for (const [place, row] of this.rows.entries()) {
      if (ray[place] === 0) continue;
      for (let at = starts[row]; at < starts[row + 1]; at++) sums[indices[at]] += ray[place] * this.entryOf(row, at);
      this.vertex.meter.work += OPERATION * (starts[row + 1] - starts[row]);
    }
    let [suspect, largest] = [-1, 0];
    for (const [variable, sum] of sums.entries()) {
      if (statuses[variable] === "basic" && Math.abs(sum) > largest) [suspect, largest] = [variable, Math.abs(sum)];
    }
    return suspect;
  }
}
