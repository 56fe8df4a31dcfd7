// A FlatZinc file as it was read, with each name replaced by what it stands for.

import { type Fraction, fraction } from "@cutplane/problem/internal";
import type { Ranges } from "./ranges.ts";

/** A fault in the file, at a byte offset. */
export class Fault extends Error {
  readonly position: number;

  constructor(position: number, cause: string) {
    super(cause);
    this.position = position;
  }
}

/** Aliases form trees: a variable with a parent is sign·parent + offset. Only a root's domain counts. */
export class Variable {
  readonly name: string;
  /** Never empty. */
  domain: Ranges;
  parent: Variable | null = null;
  sign: 1 | -1 = 1;
  offset = 0;
  treeSize = 1;
  /** A root's variable in the Problem, or -1. */
  index = -1;

  constructor(name: string, domain: Ranges) {
    this.name = name;
    this.domain = domain;
  }
}

/** An integer or a truth. `false` and `true` are 0 and 1. */
export type Term = number | Variable;

/** A real variable, unless `int2float` makes it another name for an integer. A missing bound is null. */
export class FloatVariable {
  readonly kind = "floatVariable";
  readonly name: string;
  lower: Fraction | null = null;
  upper: Fraction | null = null;
  integer: Term | null = null;
  /** Its variable in the Problem, or -1. */
  index = -1;

  constructor(name: string) {
    this.name = name;
  }
}

export type FloatTerm = Fraction | FloatVariable;

export interface IntegerSet {
  readonly kind: "set";
  readonly ranges: Ranges;
}

/** A float, a set of floats or a string. */
export interface Verbatim {
  readonly kind: "verbatim";
  readonly text: string;
  /** The value of a float, or the two ends of a range of floats. */
  readonly floats?: readonly Fraction[];
}

export interface Annotation {
  readonly kind: "annotation";
  readonly name: string;
  readonly values: readonly Value[];
}

export type Value = Term | FloatVariable | IntegerSet | Verbatim | Annotation | readonly Value[];

export interface Constraint {
  readonly name: string;
  readonly values: readonly Value[];
  readonly position: number;
  readonly line: number;
}

export type Base = "bool" | "int" | "float" | "set";

export interface Output {
  readonly name: string;
  readonly base: Base;
  /** The index sets of an array, or null for one value. */
  readonly dimensions: readonly Ranges[] | null;
  readonly values: readonly Value[];
}

export interface Goal {
  readonly objective: { readonly sense: "minimize" | "maximize"; readonly term: Term | FloatTerm } | null;
  readonly annotations: readonly Annotation[];
}

export interface FlatModel extends Goal {
  readonly variables: readonly Variable[];
  readonly floats: readonly FloatVariable[];
  readonly constraints: readonly Constraint[];
  readonly outputs: readonly Output[];
}

export function isTerm(value: Value): value is Term {
  return typeof value === "number" || value instanceof Variable;
}

/** Null unless it is a float or a float variable. An integer literal may stand for a float. */
export function floatOf(value: Value): FloatTerm | null {
  if (typeof value === "number") return fraction(value);
  if (value instanceof FloatVariable) return value;
  return "floats" in value && value.floats?.length === 1 ? value.floats[0] : null;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isSet(value: Value | undefined): value is IntegerSet {
  return typeof value === "object" && "kind" in value && value.kind === "set";
}

export function isAnnotation(value: Value | undefined): value is Annotation {
  return typeof value === "object" && "kind" in value && value.kind === "annotation";
}
