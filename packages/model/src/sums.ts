// Turns nested sums, which may be deep and share parts, into one linear form.

import { shifted } from "./decimals.ts";
import type { Form } from "./forms.ts";

/** `factor · Σ parts / 10^places`. With no parts it is the constant `factor / 10^places`, which may be 0. */
export interface Summed<Part> {
  readonly parts: readonly Part[];
  readonly factor: bigint;
  readonly places: number;
  /** Enough to write any of its values. A part that is no sum is whole. */
  readonly decimals: number;
  /** Above that of every sum among its parts. */
  readonly height: number;
}

/** Taking the sums from the highest down gives each its whole multiplier before it is opened. Terms that cancel stay. */
export function multipliedOut<Part>(
  root: Part,
  isSum: (part: Part) => part is Part & Summed<Part>,
): Form<Part> & { readonly terms: Map<Part, bigint> } {
  const decimalsOf = (part: Part): number => (isSum(part) ? part.decimals : 0);
  const weights = new Map<Part, bigint>([[root, 1n]]);
  for (const node of weights.keys()) {
    if (isSum(node)) for (const part of node.parts) weights.set(part, 0n);
  }
  const sums = [...weights.keys()].filter(isSum).sort((a, b) => b.height - a.height);
  let constant = 0n;
  // A weight multiplies a node's value in that node's own units.
  for (const sum of sums) {
    const weight = (weights.get(sum) as bigint) * sum.factor;
    weights.delete(sum);
    if (sum.parts.length === 0) constant += weight;
    for (const part of sum.parts) {
      weights.set(part, (weights.get(part) as bigint) + shifted(weight, sum.decimals - sum.places - decimalsOf(part)));
    }
  }
  return { terms: weights, constant, decimals: decimalsOf(root) };
}
