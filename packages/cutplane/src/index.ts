export { type Format, InputError } from "@cutplane/formats";
export type {
  BoolVariable,
  Condition,
  Constraint,
  ConstraintKind,
  Expression,
  GlobalConstraint,
  Integer,
  Interval,
  Operand,
  Variable,
} from "@cutplane/model";
export {
  abs,
  allDifferent,
  and,
  atLeast,
  atMost,
  circuit,
  cumulative,
  element,
  exactly,
  inTable,
  interval,
  Model,
  max,
  min,
  noOverlap,
  not,
  notInTable,
  or,
  quotient,
  remainder,
  sum,
  weightedSum,
} from "@cutplane/model";
export type { Reduction } from "@cutplane/presolve";
export { Problem } from "@cutplane/problem";
export { IncompleteProofError } from "./api/certified-call.ts";
export { enumerate, enumerateSync, explain, explainSync, preload, solve, solveSync } from "./api/functions.ts";
export { IncrementalSolver } from "./api/incremental.ts";
export type {
  EnumerateOptions,
  Enumeration,
  ExplainOptions,
  Explanation,
  Limits,
  Preloaded,
  Progress,
  Result,
  Solution,
  Solved,
  SolveOptions,
  SolverOptions,
  Statistics,
  Unknown,
  Unsatisfiable,
} from "./api/types.ts";
export type { OptionDeclaration } from "./options/declaration.ts";
export { OptionError } from "./options/resolve.ts";
export type {
  BranchingPart,
  OptimizerPart,
  Part,
  PartContext,
  PassPart,
  ReductionPart,
  TechniquePart,
  Turn,
} from "./parts/kinds.ts";
export type { Plugin, PluginOptions } from "./plugins.ts";
export type { ProofTarget } from "./tasks/proof.ts";
