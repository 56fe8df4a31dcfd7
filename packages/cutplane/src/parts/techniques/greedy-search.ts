import { glucoseRestarts, Search } from "@cutplane/core";
import { ClauseLearner } from "@cutplane/learn-clause";
import { GreedySearch } from "@cutplane/local-search/internal";
import type { TechniquePart } from "../kinds.ts";
import { afterHeadStart, graceIn } from "./improving.ts";

export const greedySearch: TechniquePart<"greedySearch"> = {
  kind: "technique",
  name: "greedySearch",
  description: "Look for much better solutions by a search that decides the costs first, each at its cheap value.",
  counters: { greedySearchSolutions: "Solutions found." },
  needs: ["all-constraints"],
  firedBy: ["work.greedySearch"],
  mattersOnlyIf: ["objectiveTerms"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 26,
  waits: true,
  create(context) {
    const { incumbent, prefersProgram, seesAllConstraints, options } = context;
    const { engine, objective } = incumbent;
    if (objective === null || prefersProgram || !seesAllConstraints) return null;
    return afterHeadStart("greedySearch", context, graceIn(engine), () => {
      const search =
        options.learning === "auto"
          ? new Search(engine, { learner: new ClauseLearner(engine), restarts: glucoseRestarts() })
          : context.createSearch(engine);
      return new GreedySearch(incumbent, objective, search);
    });
  },
};
