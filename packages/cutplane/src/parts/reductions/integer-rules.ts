// The reductions for problems with general integers, in their order within a round.

import {
  applyRules,
  divideRows,
  fixDominatedIntegers,
  type LinearRule,
  makeBooleans,
  mergeParallelColumns,
  mergeParallelRows,
  removeRedundantRows,
  removeSingletonColumns,
  substituteEqualities,
  tightenBigM,
  tightenBounds,
  tightenDualBounds,
} from "@cutplane/presolve/internal";
import type { ReductionPart } from "../kinds.ts";

interface RuleDescription<Name extends string>
  extends Pick<ReductionPart<Name>, "name" | "keeps" | "writesKernelProof"> {
  readonly rule: LinearRule;
  readonly order: number;
  readonly action: string;
  /** What its counter counts. */
  readonly counts: string;
  /** Its switch and its counter also serve the rule's twin in the presolve of problems with reals. */
  readonly isForReals?: true;
}

function partOf<Name extends string>({
  action,
  counts,
  isForReals,
  ...given
}: RuleDescription<Name>): ReductionPart<Name> {
  return {
    ...given,
    kind: "reduction",
    description: `${action}, in a problem with general integers${isForReals ? " or reals" : ""}.`,
    auto: true,
    counters: { [given.rule.counter]: counts },
    firedBy: [given.rule.counter],
    writesProof: false,
    readsStore: true,
    reduce: (problem, context) => applyRules([given.rule], problem, context),
  };
}

export const redundantRows: ReductionPart<"redundantRows"> = partOf({
  name: "redundantRows",
  action: "Remove the rows that bounds imply, and turn rows with one variable into bounds",
  counts: "Rows and sides removed.",
  keeps: "all-solutions",
  order: -60,
  rule: removeRedundantRows,
  writesKernelProof: true,
  isForReals: true,
});

export const gcdDivision: ReductionPart<"gcdDivision"> = partOf({
  name: "gcdDivision",
  action: "Divide each row by the greatest common divisor of its coefficients",
  counts: "Rows divided.",
  keeps: "all-solutions",
  order: -59,
  rule: divideRows,
  writesKernelProof: true,
});

export const boundTightening: ReductionPart<"boundTightening"> = partOf({
  name: "boundTightening",
  action: "Tighten the bounds of variables by their rows",
  counts: "Bounds tightened.",
  keeps: "all-solutions",
  order: -58,
  rule: tightenBounds,
  writesKernelProof: true,
  isForReals: true,
});

export const dualFixing: ReductionPart<"dualFixing"> = partOf({
  name: "dualFixing",
  action: "Fix or bound the variables that no row and no cost needs larger, or smaller",
  counts: "Variables bounded, fixed or removed.",
  keeps: "an-optimum",
  order: -57,
  rule: tightenDualBounds,
  writesKernelProof: true,
  isForReals: true,
});

export const singletonColumns: ReductionPart<"singletonColumns"> = partOf({
  name: "singletonColumns",
  action: "Remove slacks, and integers that stand for the objective",
  counts: "Variables removed.",
  keeps: "an-optimum",
  order: -56,
  rule: removeSingletonColumns,
  isForReals: true,
});

export const equalitySubstitution: ReductionPart<"equalitySubstitution"> = partOf({
  name: "equalitySubstitution",
  action: "Remove variables by solving equalities for them",
  counts: "Variables removed, and equalities divided for that.",
  keeps: "all-solutions",
  order: -55,
  rule: substituteEqualities,
  isForReals: true,
});

export const bigMTightening: ReductionPart<"bigMTightening"> = partOf({
  name: "bigMTightening",
  action: "Lower the coefficients that are larger than their row needs",
  counts: "Coefficients lowered.",
  keeps: "all-solutions",
  order: -54,
  rule: tightenBigM,
  writesKernelProof: true,
  isForReals: true,
});

export const twoValuedIntegers: ReductionPart<"twoValuedIntegers"> = partOf({
  name: "twoValuedIntegers",
  action: "Turn integers with two values into Booleans",
  counts: "Integers turned into Booleans.",
  keeps: "all-solutions",
  order: -53,
  rule: makeBooleans,
});

export const parallelRows: ReductionPart<"parallelRows"> = partOf({
  name: "parallelRows",
  action: "Merge rows that are multiples of each other",
  counts: "Rows removed, and rows divided for that.",
  keeps: "all-solutions",
  order: -52,
  rule: mergeParallelRows,
  writesKernelProof: true,
  isForReals: true,
});

export const parallelColumns: ReductionPart<"parallelColumns"> = partOf({
  name: "parallelColumns",
  action: "Merge variables whose columns are multiples of each other",
  counts: "Variables removed.",
  keeps: "an-optimum",
  order: -51,
  rule: mergeParallelColumns,
  isForReals: true,
});

export const dominatedIntegers: ReductionPart<"dominatedIntegers"> = partOf({
  name: "dominatedIntegers",
  action: "Fix the variables that another can replace at no cost",
  counts: "Variables fixed.",
  keeps: "an-optimum",
  order: -50,
  rule: fixDominatedIntegers,
});
