import { Random } from "@cutplane/core";
import { type Instance, randomBits } from "./instances.ts";

/** A weighted covering problem that is too large for brute force: its rows are long, and need few of their literals. */
export function longRows(seed: number, variableCount = 48): Instance {
  const random = new Random(seed);
  const bits = [3, 8, 22, 36, 60][seed % 5];
  const sum = (literals: number[]) => ({ literals, coefficients: literals.map(() => 1n + randomBits(random, bits)) });
  const rows = Array.from({ length: 30 }, () => {
    const row = sum(Array.from({ length: 20 }, () => 2 * random.below(variableCount) + (random.below(8) > 0 ? 0 : 1)));
    return { ...row, degree: (row.coefficients.reduce((a, b) => a + b) * BigInt(15 + random.below(30))) / 100n };
  });
  const costs = sum(Array.from({ length: variableCount }, (_, variable) => 2 * variable));
  return { variableCount, rows, objective: { ...costs, offset: 0n } };
}
