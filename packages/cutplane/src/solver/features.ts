import { CLAUSE, type Engine, type Incumbent, LEARNED } from "@cutplane/core";

/** The part of the problem's constraints that are clauses; 1 if there are none. */
export function clauseFraction({ store }: Engine): number {
  const refs = store.list(LEARNED);
  return refs.length === 0 ? 1 : refs.filter((ref) => store.kind(ref) === CLAUSE).length / refs.length;
}

/** Whether the problem is plain SAT. Its relaxation holds at one half everywhere, and cutting planes on it is resolution. */
export function isPlainSat({ engine, objective }: Incumbent): boolean {
  return objective === null && clauseFraction(engine) === 1;
}
