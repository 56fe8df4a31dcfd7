// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { eliminateVariables } from "./reduce/clauses/simplify.ts";
export { removeEquivalentVariables } from "./reduce/equivalent-variables.ts";
export { removeFixedVariables } from "./reduce/fixed-variables.ts";
export { applyRules, type LinearRule } from "./reduce/linear/rounds.ts";
export { type Reducer, reduce, type Work } from "./reduce/reduction.ts";
export { renumber } from "./reduce/renumbering.ts";
export { divideRows } from "./reduce/rules/divide-rows.ts";
export { fixDominatedIntegers } from "./reduce/rules/dominated-integers.ts";
export { tightenDualBounds } from "./reduce/rules/dual-bounds.ts";
export { mergeParallelColumns } from "./reduce/rules/parallel-columns.ts";
export { mergeParallelRows } from "./reduce/rules/parallel-rows.ts";
export { removeRedundantRows } from "./reduce/rules/redundant-rows.ts";
export { removeSingletonColumns } from "./reduce/rules/singleton-columns.ts";
export { substituteEqualities } from "./reduce/rules/substitute.ts";
export { tightenBigM } from "./reduce/rules/tighten-big-m.ts";
export { tightenBounds } from "./reduce/rules/tighten-bounds.ts";
export { makeBooleans } from "./reduce/rules/two-values.ts";
export type { Trace } from "./reduce/trace.ts";
