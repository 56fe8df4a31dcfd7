import { eliminateVariables } from "@cutplane/presolve/internal";
import type { ReductionPart } from "../kinds.ts";

type Switches = {
  readonly [_ in "subsumption" | "gateDetection" | "congruenceClosure"]: {
    readonly type: "switch";
    readonly default: boolean;
    readonly description: string;
    readonly mattersOnlyIf: readonly string[];
  };
};

/** It propagates and merges as it goes, so it comes before the reductions that would each copy the clauses for that. */
export const variableElimination: ReductionPart<"variableElimination", Switches> = {
  kind: "reduction",
  name: "variableElimination",
  description: "Eliminate variables that only clauses have, by resolution, before the problem is loaded.",
  auto: true,
  options: {
    subsumption: {
      type: "switch",
      default: true,
      description: "In variable elimination, remove subsumed clauses and shorten others by resolution.",
      mattersOnlyIf: ["eliminations"],
    },
    gateDetection: {
      type: "switch",
      default: true,
      description: "In variable elimination, spare resolvents where an AND, XOR or if-then-else defines the variable.",
      mattersOnlyIf: ["eliminations"],
    },
    congruenceClosure: {
      type: "switch",
      default: true,
      description: "Before variable elimination, merge the outputs of equal gates.",
      mattersOnlyIf: ["eliminations"],
    },
  },
  counters: {
    eliminations: "Times that the rules ran, whether or not their result was kept.",
    eliminatedVariables: "Variables removed by resolution.",
    eliminatedGates: "Those of them that a gate defined.",
    congruentVariables: "Variables replaced by an equal literal.",
    subsumedClauses: "Clauses removed for containing another.",
    strengthenedClauses: "Literals removed by resolution.",
  },
  firedBy: ["eliminations"],
  keeps: "an-optimum",
  writesProof: false,
  writesDrat: true,
  readsStore: true,
  order: -35,
  reduce: eliminateVariables,
};
