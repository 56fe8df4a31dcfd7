import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { AblationPlan } from "./ablation/plan.ts";
import type { CutplaneCommand } from "./cutplane-command.ts";
import { UsageError } from "./errors.ts";
import type { Work } from "./executors/executor.ts";
import { runLocally } from "./executors/local.ts";
import { runOnSlurm } from "./executors/slurm.ts";
import { configurationsOf } from "./plan/configurations.ts";
import type { Experiment } from "./plan/experiment.ts";
import { findInstances } from "./plan/instances.ts";
import { interleave, planRuns, type Run } from "./plan/runs.ts";
import { lockFolder } from "./store/lock.ts";
import type { RunRecord } from "./store/record.ts";
import { ResultStore } from "./store/results.ts";

/** A machine's speed drifts, so an ablation's flipped runs follow their base run after at most this many others. */
const BASE_RUNS_PER_JOB = 2;

export interface ExperimentProgress {
  /** Runs that are stored, those of earlier calls included. */
  readonly done: number;
  /** In an ablation it grows, as the base runs show which flipped runs are needed. */
  readonly total: number;
  /** The run that has just been stored. Absent in the call before the first run, and before each batch of an ablation. */
  readonly run?: RunRecord;
}

export interface RunSettings {
  /** The results folder. Runs that it holds are not repeated. */
  readonly out: string;
  /** Runs at a time. By default 1, and no limit on Slurm. */
  readonly jobs?: number;
  readonly executor?: "local" | "slurm";
  /** More arguments for sbatch. */
  readonly sbatch?: readonly string[];
  /** Keep the output of every run, not only of failed ones. */
  readonly keepLogs?: boolean;
  /** Record each search once, under the first configuration, and time its replay under each. */
  readonly replay?: boolean;
  /** Ends the runs under way, on Slurm too. Finished runs stay stored. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ExperimentProgress) => void;
  /** Gets warnings, and news of Slurm's queue. */
  readonly onNote?: (message: string) => void;
}

/** Performs the runs that the folder lacks, and gives `conclude` all of them while the folder is still locked. */
export async function conduct<Result>(
  experiment: Experiment,
  cutplane: CutplaneCommand,
  settings: RunSettings,
  conclude: (records: RunRecord[]) => Result | Promise<Result>,
): Promise<Result> {
  const { out, signal } = settings;
  signal?.throwIfAborted();
  const configurations = await configurationsOf(experiment, cutplane);
  if (experiment.ablate && settings.replay) throw new UsageError("an ablation cannot time replays");
  const ablation = experiment.ablate ? new AblationPlan(configurations, experiment.ablate) : undefined;
  const recordings = settings.replay ? resolve(out, "recordings") : undefined;
  const runs = planRuns(await findInstances(experiment.inputs, signal), configurations, experiment.seeds, recordings);
  mkdirSync(out, { recursive: true });
  const unlock = lockFolder(out);
  try {
    const store = new ResultStore(out);
    const stored = (key: string): RunRecord => store.get(key) as RunRecord;
    const asBase = (record: RunRecord): RunRecord => ablation?.asBase(record) ?? record;
    // Slurm may deliver an earlier call's flipped runs while base runs are awaited.
    const annotate = (record: RunRecord): RunRecord => {
      const base = record.flips && store.get(record.flips.base);
      return ablation && base ? ablation.asFlipped(record, base) : asBase(record);
    };
    let all = runs;
    const perform = async (batch: readonly Run[]): Promise<void> => {
      await execute(batch, all, store, cutplane, settings, annotate);
      signal?.throwIfAborted();
    };
    const inTurn = interleave(runs, configurations.length);
    if (ablation === undefined) await perform(inTurn);
    else {
      const flips = new Map<string, readonly Run[]>();
      const size = settings.executor === "slurm" ? runs.length : BASE_RUNS_PER_JOB * (settings.jobs ?? 1);
      for (let start = 0; start < inTurn.length; start += size) {
        const bases = inTurn.slice(start, start + size);
        await perform(bases);
        for (const run of bases) {
          // It may have been stored by a plain comparison, or by an ablation of other switches.
          const base = asBase(stored(run.facts.key));
          if (!isDeepStrictEqual(base, stored(base.key))) store.replace(base);
          flips.set(base.key, ablation.flipsOf(run, base));
        }
        const flipsOf = ({ facts }: Run): readonly Run[] => flips.get(facts.key) ?? [];
        all = runs.flatMap((run) => [run, ...flipsOf(run)]);
        await perform(bases.flatMap(flipsOf));
      }
    }
    // Expected answers and families may have been corrected since a run was stored. Earlier calls' switches stay out.
    const records = all.map(({ facts }): RunRecord => {
      const { ablation: _, ...record } = stored(facts.key);
      return { ...record, instance: facts.instance };
    });
    return await conclude(records.map(asBase));
  } finally {
    unlock();
  }
}

/** Performs what the store lacks of `batch`. Progress counts all the `runs` that are planned so far. */
async function execute(
  batch: readonly Run[],
  runs: readonly Run[],
  store: ResultStore,
  cutplane: CutplaneCommand,
  settings: RunSettings,
  annotate: (record: RunRecord) => RunRecord,
): Promise<void> {
  const { out, jobs, signal = new AbortController().signal, onProgress, onNote } = settings;
  const isMissing = ({ facts }: Run): boolean => store.get(facts.key) === undefined;
  const missing = batch.filter(isMissing);
  const awaited = new Set(runs.filter(isMissing).map(({ facts }) => facts.key));
  const counts = (): ExperimentProgress => ({ done: runs.length - awaited.size, total: runs.length });
  onProgress?.(counts());
  if (missing.length === 0 || signal.aborted) return;
  const work: Work = {
    runs: missing,
    folder: resolve(out),
    logs: { folder: resolve(out, "logs"), keepAll: settings.keepLogs === true },
    jobs,
    cutplane,
    signal,
    deliver: (record) => {
      const run = annotate(record);
      store.add(run);
      if (awaited.delete(run.key)) onProgress?.({ ...counts(), run });
    },
    note: (message) => onNote?.(message),
  };
  await (settings.executor === "slurm" ? runOnSlurm(work, settings.sbatch ?? []) : runLocally(work));
}
