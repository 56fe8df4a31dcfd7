import { Engine, type Incumbent, type Phases, type Technique } from "@cutplane/core";
import { LocalSearch, NeighbourhoodSearch, Rows } from "@cutplane/local-search";
import { CoreGuidedSearch, LinearSearch } from "@cutplane/optimize";
import { backEndFactory } from "./parts.ts";
import type { Setting } from "./plan.ts";
import { rewarded } from "./rewarded.ts";
import type { Turn } from "./schedule.ts";
import { createSearch } from "./searches.ts";

/** The techniques that find solutions and prove nothing. Call it before any other adds to the engine. */
export function heuristics(setting: Setting, phases: readonly Phases[]): Turn[] {
  const { incumbent, config, loaded } = setting;
  const { objective, engine } = incumbent;
  const walks = config.localSearch && (objective === null || objective.isNarrow);
  const carves = config.neighbourhoodSearch && objective !== null;
  const rows = setting.isComplete && (walks || carves) ? Rows.of(engine) : null;
  if (rows === null) return [];
  const grace = 4e6 + 40 * rows.literals.length;
  const turns: Turn[] = [];
  if (walks) {
    const technique = new LocalSearch(incumbent, rows, { phases });
    const appetite = { most: objective === null ? 0.5 : 1.5, least: 0.05, grace };
    turns.push(rewarded("localSearch", technique, incumbent, appetite));
  }
  if (carves) {
    const technique = new NeighbourhoodSearch(incumbent, objective, rows, {
      createEngine: (seed) => new Engine({ backEnd: backEndFactory(config, loaded), seed }),
      createOptimiser: (inner) => subproblemOptimiser(inner, setting),
    });
    const turn = rewarded("neighbourhoods", technique, incumbent, { most: 1, least: 0.1, grace });
    turns.push({ ...turn, share: () => (incumbent.best === null ? 0 : turn.share()) });
  }
  return turns;
}

function subproblemOptimiser(inner: Incumbent, { config, loaded }: Setting): Technique {
  const { engine, objective } = inner;
  const search = createSearch(engine, { ...config, seed: 1 }, loaded);
  if (objective !== null && engine.random.below(2) === 0) return new CoreGuidedSearch(inner, objective, search);
  return new LinearSearch(inner, search);
}
