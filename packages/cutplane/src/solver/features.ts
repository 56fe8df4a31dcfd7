import { CLAUSE, type Engine, GARBAGE, type Incumbent, LEARNED } from "@cutplane/core";

/** The part of the problem's constraints that are clauses; 1 if there are none. */
export function clauseFraction({ store }: Engine): number {
  let constraints = 0;
  let clauses = 0;
  for (let at = 0; at < store.count; at++) {
    if (store.has(store.refs[at], GARBAGE | LEARNED)) continue;
    constraints++;
    if (store.kind(store.refs[at]) === CLAUSE) clauses++;
  }
  return constraints === 0 ? 1 : clauses / constraints;
}

/** Whether the problem is plain SAT. Its relaxation holds at one half everywhere, and cutting planes on it is resolution. */
export function isPlainSat({ engine, objective }: Incumbent): boolean {
  return objective === null && clauseFraction(engine) === 1;
}
