import { addOddCycles } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const oddCycles: PassPart<"oddCycles"> = {
  kind: "pass",
  name: "oddCycles",
  description: "Add a constraint for odd cycles of binary clauses over the objective's literals.",
  auto: true,
  counters: { oddCycles: "Constraints added." },
  firedBy: ["oddCycles"],
  keeps: "all-solutions",
  writesProof: true,
  isIdleOnCnf: true,
  order: 110,
  create: (formula) => ({ presolve: () => addOddCycles(formula) }),
};
