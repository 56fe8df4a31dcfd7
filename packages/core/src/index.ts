export { withRoom } from "./arrays.ts";
export { Checker } from "./checker.ts";
export { combineObservers } from "./combine-observers.ts";
export { ClauseExplainer } from "./constraints/clause-explainer.ts";
export { type Derivation, Step } from "./constraints/derivation.ts";
export { type Basis, Inequality, NARROW_LIMIT } from "./constraints/inequality.ts";
export { CARDINALITY, CLAUSE, GARBAGE, GENERAL, LEARNED, LITERALS, TRANSIENT, WIDE } from "./constraints/record.ts";
export { simplify } from "./constraints/simplify.ts";
export { assignForced, slackBefore } from "./constraints/slack.ts";
export { sortTerms } from "./constraints/sort-terms.ts";
export type { ConstraintStore } from "./constraints/store.ts";
export type {
  BackEnd,
  Branching,
  Explainer,
  Learner,
  Propagator,
  Technique,
} from "./contracts.ts";
export { greatestCommonDivisor, greatestCommonDivisorOfAll } from "./divisors.ts";
export {
  type BackEndFactory,
  type CleanupPolicy,
  Engine,
  type EngineOptions,
  type LearnerFactory,
  type Observer,
  type RestartPolicy,
} from "./engine.ts";
export { FALSE, holdsIn, literalOf, NONE, TRUE, UNASSIGNED } from "./literal.ts";
export { type ConstraintContext, type CustomConstraint, CustomPropagator } from "./propagation/custom-constraints.ts";
export { Margins } from "./propagation/margins.ts";
export { Slots } from "./propagation/slots.ts";
export { WatchLists } from "./propagation/watch-lists.ts";
export { BIG_INTEGER_TICKS } from "./propagation/wide-propagator.ts";
export { Random } from "./random.ts";
export { activityCleanup, noCleanup, qualityCleanup } from "./search/cleanup.ts";
export { failedAssumptions } from "./search/failed-assumptions.ts";
export { Incumbent } from "./search/incumbent.ts";
export { type LinearSum, Objective } from "./search/objective.ts";
export { Phases } from "./search/phases.ts";
export { geometricRestarts, glucoseRestarts, lubyRestarts, noRestarts } from "./search/restarts.ts";
export { type Outcome, Search, type SearchOptions } from "./search/search.ts";
export { VariableOrder } from "./search/variable-order.ts";
export type { Statistics } from "./statistics.ts";
export type { Trail } from "./trail.ts";
