import { type Engine, Phases, Search, VariableOrder } from "@cutplane/core";
import type { Config } from "../options/row.ts";
import { createLearner, createRestarts } from "./parts.ts";
import type { Loaded } from "./preload.ts";

/** Below any bump, so that a seed only breaks ties. */
const TIE_BREAKER = 1e-6;

/** A conflict-driven search on `engine` with heuristics of its own, as configured unless overridden. */
export function createSearch(
  engine: Engine,
  config: Config,
  loaded: Loaded,
  { learning = config.learning, restarts = config.restarts }: { learning?: string; restarts?: string } = {},
): Search {
  return new Search(engine, {
    learner: createLearner(learning === "auto" ? "division" : learning, engine, config, loaded),
    restarts: createRestarts(restarts, loaded),
    order: new VariableOrder(
      config.variableDecay,
      config.seed === 0 ? undefined : () => TIE_BREAKER * engine.random.next(),
    ),
    phases: new Phases(config.phaseSaving),
  });
}
