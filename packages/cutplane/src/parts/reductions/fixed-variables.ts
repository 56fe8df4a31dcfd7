import { removeFixedVariables } from "@cutplane/presolve/internal";
import type { ReductionPart } from "../kinds.ts";

export const fixedVariables: ReductionPart<"fixedVariables"> = {
  kind: "reduction",
  name: "fixedVariables",
  description: "Remove the variables that propagation fixes, before the problem is loaded.",
  auto: true,
  counters: { fixedVariables: "Variables removed." },
  firedBy: ["fixedVariables"],
  keeps: "all-solutions",
  writesProof: false,
  writesDrat: true,
  readsStore: true,
  order: -30,
  reduce: removeFixedVariables,
};
