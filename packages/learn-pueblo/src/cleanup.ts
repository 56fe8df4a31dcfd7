import { CLAUSE, type CleanupPolicy, type Engine } from "@cutplane/core";
import { LongLessons } from "@cutplane/core/internal";

/** The first limits on learned constraints and clauses. They grow at each restart, as MiniSat's does. */
const FIRST_CONSTRAINT_LIMIT = 50;
const LEAST_CLAUSE_LIMIT = 100;
const GROWTH_PER_RESTART = 1.1;
/** A clean-up reads the whole store, so the search does at least this much work per word between two. */
const WORK_PER_WORD = 4;
/** As in MiniSat, the clauses' first limit is a third of the problem's constraints. */
const CONSTRAINTS_PER_CLAUSE = 3;

/**
 * Pueblo's clean-up (section 4.4). Of the learned constraints that are not clauses, the 50 most active are kept, each
 * time that as many again have been learned. Clauses are halved by activity when they outnumber a third of the problem's
 * constraints, as in MiniSat. Both limits grow by a tenth at each restart. Very long clauses are halved sooner.
 */
export function puebloCleanup(): CleanupPolicy {
  let firstClauseLimit = 0;
  let restarts = 0;
  let growth = 1;
  /** The statistics at the last clean-up. `clausesBefore` leaves out the clauses that a halving could still delete. */
  let constraintsBefore = 0;
  let clausesBefore = 0;
  let workBefore = 0;
  const longLessons = new LongLessons();
  const hasTooManyClauses = ({ statistics, store }: Engine): boolean =>
    statistics.learnedClauses - clausesBefore >= firstClauseLimit * growth || longLessons.haveSwollen(store);
  return {
    isDue(engine: Engine): boolean {
      const { store, statistics } = engine;
      firstClauseLimit ||= Math.max(LEAST_CLAUSE_LIMIT, (store.count - store.learnedCount) / CONSTRAINTS_PER_CLAUSE);
      for (; restarts < statistics.restarts; restarts++) growth *= GROWTH_PER_RESTART;
      if (statistics.work - workBefore < WORK_PER_WORD * store.end) return false;
      const newConstraints = statistics.learnedCardinalities + statistics.learnedGeneral - constraintsBefore;
      return newConstraints >= FIRST_CONSTRAINT_LIMIT * growth || hasTooManyClauses(engine);
    },
    select(candidates: number[], engine: Engine): readonly number[] {
      const { store, statistics } = engine;
      const mostActiveFirst = (refs: number[]): number[] => refs.sort((a, b) => store.activity(b) - store.activity(a));
      constraintsBefore = statistics.learnedCardinalities + statistics.learnedGeneral;
      workBefore = statistics.work;
      const constraints = mostActiveFirst(candidates.filter((ref) => store.kind(ref) !== CLAUSE));
      const dropped = constraints.slice(Math.floor(FIRST_CONSTRAINT_LIMIT * growth));
      if (!hasTooManyClauses(engine)) return dropped;
      longLessons.reset();
      const clauses = mostActiveFirst(candidates.filter((ref) => store.kind(ref) === CLAUSE && store.size(ref) > 2));
      clausesBefore = statistics.learnedClauses - (clauses.length >> 1);
      return dropped.concat(clauses.slice(clauses.length >> 1));
    },
  };
}
