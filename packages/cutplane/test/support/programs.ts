import { Random } from "@cutplane/core";
import { type Instance, type Row, randomBits, sumAt } from "./instances.ts";

/** A small integer program with a fractional relaxation: knapsacks, exclusions, covers and an equality. */
export function programInstance(seed: number, variableCount = 11 + (seed % 4)): Instance {
  const random = new Random(seed);
  const bits = [3, 5, 8, 20, 34, 49, 70][seed % 7];
  const some = (count: number, negated: number) =>
    Array.from(
      { length: count },
      () => 2 * random.below(variableCount) + (random.below(8) > 0 ? negated : 1 - negated),
    );
  const weighted = (literals: number[]) => ({
    literals,
    coefficients: literals.map(() => 1n + randomBits(random, bits)),
  });
  const rows: Row[] = [];
  for (let left = 1 + random.below(3); left > 0; left--) {
    const row = weighted(some(variableCount, 1));
    rows.push({ ...row, degree: (row.coefficients.reduce((a, b) => a + b) * BigInt(30 + random.below(25))) / 100n });
  }
  for (let left = random.below(2 * variableCount); left > 0; left--) {
    const literals = random.below(6) > 0 ? some(2, 1) : some(4, 0);
    rows.push({ literals, coefficients: literals.map(() => 1n), degree: 1n });
  }
  if (random.below(3) === 0) {
    const row = weighted(some(7, 0));
    const degree = sumAt(
      row,
      Uint8Array.from({ length: variableCount }, () => (random.below(3) === 0 ? 1 : 0)),
    );
    rows.push({ ...row, degree }, { ...row, coefficients: row.coefficients.map((value) => -value), degree: -degree });
  }
  const objective = weighted(Array.from({ length: variableCount }, (_, variable) => 2 * variable + 1));
  const factor = seed % 5 === 0 ? 6n : 1n;
  return {
    variableCount,
    rows,
    objective: { ...objective, coefficients: objective.coefficients.map((cost) => cost * factor), offset: -7n },
  };
}
