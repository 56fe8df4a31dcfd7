// A global constraint is data with a kind. The kinds live in `@cutplane/constraints`; nothing here knows one by name.

import type { Relation } from "./relation.ts";

/** The value sign·variable + offset, or the offset alone if the variable is -1. A truth is one whose value is 0 or 1. */
export interface Argument {
  readonly variable: number;
  readonly sign: 1 | -1;
  readonly offset: number;
}

/** What a constraint is about. Its kind says what each list and constant means. A variable may occur more than once. */
export interface Operands<Value> {
  readonly lists: readonly (readonly Value[])[];
  readonly constants: readonly number[];
}

/** Every argument has both bounds, below 2^50 in size. */
export interface Global extends Operands<Argument> {
  readonly kind: GlobalKind;
}

export type Weighted = readonly [coefficient: number | bigint, argument: Argument];

/** Takes linear rows that every solution of a constraint satisfies. */
export interface Relaxation {
  lower(argument: Argument): number;
  upper(argument: Argument): number;
  /** The truth of argument = value. All constraints share it, and the sink ties it to its variable. */
  equals(argument: Argument, value: number): Argument;
  /** Adds a row, which need hold only where all the truths of `when` do. */
  require(terms: readonly Weighted[], relation: Relation, bound: number | bigint, when?: readonly Argument[]): void;
}

/** Takes rows and helper variables that have a solution exactly where the constraint holds. */
export interface Decomposition extends Relaxation {
  helper(lower: number, upper: number): Argument;
}

/** Shows a point of the relaxation, and takes rows that cut it off. `equals` knows only the values that `relax` named. */
export interface Separation extends Relaxation {
  /** In floating point, and perhaps fractional. It may suggest a row, but the row must hold whatever this says. */
  level(argument: Argument): number;
  /** Counts work beyond reading levels and stating rows. */
  spend(work: number): void;
}

/** What a neighbourhood search should know of the arguments. It never decides an answer. */
export interface Roles {
  /** It follows from the others, so it is left free. */
  readonly result?: Argument;
  /** The result is the entry at this index. */
  readonly lookup?: { readonly index: Argument; readonly entries: readonly Argument[] };
  /** By node: the next one on a route. */
  readonly successors?: readonly Argument[];
  /** They share a resource, so their order is worth more than their starts. */
  readonly tasks?: readonly { readonly start: Argument; readonly size: Argument; readonly presence: Argument }[];
}

export interface GlobalKind {
  /** As messages show it, such as "allDifferent". It also finds the kind again in another thread. */
  readonly name: string;
  /** The meaning, in exact arithmetic. */
  holds(values: Operands<number>): boolean;
  decompose(operands: Operands<Argument>, into: Decomposition): void;
  relax?(operands: Operands<Argument>, into: Relaxation): void;
  /** For a relaxation with too many rows to list: states some of those that the point breaks. */
  separate?(operands: Operands<Argument>, into: Separation): void;
  roles?(operands: Operands<Argument>): Roles;
}

export function constantArgument(offset: number): Argument {
  return { variable: -1, sign: 1, offset };
}

export function variableArgument(variable: number, offset: number = 0): Argument {
  return { variable, sign: 1, offset };
}

/** The argument `total` − `argument`. With a total of 1, the negation of a truth. */
export function reflected({ variable, sign, offset }: Argument, total: number = 0): Argument {
  return { variable, sign: sign === 1 ? -1 : 1, offset: total - offset };
}

export function mapOperands<From, To>({ lists, constants }: Operands<From>, map: (value: From) => To): Operands<To> {
  return { lists: lists.map((list) => list.map((value) => map(value))), constants };
}

/** Whether the constraint holds at these values of the variables, which must be within their bounds. */
export function globalHolds(global: Global, values: ArrayLike<number | bigint>): boolean {
  return global.kind.holds(
    mapOperands(
      global,
      ({ variable, sign, offset }) => (variable < 0 ? 0 : sign * Number(values[variable])) + offset + 0,
    ),
  );
}

/** Its variables, with any repeats. */
export function variablesOfGlobal({ lists }: Global): number[] {
  return lists.flatMap((list) => list.map(({ variable }) => variable).filter((variable) => variable >= 0));
}
