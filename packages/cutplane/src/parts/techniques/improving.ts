import type { Engine, Incumbent, Objective, Technique } from "@cutplane/core";
import { Rows } from "@cutplane/local-search";
import type { Program } from "@cutplane/problem/internal";
import type { PartContext, Turn } from "../kinds.ts";
import { seeking } from "../rewarded.ts";

/** Before its first gain, a heuristic may work this much, and more for each term: enough to cross the rows many times. */
const GRACE = 4e6;
const GRACE_PER_TERM = 40;

const copies = new WeakMap<Incumbent, Rows | null>();

/** The one copy of the rows that a solve's heuristics share. Ask for it before anything is added to the engine. */
export function sharedRows(incumbent: Incumbent): Rows | null {
  if (!copies.has(incumbent)) copies.set(incumbent, Rows.of(incumbent.engine, Number.POSITIVE_INFINITY));
  return copies.get(incumbent) ?? null;
}

export function graceFor(rows: Rows): number {
  return GRACE + GRACE_PER_TERM * rows.literals.length;
}

/** A term takes about two words of the store. */
export function graceIn({ store }: Engine): number {
  return GRACE + (GRACE_PER_TERM * store.end) / 2;
}

export function graceOver(program: Program): number {
  return GRACE + GRACE_PER_TERM * program.columns.length;
}

/** An optimisation nearly always has a solution, and neighbourhoods and reduced costs wait for the first. */
const SHARE_BEFORE_SOLUTION = 0.7;

/** The share is `urgency()` times the usual one. */
export function untilSolved(turn: Turn, incumbent: Incumbent, urgency: () => number = () => 1): Turn {
  const least = (): number => (incumbent.best === null ? SHARE_BEFORE_SOLUTION * urgency() : 0);
  return { ...turn, share: () => Math.max(turn.share(), least()) };
}

/** Beside local search, a latecomer waits for this many times its grace, so that an easy problem never pays for it. */
const HEAD_START = 5;
/** It waits for this much more if there is a solution, since a proof may then be near. */
const HEAD_START_WHEN_SOLVED = 60e6;
const LATECOMER_SHARES = { most: 1, least: 0.02, lasting: 0.15 };
/** With no solution the user gets nothing, so its share grows by the usual one with each such work, up to a multiple. */
const URGENCY = { work: 40e6, most: 5 };

/** The turn of a heuristic for optimisations that stay open. Nothing is built until it comes. */
export function afterHeadStart(name: string, context: PartContext, grace: number, create: () => Technique): Turn {
  const { incumbent } = context;
  const { statistics } = incumbent.engine;
  let made: Technique | undefined;
  const technique = {
    run(work: number): boolean {
      made ??= create();
      return made.run(work);
    },
  };
  const waits = context.isPlanned("localSearch");
  const startsAt = statistics.work + HEAD_START * grace;
  const isEarly = (): boolean =>
    waits && statistics.work < startsAt + (incumbent.best === null ? 0 : HEAD_START_WHEN_SOLVED);
  const urgency = (): number => Math.min(URGENCY.most, 1 + Math.max(0, statistics.work - startsAt) / URGENCY.work);
  const appetite = { ...LATECOMER_SHARES, grace: grace / 2 };
  const turn = untilSolved(seeking(name, technique, incumbent, appetite), incumbent, urgency);
  return { ...turn, share: () => (isEarly() ? 0 : turn.share()) };
}

/** The turn of a walk over the rows that starts from the best solution. */
export function walkFromBest(
  name: string,
  context: PartContext,
  Walk: new (incumbent: Incumbent, objective: Objective, rows: Rows) => Technique,
): Turn | null {
  const { incumbent, prefersProgram, seesAllConstraints } = context;
  const { objective } = incumbent;
  if (!objective?.isNarrow || prefersProgram || !seesAllConstraints) return null;
  const rows = sharedRows(incumbent);
  if (rows === null) return null;
  const turn = afterHeadStart(name, context, graceFor(rows), () => new Walk(incumbent, objective, rows));
  return { ...turn, share: () => (incumbent.best === null ? 0 : turn.share()) };
}
