// The way from a user's problem to a solver, and back: reduce and encode, then decode and postsolve.

import type { Encoding } from "@cutplane/formats";
import type { Reduction } from "@cutplane/presolve";
import { reduce } from "@cutplane/presolve/internal";
import type { Problem } from "@cutplane/problem";
import type { Store } from "@cutplane/problem/internal";
import type { Config } from "../options/row.ts";
import { factsOf } from "../parts/features.ts";
import type { Part } from "../parts/kinds.ts";
import { type LeftOut, makePlan, type Run } from "../parts/plan.ts";
import { reducersOf } from "../parts/reducer-of.ts";
import { ofKind, switchedOn } from "../parts/registry.ts";
import { type Budget, resultWithin, type Task } from "../tasks/budget.ts";
import { isFiniteDomain } from "./finite-domains.ts";
import { Loader, type Purpose } from "./load.ts";
import { reduceEncoded } from "./reduce-encoded.ts";

/** With fewer rows the linear rules take no time worth saving. */
const MANY_ROWS = 5000;

export interface Reduced {
  /** Null if the problem stays as it is. */
  readonly reduction: Reduction | null;
  readonly counters: Readonly<Record<string, number>>;
  readonly leftOut: readonly LeftOut[];
}

/** Runs the reductions that the plan allows, on a problem that cannot change meanwhile. Gives up if the budget runs out. */
export function* reduceProblem(
  problem: Problem,
  config: Config,
  run: Run,
  budget: Budget,
  pluginParts: readonly Part[] = [],
): Task<Reduced> {
  const wantsRules = gainsFromLinearRules(problem.store);
  const reductions = ofKind(switchedOn(config, pluginParts), "reduction").filter(({ rule }) => wantsRules || !rule);
  const { parts, leftOut } = makePlan(reductions, Object.assign(factsOf(problem), run));
  const counters: Record<string, number> = {};
  const count = (name: string, amount: number): void => {
    counters[name] = (counters[name] ?? 0) + amount;
  };
  const reducer = run.kernelProof && parts.length > 0 ? reduceEncoded : reduce;
  const reduction = yield* resultWithin(
    reducer(problem, reducersOf(parts, config), { count, isTraced: run.proving }),
    budget,
  );
  if (reduction === null) return { reduction, counters: {}, leftOut };
  return { reduction: reduction.problem === problem ? null : reduction, counters, leftOut };
}

/** They serve the relaxation and give missing bounds. A search for any solution over finite domains needs neither. */
function gainsFromLinearRules(store: Store): boolean {
  if (store.variables.integers.size === 0) return false;
  return (
    store.hasObjective || store.rowCount < MANY_ROWS || store.variables.firstUnbounded() >= 0 || !isFiniteDomain(store)
  );
}

/** Encodes what a reduction has left. The encoding decodes to the variables of the original `problem`. */
export function prepare(
  problem: Problem,
  reduction: Reduction | null,
  purpose: Purpose,
): { loader: Loader; encoding: Encoding } {
  const loader = new Loader(reduction?.problem ?? problem, purpose);
  const encoding = loader.update();
  if (reduction === null) return { loader, encoding };
  return { loader, encoding: { ...encoding, decode: (values) => reduction.restore(encoding.decode(values)) } };
}
