import type { CustomConstraint } from "@cutplane/core";

/** An integer of any size. A `number` must be a safe integer. */
export type Integer = number | bigint;

/** A `number` with decimals counts as its shortest decimal text, so `19.99` is exactly that. */
export type Operand = Expression | number | bigint;

/** An item, or lists of items to any depth. */
export type Nested<Item> = Item | Iterable<Nested<Item>>;

/** The length of an array, or the lengths of a grid from the outside in. */
export type Shape = number | readonly [number, ...number[]];

/** Arrays of items, as deep as the shape is long. */
export type Grid<Item, Lengths> = Lengths extends readonly [number, ...infer Inner extends [number, ...number[]]]
  ? Grid<Item, Inner>[]
  : Item[];

/** Something with an exact value. It never changes: each method returns something new. */
export interface Expression {
  plus(other: Operand): Expression;
  minus(other: Operand): Expression;
  times(factor: Operand): Expression;
  equals(other: Operand): Condition;
  notEquals(other: Operand): Condition;
  atMost(other: Operand): Condition;
  atLeast(other: Operand): Condition;
  lessThan(other: Operand): Condition;
  greaterThan(other: Operand): Condition;
}

/** Something true or false. As an expression it counts 1 or 0. */
export interface Condition extends Expression {
  implies(other: Condition): Condition;
  /** Both are true, or both false. */
  iff(other: Condition): Condition;
}

export interface Variable extends Expression {
  readonly name: string;
  /** A missing bound is infinite. That of a real variable is the nearest number. */
  readonly lower: Integer;
  readonly upper: Integer;
}

export interface BoolVariable extends Variable, Condition {}

declare const isGlobal: unique symbol;

/** A constraint on many operands at once, for `require`. It is no condition: it cannot be negated, combined or soft. */
export interface GlobalConstraint {
  readonly [isGlobal]: true;
}

/** A stretch of time, for `noOverlap` and `cumulative`. */
export interface Interval {
  readonly start: Expression;
  readonly size: Expression;
  /** `start + size`. Another interval may start here. */
  readonly end: Expression;
  /** Always true unless the interval is optional. */
  readonly present: Condition;
}

/** A constraint of a model, hard or soft. */
export interface Constraint {
  /** The name that it was given, or its label in the file. */
  readonly name: string | null;
  /** Its line, if it was read from a file. */
  readonly line: number | null;
  /** The cost of breaking it, or null if it must hold. */
  readonly weight: number | bigint | null;
  /** The kind of a global constraint, such as "allDifferent". Null for any other. */
  readonly kind: string | null;
  /** Its name, or else the constraint written out. */
  toString(): string;
}

/** A kind of constraint of your own, over a list of conditions. */
export interface ConstraintKind {
  /** What it means. Every answer is checked with this. */
  holds(values: readonly boolean[]): boolean;
  /** Makes its propagator for one solver, which knows the conditions by these literals. */
  create(literals: readonly number[]): CustomConstraint;
}
