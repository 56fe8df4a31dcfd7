export type { RowSink } from "@cutplane/encoding";
export { Encoder, type Encoding, encode } from "@cutplane/encoding";
export type { Relation } from "@cutplane/problem";
export {
  type Assignment,
  type CheckResult,
  checkAssignment,
  checkerOf,
  FORMATS,
  type Format,
  type Fraction,
  type MixedAssignment,
  type Objective,
  Problem,
  type Row,
  type Term,
  type Violation,
} from "@cutplane/problem";
export { modelLines, modelObject } from "./answer/model.ts";
export { type Answer, parseAnswer } from "./answer/read-answer.ts";
export { InputError } from "./input-error.ts";
export { formatOfName } from "./read/detect.ts";
export { type ParseOptions, parseProblem } from "./read/parser.ts";
export { type ReadOptions, readProblem } from "./read/read.ts";
export { type WriteOptions, writeProblem } from "./write/write.ts";
