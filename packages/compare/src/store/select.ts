import type { RunRecord } from "./record.ts";

/**
 * The stored runs that belong in one report: those of each configuration's newest solver, options and limits, on each
 * instance's newest content. Runs that a change has superseded stay in the file, but never mix with these.
 */
export function newestRuns(records: readonly RunRecord[]): RunRecord[] {
  const setups = new Map(records.map((record) => [record.configuration, setupOf(record)]));
  const instances = new Map(records.map(({ instance }) => [instance.name, instance]));
  const current = new Map<string, RunRecord>();
  for (const record of records) {
    const instance = instances.get(record.instance.name) ?? record.instance;
    if (setupOf(record) === setups.get(record.configuration) && record.instance.sha256 === instance.sha256) {
      current.set(record.key, { ...record, instance });
    }
  }
  return [...current.values()].filter(({ flips }) => flips === undefined || current.has(flips.base));
}

function setupOf({ solver, options, limits }: RunRecord): string {
  return JSON.stringify([solver.identity, { ...options, seed: null }, limits]);
}
