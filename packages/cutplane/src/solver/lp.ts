import type { Technique } from "@cutplane/core";
import { LpSearch } from "@cutplane/lp";
import { clauseFraction, isPlainSat } from "./features.ts";
import { backEndFactory } from "./parts.ts";
import type { Setting } from "./plan.ts";
import type { Turn } from "./schedule.ts";

/** With `auto`, the other techniques first get this much work, and more for each word of the constraints. */
const HEAD_START = 4_000_000;
const HEAD_START_PER_WORD = 30;
/** With `auto`, a larger store is left alone: its relaxation could not be set up in short slices, let alone solved. */
const LARGEST_STORE = 4_000_000;

/** The linear relaxation's turn, if it has one. Nothing is built until that turn comes. */
export function lpTurns({ incumbent, config, loaded, isComplete }: Setting): Turn[] {
  const { statistics, store } = incumbent.engine;
  const isEager = config.lp === "on";
  if (config.lp === "off" || (!isEager && (store.end > LARGEST_STORE || isPlainSat(incumbent)))) return [];
  const startsAt = isEager ? 0 : statistics.work + HEAD_START + HEAD_START_PER_WORD * store.end;
  let search: LpSearch | undefined;
  let weight = 1;
  const technique: Technique = {
    run(work: number): boolean {
      if (search === undefined && !isEager && incumbent.objective === null) {
        // Presolve may have left only clauses, or little else.
        const clausal = clauseFraction(incumbent.engine);
        if (clausal === 1) return false;
        if (clausal > 0.9) weight = 0.3;
      }
      search ??= new LpSearch(incumbent, {
        backEnd: backEndFactory(config, loaded),
        isEager,
        cuts: config.lpCuts,
        tree: config.lpTree && isComplete,
        learning: config.lpLearning,
      });
      return search.run(work);
    },
    dispose: () => search?.dispose(),
  };
  return [{ name: "lp", technique, share: () => weight * (search?.share() ?? (statistics.work < startsAt ? 0 : 1)) }];
}
