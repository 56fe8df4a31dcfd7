import type { Incumbent, Search } from "@cutplane/core";
import { BinarySearch, CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import type { Config } from "../options/row.ts";
import type { Loaded } from "./preload.ts";
import type { Turn } from "./schedule.ts";

/** What a solve offers its techniques. */
export interface Setting {
  readonly incumbent: Incumbent;
  /** The search that the options describe. It lasts from one solve to the next. */
  readonly search: Search;
  readonly config: Config;
  readonly loaded: Loaded;
  /** Whether solutions may be removed, as long as an optimal one stays. */
  readonly oneShot: boolean;
  /** Whether the store holds every constraint. If not, only a full trail is known to be a solution. */
  readonly isComplete: boolean;
}

/** The techniques of one solve. Those listed first start first. */
export function plan(setting: Setting): Turn[] {
  return [...optimisers(setting)];
}

function optimisers({ incumbent, search, config, loaded }: Setting): Turn[] {
  const { objective } = incumbent;
  const linear = (): Turn => ({
    name: "linear",
    technique: new LinearSearch(incumbent, search, config.solutionPhases),
    share: () => 1,
  });
  if (objective === null || config.optimize === "linear") return [linear()];
  if (config.optimize === "binary") {
    return [{ name: "binary", technique: new BinarySearch(incumbent, objective, search), share: () => 1 }];
  }
  const technique = new CoreGuidedSearch(incumbent, objective, search, loaded.arithmetic);
  const cores: Turn = { name: "cores", technique, share: () => 1 };
  return config.optimize === "core" ? [cores] : [linear(), cores];
}
