import { Annealing } from "@cutplane/local-search/internal";
import type { TechniquePart } from "../kinds.ts";
import { walkFromBest } from "./improving.ts";

export const annealing: TechniquePart<"annealing"> = {
  kind: "technique",
  name: "annealing",
  description: "Improve the best solution by simulated annealing, in chains of flips that keep every row.",
  auto: true,
  counters: { annealingSolutions: "Solutions found." },
  needs: ["all-constraints"],
  firedBy: ["work.annealing"],
  mattersOnlyIf: ["objectiveTerms"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 24,
  waits: true,
  create: (context) => walkFromBest("annealing", context, Annealing),
};
