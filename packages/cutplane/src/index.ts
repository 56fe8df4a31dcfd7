export { type Format, InputError } from "@cutplane/formats";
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
export { and, atLeast, atMost, exactly, not, or, sum } from "./model/functions.ts";
export { Model } from "./model/model.ts";
export type {
  BoolVariable,
  Condition,
  Constraint,
  ConstraintKind,
  Expression,
  Integer,
  Operand,
  Variable,
} from "./model/types.ts";
export { OptionError } from "./options/resolve.ts";
export type { Plugin } from "./plugins.ts";
export type { ProofTarget } from "./tasks/proof.ts";
