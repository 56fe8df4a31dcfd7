import type { Assignment, Problem } from "@cutplane/problem";
import { valueText } from "@cutplane/problem/internal";
import { costsOf, markOf } from "../emitter.ts";
import { Layout } from "../layout.ts";
import { ProgramBuilder } from "./builder.ts";
import type { ExactProgram } from "./exact-program.ts";
import { withGlobals } from "./with-globals.ts";

/** A problem as a program. Column v is its variable v, and helpers follow. */
export interface ProblemProgram extends ExactProgram {
  assignmentOf(values: Float64Array): Assignment;
  /** A cost, or a bound on it, in the problem's own sense and units. */
  objectiveText(cost: bigint): string;
}

/** Bounds may be missing. Null if a coefficient of the objective does not fit a double. */
export function programOf(problem: Problem): ProblemProgram | null {
  const { store } = problem;
  let allocated = 0;
  const layout = new Layout(store, (count) => {
    allocated += count;
    return allocated - count;
  });
  layout.addVariables(false);
  layout.addProducts(store.terms, 0, store.terms.length);
  if (store.objective !== null) layout.addProducts(store.objective.terms, 0, store.objective.terms.length);
  for (let row = 0; row < store.rowCount; row++) layout.addRow(row);
  const mark = markOf(store, layout);
  const exact = new ProgramBuilder({ store, layout, mark }).finish(costsOf(store, layout, true));
  if (exact === null) return null;
  const { maximize = false, decimals = 0, divisor } = store.objective ?? {};
  return {
    ...withGlobals(exact, { store, layout, mark }),
    assignmentOf: (values) => Array.from(values.subarray(0, mark.variables), (value) => value + 0),
    objectiveText: (cost) => valueText((maximize ? -1n : 1n) * (cost + exact.offset), { decimals, divisor }),
  };
}
