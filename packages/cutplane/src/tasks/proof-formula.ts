// The formula that a proof is about, and how the engine's rows have come from it.

import type { Encoding, RowSink } from "@cutplane/encoding";
import type { Reduction } from "@cutplane/presolve";
import type { Problem } from "@cutplane/problem";
import { EQUAL } from "@cutplane/problem/internal";
import type { ReducedFormula } from "@cutplane/proof/internal";
import { Loader } from "../run/load.ts";

/** `encoding` is of what `reduction` has left of `problem`. The checker keeps what was deleted, until it has the engine's rows. */
export function formulaBehind(
  encoding: Encoding,
  problem: Problem,
  reduction: Reduction | null,
): { original: Encoding; reduced?: ReducedFormula } {
  if (reduction?.trace === undefined) return { original: encoding };
  const { trace, prove, restoreEncoded = encoding.decode } = reduction;
  const loader = new Loader(problem);
  const original = loader.update();
  const reduced: ReducedFormula = {
    variableCount: original.variableCount,
    formulaRows: (addRow) => original.rows({ addRow }),
    lemmas: (added) => trace.replay({ added, deleted() {} }),
    engineRows: (addRow) => encoding.rows({ addRow }),
    origins: trace.origins(),
    equals: trace.equals(),
    restore: (values) => Uint8Array.from(restoreEncoded(values), Number),
  };
  if (prove === undefined) return { original, reduced };
  const bitsOf = (variable: number): number[] => loader.bitsOf(variable);
  const overBits: ReducedFormula = {
    ...reduced,
    prove: (steps, discard) => prove({ steps, discard, bitsOf, handleOf: handlesOfSides(problem) }),
    origins: originsOfBits(reduced.origins, reduction.problem, bitsOf),
    restore: (values) =>
      Uint8Array.from(
        Array.from(encoding.decode(values)).flatMap((value, variable) => {
          const excess = BigInt(value) - BigInt(problem.variableBounds(variable).lower);
          return bitsOf(variable).map((_, at) => Number((excess >> BigInt(at)) & 1n));
        }),
      ),
  };
  return { original, reduced: overBits };
}

export function emitRows(encoding: Encoding, sink: RowSink): void {
  for (const steps = encoding.rows(sink); !steps.next().done; );
}

/** An integer whose upper bound has fallen keeps its lowest bits. */
function originsOfBits(origins: Int32Array, smaller: Problem, bitsOf: (variable: number) => number[]): Int32Array {
  const loader = new Loader(smaller);
  loader.update();
  return Int32Array.from(
    Array.from(origins).flatMap((origin, at) => bitsOf(origin).slice(0, loader.bitsOf(at).length)),
  );
}

/** Hard linear rows are the formula's first constraints. An equality is two, the lower side first. */
function handlesOfSides({ store }: Problem): (side: number) => number {
  const numbers = new Int32Array(2 * store.rowCount);
  for (let row = 0, latest = 0; row < store.rowCount; row++) {
    numbers[2 * row] = ++latest;
    numbers[2 * row + 1] = store.relation(row) === EQUAL ? ++latest : latest;
  }
  return (side) => ~numbers[side];
}
