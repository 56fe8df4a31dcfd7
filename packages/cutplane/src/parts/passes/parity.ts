import { eliminateParities } from "@cutplane/structure";
import type { PassPart } from "../kinds.ts";

/** It comes before the passes that could make the halves of an equality differ. */
export const parity: PassPart<"parity"> = {
  kind: "pass",
  name: "parity",
  description: "Apply Gaussian elimination to the parities that clauses and equalities state.",
  auto: true,
  counters: { parities: "Parities found.", parityClauses: "Clauses that elimination gave." },
  firedBy: ["parities", "parityClauses"],
  keeps: "all-solutions",
  writesProof: false,
  writesKernelProof: true,
  order: 60,
  create: (formula, { seesAllConstraints }) => ({ presolve: () => eliminateParities(formula, seesAllConstraints) }),
};
