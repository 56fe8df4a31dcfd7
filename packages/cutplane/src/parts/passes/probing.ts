import type { Steps } from "@cutplane/passes";
import { Prober, substituteEquivalences } from "@cutplane/presolve";
import type { PassPart } from "../kinds.ts";

/** Some ten milliseconds, so that a round does not hold up the search. */
const WORK_PER_ROUND = 1e6;

export const probing: PassPart<"probing"> = {
  kind: "pass",
  name: "probing",
  description: "Try both values of each variable, and keep what follows either way.",
  auto: true,
  counters: {
    probingRounds: "Rounds begun. Each changes the order of watches.",
    probedUnits: "Literals fixed.",
    probedEquivalences: "Equivalences found.",
  },
  firedBy: ["probingRounds"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 90,
  create(formula, { isPlanned }) {
    const prober = new Prober(formula);
    let interval = 1;
    let roundsToSkip = 0;
    /** Returns whether it has found anything. */
    function* probe(): Steps<boolean> {
      formula.count("probingRounds");
      const { units, equivalences } = yield* prober.probe(WORK_PER_ROUND);
      if (equivalences > 0 && isPlanned("equivalences")) yield* substituteEquivalences(formula);
      return units + equivalences > 0;
    }
    return {
      *presolve() {
        yield* probe();
      },
      // It waits twice as many rounds each time that it finds nothing.
      *inprocess() {
        if (roundsToSkip-- > 0) return;
        interval = (yield* probe()) ? 1 : 2 * interval;
        roundsToSkip = interval - 1;
      },
    };
  },
};
