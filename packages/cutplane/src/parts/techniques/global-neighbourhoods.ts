import type { Incumbent } from "@cutplane/core";
import { PropagatedSearch } from "@cutplane/local-search/internal";
import { hasTasks } from "../features.ts";
import type { TechniquePart } from "../kinds.ts";
import { seeking } from "../rewarded.ts";
import { graceOver } from "./improving.ts";

/** Its gains are small beside the leaps of a search, and it proves nothing, so it seldom has most of the work. */
const SHARES = { most: 0.75, least: 0.05, lasting: 0.3 };
/** Schedules and routes have neighbourhoods of their own, which get most of the work while they gain. */
const SHARES_FOR_TASKS = { most: 12, least: 0.2, lasting: 3, grace: 15e6 };
const SHARES_FOR_ROUTES = { most: 12, least: 0.05, lasting: 0.3 };

/** A search that still leaps from schedule to schedule is only slowed by small gains. It has stalled after this much work. */
const STALL = 25e6;

export const globalNeighbourhoods: TechniquePart<"globalNeighbourhoods"> = {
  kind: "technique",
  name: "globalNeighbourhoods",
  description:
    "With neighbourhood search: propagate global constraints in each subproblem, and keep the order of tasks.",
  auto: true,
  firedBy: ["work.globalNeighbourhoods"],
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
    const isSchedule = hasTasks(incumbent.engine);
    const hasRoutes = globals.list.some((global) => global.kind.roles?.(global).successors !== undefined);
    const shares = isSchedule ? SHARES_FOR_TASKS : hasRoutes ? SHARES_FOR_ROUTES : SHARES;
    const turn = seeking("globalNeighbourhoods", technique, incumbent, { grace: graceOver(hosted.program), ...shares });
    const hasStalled = isSchedule ? stallOf(incumbent) : (): boolean => true;
    return { ...turn, share: () => (incumbent.best !== null && hasStalled() ? turn.share() : 0) };
  },
};

/** Tells whether the solve has ever stalled. */
function stallOf(incumbent: Incumbent): () => boolean {
  const { statistics } = incumbent.engine;
  let seen = 0;
  let gainedAt = statistics.work;
  let hasStalled = false;
  return () => {
    if (incumbent.improvements > seen) [seen, gainedAt] = [incumbent.improvements, statistics.work];
    hasStalled ||= statistics.work - gainedAt > STALL;
    return hasStalled;
  };
}
