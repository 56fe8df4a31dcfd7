import { Vivifier } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

/** Some twenty milliseconds, so that a round does not hold up the search. */
const WORK_PER_ROUND = 2e6;

/** It comes before probing, which gains from the short clauses. */
export const vivification: PassPart<"vivification"> = {
  kind: "pass",
  name: "vivification",
  description: "Shorten learned clauses by propagation.",
  auto: true,
  counters: { vivifiedClauses: "Learned clauses shortened." },
  firedBy: ["work.vivification", "work.inprocessing"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 85,
  create(formula) {
    let vivifier: Vivifier | undefined;
    return {
      inprocess() {
        vivifier ??= new Vivifier(formula);
        return vivifier.vivify(WORK_PER_ROUND);
      },
    };
  },
};
