import { Random } from "@cutplane/core";
import { allSolutions, type Instance, randomBits, sumAt, valueAt, WIDTHS } from "../../src/conformance/instances.ts";

export * from "../../src/conformance/instances.ts";

export function isSolution(instance: Instance, values: Uint8Array): boolean {
  return instance.rows.every((row) => sumAt(row, values) >= row.degree);
}

/** An optimal solution, or null. */
export function bruteForce(instance: Instance): Uint8Array | null {
  const solutions = allSolutions(instance).map((values) => ({ values, value: valueAt(instance, values) ?? 0n }));
  return solutions.length === 0 ? null : solutions.reduce((a, b) => (b.value < a.value ? b : a)).values;
}

/** Dense knapsacks that pull against each other and against the objective, so that the search meets many conflicts. */
export function tightInstance(seed: number, bits = WIDTHS[seed % WIDTHS.length]): Instance {
  const random = new Random(seed);
  const variableCount = 11 + random.below(2);
  const dense = (sign: bigint) => ({
    literals: Array.from({ length: variableCount }, (_, variable) => 2 * variable + (random.below(8) === 0 ? 1 : 0)),
    coefficients: Array.from({ length: variableCount }, () => sign * (1n + randomBits(random, bits))),
  });
  const rows = [1n, -1n, 1n, -1n, 1n].slice(random.below(3)).map((sign) => {
    const sum = dense(sign);
    return { ...sum, degree: sum.coefficients.reduce((a, b) => a + b) / 2n };
  });
  return { variableCount, rows, objective: { ...dense(1n), offset: 0n } };
}

/** Each pigeon is in a hole, and each hole has at most one pigeon, as cardinalities. */
export function pigeonhole(pigeons: number, holes: number): Instance {
  const range = (length: number) => Array.from({ length }, (_, at) => at);
  const atLeast = (literals: number[], degree: number) => ({
    literals,
    coefficients: literals.map(() => 1n),
    degree: BigInt(degree),
  });
  const rows = [
    ...range(pigeons).map((pigeon) =>
      atLeast(
        range(holes).map((hole) => 2 * (pigeon * holes + hole)),
        1,
      ),
    ),
    ...range(holes).map((hole) =>
      atLeast(
        range(pigeons).map((pigeon) => 2 * (pigeon * holes + hole) + 1),
        pigeons - 1,
      ),
    ),
  ];
  return { variableCount: pigeons * holes, rows, objective: null };
}
