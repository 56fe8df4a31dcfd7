import { BranchAndCut } from "@cutplane/mip/internal";
import type { OptionValues } from "../../options/declaration.ts";
import { hasTasks } from "../features.ts";
import type { TechniquePart } from "../kinds.ts";
import { rewarded } from "../rewarded.ts";
import type { lpOptions } from "./lp.ts";

/** With `--lp on`, it never has less. */
const EAGER_SHARE = 2;
/** In a schedule it has no more than this, which falls while it moves no bound. */
const AMONG_TASKS = { most: 2, least: 0.1, grace: 2e6 };

const options = {
  branchAndCut: {
    group: "Heuristics",
    type: "switch",
    default: true,
    description: "With lp: give each general integer one column, and branch on its bounds.",
    firedBy: ["programs"],
  },
} as const;

export const branchAndCut: TechniquePart<"branchAndCut", typeof options> = {
  kind: "technique",
  name: "branchAndCut",
  description: options.branchAndCut.description,
  options,
  counters: {
    "mip.nodes": "Nodes of the tree.",
    "mip.cuts": "Cuts added.",
    "mip.restarts": "Restarts on a smaller program.",
    "mip.subtrees": "Neighbourhoods searched by a tree of their own.",
    "mip.solutions": "Better solutions found.",
    "mip.roundingSolutions": "Those found by rounding, shifting and exchanges.",
    "mip.diveSolutions": "Dives that found one.",
    "mip.subtreeSolutions": "Sub-trees that found one.",
    "mip.failedCertificates": "Claims of the LP that could not be proved.",
    "mip.exactLps": "With reals: LPs solved in exact arithmetic.",
    "mip.blindBranches": "Nodes at which the LP gave nothing to branch on.",
  },
  keeps: "all-solutions",
  writesProof: false,
  readsProgram: true,
  onlyWith: "lp",
  order: 29,
  create(context) {
    const hosted = context.program();
    if (hosted === null) return null;
    const { lp, lpCuts, lpTree } = context.options as OptionValues<typeof options & typeof lpOptions>;
    const search = new BranchAndCut(hosted.program, hosted.host, { cuts: lpCuts, tree: lpTree });
    const least = lp === "on" ? EAGER_SHARE : 0;
    const { incumbent } = context;
    const turn = hasTasks(incumbent.engine)
      ? rewarded("branchAndCut", search, incumbent, AMONG_TASKS)
      : { name: "branchAndCut", technique: search, share: () => Number.POSITIVE_INFINITY };
    return { ...turn, share: () => Math.max(least, Math.min(turn.share(), search.share())) };
  },
};
