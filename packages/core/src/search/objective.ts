import { Inequality } from "../constraints/inequality.ts";
import { sortTerms } from "../constraints/sort-terms.ts";
import { holdsIn } from "../literal.ts";

/** With costs that add up to less, a bound's coefficients and degree together stay below NARROW_LIMIT. */
const NARROW_TOTAL = 2n ** 50n;

/** A sum to minimise, with any signs, zeros and repeats. */
export interface LinearSum {
  readonly literals: ArrayLike<number>;
  readonly coefficients: ArrayLike<bigint>;
  readonly offset: bigint;
}

/** What an objective needs of an engine. */
interface Normalising {
  normalise(out: Inequality, literals: ArrayLike<number>, coefficients: ArrayLike<bigint>, degree: bigint): Inequality;
}

/** An objective in normal form: offset + Σ costs[i]·literals[i], with distinct variables and falling positive costs. */
export class Objective {
  readonly literals: Int32Array;
  readonly costs: readonly bigint[];
  /** The costs as doubles. They are exact if `isNarrow`. */
  readonly weights: Float64Array;
  readonly offset: bigint;
  /** The sum of the costs. */
  readonly total: bigint;
  /** Whether every bound on it fits in doubles. */
  readonly isNarrow: boolean;

  constructor(engine: Normalising, sum: LinearSum) {
    const normal = engine.normalise(new Inequality(), sum.literals, sum.coefficients, 0n);
    sortTerms(normal);
    this.literals = normal.literals.slice(0, normal.size);
    const costs = new Array<bigint>(normal.size);
    this.weights = new Float64Array(normal.size);
    for (let at = 0; at < normal.size; at++) {
      const cost = normal.bigCoefficient(at);
      // Equal costs share one big integer.
      costs[at] = at > 0 && cost === costs[at - 1] ? costs[at - 1] : cost;
      this.weights[at] = Number(cost);
    }
    this.costs = costs;
    this.offset = sum.offset - normal.bigDegree();
    this.total = this.costs.reduce((total, cost) => total + cost, 0n);
    this.isNarrow = this.total < NARROW_TOTAL;
  }

  valueAt(values: Uint8Array): bigint {
    const { literals, weights, costs } = this;
    if (!this.isNarrow)
      return costs.reduce((sum, cost, at) => (holdsIn(values, literals[at]) ? sum + cost : sum), this.offset);
    let sum = 0;
    for (let at = 0; at < literals.length; at++) if (holdsIn(values, literals[at])) sum += weights[at];
    return this.offset + BigInt(sum);
  }

  /** Fills the empty `out` with "the objective is at most `limit`", for a limit in [offset − 1, offset + total]. */
  atMost(limit: bigint, out: Inequality): Inequality {
    const { literals, weights } = this;
    const degree = this.offset + this.total - limit;
    out.reserve(literals.length);
    for (let at = 0; at < literals.length; at++) out.push(literals[at] ^ 1, weights[at]);
    if (this.isNarrow) out.degree = Number(degree);
    else out.setNumbers(this.costs.slice(), degree);
    return out;
  }
}
