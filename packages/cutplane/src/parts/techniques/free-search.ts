import { lubyRestarts, Search } from "@cutplane/core";
import { Integers } from "@cutplane/integers";
import { ClauseLearner } from "@cutplane/learn-clause";
import { LinearSearch } from "@cutplane/optimize";
import type { TechniquePart } from "../kinds.ts";

/** Where a search has 1. Tuned. */
const SHARE = 3;
const RESTART_UNIT = 100;

export const freeSearch: TechniquePart<"freeSearch"> = {
  kind: "technique",
  name: "freeSearch",
  description:
    "Over finite domains: alternate the model's order of branching, or smallest domain first, with activity.",
  auto: true,
  firedBy: ["work.freeSearch"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 8,
  create({ incumbent, stages, solutionPhases, createSearch }) {
    const { engine } = incumbent;
    const integers = Integers.of(engine);
    if (integers === undefined || stages.length === 0) return null;
    const guide = integers.guide(stages);
    const { order, phases } = createSearch(engine);
    // A decision on an integer sets many literals at its level.
    const learner = new ClauseLearner(engine);
    learner.shrinks = true;
    const search = new Search(engine, {
      learner,
      restarts: guide.alternating(lubyRestarts(RESTART_UNIT)),
      order,
      phases,
    });
    search.branching = guide;
    return { name: "freeSearch", technique: new LinearSearch(incumbent, search, solutionPhases), share: () => SHARE };
  },
};
