import { solveLoneKnapsack } from "@cutplane/structure";
import type { PassPart } from "../kinds.ts";

/** It comes before the passes that could make the halves of an equality differ. */
export const knapsack: PassPart<"knapsack"> = {
  kind: "pass",
  name: "knapsack",
  description: "Solve a lone row or equality by dynamic programming.",
  auto: true,
  counters: { knapsacks: "Lone rows solved." },
  needs: ["all-constraints"],
  firedBy: ["knapsacks"],
  keeps: "all-solutions",
  writesProof: false,
  writesKernelProof: true,
  order: 10,
  create: (formula) => ({ presolve: () => solveLoneKnapsack(formula) }),
};
