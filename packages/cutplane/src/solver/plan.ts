import type { Incumbent, Search } from "@cutplane/core";
import type { Config } from "../options/row.ts";
import { heuristics } from "./heuristics.ts";
import { lpTurns } from "./lp.ts";
import { optimisers } from "./optimisers.ts";
import type { Loaded } from "./preload.ts";
import { withPresolve } from "./presolve.ts";
import type { Turn } from "./schedule.ts";

/** What a solve offers its techniques. */
export interface Setting {
  readonly incumbent: Incumbent;
  /** The search that the options describe. It lasts from one solve to the next. */
  readonly search: Search;
  /** With `learning: "auto"`: a second one, which learns clauses. */
  readonly clauseSearch: Search | undefined;
  readonly config: Config;
  readonly loaded: Loaded;
  /** Whether solutions may be removed, as long as an optimal one stays. */
  readonly oneShot: boolean;
  /** Whether the store holds every constraint. If not, only a full trail is known to be a solution. */
  readonly isComplete: boolean;
  /** Whether a proof is being written. A whole option that cannot be certified is listed in options/certifiable.ts. */
  readonly certified: boolean;
}

/** The techniques of one solve. Those listed first start first. */
export function plan(setting: Setting): Turn[] {
  const { search, clauseSearch } = setting;
  const improvers = heuristics(setting, clauseSearch ? [search.phases, clauseSearch.phases] : [search.phases]);
  return withPresolve(setting, [...lpTurns(setting), ...optimisers(setting), ...improvers]);
}
