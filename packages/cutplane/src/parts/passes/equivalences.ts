import { substituteEquivalences } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const equivalences: PassPart<"equivalences"> = {
  kind: "pass",
  name: "equivalences",
  description: "Rewrite rows over one literal of each class of equivalent ones.",
  auto: true,
  counters: { equivalences: "Literals replaced by equivalent ones." },
  firedBy: ["equivalences"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 80,
  create: (formula) => ({ presolve: () => substituteEquivalences(formula) }),
};
