// Lines the schemes up. They share a trail, so their steps fall into stages: one for each literal that any resolves on.

import { NONE } from "cutplane/core";
import type { Constraint, Study, TraceStep } from "cutplane/internal";

export interface Entry {
  readonly step: TraceStep;
  /** Which lesson it leads to, where a scheme learns several. */
  readonly lesson: number | null;
}

export interface Cell {
  readonly entries: readonly Entry[];
  /** The conflict as the earlier stages left it, unless the scheme keeps several. */
  readonly soFar: Constraint | null;
  readonly resolvesLater: boolean;
}

export interface Stage {
  readonly kind: "violated" | "resolve" | "finish" | "learned";
  /** For `resolve`: the pivot's place on the trail. */
  readonly position: number;
  /** By scheme. */
  readonly cells: readonly Cell[];
}

/** One step of the page: every scheme has got as far as this entry of the stage, if it has that many. */
export interface Moment {
  readonly stage: number;
  readonly entry: number;
}

/** Stages run in falling order of rank. That of a resolution is its pivot's place on the trail. */
const VIOLATED = Number.MAX_SAFE_INTEGER;
const FINISH = -1;
const LEARNED = -2;
const KINDS = new Map<number, Stage["kind"]>([
  [VIOLATED, "violated"],
  [FINISH, "finish"],
  [LEARNED, "learned"],
]);

export function stagesOf(studies: readonly Study[]): Stage[] {
  const ranked = studies.map(rankedEntries);
  const ranks = new Set([LEARNED, ...ranked.flat().map(({ rank }) => rank)]);
  return [...ranks]
    .sort((a, b) => b - a)
    .map((rank) => ({
      kind: KINDS.get(rank) ?? "resolve",
      position: rank,
      cells: ranked.map((entries) => ({
        entries: entries.filter((entry) => entry.rank === rank),
        soFar: entries.findLast((entry) => entry.rank > rank && entry.lesson === null)?.step.result ?? null,
        resolvesLater: entries.some((entry) => entry.rank < rank && entry.rank > FINISH),
      })),
    }));
}

export function momentsOf(stages: readonly Stage[]): Moment[] {
  return stages.flatMap(({ cells }, stage) => {
    const length = Math.max(1, ...cells.map(({ entries }) => entries.length));
    return Array.from({ length }, (_, entry) => ({ stage, entry }));
  });
}

/** Ranks never rise, so each lesson's steps keep their order even if a plug-in does not follow the trail. */
function rankedEntries({ lessons, trail }: Study): (Entry & { rank: number })[] {
  return lessons.flatMap(({ steps }, at) => {
    const lastResolution = steps.findLastIndex(({ pivot }) => pivot !== NONE);
    let rank = VIOLATED;
    return steps.map((step, index) => {
      const position = trail.findIndex(({ literal }) => literal === step.pivot);
      if (position >= 0) rank = Math.min(rank, position);
      else if (rank !== VIOLATED && index > lastResolution) rank = FINISH;
      return { step, rank, lesson: lessons.length > 1 ? at + 1 : null };
    });
  });
}
