import type { Search, Technique } from "@cutplane/core";
import { BinarySearch, CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import { clauseFraction, isPlainSat } from "./features.ts";
import type { Setting } from "./plan.ts";
import { closing, rewarded } from "./rewarded.ts";
import type { Turn } from "./schedule.ts";
import { createSteadySearch } from "./searches.ts";

const GRACE = 20e6;

/** The complete searches. One of them always has a share. */
export function optimisers(setting: Setting): Turn[] {
  const { incumbent, search, clauseSearch } = setting;
  if (clauseSearch === undefined) {
    return searchesOn(search, setting).map(([name, technique]) => ({ name, technique, share: () => 1 }));
  }
  return isPlainSat(incumbent) ? satSearches(setting, clauseSearch) : mixedSearches(setting, clauseSearch);
}

/**
 * Where division is the stronger it tends to win soon, while clause learning wins by sheer numbers. So the share of
 * division fades, and that of clauses stays if the problem is mostly clauses.
 */
function mixedSearches(setting: Setting, clauseSearch: Search): Turn[] {
  const { incumbent, search, config } = setting;
  const isClausal = clauseFraction(incumbent.engine) > 0.9;
  const byDivision = { most: 1, least: isClausal ? 0.3 : 0.6, grace: GRACE };
  const byClauses = isClausal ? { most: 1.5, least: 1.5, grace: GRACE } : { most: 0.4, least: 0.25, grace: GRACE };
  const forCores = { most: 2, least: 0.08, grace: GRACE };
  return searchesOn(search, setting).flatMap(([name, technique]) => {
    if (technique instanceof CoreGuidedSearch) {
      return [
        closing(name, using(search, technique), incumbent, forCores),
        closing(`${name}ByClauses`, using(clauseSearch, technique), incumbent, { ...forCores, most: byClauses.most }),
      ];
    }
    const second = new LinearSearch(incumbent, clauseSearch, config.solutionPhases);
    return [
      rewarded(name, technique, incumbent, byDivision),
      rewarded("linearByClauses", second, incumbent, byClauses),
    ];
  });
}

function using(search: Search, cores: CoreGuidedSearch): Technique {
  return {
    run(work: number): boolean {
      cores.continueWith(search);
      return cores.run(work);
    },
    dispose: (): void => cores.dispose(),
  };
}

/** Quick restarts suit refutations and slow ones suit solutions. Division waits until presolve has found cardinalities. */
function satSearches({ incumbent, search, config }: Setting, clauseSearch: Search): Turn[] {
  const { engine } = incumbent;
  const steady = createSteadySearch(engine, config);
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
