import type { Problem } from "@cutplane/problem";
import {
  ABOVE,
  BELOW,
  EQUAL,
  gcdOfBigints,
  HARD,
  mergeTerms,
  mirrored,
  type Terms,
  UNEQUAL,
} from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { type Bound, ceilingOf, floorOf, max, min } from "./numbers.ts";

/** Over distinct columns, with no zero. */
export interface Sum {
  readonly columns: readonly number[];
  readonly coefficients: readonly bigint[];
}

/** `lower ≤ sum ≤ upper`, with coprime coefficients. For `!=` the two sides cross, and either is enough. */
export interface LinearRow extends Sum {
  lower: Bound;
  upper: Bound;
  /** Every solution meets both sides: the row is not soft, not conditional and not `!=`. */
  readonly isFirm: boolean;
}

/** A problem as rows in big integers, without its parities and global constraints. Each product is a 0-1 column after the variables. */
export interface System {
  /** By column. */
  readonly lower: readonly Bound[];
  readonly upper: readonly Bound[];
  readonly rows: readonly LinearRow[];
  /** With `offset`, the cost that is minimised. Broken soft rows only add to it. */
  readonly costs: Sum;
  readonly offset: bigint;
}

export function* systemOf(problem: Problem): Task<System> {
  const { store } = problem;
  const pace = new Pace();
  const [lower, upper]: Bound[][] = [[], []];
  for (let variable = 0; variable < store.variables.count; variable++) {
    const bounds = store.variables.bounds(variable);
    lower.push(bounds.lower === -Infinity ? null : BigInt(bounds.lower));
    upper.push(bounds.upper === Infinity ? null : BigInt(bounds.upper));
    if (pace.isDue(1)) yield;
  }

  const read = (terms: Terms, start: number, end: number): Sum & { constant: bigint } => {
    const { coefficients, constant } = mergeTerms(terms, start, end);
    for (let at = start; at < end; at++) {
      if (terms.atoms.get(at) >= 0 || terms.coefficients.get(at) === 0) continue;
      coefficients.set(lower.push(0n) - 1, terms.coefficients.get(at));
      upper.push(1n);
    }
    const columns = [...coefficients.keys()].sort((a, b) => a - b);
    return {
      columns,
      coefficients: columns.map((at) => BigInt(coefficients.get(at) ?? 0)),
      constant: BigInt(constant),
    };
  };

  const rows: LinearRow[] = [];
  const firmBySum = new Map<string, LinearRow>();
  for (let index = 0; index < store.rowCount; index++) {
    if (store.isParity(index) || store.globals.has(index)) continue;
    const sum = read(store.terms, store.start(index), store.ends.get(index));
    const isHard = store.weights.get(index) === HARD && !store.conditions.has(index);
    const row = normalised(sum, store.relation(index), BigInt(store.bounds.get(index)) - sum.constant, isHard);
    if (pace.isDue(4 + 4 * sum.columns.length)) yield;
    // Two sides of one sum may make an equality.
    const isOpen = row.isFirm && row.columns.some((column) => lower[column] === null || upper[column] === null);
    const key = isOpen ? `${row.columns} ${row.coefficients}` : "";
    const twin = firmBySum.get(key);
    if (twin === undefined) {
      rows.push(row);
      if (isOpen) firmBySum.set(key, row);
      continue;
    }
    if (row.lower !== null) twin.lower = max(row.lower, twin.lower ?? row.lower);
    if (row.upper !== null) twin.upper = min(row.upper, twin.upper ?? row.upper);
  }

  if (store.objective === null) return { lower, upper, rows, costs: { columns: [], coefficients: [] }, offset: 0n };
  const { terms, constant, maximize } = store.objective;
  const sum = read(terms, 0, terms.length);
  const sign = maximize ? -1n : 1n;
  const costs = { columns: sum.columns, coefficients: sum.coefficients.map((cost) => sign * cost) };
  return { lower, upper, rows, costs, offset: sign * (sum.constant + BigInt(constant)) };
}

/** Divides by the gcd, with the sign that makes the first coefficient positive, and rounds the sides inwards. */
function normalised({ columns, coefficients }: Sum, given: number, bound: bigint, isHard: boolean): LinearRow {
  const divisor = (coefficients.reduce(gcdOfBigints, 0n) || 1n) * (coefficients[0] < 0n ? -1n : 1n);
  const relation = divisor < 0n ? mirrored(given) : given;
  const [floor, ceiling] = [floorOf(bound, divisor), ceilingOf(bound, divisor)];
  const [least, most] = relation & EQUAL ? [ceiling, floor] : [floor + 1n, ceiling - 1n];
  return {
    columns,
    coefficients: coefficients.map((coefficient) => coefficient / divisor),
    lower: relation !== UNEQUAL && relation & BELOW ? null : least,
    upper: relation !== UNEQUAL && relation & ABOVE ? null : most,
    isFirm: isHard && relation !== UNEQUAL,
  };
}
