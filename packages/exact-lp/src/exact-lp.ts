import { type BasisStatus, Simplex } from "@cutplane/simplex";
import { Correction, type Zoom } from "./correction.ts";
import { type Matrix, matrixOf } from "./matrix.ts";
import { Meter, OPERATION } from "./meter.ts";
import { Pivots } from "./pivots.ts";
import {
  compare,
  conversionWork,
  magnitudeOf,
  negated,
  ONE,
  type Ratio,
  ratioOfDouble,
  signOf,
  whole,
  ZERO,
} from "./ratio.ts";
import { optimumAt, unboundedAt } from "./results.ts";
import type { ExactQuery, ExactResult, ExactRows, FloatLpFactory, Limit, Steps } from "./types.ts";
import { type Fault, type Prices, Vertex, worstOf } from "./vertex.ts";

const MOST_ROUNDS = 8;
/** log₂ of a fault that floating point sees without magnification. */
const VISIBLE = -16;
/** log₂ of the largest cost without magnification. */
const TOP_COST = 20;

/** Minimises over fixed rows and costs, under any bounds. Every result is exact, whatever floating point suggests. */
export class ExactLp {
  /** Over all solves: the floating-point programs that it had to solve. */
  corrections = 0;
  private readonly program: ExactRows;
  private readonly createLp: FloatLpFactory;
  private matrix: Matrix | null = null;

  /** It takes no time: the first solve reads the program, which must not change. */
  constructor(program: ExactRows, createLp: FloatLpFactory = (costs, bounds) => new Simplex(costs, bounds)) {
    this.program = program;
    this.createLp = createLp;
  }

  /** The yields add up to all its work. Solves share no state, so one may be dropped, or run beside another. */
  *solve({ lower, upper, basis }: ExactQuery): Steps<ExactResult> {
    const { columnCount, rowCount, rowLower, rowUpper } = this.program;
    const meter = new Meter();
    const statuses: BasisStatus[] = [];
    const box = { lower: [] as (Ratio | null)[], upper: [] as (Ratio | null)[] };
    for (let column = 0; column < columnCount; column++) {
      statuses.push(basis?.columnStatus(column) ?? "lower");
      box.lower.push(boundOf(lower[column]));
      box.upper.push(upper[column] === lower[column] ? box.lower[column] : boundOf(upper[column]));
    }
    for (let row = 0; row < rowCount; row++) {
      statuses.push(basis?.rowStatus(row) ?? "basic");
      box.lower.push(boundOf(rowLower[row]));
      box.upper.push(boundOf(rowUpper[row]));
    }
    const isFixed = new Uint8Array(statuses.length);
    let crosses = false;
    for (let variable = 0; variable < statuses.length; variable++) {
      const [least, most] = [box.lower[variable], box.upper[variable]];
      const order = least === null || most === null ? -1 : compare(least, most, meter);
      isFixed[variable] = Number(order === 0);
      crosses ||= order > 0;
      if (meter.isDue(2 * OPERATION)) yield meter.take();
    }
    let result: ExactResult = { status: "infeasible", multipliers: new Array(rowCount).fill(ZERO) };
    if (!crosses) {
      this.matrix ??= yield* matrixOf(this.program, meter);
      const vertex = new Vertex(this.matrix, box, isFixed, meter);
      yield* vertex.moveTo(statuses, false);
      result = yield* this.settle(vertex, true);
    }
    yield meter.take();
    return result;
  }

  /** Checks a vertex, and corrects it in floating point for a few rounds. Exact pivots do whatever is left. */
  private *settle(vertex: Vertex, mayBeUnbounded: boolean): Steps<ExactResult> {
    let seeksRay = mayBeUnbounded;
    let zoom: Zoom | null = null;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const prices = yield* vertex.prices(vertex.matrix.costs);
      const [primal, dual] = [yield* vertex.primalFaults(), yield* vertex.dualFaults(prices)];
      if (primal.length === 0 && dual.length === 0) return yield* optimumAt(vertex, prices.duals);
      zoom = nextZoom(zoom, yield* plainZoom(vertex, prices), primal, dual);
      this.corrections++;
      const { status, statuses, suspect } = yield* new Correction(vertex, zoom).solve(prices.reduced, this.createLp);
      const isStuck = statuses.every((found, variable) => found === vertex.statuses[variable]);
      if (!isStuck) yield* vertex.moveTo(statuses, false);
      if (status === "optimal" && (!isStuck || round === 0)) continue;
      const result = yield* new Pivots(vertex, 2 ** round).run(suspect);
      if (result !== null) return result;
      if (status !== "unbounded" || !seeksRay || (yield* vertex.primalFaults()).length > 0) continue;
      seeksRay = false;
      const steepest = yield* this.settle(yield* directionsAt(vertex), false);
      if (steepest.status === "optimal" && signOf(steepest.value) < 0)
        return yield* unboundedAt(vertex, steepest.point);
    }
    return (yield* new Pivots(vertex, Number.POSITIVE_INFINITY).run(-1)) as ExactResult;
  }
}

function boundOf(limit: Limit): Ratio | null {
  if (typeof limit === "number") return Number.isFinite(limit) ? ratioOfDouble(limit) : null;
  return typeof limit === "bigint" ? whole(limit) : limit?.numerator === 0n ? ZERO : limit;
}

/** The same basis in the program of rays, which stay within the unit cube and move towards no bound. */
function* directionsAt({ matrix, box, meter, statuses }: Vertex): Steps<Vertex> {
  const limits = (bounds: readonly (Ratio | null)[], end: Ratio): (Ratio | null)[] =>
    bounds.map((bound, variable) => (bound !== null ? ZERO : variable < matrix.columnCount ? end : null));
  const cone = { lower: limits(box.lower, negated(ONE)), upper: limits(box.upper, ONE) };
  const isFixed = Uint8Array.from(cone.lower, (bound, variable) =>
    Number(bound === ZERO && cone.upper[variable] === ZERO),
  );
  const directions = new Vertex(matrix, cone, isFixed, meter);
  yield* directions.moveTo(statuses.slice(), true);
  return directions;
}

/** The zoom that shows the program as it is. */
function* plainZoom({ matrix, meter }: Vertex, { reduced }: Prices): Steps<Zoom> {
  let largest = Number.NEGATIVE_INFINITY;
  for (let variable = 0; variable < reduced.length; variable++) {
    if (reduced[variable] === ZERO) continue;
    largest = Math.max(largest, magnitudeOf(reduced[variable]) + matrix.units[variable]);
    if (meter.isDue(conversionWork(reduced[variable]))) yield meter.take();
  }
  return { primal: 0, dual: Number.isFinite(largest) ? TOP_COST - Math.ceil(largest) : 0 };
}

/** Brings the worst fault of each kind to about 1. A first basis that is plainly wrong needs the whole picture instead. */
function nextZoom(last: Zoom | null, plain: Zoom, primalFaults: readonly Fault[], dualFaults: readonly Fault[]): Zoom {
  const primal = primalFaults.length > 0 ? -Math.round(worstOf(primalFaults).magnitude) : null;
  const dual = dualFaults.length > 0 ? -Math.round(worstOf(dualFaults).magnitude) : null;
  const isPlain = (primal !== null && primal < -VISIBLE) || (dual !== null && dual < plain.dual - TOP_COST - VISIBLE);
  if (last === null && isPlain) return plain;
  return {
    primal: Math.max(primal ?? last?.primal ?? 0, 0),
    dual: Math.max(dual ?? last?.dual ?? plain.dual, plain.dual),
  };
}
