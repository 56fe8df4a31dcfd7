import { CLAUSE, type Engine, LEARNED } from "@cutplane/core";

/** The part of the problem's constraints that are clauses; 1 if there are none. */
export function clauseFraction({ store }: Engine): number {
  const refs = store.list(LEARNED);
  return refs.length === 0 ? 1 : refs.filter((ref) => store.kind(ref) === CLAUSE).length / refs.length;
}
