// Sends a problem to another thread. A structured clone of a store keeps every field, as pages of typed arrays, and
// loses only the classes. So the sender converts nothing, and the receiver puts the fields back into fresh objects.

import { IntColumn } from "./columns.ts";
import type { Argument, GlobalKind, Operands } from "./global.ts";
import { Problem } from "./problem.ts";
import { Store, Terms } from "./store.ts";

/** A problem in a form for `postMessage`. Only `problemFromData` may look inside. */
export interface ProblemData {
  readonly store: object;
  /** A kind has functions, so it travels by name. */
  readonly globals: readonly (readonly [row: number, kind: string, operands: Operands<Argument>])[];
}

/** It shares the problem's arrays until it is cloned, so post it before the problem changes, and transfer nothing. */
export function problemToData(problem: Problem): ProblemData {
  const { store } = problem;
  return {
    store: withoutGlobals(store),
    globals: Array.from(store.globals, ([row, { kind, lists, constants }]) => [row, kind.name, { lists, constants }]),
  };
}

/** A problem that shares nothing with the original. It takes over the arrays of a clone, so use each clone once. */
export function problemFromData(data: ProblemData, kinds: readonly GlobalKind[] = []): Problem {
  const problem = problemOf(data.store);
  for (const [row, name, operands] of data.globals) {
    const kind = kinds.find((one) => one.name === name);
    if (kind === undefined) throw new RangeError(`there is no global constraint named ${name}`);
    problem.store.globals.set(row, { ...operands, kind });
  }
  return problem;
}

/** A copy for the same thread. It shares only the global constraints, which never change. */
export function copyOf(problem: Problem): Problem {
  const { store } = problem;
  const copy = problemOf(withoutGlobals(store));
  for (const [row, global] of store.globals) copy.store.globals.set(row, global);
  return copy;
}

/** A problem with the same variables and the same limit on soft rows, but no rows and no objective. */
export function withVariablesOf(problem: Problem): Problem {
  const { variables, advice, top, isWeighted } = problem.store;
  return problemOf(Object.assign(new Store(), { variables, advice, top, isWeighted }));
}

function withoutGlobals(store: Store): Store {
  return store.globals.size === 0 ? store : Object.assign(new Store(), store, { globals: new Map() });
}

function problemOf(fields: object): Problem {
  const clone = (fields instanceof Store ? structuredClone(fields) : fields) as Store;
  const problem = new Problem();
  const store = adopt(problem.store, clone);
  // A fresh store has null here, which names no class.
  if (clone.objective) store.objective = { ...clone.objective, terms: adopt(new Terms(), clone.objective.terms) };
  if (clone.variables.numbers) store.variables.numbers = adopt(new IntColumn(), clone.variables.numbers);
  return problem;
}

/** Gives `fresh` the fields of `clone`. Where `fresh` holds an instance of a class, that is filled in the same way. */
function adopt<Kind extends object>(fresh: Kind, clone: Kind): Kind {
  for (const key of Object.keys(clone) as (keyof Kind)[]) {
    const [own, cloned] = [fresh[key], clone[key]];
    if (isRecord(own) && isRecord(cloned)) adopt(own, cloned);
    else fresh[key] = cloned;
  }
  return fresh;
}

/** Whether it is an object other than an array or a map, which keep their classes in a clone. */
function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === "[object Object]";
}
