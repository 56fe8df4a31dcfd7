import type { Search, Technique } from "@cutplane/core";
import { BinarySearch, CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import { clauseFraction, isPlainSat } from "./features.ts";
import type { Setting } from "./plan.ts";
import { rewarded } from "./rewarded.ts";
import type { Turn } from "./schedule.ts";
import { createSearch } from "./searches.ts";

const GRACE = 20e6;

/** The complete searches. One of them always has a share. */
export function optimisers(setting: Setting): Turn[] {
  const { incumbent, search, clauseSearch } = setting;
  if (clauseSearch === undefined) {
    return searchesOn(search, setting).map(([name, technique]) => ({ name, technique, share: () => 1 }));
  }
  if (isPlainSat(incumbent)) return satSearches(setting, clauseSearch);
  const turns = (on: Search, suffix: string, weight: number): Turn[] =>
    searchesOn(on, setting).map(([name, technique]) =>
      rewarded(name + suffix, technique, incumbent, { most: weight, least: 0.5 * weight, grace: GRACE }),
    );
  const byClauses = clauseFraction(incumbent.engine) > 0.9 ? 1 : 0.3;
  return [...turns(search, "", 1), ...turns(clauseSearch, "ByClauses", byClauses).slice(0, 1)];
}

/** Quick restarts suit refutations and slow ones suit solutions. Division waits until presolve has found cardinalities. */
function satSearches({ incumbent, search, config, loaded }: Setting, clauseSearch: Search): Turn[] {
  const { engine } = incumbent;
  const steady = createSearch(engine, config, loaded, { learning: "clause", restarts: "luby" });
  let hasCardinalities: boolean | undefined;
  const division = new LinearSearch(incumbent, search);
  const whenUseful: Technique = {
    run(work: number): boolean {
      hasCardinalities ??= clauseFraction(engine) < 1;
      return hasCardinalities && division.run(work);
    },
  };
  return [
    { name: "linearByClauses", technique: new LinearSearch(incumbent, clauseSearch), share: () => 1 },
    { name: "steadyByClauses", technique: new LinearSearch(incumbent, steady), share: () => 1 },
    rewarded("linear", whenUseful, incumbent, { most: 1, least: 0.05, grace: GRACE / 8 }),
  ];
}

function searchesOn(search: Search, { incumbent, config, loaded }: Setting): [string, Technique][] {
  const { objective } = incumbent;
  const linear: [string, Technique] = ["linear", new LinearSearch(incumbent, search, config.solutionPhases)];
  if (objective === null || config.optimize === "linear") return [linear];
  if (config.optimize === "binary") return [["binary", new BinarySearch(incumbent, objective, search)]];
  const cores: [string, Technique] = ["cores", new CoreGuidedSearch(incumbent, objective, search, loaded.arithmetic)];
  return config.optimize === "core" ? [cores] : [linear, cores];
}
