import type { RowSink } from "@cutplane/encoding";
import type { Problem } from "@cutplane/problem";
import { HARD } from "@cutplane/problem/internal";
import type { Budget, Task } from "./budget.ts";
import { addClause, type SolverLike, search } from "./search.ts";

export type Conflict =
  | { readonly status: "unsatisfiable"; readonly rows: number[]; readonly minimal: boolean }
  | { readonly status: "satisfiable"; readonly values: Uint8Array }
  | { readonly status: "unknown" };

/**
 * Finds suspects that cannot hold together, given the other rows. All are assumed at first. Then one at a time is left
 * out: if the rest has a solution it is needed, and otherwise only those that failed go on.
 */
export function* findConflict({ solver, rowsBySelector }: Suspects, budget: Budget): Task<Conflict> {
  const whole = yield* search(solver, { objectives: [], assumptions: [...rowsBySelector.keys()] }, budget);
  if (whole.best !== null) return { status: "satisfiable", values: whole.best };
  if (whole.status === "unknown") return { status: "unknown" };

  const needed: number[] = [];
  let open = keepFailed(solver, [...rowsBySelector.keys()], whole.failedAssumptions);
  while (open.length > 0) {
    const { status, failedAssumptions } = yield* search(solver, { objectives: [], assumptions: open.slice(1) }, budget);
    if (status === "unknown") break;
    if (status === "unsatisfiable") open = keepFailed(solver, open, failedAssumptions);
    else {
      addClause(solver, [open[0]]);
      needed.push(open.shift() as number);
    }
  }
  const rows = [...needed, ...open].map((selector) => rowsBySelector.get(selector) as number);
  return { status: "unsatisfiable", rows: rows.sort((a, b) => a - b), minimal: open.length === 0 };
}

/** Switches off, for good, the selectors that did not fail. */
function keepFailed(solver: SolverLike, selectors: readonly number[], failed: readonly number[]): number[] {
  const kept = new Set(failed);
  for (const selector of selectors) if (!kept.has(selector)) addClause(solver, [selector ^ 1]);
  return selectors.filter((selector) => kept.has(selector));
}

/** Passes rows on to a solver, each hard one that may be blamed weakened to hold whenever its selector is false. */
export class Suspects implements RowSink {
  readonly rowsBySelector: Map<number, number> = new Map();
  readonly solver: SolverLike;
  private readonly isSuspect: (row: number) => boolean;
  /** The inequalities of one row arrive together. */
  private selector = -1;

  constructor(solver: SolverLike, problem: Problem, mayBlame: (row: number) => boolean = () => true) {
    this.solver = solver;
    this.isSuspect = (row): boolean => row >= 0 && mayBlame(row) && problem.store.weights.get(row) === HARD;
  }

  addRow(...inequality: Parameters<RowSink["addRow"]>): void {
    const [literals, coefficients, size, degree, row] = inequality;
    if (!this.isSuspect(row)) {
      this.solver.addRow(...inequality);
      return;
    }
    const weights = Array.from({ length: size }, (_, at) => BigInt(coefficients[at]));
    const shortfall = weights.reduce((total, weight) => (weight < 0n ? total - weight : total), BigInt(degree));
    if (shortfall <= 0n) return;
    const extended = Int32Array.from([...literals.subarray(0, size), ...this.excusesOf(row)]);
    this.solver.addRow(extended, [...weights, shortfall], size + 1, BigInt(degree), row);
  }

  /** The literal that switches a row off, if it is a suspect. */
  excusesOf(row: number): number[] {
    if (this.rowsBySelector.get(this.selector) !== row) {
      if (!this.isSuspect(row)) return [];
      this.selector = 2 * this.solver.addVariables(1);
      this.rowsBySelector.set(this.selector, row);
    }
    return [this.selector ^ 1];
  }
}
