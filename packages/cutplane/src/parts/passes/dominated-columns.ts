import { fixDominatedColumns } from "@cutplane/presolve";
import { fixEarlyColumns } from "@cutplane/presolve/internal";
import type { PassPart } from "../kinds.ts";

export const columnOptions = {
  lateColumns: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "With dominated columns: go on fixing them once the search has begun. A proof cannot follow that.",
  },
} as const;

export const dominatedColumns: PassPart<"dominatedColumns", typeof columnOptions> = {
  kind: "pass",
  name: "dominatedColumns",
  description: "Fix literals that no row needs, or that another literal can stand in for.",
  auto: true,
  options: columnOptions,
  counters: { dominatedColumns: "Literals fixed." },
  keeps: "an-optimum",
  writesProof: false,
  writesKernelProof: true,
  order: 30,
  create(formula, { options }) {
    const goesOn = options.lateColumns && formula.engine.observer?.steps === undefined;
    return { presolve: () => (goesOn ? fixDominatedColumns(formula) : fixEarlyColumns(formula)) };
  },
};
