// How large a solution need be.
//
// Take a solution. Fix its bounded columns, keep the sides that it meets, and keep the sign of each of the k open
// columns. That leaves a polyhedron A·y ≤ b with vertices, in which the solution is a mean of vertices plus multiples
// of at most k extreme rays. If no minor of A exceeds Δ and no entry of b exceeds B, then by Cramer's rule a vertex has
// entries up to k·B·Δ, and a whole ray has entries up to Δ. Taking away whole multiples of the rays leaves a solution
// with entries up to k·Δ·(B + 1). It costs no more, unless one of those rays improves the objective without end.

import { gcdOfBigints } from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { abs, type Bound, max, min, rootAbove } from "./numbers.ts";
import type { Region } from "./region.ts";

/**
 * A size within which the open columns of some solution lie if there is any, of some best solution if there is one,
 * and of some improving ray if there is one. Null if it would be over `cap` times the largest side.
 */
export function* sizeBound(region: Region, cap: bigint): Task<Bound> {
  const pace = new Pace();
  const open = new Set(region.openColumns());
  const magnitudes = region.lower.map((_, column) => region.magnitude(column));
  let largestSide = [...open].reduce((most, column) => max(most, magnitudes[column]), 0n);
  const [squares, spans]: bigint[][] = [[], []];
  for (const { columns, coefficients, lower, upper } of region.system.rows) {
    if (pace.isDue(1 + 2 * columns.length)) yield;
    const entries = coefficients.filter((_, at) => open.has(columns[at]));
    if (entries.length === 0) continue;
    let side = max(abs(lower ?? 0n), abs(upper ?? 0n));
    for (const [at, column] of columns.entries())
      if (!open.has(column)) side += abs(coefficients[at]) * magnitudes[column];
    // Over integers a side may be divided by the gcd, and rounded.
    const divisor = entries.reduce(gcdOfBigints, 0n);
    largestSide = max(largestSide, side / divisor + 1n);
    const total = (part: (entry: bigint) => bigint): bigint =>
      entries.reduce((sum, entry) => sum + part(entry / divisor), 0n);
    squares.push(total((entry) => entry * entry));
    spans.push(
      max(
        total((entry) => max(entry, 0n)),
        total((entry) => max(-entry, 0n)),
      ),
    );
  }
  // A determinant is at most the product of its rows' lengths (Hadamard). It is also at most the product, over its
  // rows, of the larger of the positive and the negative part (Schinzel), which is 1 for differences.
  const minor = min(
    rootAbove(productOfLargest(squares, open.size, cap * cap)),
    productOfLargest(spans, open.size, cap),
  );
  const size = BigInt(open.size) * minor * (largestSide + 1n);
  return minor > cap || size > cap * (largestSide + 1n) ? null : size;
}

/** It stops at some number above `cap`. */
function productOfLargest(factors: bigint[], count: number, cap: bigint): bigint {
  const largest = factors.sort((a, b) => Number(b > a) - Number(b < a)).slice(0, count);
  return largest.reduce((product, factor) => (product > cap ? product : product * factor), 1n);
}
