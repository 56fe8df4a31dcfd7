import { add, type Exact, subtract } from "@cutplane/problem/internal";
import { Aggregation } from "../aggregation.ts";
import { INTEGRALITY, SMALL } from "../numbers.ts";
import type { Cutter } from "./cutter.ts";
import type { Link } from "./links.ts";
import { isWide, productAbove, productBelow } from "./reals.ts";

/** The distance t ≥ 0 of a column from one of its bounds, in the inequality so far. */
interface Share {
  readonly column: number;
  /** 1 if t grows with the column, and −1 if it falls. */
  readonly sign: number;
  readonly bound: number;
  readonly gate: Link | null;
  /** The coefficient of t. And that which the gate's steps would have, had they stood for t from the start. */
  own: number;
  gated: number;
}

/**
 * Mixes the sums along a path by sequential pairing (Guan, Ahmed and Nemhauser 2007). On a chain of stocks and
 * set-ups this gives the (l, S) inequalities of lot sizing.
 *
 * Take `a·t ≥ α` and `b·t ≥ β` with β ≥ α and t ≥ 0. Then `c·t ≥ β` for c = max(a, b), and an integral term needs no
 * more than a + β − α: if such a term is positive, the first inequality proves it, and if none is, the second does.
 */
export class Mixing {
  private readonly shares: Map<number, Share> = new Map();
  private side = 0;
  private readonly left: Aggregation;
  private readonly cutter: Cutter;

  constructor(cutter: Cutter) {
    this.cutter = cutter;
    this.left = new Aggregation(cutter.workspace.program.columnCount, cutter.workspace.budget);
  }

  /** Starts again from 0 ≥ 0. */
  clear(): void {
    this.shares.clear();
    this.side = 0;
  }

  /** Multiplies the inequality so far, to keep it on the scale of the sums, or starts again if it would not be exact. */
  scale(factor: number): void {
    this.side *= factor;
    let largest = this.side;
    for (const share of this.shares.values()) {
      share.own *= factor;
      share.gated *= factor;
      largest = Math.max(largest, share.own, share.gated);
    }
    if (largest > SMALL) this.clear();
  }

  /** Pairs with `sum`, taken at the sides of its rows that bound it from above. Returns whether it could. */
  pair(sum: Aggregation): boolean {
    const { workspace } = this.cutter;
    let side = 0;
    let magnitude = 0;
    sum.rows.forEach((row, k) => {
      const term = sum.weights[k] * (sum.weights[k] > 0 ? row.upper : row.lower);
      side -= term;
      magnitude += Math.abs(term);
    });
    if (!(magnitude <= SMALL)) return false;
    const shares: Share[] = [];
    workspace.budget.used += 20 + 8 * sum.size;
    for (let k = 0; k < sum.size; k++) {
      const coefficient = sum.coefficients[sum.columns[k]];
      if (coefficient === 0) continue;
      const share = this.shareOf(sum.columns[k]);
      if (Number.isFinite(share.bound)) side += Number(productBelow(coefficient, share.bound));
      magnitude += Math.abs(coefficient * share.bound);
      shares.push(share);
    }
    const rise = side - this.side;
    if (!(magnitude <= SMALL && rise > 0)) return false;
    for (const share of shares) {
      const coefficient = -share.sign * sum.coefficients[share.column];
      const most = workspace.isIntegral(share.column) ? share.own + rise : coefficient;
      share.own = Math.max(share.own, Math.min(coefficient, most));
      if (share.gate === null) continue;
      // The ceiling of a quotient of safe integers is exact.
      const step = coefficient * share.gate.slope;
      const needed = step <= Number.MAX_SAFE_INTEGER ? Math.ceil(step / share.gate.weight) : Number.POSITIVE_INFINITY;
      share.gated = Math.max(share.gated, Math.min(needed, share.gated + rise));
    }
    this.side = side;
    return true;
  }

  /** Offers the inequality so far, with each column or its gate, whichever adds less at the point. */
  offer(): boolean {
    const { left, cutter } = this;
    const { relaxation, budget } = cutter.workspace;
    const { point } = relaxation;
    const ownValue = (share: Share): number => share.own * Math.abs(point[share.column] - share.bound);
    const gatedValue = ({ gate, gated }: Share): number =>
      gate === null ? Number.POSITIVE_INFINITY : gated * Math.abs(point[gate.switch] - gate.off);
    let value = 0;
    for (const share of this.shares.values()) if (share.own > 0) value += Math.min(ownValue(share), gatedValue(share));
    budget.used += 3 * this.shares.size;
    if (!(value < this.side * (1 - INTEGRALITY))) return false;
    left.clear();
    let side: Exact = subtract(0, this.side);
    for (const share of this.shares.values()) {
      if (share.own === 0) continue;
      const gate = gatedValue(share) <= ownValue(share) + INTEGRALITY ? share.gate : null;
      const weight = gate === null ? -share.sign * share.own : Math.sign(gate.row.coefficients[1]) * share.gated;
      if (!left.addTerm(gate === null ? share.column : gate.switch, weight)) return false;
      side = add(side, productAbove(weight, gate === null ? share.bound : gate.off));
    }
    return cutter.offer(left, side);
  }

  /** Measures from the bound at which a gate holds the column, or else from the nearer one. That may be missing. */
  private shareOf(column: number): Share {
    let share = this.shares.get(column);
    if (share === undefined) {
      const { domain, relaxation } = this.cutter.workspace;
      const [lower, upper, value] = [domain.rootLower[column], domain.rootUpper[column], relaxation.point[column]];
      const gate = isWide(this.cutter.workspace, column) ? this.cutter.links.gate(column) : null;
      const sign = gate?.sign ?? (upper - value < value - lower ? -1 : 1);
      share = { column, sign, bound: sign > 0 ? lower : upper, gate, own: 0, gated: 0 };
      this.shares.set(column, share);
    }
    return share;
  }
}
