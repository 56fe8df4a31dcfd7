// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { type Advice, renumberAdvice } from "./advice.ts";
export { clauseOf } from "./clause.ts";
export { type ColumnEntries, columnEntriesOf } from "./column-entries.ts";
export { ExactColumn, findSorted, IntColumn } from "./columns.ts";
export { copyOf, type ProblemData, problemFromData, problemToData } from "./data.ts";
export { Decomposer, decomposed } from "./decomposer.ts";
export {
  absolute,
  add,
  decimalText,
  type Exact,
  floorDivide,
  gcdOfBigints,
  gcdOfDoubles,
  greatestCommonDivisor,
  leastCommonMultiple,
  multiply,
  narrow,
  negate,
  powerOfTen,
  subtract,
} from "./exact.ts";
export {
  addFractions,
  ceilingOfFraction,
  compareFractions,
  decimalPlaces,
  divideFractions,
  doubleAbove,
  doubleBelow,
  type Fraction,
  floorOfFraction,
  fraction,
  fractionOfDouble,
  fractionText,
  multiplyFractions,
  narrowFraction,
  nearestDouble,
  negateFraction,
  ONE,
  parseFraction,
  type Rational,
  subtractFractions,
  toFraction,
  ZERO,
} from "./fraction.ts";
export { FractionSum } from "./fraction-sum.ts";
export {
  type Argument,
  constantArgument,
  type Decomposition,
  type Global,
  type GlobalKind,
  globalHolds,
  mapOperands,
  type Operands,
  type Relaxation,
  type Roles,
  reflected,
  type Separation,
  variableArgument,
  variablesOfGlobal,
  type Weighted,
} from "./global.ts";
export { addGlobal } from "./global-row.ts";
export { withHelpers } from "./helpers.ts";
export { type LinearSum, mergeTerms } from "./merge.ts";
export type { MixedHost, MixedProgram, SearchHost } from "./mixed-program.ts";
export { NameTable, textOf, utf8Encoder } from "./names.ts";
export type { Program, ProgramGlobals, ProgramHost } from "./program.ts";
export type { ProgramReals, Switch, WideRow } from "./program-reals.ts";
export { lazyRowsWithin, type ProgramRow, packed, placesOf, rowsOf, withoutFixed } from "./program-row.ts";
export { rayFault } from "./ray.ts";
export {
  ABOVE,
  AT_LEAST,
  AT_MOST,
  BELOW,
  EQUAL,
  holds,
  mirrored,
  opposite,
  relationOf,
  symbolOf,
  UNEQUAL,
} from "./relation.ts";
export { bitsOf, HEAD_BITS, Remainders } from "./remainders.ts";
export { type Scale, scaleOf, unitsOf, valueText } from "./scale.ts";
export { checkFormat, HARD, Store, type StoredObjective, Terms } from "./store.ts";
export { type Structure, structureOf } from "./structure.ts";
export { Subprogram } from "./subprogram.ts";
export { printable, quote } from "./text.ts";
export { type Bounds, type HelperRule, isBounded, type RealBounds, Variables } from "./variables.ts";
