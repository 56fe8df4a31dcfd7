import type { Task } from "../tasks/budget.ts";
import { STOPPED, search } from "../tasks/search.ts";
import { EncodedSnapshot } from "./encoded-snapshot.ts";
import { needsSeries, SeriesCall } from "./series-call.ts";
import type { Session } from "./session.ts";
import { type Findings, SolveReport } from "./solve-report.ts";
import { statisticsOf } from "./statistics.ts";
import type { Result, SolveOptions, Statistics } from "./types.ts";

/** A solve on the session's own solver, which takes assumptions, several objectives and custom constraints. */
export function solveCall(session: Session, { assume, start, onProgress, ...limits }: SolveOptions): Task<Result> {
  const budget = session.budget(limits);
  if (needsSeries(session)) return new SeriesCall(session, budget, assume).solve({ start, onProgress });
  const snapshot = new EncodedSnapshot(session, assume);
  const scale = session.contents.problem.store.objective;
  const report = new SolveReport(snapshot, budget, { start, onProgress });
  const statistics = (): Statistics => statisticsOf(session.solver.statistics(), budget);
  const findings = (best: Uint8Array | null, bound: bigint | null): Findings => ({
    objective: best && snapshot.objectiveAt(best),
    bound: snapshot.textOf(bound),
    solution: () => best && snapshot.certified(best),
  });
  const onSlice = (best: Uint8Array | null, bound: bigint | null): void => {
    budget.watchGap(scale, () => findings(best, bound));
    if (report.isDue(best, budget.seconds)) report.progress(findings(best, bound), statistics());
  };

  function* run(): Task<Result> {
    const isReady = yield* session.catchUp(budget);
    const goal = { ...snapshot.goal, hint: report.start && session.loader.hintOf(report.start.values) };
    const outcome = isReady ? yield* search(session.solver, goal, budget, { onSlice }) : STOPPED;
    const failed = snapshot.conditionsOf(outcome.failedAssumptions);
    return report.result(outcome.status, findings(outcome.best, outcome.bound), statistics(), failed);
  }
  return run();
}
