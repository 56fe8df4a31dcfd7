// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { rowText } from "@cutplane/model/internal";
export { certifiableOptions, dratOptions, requiredByProofs } from "./options/certifiable.ts";
export { flagOf, flagText, parseFlag, toFlags } from "./options/flags.ts";
export { presets } from "./options/presets.ts";
export { OptionError, resolveOptions, rowOf } from "./options/resolve.ts";
export {
  type Config,
  type OptionName,
  type OptionRow,
  type Options,
  optionNames,
  optionRows,
  type PluginRows,
} from "./options/row.ts";
export { switchesOf } from "./options/switches.ts";
export { isPlainCnf } from "./parts/features.ts";
export { type LeftOut, makePlan, provingRun, type Run } from "./parts/plan.ts";
export { builtInParts, ofKind, switchedOn } from "./parts/registry.ts";
export { mergePlugins, optionRowsOf, type Plugin, unionOfRows } from "./plugins.ts";
export { type Answer, type Blame, type Checked, NO_ANSWER, type Watched } from "./run/answer.ts";
export { encodingFor, isMostlyDifferences } from "./run/integer-encoding.ts";
export { type ProblemSetup, ProblemSolver } from "./run/problem-solver.ts";
export { preload } from "./solver/preload.ts";
export { Solver, type Status } from "./solver/solver.ts";
export { type SolverStatistics, summarise } from "./solver/statistics.ts";
export { backEndFactory } from "./solver/strategies.ts";
export { Budget, exhaust, runAsync, type Task } from "./tasks/budget.ts";
export type { Ending } from "./tasks/enumerate.ts";
export { NO_STATISTICS, type Outcome, STOPPED } from "./tasks/search.ts";
export { runWorker } from "./threads/run-worker.ts";
export { type Constraint, constraintText } from "./trace/constraint.ts";
export type { Assigned, ConflictEvent, LearnedEvent, TraceEvent, TraceStep } from "./trace/events.ts";
export { learningSchemes, type Study, studyConflict } from "./trace/study.ts";
export { Tracer } from "./trace/tracer.ts";
