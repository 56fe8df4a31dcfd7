import type { Problem } from "@cutplane/problem";
import type { Reduction, ReductionContext, Work } from "../reduction.ts";
import { isWorthSampling } from "../rows.ts";
import { StepRecorder } from "../trace.ts";
import { type ClauseSet, FREE } from "./clause-set.ts";
import { Congruence } from "./congruence.ts";
import { Elimination } from "./elimination.ts";
import { GateFinder } from "./gates.ts";
import { readClauses, surveyOf } from "./read.ts";
import { sampledShare } from "./sample.ts";
import { keepCliques, keepParities } from "./structure.ts";
import { Subsumption } from "./subsumption.ts";
import { looksSymmetric } from "./symmetric.ts";
import { writeClauses } from "./write.ts";

/** What runs beside elimination. */
export interface ClauseRules {
  readonly subsumption: boolean;
  readonly gateDetection: boolean;
  readonly congruenceClosure: boolean;
}

/** A search is done with fewer clauses before this code is compiled. */
const FEWEST_CLAUSES = 100;
/** The result is taken if this share of the variables is gone, and as much again as the literals have grown. */
const SHARE_THAT_PAYS = 0.1;
/** A sample misses what subsumption, congruence and later rounds add. */
const SAMPLED_SHARE_THAT_PAYS = SHARE_THAT_PAYS / 2;
/** A variable is promising if its pairs of clauses are at most this many times its clauses. */
const PROMISING_RATIO = 3;
const BASE_WORK = 2_000_000;
const WORK_PER_LITERAL = 200;
/** A few seconds. */
const MOST_WORK = 400_000_000;
/** With less than this for each literal, the work would end before the copy had paid. */
const LEAST_WORK_PER_LITERAL = 40;
/** Shares of the work: for each kind of structure, for congruence, and for a sweep or a round that finds nothing. */
const STRUCTURE_SHARE = 1 / 16;
const CONGRUENCE_SHARE = 1 / 4;
const ROUND_SHARE = 1 / 12;
/** Another round follows one that has removed this share of the variables that it began with. */
const SHARE_FOR_A_ROUND = 0.005;

/** Simplifies the hard clauses of a problem over Booleans, where that is likely to pay. */
export function* eliminateVariables(
  problem: Problem,
  context: ReductionContext & { readonly options: ClauseRules },
): Work<Reduction | null> {
  const { store } = problem;
  if (store.variables.integers.size > 0 || store.rowCount < FEWEST_CLAUSES) return null;
  const wanted = SHARE_THAT_PAYS * store.variables.count;
  const survey = yield* surveyOf(store, wanted);
  if (survey === null || survey.clauseCount < FEWEST_CLAUSES) return null;
  if (promisingCount(survey.states, survey.counts) < wanted) return null;
  if (LEAST_WORK_PER_LITERAL * survey.literalCount > MOST_WORK) return null;
  if (isWorthSampling(store) && (yield* sampledShare(store, survey)) < SAMPLED_SHARE_THAT_PAYS) return null;
  const steps = context.isTraced ? new StepRecorder() : undefined;
  const clauses = yield* readClauses(store, survey, steps);
  if (!clauses.isContradictory && (yield* looksSymmetric(clauses))) return null;
  const budget = Math.min(BASE_WORK + WORK_PER_LITERAL * survey.literalCount, MOST_WORK);
  yield* keepParities(clauses, clauses.work + STRUCTURE_SHARE * budget);
  yield* keepCliques(clauses, clauses.work + STRUCTURE_SHARE * budget);
  const hoped = clauses.goneCount + promisingCount(clauses.states, clauses.occurrences.counts);
  if (!clauses.isContradictory && hoped < wanted) return null;
  context.count("eliminations", 1);
  const counters = yield* simplify(clauses, context.options, budget);
  const growth = Math.max(0, clauses.literalCount - survey.literalCount) / survey.literalCount;
  if (!clauses.isContradictory && clauses.goneCount < wanted + growth * store.variables.count) return null;
  for (const [name, amount] of Object.entries(counters)) if (amount > 0) context.count(name, amount);
  const reduction = yield* writeClauses(clauses, store, survey.isClause, context.isTraced);
  return { ...reduction, trace: reduction.trace && steps?.before(reduction.trace) };
}

/** Applies the rules for about `budget` units of work, and returns their counters. */
export function* simplify(clauses: ClauseSet, rules: ClauseRules, budget: number): Work<Record<string, number>> {
  const limit = clauses.work + budget;
  const after = (share: number): number => Math.min(limit, clauses.work + share * budget);
  const gates = new GateFinder(clauses);
  const subsumption = new Subsumption(clauses, rules.subsumption);
  const congruence = new Congruence(clauses, gates, subsumption);
  if (rules.congruenceClosure) yield* congruence.run(after(CONGRUENCE_SHARE));
  const elimination = new Elimination(clauses, rules.gateDetection ? gates : null, subsumption);
  for (let hasPaid = true; hasPaid; ) {
    const before = clauses.goneCount;
    yield* subsumption.sweep(after(ROUND_SHARE));
    yield* elimination.round(limit, ROUND_SHARE * budget);
    hasPaid = clauses.goneCount - before > SHARE_FOR_A_ROUND * (clauses.states.length - before);
  }
  return {
    eliminatedVariables: elimination.eliminated,
    eliminatedGates: elimination.byGates,
    congruentVariables: congruence.merged,
    subsumedClauses: subsumption.subsumed,
    strengthenedClauses: subsumption.strengthened,
  };
}

function promisingCount(states: Uint8Array, counts: Int32Array): number {
  let count = 0;
  for (let variable = 0; variable < states.length; variable++) {
    const positive = counts[2 * variable];
    const negative = counts[2 * variable + 1];
    if (states[variable] === FREE && positive * negative <= PROMISING_RATIO * (positive + negative)) count++;
  }
  return count;
}
