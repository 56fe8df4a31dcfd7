import { type Exact, multiply, narrow, negate } from "@cutplane/problem/internal";
import type { Workspace } from "../contracts.ts";

/** The least integer at or above `factor·bound`, for a safe integer and a finite double, such as a real's bound. */
export function productAbove(factor: number, bound: number): Exact {
  if (Number.isInteger(bound)) return multiply(factor, bound);
  let whole = bound;
  let shift = 0;
  for (; !Number.isInteger(whole); shift += 32) whole *= 2 ** 32;
  return narrow(-((BigInt(-factor) * BigInt(whole)) >> BigInt(shift)));
}

export function productBelow(factor: number, bound: number): Exact {
  return negate(productAbove(-factor, bound));
}

/** Whether a product with this bound has to be rounded. A missing bound is never multiplied. */
export function isBetweenIntegers(bound: number): boolean {
  return Math.floor(bound) !== bound;
}

export function hasBrokenBound({ domain }: Workspace, column: number): boolean {
  return isBetweenIntegers(domain.rootLower[column]) || isBetweenIntegers(domain.rootUpper[column]);
}

/** Whether a column has more than two values at the root. */
export function isWide(workspace: Workspace, column: number): boolean {
  const { rootLower, rootUpper } = workspace.domain;
  return rootUpper[column] - rootLower[column] > (workspace.isIntegral(column) ? 1 : 0);
}

/** The largest power of two that keeps `size` within `limit`, and at least 1. Scaling by it makes rounding cheap. */
export function headroom(size: number, limit: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(limit / Math.max(1, size))));
}
