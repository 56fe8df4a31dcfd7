import { boundByPacking } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const packingBound: PassPart<"packingBound"> = {
  kind: "pass",
  name: "packingBound",
  description: "Bound the objective by a greedy packing of cardinality rows.",
  auto: true,
  counters: { packingBounds: "Bounds found." },
  firedBy: ["packingBounds", "packingAttempts"],
  keeps: "all-solutions",
  writesProof: true,
  isIdleOnCnf: true,
  order: 120,
  create: (formula, { isPlanned, subsolver }) => ({
    presolve: () => boundByPacking(formula, isPlanned("packingSearch") ? subsolver("components") : undefined),
  }),
};
