// The simplex method in exact arithmetic, for what floating point cannot settle. The dual method reaches a feasible
// vertex under costs that are shifted to suit the first basis, and the primal method goes on under the true costs.
// Each pivot factorises afresh.

import { absoluteQuotient, compare, difference, negated, ONE, type Ratio, signOf, ZERO } from "./ratio.ts";
import { optimumAt, unboundedAt } from "./results.ts";
import type { ExactResult, Steps } from "./types.ts";
import { type Fault, type Vertex, worstOf } from "./vertex.ts";

/** After this many pivots without progress, the lowest index is chosen, by which no basis recurs (Bland's rule). */
const MOST_STALLS = 20;

export class Pivots {
  private readonly vertex: Vertex;
  private left: number;
  private stalls = 0;

  /** It makes at most `limit` pivots. */
  constructor(vertex: Vertex, limit: number) {
    this.vertex = vertex;
    this.left = limit;
  }

  /** Null at the limit. `suspect` is a variable whose row of the tableau may show that there is no point, or -1. */
  *run(suspect: number): Steps<ExactResult | null> {
    const { vertex } = this;
    let costs: Ratio[] | null = null;
    for (let faults = yield* vertex.primalFaults(); faults.length > 0; faults = yield* vertex.primalFaults()) {
      const hinted = costs === null ? faults.find(({ variable }) => variable === suspect) : undefined;
      const leaving = hinted ?? this.choose(faults);
      // Under a cost that only rewards the leaving variable's move, the faults are the variables that can bring it about.
      const tableauRow = yield* vertex.prices(this.unit(leaving.variable, -leaving.direction));
      const candidates = yield* vertex.dualFaults(tableauRow);
      if (yield* this.fallsShort(leaving, candidates)) return { status: "infeasible", multipliers: tableauRow.duals };
      if (this.left-- <= 0) return null;
      costs ??= yield* this.shiftedCosts();
      const entering = yield* this.dualRatioTest(candidates, tableauRow.reduced, costs);
      yield* this.exchange(entering, leaving.variable, leaving.direction < 0);
    }
    this.stalls = 0;
    return yield* this.descend();
  }

  private *descend(): Steps<ExactResult | null> {
    const { vertex } = this;
    for (;;) {
      const prices = yield* vertex.prices(vertex.matrix.costs);
      const faults = yield* vertex.dualFaults(prices);
      if (faults.length === 0) return yield* optimumAt(vertex, prices.duals);
      const entering = this.choose(faults);
      const ray = this.unit(entering.variable, entering.direction);
      yield* vertex.factor.solve(ray);
      const leaving = yield* this.primalRatioTest(ray);
      if (leaving < 0) return yield* unboundedAt(vertex, ray);
      if (this.left-- <= 0) return null;
      yield* this.exchange(entering.variable, leaving, signOf(ray[leaving]) > 0);
    }
  }

  /** Whether a basic variable stays out of bounds when all that can help it go as far as they may. */
  private *fallsShort({ variable, direction }: Fault, helpers: readonly Fault[]): Steps<boolean> {
    const { box, factor, meter, statuses } = this.vertex;
    const values = this.vertex.values.map((value, other) => (statuses[other] === "basic" ? ZERO : value));
    for (const helper of helpers) {
      const end = (helper.direction > 0 ? box.upper : box.lower)[helper.variable];
      if (end === null) return false;
      values[helper.variable] = end;
    }
    if (helpers.length === 0) return true;
    yield* factor.solve(values);
    return compare((direction > 0 ? box.lower : box.upper)[variable] as Ratio, values[variable], meter) === direction;
  }

  private choose(faults: readonly Fault[]): Fault {
    return this.stalls > MOST_STALLS ? faults[0] : worstOf(faults);
  }

  private unit(variable: number, sign: number): Ratio[] {
    const vector = new Array<Ratio>(this.vertex.values.length).fill(ZERO);
    vector[variable] = sign > 0 ? ONE : negated(ONE);
    return vector;
  }

  /** Costs under which the basis has no dual fault. */
  private *shiftedCosts(): Steps<Ratio[]> {
    const { vertex } = this;
    const costs = vertex.matrix.costs.slice();
    const prices = yield* vertex.prices(costs);
    for (const { variable } of yield* vertex.dualFaults(prices)) {
      costs[variable] = difference(costs[variable], prices.reduced[variable], vertex.meter);
      if (vertex.meter.isDue()) yield vertex.meter.take();
    }
    return costs;
  }

  /** The first candidate whose reduced cost reaches zero. */
  private *dualRatioTest(
    candidates: readonly Fault[],
    rates: readonly Ratio[],
    costs: readonly Ratio[],
  ): Steps<number> {
    const { reduced } = yield* this.vertex.prices(costs);
    const variables = candidates.map(({ variable }) => variable);
    return yield* this.firstToStop(variables, (variable) => reduced[variable], rates);
  }

  /** The first variable to meet a bound along the ray, which may be the entering one. It is -1 if none does. */
  private primalRatioTest(ray: readonly Ratio[]): Steps<number> {
    const { box, values, meter } = this.vertex;
    const boundOf = (variable: number): Ratio | null => (signOf(ray[variable]) > 0 ? box.upper : box.lower)[variable];
    const variables = [...ray.keys()].filter((variable) => signOf(ray[variable]) !== 0 && boundOf(variable) !== null);
    return this.firstToStop(
      variables,
      (variable) => difference(boundOf(variable) as Ratio, values[variable], meter),
      ray,
    );
  }

  /** The lowest of the variables with the least room for its rate. */
  private *firstToStop(
    variables: readonly number[],
    roomOf: (variable: number) => Ratio,
    rates: readonly Ratio[],
  ): Steps<number> {
    const { meter } = this.vertex;
    let [first, least] = [-1, ONE];
    for (const variable of variables) {
      const step = absoluteQuotient(roomOf(variable), rates[variable], meter);
      if (first < 0 || compare(step, least, meter) < 0) [first, least] = [variable, step];
      if (least === ZERO) break;
      if (meter.isDue(1)) yield meter.take();
    }
    this.stalls = least === ZERO ? this.stalls + 1 : 0;
    return first;
  }

  private exchange(entering: number, leaving: number, isAtUpper: boolean): Steps<void> {
    const { statuses } = this.vertex;
    statuses[entering] = "basic";
    statuses[leaving] = isAtUpper ? "upper" : "lower";
    return this.vertex.moveTo(statuses, true);
  }
}
