import type { Instance } from "../../src/conformance/instances.ts";

export * from "../../src/conformance/instances.ts";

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
