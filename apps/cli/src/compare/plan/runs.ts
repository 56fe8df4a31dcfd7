import type { RunFacts } from "../store/record.ts";
import type { Configuration, Launch } from "./configurations.ts";
import { hashOf } from "./identity.ts";
import type { Instance } from "./instances.ts";

/** All that a worker or a Slurm task needs to perform a run. Plain JSON. */
export interface Run {
  readonly facts: RunFacts;
  readonly path: string;
  readonly launch: Launch;
}

/** Every run, by instance, seed and configuration. */
export function planRuns(
  instances: readonly Instance[],
  configurations: readonly Configuration[],
  seeds: readonly number[],
): Run[] {
  return instances.flatMap((instance) =>
    seeds.flatMap((seed) => configurations.map((configuration) => runOf(instance, configuration, seed))),
  );
}

/** Configurations take turns on each instance and seed, and another goes first each time, so noise hits all alike. */
export function interleave(runs: readonly Run[], configurationCount: number): Run[] {
  return runs.map((_, index) => {
    const round = Math.floor(index / configurationCount);
    return runs[round * configurationCount + ((index + round) % configurationCount)];
  });
}

function runOf({ path, facts: instance }: Instance, configuration: Configuration, seed: number): Run {
  const { name, solver, limits, launch } = configuration;
  const options = configuration.options && { ...configuration.options, seed };
  // Whatever can change a run's outcome belongs in its key.
  const key = hashOf([instance.name, instance.sha256, name, seed, solver.identity, options, limits]);
  return { facts: { key, instance, configuration: name, seed, solver, options, limits }, path, launch };
}
