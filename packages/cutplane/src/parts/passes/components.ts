import { solveComponents } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

export const components: PassPart<"components"> = {
  kind: "pass",
  name: "components",
  description: "Solve the independent parts of an optimisation problem one by one.",
  counters: { components: "Independent parts solved." },
  firedBy: ["components", "subsolves"],
  keeps: "an-optimum",
  writesProof: false,
  writesKernelProof: true,
  order: 40,
  create: (formula, { subsolver }) => ({ presolve: () => solveComponents(formula, subsolver("components")) }),
};
