export { type CheckResult, checkAssignment, checkerOf, type Violation } from "./check.ts";
export type { Fraction } from "./fraction.ts";
export {
  type Assignment,
  type MixedAssignment,
  type Objective,
  Problem,
  type Row,
  type Term,
  type VariableKind,
} from "./problem.ts";
export type { Relation } from "./relation.ts";
export { FORMATS, type Format } from "./store.ts";
