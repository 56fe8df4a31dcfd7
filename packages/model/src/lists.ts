import { kindOf } from "./integers.ts";
import type { Nested } from "./types.ts";

export function isList<Item>(value: Item | Iterable<Item>): value is Iterable<Item> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** Checks a caller's list. `role` names it in the error. */
export function toArray<Item>(list: Iterable<Item>, role: string): Item[] {
  if (isList(list)) return [...list];
  throw new TypeError(`${role} must be a list, not ${kindOf(list)}`);
}

/** The items of lists of any depth, in order. */
export function spread<Item>(items: Iterable<Nested<Item>>, into: Item[] = []): Item[] {
  for (const item of items) {
    if (isList(item)) spread(item as Iterable<Nested<Item>>, into);
    else into.push(item as Item);
  }
  return into;
}

/** Arrays of the same shape, with each item replaced. */
export function mapNested<From, To>(items: Nested<From>, map: (item: From) => To): Nested<To> {
  if (!isList(items)) return map(items as From);
  return Array.from(items as Iterable<Nested<From>>, (item) => mapNested(item, map));
}
