import type { Budget, ProblemSolver } from "cutplane/internal";
import type { Report } from "./report.ts";

/** A tree's bound can move at every node. Looking once per 1% of the time keeps an hour's run to about 1,000 lines. */
const PAUSE_FACTOR = 1.01;

/** For --print-bounds. Call the result between slices of the search. */
export function boundPrinter(solver: ProblemSolver, budget: Budget, report: Report): () => void {
  let printed: string | null = null;
  let dueAt = 0;
  return () => {
    if (budget.seconds < dueAt) return;
    dueAt = budget.seconds * PAUSE_FACTOR;
    const { bound } = solver.standing();
    if (bound === null || bound === printed) return;
    printed = bound;
    report.comment(`bound ${bound}`);
  };
}
