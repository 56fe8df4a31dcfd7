import type { Assignment, Problem } from "@cutplane/problem";
import { fitsModel, runRounds } from "../reduce/linear/rounds.ts";
import { identity, type Reduction, type ReductionContext, type Work } from "../reduce/reduction.ts";
import { unmaskIntegers } from "./disguised-integers.ts";
import type { MixedModel, MixedRule } from "./model.ts";
import { canonical, type Rational } from "./rational.ts";
import { readMixedModel } from "./read.ts";
import { tightenDualBounds } from "./rules/dual-bounds.ts";
import { mergeParallelColumns } from "./rules/parallel-columns.ts";
import { mergeParallelRows } from "./rules/parallel-rows.ts";
import { removeRedundantRows } from "./rules/redundant-rows.ts";
import { removeSingletonColumns } from "./rules/singleton-columns.ts";
import { substituteReals } from "./rules/substitute.ts";
import { tightenBigM } from "./rules/tighten-big-m.ts";
import { tightenBounds } from "./rules/tighten-bounds.ts";
import { productStep, type Step } from "./steps.ts";
import { writeMixedModel } from "./write.ts";

/** Each switch is also that of the same rule for general integers, so a run's configuration has them all. */
type Switch =
  | "redundantRows"
  | "dualFixing"
  | "singletonColumns"
  | "equalitySubstitution"
  | "parallelRows"
  | "parallelColumns"
  | "boundTightening"
  | "bigMTightening";

export interface RealPresolveSettings extends Readonly<Record<Switch, boolean>> {
  /** `on` is for when removing every real matters more than speed, as for a proof. */
  readonly disguisedIntegers: "off" | "auto" | "on";
  /** Leaves out the rules that keep only an optimum. Solutions then correspond one to one. */
  readonly keepsAllSolutions?: boolean;
}

/**
 * A smaller problem that has the same best value, or is infeasible or unbounded as the original is. Its objective may have
 * a larger divisor. A restored value is a `Fraction` only if it is not whole.
 */
export interface RealReduction {
  readonly problem: Problem;
  /** From a solution of the smaller problem to one of the original with the same objective value. */
  restore(this: void, assignment: ArrayLike<Rational>): Rational[];
  /** From a ray of the smaller problem at some solution to a ray of the original at the restored solution. */
  restoreRay(this: void, ray: ArrayLike<Rational>): Rational[];
  /** From known values of the original's integers to those of the smaller problem's. Fixed integers are left out. */
  project(this: void, values: ReadonlyMap<number, bigint>): ReadonlyMap<number, bigint>;
}

/** Enough to read the largest model several times. */
const UNMASKING_WORK = 1e7;

/** In their order within a round. Those that only tighten wait, since a rounded bound can hide an integer's unit. */
const RULES: readonly { name: Switch; rule: MixedRule; losesSolutions?: boolean; waits?: boolean }[] = [
  { name: "redundantRows", rule: removeRedundantRows },
  { name: "dualFixing", rule: tightenDualBounds, losesSolutions: true },
  { name: "singletonColumns", rule: removeSingletonColumns, losesSolutions: true },
  { name: "equalitySubstitution", rule: substituteReals },
  { name: "parallelRows", rule: mergeParallelRows },
  { name: "parallelColumns", rule: mergeParallelColumns, losesSolutions: true },
  { name: "boundTightening", rule: tightenBounds, waits: true },
  { name: "bigMTightening", rule: tightenBigM, waits: true },
];

/** Yields every few milliseconds, and leaves `problem` as it is. Fixed columns go whatever the settings are. */
export function* presolveReals(
  problem: Problem,
  settings: RealPresolveSettings,
  context: ReductionContext,
): Work<RealReduction> {
  const { store } = problem;
  if (!fitsModel(store)) return withSteps(identity(problem), [], new Set());
  const model = yield* readMixedModel(store);
  const allowed = RULES.filter(
    ({ name, losesSolutions }) => settings[name] && !(losesSolutions && settings.keepsAllSolutions),
  );
  for (const stage of [allowed.filter(({ waits }) => !waits), allowed]) {
    yield* runRounds(
      stage.map(({ rule }) => rule),
      model,
      store,
      context,
    );
    yield* unmask(model, settings, context);
    if (model.reals.length === 0) break;
  }
  context.count("removedReals", store.variables.reals.size - model.reals.length);
  model.workLeft = Infinity;
  const written = yield* writeMixedModel(model, store);
  for (const column of model.columns) if (column.factors) model.steps.push(productStep(column, column.factors));
  return withSteps(written, model.isInfeasible ? [] : model.steps, new Set(store.variables.reals.keys()));
}

function* unmask(
  model: MixedModel,
  { disguisedIntegers, keepsAllSolutions = false }: RealPresolveSettings,
  context: ReductionContext,
): Work {
  if (disguisedIntegers === "off") return;
  model.workLeft = UNMASKING_WORK;
  const count = yield* unmaskIntegers(model, disguisedIntegers === "on", keepsAllSolutions);
  if (count > 0) context.count("disguisedIntegers", count);
}

function withSteps(
  { problem, restore, project }: Reduction,
  steps: readonly Step[],
  reals: Set<number>,
): RealReduction {
  const undo = (given: ArrayLike<Rational>, isRay: boolean): Rational[] => {
    // `restore` only moves the values to their old places.
    const values = Array.from<Rational, Rational>(restore(given as Assignment), canonical);
    const count = values.length;
    for (let at = steps.length - 1; at >= 0; at--) steps[at](values, isRay);
    values.length = count;
    return values;
  };
  return {
    problem,
    restore: (assignment) => undo(assignment, false),
    restoreRay: (ray) => undo(ray, true),
    project: (values) => project(new Map([...values].filter(([variable]) => !reals.has(variable)))),
  };
}
