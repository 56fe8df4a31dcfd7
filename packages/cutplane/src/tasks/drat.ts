import type { Reduction } from "@cutplane/presolve";
import type { Problem } from "@cutplane/problem";
import type { ProofSink } from "@cutplane/proof";
import { DratWriter } from "@cutplane/proof/internal";

/** `problem` is plain CNF. The engine gets what `reduction` has left of it. */
export function startDrat(problem: Problem, reduction: Reduction | null, write: ProofSink): DratWriter {
  const trace = reduction?.trace;
  const { count, numbers } = problem.store.variables;
  const inFile = new Int32Array(count).map((_, variable) => numbers?.get(variable) ?? variable + 1);
  const writer = new DratWriter(write, {
    numbers: trace?.origins().map((variable) => inFile[variable]) ?? inFile,
    restatesRows: trace !== undefined,
  });
  trace?.replay({
    added: (literals) => writer.step(literals, false, inFile),
    deleted: (literals) => writer.step(literals, true, inFile),
  });
  return writer;
}
