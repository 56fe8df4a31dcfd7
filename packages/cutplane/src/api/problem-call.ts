import type { Problem } from "@cutplane/problem";
import { copyOf } from "@cutplane/problem/internal";
import { provingRun } from "../parts/plan.ts";
import type { Checked } from "../run/answer.ts";
import { MixedSolver } from "../run/mixed/mixed-solver.ts";
import { type ProblemSetup, ProblemSolver } from "../run/problem-solver.ts";
import type { Task } from "../tasks/budget.ts";
import { type Proof, type ProofTarget, startProof } from "../tasks/proof.ts";
import { libraryHost } from "../threads/library-host.ts";
import { concluded } from "./certified-call.ts";
import { firstAttempt, type Settled, wantsFirstAttempt } from "./first-attempt.ts";
import type { Session } from "./session.ts";
import { Snapshot } from "./snapshot.ts";
import { SolveReport } from "./solve-report.ts";
import { statisticsOf } from "./statistics.ts";
import type { Result, Solution, SolveOptions, Statistics } from "./types.ts";

interface ProblemCallOptions extends Omit<SolveOptions, "assume"> {
  readonly proofTarget: ProofTarget | undefined;
  /** Their functions cannot be sent to a worker. */
  readonly hasPlugins: boolean;
}

/** A single solve of a model that its problem says all about. It goes the same way as the command's. */
export function problemCall(session: Session, isSync: boolean, options: ProblemCallOptions): Task<Result> {
  const { start, onProgress, proofTarget, hasPlugins, ...limits } = options;
  const { config, contents } = session;
  const budget = session.budget(limits);
  const snapshot = new Snapshot(contents);
  const report = new SolveReport(snapshot, budget, { start, onProgress });
  const solutionOf = (best: Checked | null): Solution | null =>
    best && snapshot.solution(best.assignment, best.objective);

  function* announce({ best, counts }: Settled): Task<Result> {
    const objective = best?.objective ?? null;
    const found = { objective, bound: objective, solution: () => solutionOf(best) };
    const statistics = { seconds: budget.seconds, ...counts };
    if (best !== null) report.progress(found, statistics);
    yield;
    return report.result(
      best === null ? "unsatisfiable" : objective === null ? "satisfiable" : "optimal",
      found,
      statistics,
    );
  }

  function* run(problem: Problem): Task<Result> {
    let proof: Proof | undefined;
    const setup: ProblemSetup = {
      run: proofTarget === undefined ? {} : provingRun(proofTarget.version),
      loaded: session.loaded,
      mixed: MixedSolver,
      threads: config.threads > 1 && !hasPlugins ? libraryHost(isSync) : undefined,
      observe(encoding, reduction) {
        proof = proofTarget && startProof(encoding, proofTarget, config, { problem, reduction });
        return proof?.observer;
      },
    };
    const solver = new ProblemSolver(problem, config, setup);
    const statistics = (): Statistics => statisticsOf(solver.statistics(), budget, solver.threads);
    const onSlice = (): void => {
      const { found, best, ...standing } = solver.standing();
      if (report.isDue(found, budget.seconds))
        report.progress({ ...standing, solution: () => solutionOf(best()) }, statistics());
    };
    const {
      status,
      best,
      bound,
      ray = [],
    } = yield* solver.best(budget, {
      start: report.start?.values,
      onSlice: onProgress && onSlice,
    });
    if (status === "unbounded") return report.unbounded(solutionOf(best) as Solution, ray, statistics());
    const found = { objective: best?.objective ?? null, bound, solution: () => solutionOf(best) };
    const result = report.result(status, found, statistics());
    return proof === undefined ? result : concluded(result, proof);
  }
  // A proof, a start and a count of conflicts all speak of the engine's search.
  const isPlain = !proofTarget && !start && !hasPlugins && budget.conflictsLeft === Number.POSITIVE_INFINITY;
  const settled = isPlain && !budget.isOver && wantsFirstAttempt(config) ? firstAttempt(contents.problem) : null;
  // The model may grow while the solve runs.
  return settled ? announce(settled) : run(copyOf(contents.problem));
}
