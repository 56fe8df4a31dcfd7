import { CappedSearch } from "@cutplane/local-search/internal";
import type { TechniquePart } from "../kinds.ts";
import { walkFromBest } from "./improving.ts";

export const cappedSearch: TechniquePart<"cappedSearch"> = {
  kind: "technique",
  name: "cappedSearch",
  description: "Look for a solution by local search among assignments that cost less than the best one.",
  auto: true,
  counters: { cappedSearchSolutions: "Solutions found." },
  needs: ["all-constraints"],
  firedBy: ["work.cappedSearch"],
  mattersOnlyIf: ["objectiveTerms"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 22,
  waits: true,
  create: (context) => walkFromBest("cappedSearch", context, CappedSearch),
};
