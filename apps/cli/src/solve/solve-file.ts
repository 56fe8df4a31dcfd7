import { combineObservers } from "@cutplane/core";
import type { Problem } from "@cutplane/formats";
import { roundingHint } from "@cutplane/formats/internal";
import {
  type Answer,
  type Budget,
  NO_ANSWER,
  NO_STATISTICS,
  ProblemSolver,
  provingRun,
  runAsync,
  type SolverStatistics,
  STOPPED,
  type Task,
} from "cutplane/internal";
import { lateParts } from "../late-parts.ts";
import { readUntilStopped, watchLimits } from "../limits.ts";
import { spawn } from "../threads/spawn.ts";
import type { Attached, Observe } from "./attached.ts";
import { openAttachments } from "./attachments.ts";
import { boundPrinter } from "./bounds.ts";
import { searchLimit } from "./deadline.ts";
import type { Job } from "./job.ts";
import { LiveLine } from "./live-line.ts";
import { collectEarly } from "./memory.ts";
import { CompetitionReport, JsonReport, type Report } from "./report.ts";

export const SAT_EXIT_CODES: Record<Answer["status"], number> = {
  satisfiable: 10,
  unsatisfiable: 20,
  optimal: 30,
  unbounded: 40,
  unknown: 0,
};

/** Reads, solves, checks and prints. */
export async function solveFile(asked: Job): Promise<void> {
  const { file, flags } = asked;
  const { budget, signal, stopAt } = watchLimits(asked.config);
  const live = new LiveLine(budget, flags.quiet);
  const report = flags.json ? new JsonReport(live) : new CompetitionReport(live, flags.stats ?? false);
  const stopCollecting = collectEarly();
  try {
    const attached = await openAttachments(asked, report);
    const job = { ...asked, config: Object.assign({}, asked.config, ...attached.map(({ overrides }) => overrides)) };
    const warn = (message: string): void => live.warn(message);
    const problem = await readUntilStopped(file, flags, signal, warn);
    if (job.deadline !== undefined) stopAt(searchLimit(job.deadline, budget.seconds));
    const solver = problem && (await solverFor(problem, job, attached, budget, warn));
    if (solver) live.describe = (): string => describe(solver, problem);
    const answer = solver ? await runAsync(ask(solver, job, budget, report)) : NO_ANSWER;
    live.stop();
    const hint = problem && answer.status === "unsatisfiable" ? roundingHint(problem) : null;
    if (hint !== null) warn(hint);
    const isAtGap = answer.status === "satisfiable" && budget.stoppedBy === "gap";
    report.answer(
      { ...answer, hasReals: Boolean(problem?.store.variables.reals.size), ...(isAtGap && { stoppedBy: "gap" }) },
      job.config,
      withTimes(solver?.statistics() ?? NO_STATISTICS, budget.seconds),
    );
    for (const attachment of attached) await attachment.close?.(solver?.outcome ?? STOPPED);
    if (flags.exitCodes === "sat") process.exitCode = SAT_EXIT_CODES[answer.status];
  } finally {
    stopCollecting();
    live.stop();
  }
}

/** Adds the run's time and, where they were measured, the shares of it in propagation and in analysis. */
export function withTimes(statistics: Partial<Omit<SolverStatistics, "learned">>, seconds: number): object {
  const { propagationSeconds, analysisSeconds = 0 } = statistics;
  if (propagationSeconds === undefined) return { ...statistics, seconds };
  const timeShare = { propagation: propagationSeconds / seconds, analysis: analysisSeconds / seconds };
  return { ...statistics, seconds, timeShare };
}

/** Null if the run is stopped before the attachments can start. */
async function solverFor(
  problem: Problem,
  { config, flags, plugin }: Job,
  attached: readonly Attached[],
  budget: Budget,
  warn: (message: string) => void,
): Promise<ProblemSolver | null> {
  const run = {
    ...(flags.proof !== undefined && provingRun(flags.proofVersion)),
    tracing: flags.trace !== undefined,
    recording: flags.record !== undefined,
  };
  const observers: Observe[] = [];
  const solver = new ProblemSolver(problem, config, {
    run,
    ownsThread: true,
    ...(await lateParts(problem, config, plugin)),
    clock: flags.stats ? (): number => performance.now() : undefined,
    threads: { spawn, pluginFiles: flags.plugin, warn },
    observe: (...encoded) => combineObservers(observers.map((observe) => observe(...encoded))),
  });
  if (attached.length === 0) return solver;
  const watched = await runAsync(solver.watched(budget));
  if (watched === null) return null;
  for (const attachment of attached) observers.push(await attachment.start(watched));
  return solver;
}

function ask(solver: ProblemSolver, { flags }: Job, budget: Budget, report: Report): Task<Answer> {
  if (flags.solutions !== undefined)
    return solver.several(flags.solutions, budget, (solution) => report.listed(solution));
  return solver.best(budget, {
    onBetter: (value) => report.improved(value),
    ...(flags.printBounds && { onSlice: boundPrinter(solver, budget, report) }),
  });
}

function describe(solver: ProblemSolver, { hasObjective }: Problem): string {
  const conflicts = `${(solver.statistics()?.conflicts ?? 0).toLocaleString("en")} conflicts`;
  const { objective, bound } = solver.standing();
  return hasObjective ? `${conflicts}  best ${objective ?? "none"}  bound ${bound ?? "none"}` : conflicts;
}
