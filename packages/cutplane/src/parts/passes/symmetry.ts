import { breakSymmetries } from "@cutplane/structure";
import { leadOrbits } from "@cutplane/structure/internal";
import type { PassPart } from "../kinds.ts";

const symmetryOptions = {
  symmetryRule: {
    group: "Heuristics",
    type: "choice",
    choices: ["lex", "orbits"],
    default: "lex",
    description:
      "With symmetry: compare solutions with their images, or let one literal lead each orbit, as a proof needs.",
  },
} as const;

/** It must be the last pass to remove solutions. It comes before those whose greedy choices would hide symmetries. */
export const symmetry: PassPart<"symmetry", typeof symmetryOptions> = {
  kind: "pass",
  name: "symmetry",
  description: "Detect symmetries, and keep only some of the solutions that they map to each other.",
  auto: true,
  options: symmetryOptions,
  counters: { symmetries: "Symmetries found.", orbitClauses: "Clauses that let a literal lead its orbit." },
  firedBy: ["symmetries", "orbitClauses"],
  keeps: "an-optimum",
  writesProof: false,
  writesKernelProof: true,
  order: 50,
  create(formula, { options }) {
    const isLex = options.symmetryRule === "lex" && formula.engine.observer?.steps === undefined;
    return { presolve: () => (isLex ? breakSymmetries(formula) : leadOrbits(formula)) };
  },
};
