import type { Problem } from "@cutplane/problem";
import type { Store } from "@cutplane/problem/internal";
import type { Reduction, ReductionContext, Work } from "../reduction.ts";
import type { LinearModel } from "./model.ts";
import { readModel } from "./read.ts";
import { writeOverSameBits } from "./same-bits.ts";
import type { SweptModel } from "./swept-model.ts";
import { writeModel } from "./write.ts";

/** One kind of reduction on a model. */
export interface LinearRule<Model = LinearModel> {
  /** The counter of the statistics that takes what it adds to `model.found`. */
  readonly counter: string;
  /** It compares rows or columns with each other, so it waits until the other rules find little. */
  readonly isSlow?: boolean;
  apply(model: Model): Work;
}

/** The model takes about a hundred bytes for each term, and some hundreds for each row and column. */
const LARGEST_SIZE = 1_500_000;
const BASE_WORK = 500_000;
const WORK_PER_TERM = 40;
const MOST_ROUNDS = 40;
/** A round pays if it makes a reduction for this share of the rows and columns. */
const SHARE_THAT_PAYS = 0.001;

/** Applies the rules in rounds while they pay. A problem without general integers is left to the engine's passes. */
export function* applyRules(
  rules: readonly LinearRule[],
  problem: Problem,
  context: ReductionContext,
): Work<Reduction | null> {
  const { store } = problem;
  if (store.variables.integers.size === 0 || !fitsModel(store)) return null;
  const model = yield* readModel(store);
  if (context.isTraced && model.isInfeasible) return null;
  if (context.isTraced) model.deductions = [];
  const total = yield* runRounds(rules, model, store, context);
  const hasChanged = total > 0 || model.isInfeasible || model.columns.some(({ isRemoved }) => isRemoved);
  if (!hasChanged) return null;
  return yield* (context.isTraced ? writeOverSameBits : writeModel)(model, store);
}

export function fitsModel({ terms, rowCount, variables }: Store): boolean {
  return terms.length + 3 * (rowCount + variables.count) <= LARGEST_SIZE;
}

/** Returns the number of reductions. `store` is what the model was read from, and sets the budget. */
export function* runRounds<Model extends SweptModel>(
  rules: readonly LinearRule<Model>[],
  model: Model,
  store: Store,
  context: ReductionContext,
): Work<number> {
  const lines = store.rowCount + store.variables.count;
  model.workLeft = BASE_WORK + WORK_PER_TERM * store.terms.length;
  const sweptAt = rules.map(() => 0);
  let total = 0;
  function* roundPays(isSlow: boolean): Work<boolean> {
    const before = total;
    for (const [at, rule] of rules.entries()) {
      if (model.isOver || (rule.isSlow ?? false) !== isSlow) continue;
      model.sweptAt = sweptAt[at];
      model.found = 0;
      yield* rule.apply(model);
      sweptAt[at] = model.sweptAt;
      total += model.found;
      // A contradiction counts as one find.
      if (model.found > 0 || model.isInfeasible) context.count(rule.counter, model.found || 1);
    }
    return total - before > SHARE_THAT_PAYS * lines;
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (!(yield* roundPays(false)) && !(yield* roundPays(true))) break;
  }
  return total;
}
