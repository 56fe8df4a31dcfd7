import type { Engine } from "@cutplane/core";
import type { LeftOut } from "../parts/plan.ts";

/** The prefix of what was counted in the subproblems of a pass. */
export const INNER = "inner.";

/** What a solver has done since it was made. */
export interface SolverStatistics {
  conflicts: number;
  decisions: number;
  propagations: number;
  restarts: number;
  cleanups: number;
  watchVisits: number;
  /** Visits to watches of general constraints, and those of them that had to read the constraint. */
  generalWatchVisits: number;
  constraintLoads: number;
  /** The clock-free measure by which techniques take turns. */
  work: number;
  learned: { clauses: number; cardinalities: number; general: number; maxBits: number; meanLength: number };
  /** The strategies' own counters, such as `fallbacks`, `overflows` and `cores`. */
  counters: Record<string, number>;
  /** The parts that are switched on but not in the plan of the last solve, if there are any. */
  leftOut?: readonly LeftOut[];
  /** Present if the solver has a clock. */
  propagationSeconds?: number;
  analysisSeconds?: number;
}

export function summarise({ statistics, clock }: Engine): SolverStatistics {
  const {
    conflicts,
    decisions,
    propagations,
    restarts,
    cleanups,
    watchVisits,
    generalWatchVisits,
    constraintLoads,
    work,
  } = statistics;
  const { learnedClauses: clauses, learnedCardinalities: cardinalities, learnedGeneral: general } = statistics;
  const meanLength = statistics.learnedTerms / (clauses + cardinalities + general || 1);
  return {
    conflicts,
    decisions,
    propagations,
    restarts,
    cleanups,
    watchVisits,
    generalWatchVisits,
    constraintLoads,
    work,
    learned: { clauses, cardinalities, general, maxBits: statistics.learnedMaxBits, meanLength },
    counters: { fallbacks: 0, overflows: 0, ...Object.fromEntries(statistics.counters) },
    ...(clock && {
      propagationSeconds: statistics.propagationTime / 1000,
      analysisSeconds: statistics.analysisTime / 1000,
    }),
  };
}
