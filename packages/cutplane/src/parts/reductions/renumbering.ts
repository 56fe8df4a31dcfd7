import { renumber } from "@cutplane/presolve/internal";
import type { ReductionPart } from "../kinds.ts";

export const renumbering: ReductionPart<"renumbering"> = {
  kind: "reduction",
  name: "renumbering",
  description: "Remove the variables that occur nowhere, before the problem is loaded.",
  auto: true,
  counters: { unusedVariables: "Variables removed." },
  firedBy: ["unusedVariables"],
  keeps: "an-optimum",
  writesProof: false,
  writesDrat: true,
  readsStore: true,
  order: -10,
  reduce: renumber,
};
