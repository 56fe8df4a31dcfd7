import type { Objective } from "@cutplane/core";
import { Integers } from "@cutplane/integers";
import { IntegerCoreSearch } from "@cutplane/integers/internal";
import { CoreGuidedSearch } from "@cutplane/optimize";
import { clauseFraction, MOSTLY_CLAUSES } from "../features.ts";
import type { OptimizerPart } from "../kinds.ts";

const options = {
  coreMinimisation: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description: "With cores: shorten each by searches on a budget.",
    firedBy: ["minimisedCores"],
    mattersOnlyIf: ["cores"],
  },
  coreExhaustion: {
    group: "Heuristics",
    type: "switch",
    default: false,
    description: "With cores: try whether more of a core's literals must be true.",
    mattersOnlyIf: ["cores"],
  },
  coreCliques: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description: "With cores: start from costly literals of which at most one is false.",
    mattersOnlyIf: ["coreSteps"],
  },
  disjointCores: {
    group: "Heuristics",
    type: "switch",
    default: false,
    description: "With cores: assume no new counter while other cores are left.",
    mattersOnlyIf: ["cores"],
  },
  plainCores: {
    group: "Heuristics",
    type: "switch",
    default: false,
    description: "With learning auto: seek cores without the objective bound, if the problem is mostly clauses.",
    firedBy: ["plainCoreSteps"],
    mattersOnlyIf: ["coreSteps"],
  },
  totalisers: {
    group: "Heuristics",
    type: "switch",
    default: false,
    auto: true,
    description: "With cores: count in clauses, if the problem is mostly clauses.",
    firedBy: ["totalisedCores"],
    mattersOnlyIf: ["cores"],
  },
} as const;

export const core: OptimizerPart<"core", typeof options> = {
  kind: "optimizer",
  name: "core",
  description: "Raise the lower bound by cores.",
  options,
  counters: {
    cores: "Cores found.",
    coreSteps: "Slices of core-guided search over Booleans.",
    plainCoreSteps: "Those without the objective bound.",
    minimisedCores: "Cores that were searched for a shorter one.",
    totalisedCores: "Cores found while counting in clauses.",
    cliqueCores: "Cliques of costly literals taken as cores.",
    minimisedLiterals: "Literals taken out of cores.",
    exhaustedCounts: "Counter variables that were shown to be true.",
  },
  keeps: "all-solutions",
  writesProof: true,
  order: 30,
  create: ({ incumbent, search, arithmetic, options }) => {
    const integers = Integers.of(incumbent.engine);
    const cores = integers?.isInObjective(incumbent)
      ? new IntegerCoreSearch(integers, incumbent, search)
      : new CoreGuidedSearch(incumbent, incumbent.objective as Objective, search, arithmetic).refine({
          minimises: options.coreMinimisation,
          exhausts: options.coreExhaustion,
          findsCliques: options.coreCliques,
          delays: options.disjointCores,
          totalises: options.totalisers && clauseFraction(incumbent.engine) > MOSTLY_CLAUSES,
        });
    return new Map([["cores", cores]]);
  },
};
