import { join } from "node:path";
import { UsageError } from "../errors.ts";
import type { Limits, RunFacts } from "../store/record.ts";
import type { Configuration, Launch } from "./configurations.ts";
import { hashOf } from "./identity.ts";
import type { Instance } from "./instances.ts";

/** All that a worker or a Slurm task needs to perform a run. Plain JSON. */
export interface Run {
  readonly facts: RunFacts;
  readonly path: string;
  readonly launch: Launch;
  /** Present if the run replays a search. */
  readonly recording?: Recording;
}

export interface Recording {
  readonly log: string;
  /** It lacks only --record and the instance. */
  readonly command: readonly string[];
  readonly limits: Limits;
}

/** The part of the time limit that a recording gets, so that a slower back end can finish its replay too. */
const RECORDING_SHARE = 0.5;

/** Every run, by instance, seed and configuration. Given a folder for `recordings`, the runs are replays. */
export function planRuns(
  instances: readonly Instance[],
  configurations: readonly Configuration[],
  seeds: readonly number[],
  recordings?: string,
): Run[] {
  const external = configurations.find(({ options }) => options === null);
  if (recordings !== undefined && external) throw new UsageError(`--replay cannot run the solver "${external.name}"`);
  return instances.flatMap((instance) =>
    seeds.flatMap((seed) => {
      const runs = configurations.map((configuration) => runOf(instance, configuration, seed));
      return recordings === undefined ? runs : runs.map((run) => replayOf(runs[0], run, recordings));
    }),
  );
}

/** Configurations take turns on each instance and seed, and another goes first each time, so noise hits all alike. */
export function interleave(runs: readonly Run[], configurationCount: number): Run[] {
  return runs.map((_, index) => {
    const round = Math.floor(index / configurationCount);
    return runs[round * configurationCount + ((index + round) % configurationCount)];
  });
}

function replayOf({ facts, launch }: Run, run: Run, folder: string): Run {
  const log = join(folder, `${facts.key}.log`);
  const ownFlags = ["--seed", `${facts.seed}`, "--time-limit", `${RECORDING_SHARE * facts.limits.seconds}`];
  return {
    ...run,
    facts: { ...run.facts, key: hashOf([run.facts.key, facts.key]), replays: facts.configuration },
    launch: { ...run.launch, program: [...run.launch.program, "--replay", log] },
    recording: { log, command: [...launch.program, ...ownFlags], limits: facts.limits },
  };
}

export function runOf({ path, facts: instance }: Instance, configuration: Configuration, seed: number): Run {
  const { name, solver, limits, launch } = configuration;
  const options = configuration.options && { ...configuration.options, seed };
  // Whatever can change a run's outcome belongs in its key.
  const key = hashOf([instance.name, instance.sha256, name, seed, solver.identity, options, limits]);
  return { facts: { key, instance, configuration: name, seed, solver, options, limits }, path, launch };
}
