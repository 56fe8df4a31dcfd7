export { abs, element, max, min, quotient, remainder } from "./arithmetic.ts";
export { and, atLeast, atMost, exactly, not, or, sum, weightedSum } from "./functions.ts";
export { allDifferent, circuit, cumulative, inTable, interval, noOverlap, notInTable } from "./globals.ts";
export { Model, problemOf } from "./model.ts";
export type {
  BoolVariable,
  Condition,
  Constraint,
  ConstraintKind,
  Expression,
  GlobalConstraint,
  Grid,
  Integer,
  Interval,
  Nested,
  Operand,
  Shape,
  Variable,
} from "./types.ts";
