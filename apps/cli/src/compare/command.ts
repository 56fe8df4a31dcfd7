import { constants } from "node:os";
import { join } from "node:path";
import {
  Failure as CompareFailure,
  UsageError as CompareUsageError,
  conduct,
  type ExperimentProgress,
  LEAVE_JOBS,
  loadReports,
  newestRuns,
  type RunRecord,
  readRecords,
} from "@cutplane/compare/internal";
import type { Command } from "commander";
import { Failure, UsageError } from "../exit.ts";
import { addFlags, experimentOf, type Flags } from "./arguments.ts";
import { Progress } from "./progress.ts";
import { ownCommand } from "./self.ts";
import { serveResolve, serveRuns, serveSlurmTask, stopSignals } from "./services.ts";

export function define(command: Command): void {
  addFlags(command).action(async (inputs: string[], flags: Flags) => {
    process.exitCode = await dispatch(inputs, flags).catch((error) => {
      if (error instanceof CompareUsageError) throw new UsageError(error.message);
      throw error instanceof CompareFailure ? new Failure(error.message) : error;
    });
  });
}

/** Returns the exit status. */
async function dispatch(inputs: readonly string[], flags: Flags): Promise<number> {
  if (flags.worker) return serveRuns();
  if (flags.resolve) return serveResolve().then(() => 0);
  if (flags.slurmTask !== undefined) return serveSlurmTask(flags.slurmTask).then(() => 0);
  if (flags.report === undefined) return compare(inputs, flags);
  if (inputs.length > 0) throw new UsageError("--report runs nothing, so it takes no instances");
  return report(newestRuns(readRecords(flags.report)), flags.report);
}

async function compare(inputs: readonly string[], flags: Flags): Promise<number> {
  const experiment = await experimentOf(inputs, flags);
  const controller = new AbortController();
  let progress: Progress | undefined;
  let stoppedBy: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    stoppedBy ??= signal;
    controller.abort(signal === "SIGINT" ? signal : LEAVE_JOBS);
  };
  const onProgress = ({ done, total, run }: ExperimentProgress): void => {
    if (run !== undefined) return void progress?.advance();
    if (progress !== undefined) return void progress.update(done, total);
    if (done > 0) process.stderr.write(`${done} of ${total} runs are stored already.\n`);
    for (const signal of stopSignals) process.once(signal, stop);
    progress = new Progress(done, total);
  };
  const endRuns = (): void => {
    for (const signal of stopSignals) process.off(signal, stop);
    progress?.end();
  };
  const { out, jobs, executor, sbatch, keepLogs, replay } = flags;
  const watchers = { signal: controller.signal, onProgress, onNote: (message: string) => progress?.note(message) };
  try {
    return await conduct(
      experiment,
      ownCommand(),
      { out, jobs, executor, sbatch, keepLogs, replay, ...watchers },
      (records) => {
        endRuns();
        return report(records, out);
      },
    );
  } catch (error) {
    endRuns();
    if (stoppedBy === undefined || error !== controller.signal.reason) throw error;
    process.stderr.write("Stopped. The same command resumes.\n");
    return 128 + constants.signals[stoppedBy];
  }
}

async function report(records: readonly RunRecord[], folder: string): Promise<number> {
  const { publish } = await loadReports();
  const { hasContradictions } = await publish(records, folder, (summary) => process.stdout.write(summary));
  process.stdout.write(`\nReport: ${join(folder, "report.html")}\n`);
  return hasContradictions ? 1 : 0;
}
