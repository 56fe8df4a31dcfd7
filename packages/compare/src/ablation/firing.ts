/** What a run's counters say about a switch. Where they say nothing, it may have fired. */
import type { Switch } from "../cutplane-command.ts";
import type { RunRecord } from "../store/record.ts";

/** Whether flipping the switch may change this run. */
export function mayMatter({ isOn, firedBy, mattersOnlyIf }: Switch, run: RunRecord): boolean {
  return mayHaveMoved(mattersOnlyIf, run) && (!isOn || mayHaveMoved(firedBy, run));
}

function mayHaveMoved(counters: readonly string[] | undefined, { stats }: RunRecord): boolean {
  if (counters === undefined) return true;
  // A run that died, or was stopped before it had an engine, has not told what it did.
  const isSilent = !(stats.work > 0);
  return counters.some((name) => isSilent || stats[name] > 0);
}
