import { greatestCommonDivisor } from "@cutplane/core";
import type { Bounds } from "./bounds.ts";
import type { LinearRow } from "./contracts.ts";

/** While the sizes of a row's terms and degree add up to less, every sum and quotient over it is exact. */
export const LARGEST_MAGNITUDE: number = 2 ** 50;

/** A row with positive numbers on distinct integers and variables, no common divisor, and literals by falling coefficient. */
export interface NormalRow {
  readonly views: number[];
  readonly weights: number[];
  readonly literals: number[];
  readonly coefficients: number[];
  readonly degree: number;
}

/**
 * An enforcer becomes a term that satisfies the row alone, which propagates just the same. A row that always holds comes
 * back with no terms and degree 0. Null if the numbers are too large. Call it at the root.
 */
export function normalForm(row: LinearRow, bounds: Bounds): NormalRow | null {
  const { enforcers = [] } = row;
  let { byView, byLiteral, degree, magnitude } = merged(row, bounds);
  let least = 0;
  for (const [view, weight] of byView) least += weight * bounds.lower[view];
  const shortfall = degree - least;
  for (let at = 0; at < enforcers.length && shortfall > 0; at++) {
    magnitude += shortfall;
    degree -= addTerm(byLiteral, enforcers[at] ^ 1, shortfall);
  }
  if (!(magnitude < LARGEST_MAGNITUDE)) return null;
  if (degree <= least) return { views: [], weights: [], literals: [], coefficients: [], degree: 0 };
  const terms = [...byLiteral].sort((a, b) => b[1] - a[1]);
  const saturated = terms.map(([, coefficient]) => Math.min(coefficient, degree - least));
  const divisor = [...byView.values(), ...saturated].reduce((a, b) => greatestCommonDivisor(b, a), 0) || 1;
  return {
    views: [...byView.keys()],
    weights: Array.from(byView.values(), (weight) => weight / divisor),
    literals: terms.map(([literal]) => literal),
    coefficients: saturated.map((coefficient) => coefficient / divisor),
    degree: Math.ceil(degree / divisor),
  };
}

/** Σ weights·views + Σ coefficients·literals = degree, with positive numbers on distinct variables and open integers. */
export interface Equation extends NormalRow {
  readonly enforcers: number[];
}

/** Reads a row as an equation. Null if the numbers are too large. Call it at the root. */
export function equationOf(row: LinearRow, bounds: Bounds): Equation | null {
  const { byView, byLiteral, magnitude, degree: given } = merged(row, bounds);
  if (!(magnitude < LARGEST_MAGNITUDE)) return null;
  let degree = given;
  for (const [view, weight] of byView) {
    if (!bounds.isFixed(view)) continue;
    degree -= weight * bounds.lower[view];
    byView.delete(view);
  }
  return {
    views: [...byView.keys()],
    weights: [...byView.values()],
    literals: [...byLiteral.keys()],
    coefficients: [...byLiteral.values()],
    degree,
    enforcers: Array.from(row.enforcers ?? []),
  };
}

interface Merged {
  readonly byView: Map<number, number>;
  readonly byLiteral: Map<number, number>;
  readonly degree: number;
  /** What the sizes of the terms and the degree add up to. */
  readonly magnitude: number;
}

export function merged(row: LinearRow, bounds: Bounds): Merged {
  const { views, weights, literals = [], coefficients = [] } = row;
  let { degree } = row;
  let magnitude = Math.abs(degree);
  const byView = new Map<number, number>();
  const byLiteral = new Map<number, number>();
  for (let at = 0; at < views.length; at++) {
    const view = views[at];
    magnitude += Math.abs(weights[at]) * Math.max(1, Math.abs(bounds.lower[view]), Math.abs(bounds.upper(view)));
    addTerm(byView, view, weights[at]);
  }
  for (let at = 0; at < literals.length; at++) {
    magnitude += Math.abs(coefficients[at]);
    degree -= addTerm(byLiteral, literals[at], coefficients[at]);
  }
  return { byView, byLiteral, degree, magnitude };
}

/** Keeps the numbers positive by turning to `key ^ 1`. Returns the constant that this leaves, if the keys are literals. */
export function addTerm(terms: Map<number, number>, key: number, amount: number): number {
  const opposite = terms.get(key ^ 1) ?? 0;
  const sum = (terms.get(key) ?? 0) + amount - opposite;
  terms.delete(key);
  terms.delete(key ^ 1);
  if (sum !== 0) terms.set(sum > 0 ? key : key ^ 1, Math.abs(sum));
  return opposite + Math.min(sum, 0);
}
