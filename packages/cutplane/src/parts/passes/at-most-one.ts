import { findAtMostOnes } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const atMostOne: PassPart<"atMostOne"> = {
  kind: "pass",
  name: "atMostOne",
  description: "Replace cliques of binary clauses by at-most-one constraints.",
  auto: true,
  counters: { atMostOnes: "Cliques replaced." },
  firedBy: ["atMostOnes"],
  keeps: "all-solutions",
  writesProof: true,
  order: 100,
  create: (formula) => ({ presolve: () => findAtMostOnes(formula) }),
};
