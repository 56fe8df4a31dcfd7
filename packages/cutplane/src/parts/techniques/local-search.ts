import { LocalSearch } from "@cutplane/local-search";
import { JumpSearch } from "@cutplane/local-search/internal";
import type { TechniquePart } from "../kinds.ts";
import { rewarded, seeking } from "../rewarded.ts";
import { graceFor, graceOver, sharedRows, untilSolved } from "./improving.ts";

/** With an objective every better solution counts. Without one, the problem may have none to find. */
const SHARE_WITH_OBJECTIVE = 1.5;
const SHARE_WITHOUT_OBJECTIVE = 0.5;
/** It proves nothing, so it must cost little once it has stalled. */
const LEAST_SHARE = 0.05;
/** What it keeps in a long optimisation. */
const LASTING_SHARE = 0.4;
/** Over integers the LP and the neighbourhoods soon take over. */
const INTEGER_SHARES = { most: SHARE_WITH_OBJECTIVE, least: 0.03 };
/** It sees only the relaxation of a global constraint, so most of its points are refused. */
const APPETITE_AMONG_GLOBALS = { most: 0.5, least: 0.01, grace: 1e6 };

export const localSearch: TechniquePart<"localSearch"> = {
  kind: "technique",
  name: "localSearch",
  description: "Look for solutions by weighted local search.",
  auto: true,
  counters: { localSearchSolutions: "Solutions found." },
  needs: ["all-constraints"],
  firedBy: ["work.localSearch", "walks"],
  keeps: "all-solutions",
  writesProof: true,
  writesDrat: true,
  readsProgram: true,
  order: 10,
  waits: true,
  create({ incumbent, phases, program, prefersProgram, seesAllConstraints }) {
    const hosted = prefersProgram ? program() : null;
    if (hosted !== null) {
      const isBlind = hosted.program.globals !== undefined;
      const appetite = isBlind ? APPETITE_AMONG_GLOBALS : { ...INTEGER_SHARES, grace: graceOver(hosted.program) };
      const turn = rewarded("localSearch", new JumpSearch(hosted.program, hosted.host), incumbent, appetite);
      return incumbent.objective === null || isBlind ? turn : untilSolved(turn, incumbent);
    }
    if (!seesAllConstraints) return null;
    const { objective } = incumbent;
    const rows = objective === null || objective.isNarrow ? sharedRows(incumbent) : null;
    if (rows === null) return null;
    const technique = new LocalSearch(incumbent, rows, { phases });
    const appetite = { most: SHARE_WITH_OBJECTIVE, least: LEAST_SHARE, lasting: LASTING_SHARE, grace: graceFor(rows) };
    if (objective === null)
      return rewarded("localSearch", technique, incumbent, { ...appetite, most: SHARE_WITHOUT_OBJECTIVE });
    return untilSolved(seeking("localSearch", technique, incumbent, appetite), incumbent);
  },
};
