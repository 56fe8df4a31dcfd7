import { removeEquivalentVariables } from "@cutplane/presolve/internal";
import type { ReductionPart } from "../kinds.ts";

export const equivalentVariables: ReductionPart<"equivalentVariables"> = {
  kind: "reduction",
  name: "equivalentVariables",
  description: "Remove variables that are tied to one other, before the problem is loaded.",
  auto: true,
  counters: { equivalentVariables: "Variables removed." },
  firedBy: ["equivalentVariables"],
  keeps: "all-solutions",
  writesProof: false,
  writesDrat: true,
  readsStore: true,
  order: -20,
  reduce: removeEquivalentVariables,
};
