import type { BasisStatus } from "@cutplane/simplex";
import { Factor } from "./factor.ts";
import { remainder } from "./lines.ts";
import type { Matrix } from "./matrix.ts";
import { type Meter, OPERATION } from "./meter.ts";
import { compare, conversionWork, difference, magnitudeOf, type Ratio, signOf, ZERO } from "./ratio.ts";
import type { Steps } from "./types.ts";

/** By variable. Null is no bound. */
export interface Box {
  readonly lower: readonly (Ratio | null)[];
  readonly upper: readonly (Ratio | null)[];
}

/** The duals, by row, and the reduced costs, by variable. Those of fixed variables are left at zero. */
export interface Prices {
  readonly duals: Ratio[];
  readonly reduced: Ratio[];
}

/** A variable that keeps a vertex from being optimal, the sign of the move that it wants, and about log₂ of its fault. */
export interface Fault {
  readonly variable: number;
  readonly direction: number;
  readonly magnitude: number;
}

/** A regular basis and its exact solution, which satisfies every row and need not be within the bounds. */
export class Vertex {
  readonly matrix: Matrix;
  readonly box: Box;
  readonly meter: Meter;
  readonly factor: Factor;
  /** By variable. */
  readonly isFixed: Uint8Array;
  statuses: BasisStatus[] = [];
  values: Ratio[] = [];

  constructor(matrix: Matrix, box: Box, isFixed: Uint8Array, meter: Meter) {
    this.matrix = matrix;
    this.box = box;
    this.isFixed = isFixed;
    this.meter = meter;
    this.factor = new Factor(matrix, meter);
  }

  /** Goes to a basis, and keeps the array. Unless `isRegular`, the statuses may be anything, and are repaired. */
  *moveTo(statuses: BasisStatus[], isRegular: boolean): Steps<void> {
    const { lower, upper } = this.box;
    const { columnCount } = this.matrix;
    const [movable, fixed]: number[][] = [[], []];
    for (let variable = statuses.length - 1; variable >= 0; variable--) {
      if (statuses[variable] !== "basic") continue;
      // If there are too many, the fixed columns are the first to go.
      (variable < columnCount && this.isFixed[variable] ? fixed : movable).push(variable);
    }
    yield* this.factor.factorise(movable.concat(fixed), isRegular);
    const values = new Array<Ratio>(statuses.length).fill(ZERO);
    for (let variable = 0; variable < statuses.length; variable++) {
      if (this.factor.rowOf[variable] >= 0) statuses[variable] = "basic";
      else {
        const isAtUpper = upper[variable] !== null && (statuses[variable] === "upper" || lower[variable] === null);
        statuses[variable] = isAtUpper ? "upper" : lower[variable] === null ? "free" : "lower";
        values[variable] = (isAtUpper ? upper : lower)[variable] ?? ZERO;
      }
    }
    this.meter.work += 2 * statuses.length;
    yield* this.factor.solve(values);
    this.statuses = statuses;
    this.values = values;
  }

  *prices(costs: readonly Ratio[]): Steps<Prices> {
    const duals = yield* this.factor.duals(costs);
    const reduced = new Array<Ratio>(costs.length).fill(ZERO);
    for (let variable = 0; variable < costs.length; variable++) {
      if (this.isFixed[variable] || this.statuses[variable] === "basic") continue;
      reduced[variable] = yield* remainder(costs[variable], this.matrix.columns, variable, duals, this.meter);
    }
    return { duals, reduced };
  }

  /** The basic variables that are out of bounds, in rising order. */
  *primalFaults(): Steps<Fault[]> {
    const { box, meter, values } = this;
    const faults: Fault[] = [];
    for (let variable = 0; variable < values.length; variable++) {
      if (this.statuses[variable] !== "basic") continue;
      for (let direction = -1; direction <= 1; direction += 2) {
        const bound = (direction > 0 ? box.lower : box.upper)[variable];
        if (bound === null || compare(bound, values[variable], meter) !== direction) continue;
        const magnitude = magnitudeOf(difference(bound, values[variable], meter)) - this.matrix.units[variable];
        faults.push({ variable, direction, magnitude });
      }
      if (meter.isDue(OPERATION)) yield meter.take();
    }
    return faults;
  }

  /** The nonbasic variables whose move would lower the cost, in rising order. */
  *dualFaults({ reduced }: Prices): Steps<Fault[]> {
    const faults: Fault[] = [];
    for (let variable = 0; variable < reduced.length; variable++) {
      const direction = -signOf(reduced[variable]);
      if (direction === 0 || this.statuses[variable] === (direction > 0 ? "upper" : "lower")) continue;
      faults.push({ variable, direction, magnitude: magnitudeOf(reduced[variable]) + this.matrix.units[variable] });

      if (this.meter.isDue(conversionWork(reduced[variable]))) yield this.meter.take();
    }
    this.meter.work += reduced.length;
    return faults;
  }
}

export function worstOf(faults: readonly Fault[]): Fault {
  return faults.reduce((worst, fault) => (fault.magnitude > worst.magnitude ? fault : worst));
}
