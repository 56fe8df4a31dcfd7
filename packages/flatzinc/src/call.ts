import type { Fraction } from "@cutplane/problem/internal";
import { lowerOf, upperOf } from "./domains.ts";
import type { Ranges } from "./ranges.ts";
import { type FloatTerm, FloatVariable, floatOf, isList, isSet, isTerm, type Term, type Value } from "./syntax.ts";

/** What an argument may be, with the words for a message. */
export interface Parameter<Type> {
  readonly description: string;
  fits(value: Value): boolean;
  read(value: Value): Type;
}

function parameter<Type>(description: string, fits: (value: Value) => boolean): Parameter<Type> {
  return { description, fits, read: (value) => value as Type };
}

function listOf<Type>(description: string, entry: Parameter<Type>): Parameter<readonly Type[]> {
  return parameter(`an array of ${description}`, (value) => isList(value) && value.every(entry.fits));
}

/** Unlike an integer, a float is converted as it is read. */
function convertedListOf<Type>(description: string, entry: Parameter<Type>): Parameter<readonly Type[]> {
  return { ...listOf(description, entry), read: (value) => (value as readonly Value[]).map(entry.read) };
}

export const FIXED: Parameter<number> = parameter("a fixed integer", (value) => typeof value === "number");
export const INT: Parameter<Term> = parameter("an integer", isTerm);
export const BOOL: Parameter<Term> = parameter(
  "a Boolean",
  (value) => isTerm(value) && lowerOf(value) >= 0 && upperOf(value) <= 1,
);
export const SET: Parameter<Ranges> = {
  description: "a fixed set of integers",
  fits: isSet,
  read: (value) => (isSet(value) ? value.ranges : []),
};
export const FIXEDS: Parameter<readonly number[]> = listOf("fixed integers", FIXED);
export const INTS: Parameter<readonly Term[]> = listOf("integers", INT);
export const BOOLS: Parameter<readonly Term[]> = listOf("Booleans", BOOL);
export const FLOAT: Parameter<FloatTerm> = {
  description: "a float",
  fits: (value) => floatOf(value) !== null,
  read: (value) => floatOf(value) as FloatTerm,
};
export const FIXED_FLOAT: Parameter<Fraction> = {
  description: "a fixed float",
  fits: (value) => FLOAT.fits(value) && !(value instanceof FloatVariable),
  read: (value) => floatOf(value) as Fraction,
};
export const FLOATS: Parameter<readonly FloatTerm[]> = convertedListOf("floats", FLOAT);
export const FIXED_FLOATS: Parameter<readonly Fraction[]> = convertedListOf("fixed floats", FIXED_FLOAT);

export type Signature<Types extends readonly unknown[]> = { readonly [At in keyof Types]: Parameter<Types[At]> };

/** What is wrong with a constraint. Whoever catches it adds the predicate's name and place. */
export class Misuse extends Error {}

export function readArguments(values: readonly Value[], parameters: readonly Parameter<unknown>[]): unknown[] {
  if (values.length !== parameters.length) {
    throw new Misuse(`takes ${parameters.length} argument${parameters.length === 1 ? "" : "s"}, not ${values.length}`);
  }
  return parameters.map((parameter, at) => {
    if (!parameter.fits(values[at])) throw new Misuse(`needs ${parameter.description} as argument ${at + 1}`);
    return parameter.read(values[at]);
  });
}

export function requireSameLength(first: readonly unknown[], ...others: (readonly unknown[])[]): void {
  if (others.some(({ length }) => length !== first.length)) throw new Misuse("needs arrays of the same length");
}
