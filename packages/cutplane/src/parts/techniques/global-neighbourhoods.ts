import { PropagatedSearch } from "@cutplane/local-search/internal";
import type { TechniquePart } from "../kinds.ts";
import { seeking } from "../rewarded.ts";
import { graceOver } from "./improving.ts";

/** Its gains are small beside the leaps of a search, and it proves nothing, so it never has most of the work. */
const SHARES = { most: 0.75, least: 0.05, lasting: 0.3 };

export const globalNeighbourhoods: TechniquePart<"globalNeighbourhoods"> = {
  kind: "technique",
  name: "globalNeighbourhoods",
  description:
    "With neighbourhood search: propagate global constraints in each subproblem, and keep the order of tasks.",
  auto: true,
  keeps: "all-solutions",
  writesProof: false,
  readsProgram: true,
  onlyWith: "neighbourhoodSearch",
  order: 19,
  waits: true,
  create(context) {
    const { incumbent } = context;
    const hosted = incumbent.objective !== null && context.prefersProgram ? context.program() : null;
    const globals = hosted?.program.globals;
    if (hosted === null || globals === undefined) return null;
    const { lower, upper } = globals.linear;
    if (!lower.every(Number.isFinite) || !upper.every(Number.isFinite)) return null;
    const technique = new PropagatedSearch(globals, hosted.host, context.createBoxSolver(globals));
    const turn = seeking("globalNeighbourhoods", technique, incumbent, { ...SHARES, grace: graceOver(globals.linear) });
    return { ...turn, share: () => (incumbent.best === null ? 0 : turn.share()) };
  },
};
