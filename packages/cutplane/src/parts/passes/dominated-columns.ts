import { fixDominatedColumns } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const dominatedColumns: PassPart<"dominatedColumns"> = {
  kind: "pass",
  name: "dominatedColumns",
  description: "Fix literals that no row needs, or that another literal can stand in for.",
  auto: true,
  counters: { dominatedColumns: "Literals fixed." },
  firedBy: ["dominatedColumns"],
  keeps: "an-optimum",
  writesProof: false,
  writesKernelProof: true,
  order: 30,
  create: (formula) => ({ presolve: () => fixDominatedColumns(formula) }),
};
