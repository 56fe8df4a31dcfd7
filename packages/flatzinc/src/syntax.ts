// A FlatZinc file as it was read, with each name replaced by what it stands for.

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

export interface IntegerSet {
  readonly kind: "set";
  readonly ranges: Ranges;
}

/** A float, a set of floats or a string. */
export interface Verbatim {
  readonly kind: "verbatim";
  readonly text: string;
}

export interface Annotation {
  readonly kind: "annotation";
  readonly name: string;
  readonly values: readonly Value[];
}

export type Value = Term | IntegerSet | Verbatim | Annotation | readonly Value[];

export interface Constraint {
  readonly name: string;
  readonly values: readonly Value[];
  readonly position: number;
  readonly line: number;
}

export interface Output {
  readonly name: string;
  readonly isBoolean: boolean;
  /** The index sets of an array, or null for one value. */
  readonly dimensions: readonly Ranges[] | null;
  readonly values: readonly Value[];
}

export interface Goal {
  readonly objective: { readonly sense: "minimize" | "maximize"; readonly term: Term } | null;
  readonly annotations: readonly Annotation[];
}

export interface FlatModel extends Goal {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly outputs: readonly Output[];
}

export function isTerm(value: Value): value is Term {
  return typeof value === "number" || value instanceof Variable;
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
