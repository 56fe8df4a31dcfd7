import { execFile } from "node:child_process";
import { userInfo } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Failure } from "../../exit.ts";
import { codeOf, messageOf } from "../errors.ts";
import type { Run } from "../plan/runs.ts";
import type { Batch } from "./slurm-batch.ts";

/** Room beyond a run's own limits for preparing the instance and checking the model. */
const extraMinutes = 5;
const extraMegabytes = 1024;

/** Slurm's commands, for the jobs of one comparison. They are found by name, so no job id need survive a lost login. */
export class Cluster {
  readonly #name: string;
  readonly #sbatchArguments: readonly string[];
  readonly #filter: readonly string[];

  constructor(name: string, sbatchArguments: readonly string[]) {
    this.#name = name;
    this.#sbatchArguments = sbatchArguments;
    this.#filter = [`--name=${name}`, `--user=${userInfo().username}`];
  }

  /** The most tasks that one array may have. */
  async arrayLimit(): Promise<number> {
    const config = await slurm("scontrol", ["show", "config"]);
    const limits = [...config.matchAll(/\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)/g)].map(([, n]) => Number(n));
    if (limits.includes(0)) throw new Failure("this cluster allows no job arrays");
    return limits.length > 0 ? Math.min(...limits) : 1000;
  }

  /** The tasks that are queued or running, each as "batch/index". */
  async liveTasks(): Promise<Set<string>> {
    const table = await slurm("squeue", ["--noheader", "--array", "--all", ...this.#filter, "--format=%k/%K"]);
    return new Set(table.split(/\s+/).filter((task) => task !== ""));
  }

  async submit(batch: Batch, runs: readonly Run[], jobs: number | undefined): Promise<void> {
    const most = (measure: (run: Run) => number): number => runs.reduce((max, run) => Math.max(max, measure(run)), 0);
    const megabytes = most(({ facts }) => facts.limits.megabytes ?? 0);
    await slurm("sbatch", [
      `--time=${Math.ceil(most(({ facts }) => facts.limits.seconds) / 60) + extraMinutes}`,
      `--cpus-per-task=${most(({ facts }) => Number(facts.options?.threads ?? 1))}`,
      ...(megabytes > 0 ? [`--mem=${Math.ceil(megabytes) + extraMegabytes}M`] : []),
      "--output=/dev/null",
      ...this.#sbatchArguments,
      `--job-name=${this.#name}`,
      `--comment=${batch.name}`,
      `--array=0-${runs.length - 1}${jobs === undefined ? "" : `%${jobs}`}`,
      join(batch.folder, "job.sh"),
    ]);
  }

  async cancel(): Promise<void> {
    await slurm("scancel", this.#filter);
  }
}

async function slurm(program: string, parameters: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, parameters, { maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    if (codeOf(error) === "ENOENT") throw new Failure(`${program} is not installed; --executor slurm needs it`);
    throw new Failure((error as { stderr?: string }).stderr?.trim() || `${program}: ${messageOf(error)}`);
  }
}
