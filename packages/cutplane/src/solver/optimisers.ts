import type { Search, Technique } from "@cutplane/core";
import { BinarySearch, CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import { clauseFraction } from "./features.ts";
import type { Setting } from "./plan.ts";
import { rewarded } from "./rewarded.ts";
import type { Turn } from "./schedule.ts";

const GRACE = 20e6;

/** The complete searches. One of them always has a share. */
export function optimisers(setting: Setting): Turn[] {
  const { incumbent, search, clauseSearch } = setting;
  if (clauseSearch === undefined) {
    return searchesOn(search, setting).map(([name, technique]) => ({ name, technique, share: () => 1 }));
  }
  // Cutting planes on clauses alone is resolution, which the clause learner does faster.
  const clausal = clauseFraction(incumbent.engine);
  const byClauses = clausal > 0.9 ? 1 : 0.3;
  const byDivision = clausal === 1 && incumbent.objective === null ? 0 : 1;
  const turns = (on: Search, suffix: string, weight: number): Turn[] =>
    searchesOn(on, setting).map(([name, technique]) =>
      rewarded(name + suffix, technique, incumbent, { most: weight, least: 0.5 * weight, grace: GRACE }),
    );
  return [...turns(search, "", byDivision), ...turns(clauseSearch, "ByClauses", byClauses).slice(0, 1)];
}

function searchesOn(search: Search, { incumbent, config, loaded }: Setting): [string, Technique][] {
  const { objective } = incumbent;
  const linear: [string, Technique] = ["linear", new LinearSearch(incumbent, search, config.solutionPhases)];
  if (objective === null || config.optimize === "linear") return [linear];
  if (config.optimize === "binary") return [["binary", new BinarySearch(incumbent, objective, search)]];
  const cores: [string, Technique] = ["cores", new CoreGuidedSearch(incumbent, objective, search, loaded.arithmetic)];
  return config.optimize === "core" ? [cores] : [linear, cores];
}
