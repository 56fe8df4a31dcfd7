// A proof is about a problem's encoding. The helpers of a smaller problem's soft rows, products and parities would not be
// that encoding's, so under a proof it is the encoding that is reduced.

import type { Encoding, RowSink } from "@cutplane/encoding";
import type { Reduction, ReductionContext } from "@cutplane/presolve";
import { type Reducer, reduce, type Work } from "@cutplane/presolve/internal";
import { Problem } from "@cutplane/problem";
import { AT_LEAST, HARD, narrow, type Store, Terms } from "@cutplane/problem/internal";
import { isPlainlyLinear } from "../parts/features.ts";
import { Loader } from "./load.ts";

/** Like `reduce`. Unless the problem is plainly linear, it has only Booleans, which are the first variables of its encoding. */
export function* reduceEncoded(
  problem: Problem,
  reducers: readonly Reducer[],
  context: ReductionContext,
): Work<Reduction> {
  if (isPlainlyLinear(problem.store)) return yield* reduce(problem, reducers, context);
  const encoding = new Loader(problem).update();
  const encoded = yield* problemOf(encoding, problem.store);
  const reduction = yield* reduce(encoded, reducers, context);
  if (reduction.problem === encoded) return { ...reduction, problem };
  const { restore } = reduction;
  return {
    ...reduction,
    restore: (assignment) => encoding.decode(Uint8Array.from(restore(assignment), Number)),
    restoreEncoded: restore,
  };
}

/** Its own encoding has the same rows and objective, and gives values in the sense and units of `source`. */
function* problemOf(encoding: Encoding, source: Store): Work<Problem> {
  const problem = new Problem();
  const { store } = problem;
  store.variables.numberedCount = encoding.variableCount;
  store.advice = source.advice;
  const addRow: RowSink["addRow"] = (literals, coefficients, size, degree) => {
    for (let at = 0; at < size; at++) store.terms.push(narrow(coefficients[at]), literals[at]);
    store.endRow(AT_LEAST, narrow(degree), HARD, 0);
  };
  yield* encoding.rows({ addRow });
  if (encoding.objective === null) return problem;
  const { literals, coefficients, offset } = encoding.objective;
  const units = source.objective ?? { maximize: false, decimals: 0 };
  const sign = units.maximize ? -1n : 1n;
  const terms = new Terms();
  for (let at = 0; at < literals.length; at++) terms.push(narrow(sign * coefficients[at]), literals[at]);
  store.objective = { ...units, terms, constant: narrow(sign * offset) };
  return problem;
}
