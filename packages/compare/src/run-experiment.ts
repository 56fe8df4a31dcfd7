import { conduct, type RunSettings } from "./conduct.ts";
import { installedCommand } from "./cutplane-command.ts";
import { UsageError } from "./errors.ts";
import { defaultTimeLimit, type Experiment, proofCheckerOf } from "./plan/experiment.ts";
import { parseExperiment, readExperimentFile } from "./plan/experiment-file.ts";
import { comparisonOf } from "./report/comparison.ts";
import type { JudgedRun } from "./report/verdicts.ts";
import type { AdapterName } from "./run/adapters.ts";

export interface CutplaneConfiguration {
  /** By their library names. A list makes a matrix. */
  readonly options?: Readonly<Record<string, unknown>>;
  readonly plugins?: readonly string[];
}

export interface ExternalConfiguration {
  /** A template, with placeholders such as {file}. */
  readonly command: string | readonly string[];
  readonly adapter?: AdapterName;
  readonly input?: "original" | "opb";
  readonly version?: string;
  readonly files?: readonly string[];
  readonly statistics?: Readonly<Record<string, string>>;
}

/** What an experiment file holds. Paths are relative to the current directory. */
export interface ExperimentDefinition {
  readonly version?: 1;
  /** Instance files, folders of them, or TSV manifests. */
  readonly inputs: readonly string[];
  readonly configurations?: Readonly<Record<string, CutplaneConfiguration | ExternalConfiguration>>;
  /** The seeds are 0 to seeds - 1. */
  readonly seeds?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  /** In megabytes. */
  readonly memoryLimit?: number;
  readonly literalDecimals?: boolean;
  /** Also run each Cutplane configuration with one switch flipped at a time: every switch, or those named. */
  readonly ablate?: boolean | readonly string[];
}

export interface ExperimentOptions extends RunSettings {
  /** Have the runs write proofs, and check them with this command. */
  readonly proofChecker?: {
    readonly command: string | readonly string[];
    readonly timeLimit?: number;
    readonly version?: "3.0" | "2.0" | "1.2";
  };
}

/**
 * Runs an experiment, or the experiment file at a path, and returns all its runs. After an abort it rejects with the
 * signal's reason, and the same call resumes.
 */
export async function runExperiment(
  definition: ExperimentDefinition | string,
  options: ExperimentOptions,
): Promise<JudgedRun[]> {
  checkOptions(options);
  const file =
    typeof definition === "string" ? readExperimentFile(definition) : parseExperiment(definition, process.cwd());
  if (file.inputs.length === 0) throw new UsageError('"inputs" must name instances: files, folders or TSV manifests');
  const checker = options.proofChecker;
  const experiment: Experiment = {
    inputs: file.inputs,
    entries: file.entries.length > 0 ? file.entries : [{ name: null, options: {}, plugins: [] }],
    seeds: [...Array(file.seeds ?? 1).keys()],
    timeLimit: file.timeLimit ?? defaultTimeLimit,
    memoryLimit: file.memoryLimit ?? null,
    literalDecimals: file.literalDecimals,
    ablate: file.ablate,
    checker: checker && proofCheckerOf(checker.command, checker.timeLimit, checker.version),
  };
  return conduct(experiment, installedCommand(), options, (records) => [...comparisonOf(records).runs]);
}

function checkOptions(options: ExperimentOptions | undefined): void {
  if (typeof options?.out !== "string") throw new UsageError('"out" must name the results folder');
  const { jobs = 1, executor = "local", proofChecker } = options;
  const { timeLimit = 1, version = "2.0" } = proofChecker ?? {};
  if (!Number.isInteger(jobs) || jobs < 1) throw new UsageError('"jobs" must be a positive integer');
  if (executor !== "local" && executor !== "slurm") throw new UsageError('"executor" must be local or slurm');
  if (!(timeLimit > 0)) throw new UsageError('"proofChecker.timeLimit" must be a positive number');
  if (!["3.0", "2.0", "1.2"].includes(version))
    throw new UsageError('"proofChecker.version" must be "3.0", "2.0" or "1.2"');
}
