import { HARD, type Store, variablesOfGlobal } from "@cutplane/problem/internal";
import { Pace } from "./pace.ts";
import type { Work } from "./reduction.ts";

/** Up to this many terms, a sweep takes a few milliseconds, and no sample is drawn to see whether it would pay. */
const MOST_UNSAMPLED_TERMS = 500_000;
/** Its multiples, modulo 1, are evenly spread and follow no period of the numbering. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export function isWorthSampling(store: Store): boolean {
  return store.terms.length > MOST_UNSAMPLED_TERMS;
}

/** `size` of the first `count` variables, perhaps with repeats. */
export function sampleOf(count: number, size: number): number[] {
  return Array.from({ length: size }, (_, at) => Math.floor(((at * GOLDEN_RATIO) % 1) * count));
}

/** Whether every solution satisfies the row: it is hard and has no condition. */
export function isBinding(store: Store, row: number): boolean {
  return store.weights.get(row) === HARD && (store.conditions.size === 0 || !store.conditions.has(row));
}

/** Calls `visit` for each row in order, with the range of its terms in `store.terms`. */
export function* eachRow(store: Store, visit: (row: number, start: number, end: number) => void): Work {
  const pace = new Pace();
  for (let row = 0; row < store.rowCount; ) {
    row = visitSome(store, row, pace, visit);
    if (row < store.rowCount) yield;
  }
}

/** Apart from the generator, whose loops V8 optimises late. Returns the next row. */
function visitSome(store: Store, first: number, pace: Pace, visit: Parameters<typeof eachRow>[1]): number {
  const { ends, rowCount } = store;
  for (let row = first, start = store.start(first); row < rowCount; row++) {
    const end = ends.get(row);
    visit(row, start, end);
    if (pace.isDue(end - start)) return row + 1;
    start = end;
  }
  return rowCount;
}

/** Calls `visit` with the literals that rows have outside their terms: conditions, and arguments of global constraints. */
export function eachSideLiteral(store: Store, visit: (literal: number) => void): void {
  for (const condition of store.conditions.values()) visit(condition);
  for (const global of store.globals.values()) for (const variable of variablesOfGlobal(global)) visit(2 * variable);
}

/** Calls `visit` with the literal of a term, or with each factor of a product. */
export function eachLiteral(store: Store, atom: number, visit: (literal: number) => void): void {
  if (atom >= 0) visit(atom);
  else
    for (let at = ~atom + 1, last = ~atom + ~store.factors.get(~atom); at <= last; at++) visit(store.factors.get(at));
}

/** Calls `visit` with the literals of the objective, and with the factors of its products. */
export function eachCostLiteral(store: Store, visit: (literal: number) => void): void {
  const costs = store.objective?.terms.atoms;
  for (let at = 0; costs !== undefined && at < costs.length; at++) eachLiteral(store, costs.get(at), visit);
}

/** By variable: 1 if the objective has it. */
export function objectiveVariables(store: Store): Uint8Array {
  const occurs = new Uint8Array(store.variables.count);
  eachCostLiteral(store, (literal) => {
    occurs[literal >> 1] = 1;
  });
  return occurs;
}
