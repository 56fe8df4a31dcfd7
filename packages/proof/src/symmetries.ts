import { mix, type Substitution } from "@cutplane/core/internal";
import type { Held } from "./hints/held.ts";

/**
 * By permutation of literals: whether it maps each of the constraints to one of them. They are compared by a hash of 32
 * bits, so a rare wrong yes leads to a proof that the checker rejects.
 */
export function areSymmetries(constraints: Iterable<Held>, witnesses: readonly Substitution[]): boolean[] {
  const occurrences = new Map<number, Held[]>();
  for (const witness of witnesses) for (const variable of witness.keys()) occurrences.set(variable, []);
  const known = new Set<number>();
  for (const held of constraints) {
    known.add(hash(held));
    for (const literal of held.literals) occurrences.get(literal >> 1)?.push(held);
  }
  return witnesses.map((witness) => {
    const touched = new Set<Held>();
    for (const variable of witness.keys()) for (const held of occurrences.get(variable) ?? []) touched.add(held);
    return [...touched].every((held) => known.has(hash(held, witness)));
  });
}

function hash({ literals, coefficients, degree, wide }: Held, witness?: Substitution): number {
  let sum = mix(wide === null ? degree : lowBits(wide.degree));
  for (let at = 0; at < literals.length; at++) {
    const literal = literals[at];
    const image = Number(witness?.get(literal >> 1) ?? literal & ~1) ^ (literal & 1);
    const coefficient = wide === null ? (coefficients?.[at] ?? 1) : lowBits(wide.coefficients[at]);
    sum = (sum + mix(mix(image) ^ coefficient)) | 0;
  }
  return sum;
}

function lowBits(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}
