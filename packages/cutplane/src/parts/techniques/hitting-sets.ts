import { glucoseRestarts, Search } from "@cutplane/core";
import { ClauseLearner } from "@cutplane/learn-clause";
import { HittingSets } from "@cutplane/optimize/internal";
import { clauseFraction, MOSTLY_CLAUSES } from "../features.ts";
import type { TechniquePart } from "../kinds.ts";
import { closing } from "../rewarded.ts";

/** Half of what core-guided search gets, which closes more problems. */
const APPETITE = { most: 1, least: 0.04, grace: 20e6 };

/** Among sums, the relaxation of the rows themselves is the stronger. Nothing is built until its first turn comes. */
export const hittingSets: TechniquePart<"hittingSets"> = {
  kind: "technique",
  name: "hittingSets",
  description: "Raise the lower bound by a linear program over cores, if the problem is mostly clauses.",
  counters: { hittingCores: "Cores found for hitting sets." },
  needs: ["binary-variables"],
  firedBy: ["work.hittingSets"],
  mattersOnlyIf: ["objectiveTerms"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  order: 35,
  waits: true,
  create({ incumbent }) {
    const { engine, objective } = incumbent;
    if (!objective?.isNarrow || objective.costs.length === 0 || clauseFraction(engine) <= MOSTLY_CLAUSES) return null;
    let sets: HittingSets | undefined;
    // The bound leaves the engine only under a schedule that has shown that it will ask for it back.
    let isHandedOver = false;
    const technique = {
      run(work: number): boolean {
        sets ??= new HittingSets(
          incumbent,
          objective,
          new Search(engine, { learner: new ClauseLearner(engine), restarts: glucoseRestarts() }),
        );
        if (isHandedOver) sets.bounds.setAside();
        return sets.run(work);
      },
      dispose: (): void => sets?.dispose(),
    };
    const handOver = (): void => {
      isHandedOver = true;
      sets?.bounds.restore();
    };
    return { ...closing("hittingSets", technique, incumbent, APPETITE), handOver };
  },
};
