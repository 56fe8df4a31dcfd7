import type { Reduction } from "@cutplane/presolve";
import type { Problem } from "@cutplane/problem";
import { AT_LEAST, HARD } from "@cutplane/problem/internal";
import type { ProofSink } from "@cutplane/proof";
import { DratWriter } from "@cutplane/proof/internal";

/** Whether the problem was read from DIMACS CNF, and has nothing but clauses over that file's numbers. */
export function isPlainCnf({ store }: Problem): boolean {
  const { variables, terms } = store;
  if (store.format !== "cnf" || store.hasObjective || variables.count > variables.numberedCount) return false;
  const others = store.parityRows.length + store.factors.length + store.conditions.size + store.globals.size;
  if (others + variables.integers.size + variables.reals.size > 0) return false;
  for (let row = 0; row < store.rowCount; row++) {
    if (store.relation(row) !== AT_LEAST || store.bounds.get(row) !== 1 || store.weights.get(row) !== HARD)
      return false;
  }
  for (let at = 0; at < terms.length; at++) if (terms.coefficients.get(at) !== 1) return false;
  return true;
}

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
