// What marks a problem as one of constraint programming, and its suggested search in the engine's terms.

import type { LaidOut } from "@cutplane/encoding/internal";
import type { GuideStage } from "@cutplane/integers/internal";
import { EQUAL, type Store, UNEQUAL } from "@cutplane/problem/internal";

/** With a row about single values for every so many integers, values matter more than sums. An estimate. */
const INTEGERS_PER_VALUE_ROW = 4;

/** Whether the problem has global constraints, or many disequalities and conditional equalities over integers. */
export function isFiniteDomain(store: Store): boolean {
  if (store.globals.size > 0) return true;
  const { integers } = store.variables;
  let valueRows = 0;
  for (let row = 0; row < store.rowCount; row++) {
    const relation = store.relation(row);
    if (relation !== UNEQUAL && (relation !== EQUAL || !store.conditions.has(row))) continue;
    let at = store.start(row);
    const end = store.ends.get(row);
    while (at < end && !integers.has(store.terms.atoms.get(at) >> 1)) at++;
    if (at < end && ++valueRows * INTEGERS_PER_VALUE_ROW >= integers.size) return true;
  }
  return false;
}

/** The problem's advice, less the integers that have no view. */
export function stagesOf({ store, layout }: LaidOut, views: ReadonlyMap<number, number>): GuideStage[] {
  const entryOf = (literal: number): number[] => {
    if (!store.variables.integers.has(literal >> 1)) return [~layout.literal(literal)];
    const view = views.get(literal >> 1);
    return view === undefined ? [] : [view ^ (literal & 1)];
  };
  return store.advice.map(({ literals, pick, value }) => ({ entries: literals.flatMap(entryOf), pick, value }));
}
