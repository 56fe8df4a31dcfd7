import type { Incumbent, Search, Technique } from "@cutplane/core";
import { IntegerCoreSearch } from "@cutplane/integers/internal";
import { CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import { clauseFraction, hasTasks, isPlainSat, MOSTLY_CLAUSES } from "../parts/features.ts";
import type { PartContext, Turn } from "../parts/kinds.ts";
import { linear } from "../parts/optimizers/linear.ts";
import { ofKind } from "../parts/registry.ts";
import { type Appetite, closing, rewarded } from "../parts/rewarded.ts";
import { techniquesOf } from "../parts/techniques-of.ts";
import { satSearches } from "./sat-searches.ts";
import type { Stage } from "./stage.ts";

/** The work that a search may do before its first gain without losing much of its share. */
const GRACE = 20e6;
/**
 * Where division is the stronger it tends to win soon, while clause learning wins by sheer numbers. So the share of
 * division fades, and that of clauses stays if the problem is mostly clauses.
 */
const AMONG_CLAUSES = {
  byDivision: { most: 1, least: 0.3, grace: GRACE },
  byClauses: { most: 1.5, least: 1.5, grace: GRACE },
};
const AMONG_SUMS = {
  byDivision: { most: 1, least: 0.6, grace: GRACE },
  byClauses: { most: 0.4, least: 0.25, grace: GRACE },
};
/** Over finite domains nearly every reason is a clause. */
const AMONG_VALUES = {
  byDivision: { most: 0.4, least: 0.1, grace: GRACE / 4 },
  byClauses: { most: 1.5, least: 1.5, grace: GRACE },
};
/** In a schedule one search that is seldom interrupted does best. Tuned on job shops and projects. */
const AMONG_TASKS = {
  byDivision: { most: 0.2, least: 0.05, grace: GRACE / 4 },
  byClauses: { most: 4, least: 4, grace: GRACE },
};
/** Cores that keep closing the gap end the solve, and those that do not give nothing. */
const FOR_CORES = { most: 2, least: 0.08, grace: GRACE };
const FOR_TASK_CORES = { ...FOR_CORES, most: 0.7 };

/** The complete searches. One of them always has a share. */
export function optimisers(stage: Stage, context: PartContext): Turn[] {
  const { incumbent, clauseSearch, parts } = stage;
  if (clauseSearch !== undefined && isPlainSat(incumbent)) return satSearches(stage, clauseSearch);
  const [chosen = linear] = incumbent.objective === null ? [] : ofKind(parts, "optimizer");
  if (clauseSearch === undefined) {
    return techniquesOf(chosen, context).map(([name, technique]) => ({ name, technique, share: () => 1 }));
  }
  const byRows = clauseFraction(incumbent.engine) > MOSTLY_CLAUSES ? AMONG_CLAUSES : AMONG_SUMS;
  const byDomains = hasTasks(incumbent.engine) ? AMONG_TASKS : AMONG_VALUES;
  const shares = stage.isFiniteDomain ? byDomains : byRows;
  return mixedSearches(techniquesOf(chosen, context), stage, clauseSearch, shares);
}

/** Gives each technique a twin that learns clauses. */
function mixedSearches(
  techniques: readonly [string, Technique][],
  { incumbent, search, config }: Stage,
  clauseSearch: Search,
  shares: typeof AMONG_SUMS,
): Turn[] {
  const { byDivision, byClauses } = shares;
  return techniques.flatMap(([name, technique]) => {
    if (technique instanceof CoreGuidedSearch || technique instanceof IntegerCoreSearch) {
      const isPlain = config.plainCores && shares === AMONG_CLAUSES;
      if (shares === AMONG_TASKS)
        return [coreTurn(`${name}ByClauses`, technique, clauseSearch, incumbent, FOR_TASK_CORES, false)];
      return [
        coreTurn(
          name,
          technique,
          search,
          incumbent,
          shares === AMONG_VALUES ? { ...FOR_CORES, most: byDivision.most } : FOR_CORES,
          isPlain,
        ),
        coreTurn(
          `${name}ByClauses`,
          technique,
          clauseSearch,
          incumbent,
          { ...FOR_CORES, most: byClauses.most },
          isPlain,
        ),
      ];
    }
    const second = new LinearSearch(incumbent, clauseSearch, config.solutionPhases);
    return [
      rewarded(name, technique, incumbent, byDivision),
      rewarded("linearByClauses", second, incumbent, byClauses),
    ];
  });
}

/** If `isPlain`, the engine asks for no better solution during the turn. */
function coreTurn(
  name: string,
  cores: CoreGuidedSearch | IntegerCoreSearch,
  search: Search,
  incumbent: Incumbent,
  appetite: Appetite,
  isPlain: boolean,
): Turn {
  const plain = isPlain && cores instanceof CoreGuidedSearch ? cores : undefined;
  // A wrapper of the turn that lost `handOver` would leave the others without a bound, so one call must come first.
  let isHandedOver = false;
  const handOver = (): void => {
    isHandedOver = true;
    plain?.restoreBounds();
  };
  const technique = {
    run(work: number): boolean {
      cores.continueWith(search);
      if (plain) incumbent.engine.statistics.count("plainCoreSteps");
      if (isHandedOver) plain?.setBoundsAside();
      return cores.run(work);
    },
    dispose: (): void => cores.dispose(),
  };
  return { ...closing(name, technique, incumbent, appetite), handOver };
}
