import { mkdirSync } from "node:fs";
import { constants } from "node:os";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { UsageError } from "../exit.ts";
import { addFlags, experimentOf, type Flags } from "./arguments.ts";
import type { Work } from "./executors/executor.ts";
import { runLocally, serveRuns } from "./executors/local.ts";
import { runOnSlurm } from "./executors/slurm.ts";
import { performTask } from "./executors/slurm-batch.ts";
import { configurationsOf } from "./plan/configurations.ts";
import { findInstances } from "./plan/instances.ts";
import { interleave, planRuns, type Run } from "./plan/runs.ts";
import { Progress } from "./progress.ts";
import { lockFolder } from "./store/lock.ts";
import type { RunRecord } from "./store/record.ts";
import { ResultStore, readResults } from "./store/results.ts";
import { newestRuns } from "./store/select.ts";

type StopSignal = "SIGINT" | "SIGTERM" | "SIGHUP";
const stopSignals: readonly StopSignal[] = ["SIGINT", "SIGTERM", "SIGHUP"];

export function define(command: Command): void {
  addFlags(command).action(async (inputs: string[], flags: Flags) => {
    process.exitCode = await dispatch(inputs, flags);
  });
}

/** Returns the exit status. */
async function dispatch(inputs: readonly string[], flags: Flags): Promise<number> {
  if (flags.worker) return serveRuns();
  if (flags.slurmTask !== undefined) return performTask(flags.slurmTask).then(() => 0);
  if (flags.report === undefined) return runExperiment(inputs, flags);
  if (inputs.length > 0) throw new UsageError("--report runs nothing, so it takes no instances");
  return report(newestRuns(readResults(flags.report)), flags.report);
}

async function runExperiment(inputs: readonly string[], flags: Flags): Promise<number> {
  const experiment = await experimentOf(inputs, flags);
  const configurations = await configurationsOf(experiment);
  const recordings = flags.replay ? resolve(flags.out, "recordings") : undefined;
  const runs = planRuns(await findInstances(experiment.inputs), configurations, experiment.seeds, recordings);
  mkdirSync(flags.out, { recursive: true });
  const unlock = lockFolder(flags.out);
  try {
    const store = new ResultStore(flags.out);
    const stoppedBy = await execute(interleave(runs, configurations.length), store, flags);
    if (stoppedBy !== undefined) {
      process.stderr.write("Stopped. The same command resumes.\n");
      return 128 + constants.signals[stoppedBy];
    }
    // Expected answers and families may have been corrected since a run was stored.
    const records = runs.map(({ facts }) => ({ ...(store.get(facts.key) as RunRecord), instance: facts.instance }));
    return await report(records, flags.out);
  } finally {
    unlock();
  }
}

/** Performs the runs that the store lacks. Returns the signal that stopped it, if one did. */
async function execute(runs: readonly Run[], store: ResultStore, flags: Flags): Promise<StopSignal | undefined> {
  const missing = runs.filter(({ facts }) => store.get(facts.key) === undefined);
  const stored = runs.length - missing.length;
  if (stored > 0) process.stderr.write(`${stored} of ${runs.length} runs are stored already.\n`);
  if (missing.length === 0) return undefined;

  const awaited = new Set(missing.map(({ facts }) => facts.key));
  const progress = new Progress(stored, runs.length);
  const controller = new AbortController();
  const stop = (signal: StopSignal): void => controller.abort(signal);
  const work: Work = {
    runs: missing,
    folder: resolve(flags.out),
    logs: { folder: resolve(join(flags.out, "logs")), keepAll: flags.keepLogs === true },
    jobs: flags.jobs,
    signal: controller.signal,
    deliver: (record) => {
      store.add(record);
      if (awaited.delete(record.key)) progress.advance();
    },
    note: (message) => progress.note(message),
  };
  for (const signal of stopSignals) process.once(signal, stop);
  try {
    await (flags.executor === "slurm" ? runOnSlurm(work, flags.sbatch ?? []) : runLocally(work));
  } finally {
    for (const signal of stopSignals) process.off(signal, stop);
    progress.end();
  }
  return controller.signal.reason;
}

/** The plotting library is loaded only now, when nothing is being timed. */
async function report(records: readonly RunRecord[], folder: string): Promise<number> {
  const { publish } = await import("./report/publish.ts");
  return publish(records, folder);
}
