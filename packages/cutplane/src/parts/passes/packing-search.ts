import type { PassPart } from "../kinds.ts";

/** It runs inside `packingBound`, which asks whether it is in the plan. */
export const packingSearch: PassPart<"packingSearch"> = {
  kind: "pass",
  name: "packingSearch",
  description: "With the packing bound, search for a solution that attains it.",
  auto: true,
  counters: { packingAttempts: "Searches begun." },
  needs: ["all-constraints"],
  firedBy: ["packingAttempts"],
  keeps: "all-solutions",
  writesProof: false,
  writesKernelProof: true,
  order: 130,
  create: () => ({}),
};
