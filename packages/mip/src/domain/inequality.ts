// A view is a column or its negation: view 2c is x[c], and view 2c + 1 is −x[c]. So every bound is a lower bound on
// a view, and `view ^ 1` is the opposite one.

import type { Row } from "../row.ts";

/**
 * `Σ weights[k]·views[k] ≤ most`, with positive weights. `most` may have any size, or be infinite.
 * The other fields are the domain's. They only decide when to look at the inequality, so they may drift.
 */
export class Inequality {
  readonly views: Int32Array;
  readonly weights: Float64Array;
  most: number;
  /** Whether the weights and `most` are integers. Only a mixed program has others. */
  isWhole = true;
  /** Its place in the domain, or −1. */
  slot = -1;
  /** The domain's count of conflicts when it last helped to explain one. */
  usedAt = 0;

  constructor(views: Int32Array, weights: Float64Array, most: number) {
    this.views = views;
    this.weights = weights;
    this.most = most;
  }
}

/** The upper side of a row for the sign 1, and the lower side for −1. */
export function sideOf({ columns, coefficients, lower, upper }: Row, sign: 1 | -1): Inequality {
  const views = new Int32Array(columns.length);
  const weights = new Float64Array(columns.length);
  for (let k = 0; k < columns.length; k++) {
    views[k] = 2 * columns[k] + (sign * coefficients[k] < 0 ? 1 : 0);
    weights[k] = Math.abs(coefficients[k]);
  }
  return new Inequality(views, weights, sign > 0 ? upper : -lower);
}

/** As a bound on a real's view, it says that the view is above zero. The opposite is then a bound too. */
export const POSITIVE: number = Number.MIN_VALUE;

/** The bounds `views[k] ≥ values[k]` do not all hold. The first two are watched. A real's value can only be `POSITIVE`. */
export class Nogood {
  readonly views: Int32Array;
  readonly values: Float64Array;
  usedAt = 0;

  constructor(views: Int32Array, values: Float64Array) {
    this.views = views;
    this.values = values;
  }
}

/** Why a bound holds. Null for a decision, and for what was proved elsewhere. */
export type Reason = Inequality | Nogood | null;
