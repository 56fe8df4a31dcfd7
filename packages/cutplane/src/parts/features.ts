import { CLAUSE, type Engine, GARBAGE, type Incumbent, LEARNED, type Objective, WIDE } from "@cutplane/core";
import { Integers } from "@cutplane/integers";
import type { Problem } from "@cutplane/problem";
import { AT_LEAST, HARD, type Store, UNEQUAL } from "@cutplane/problem/internal";
import type { Run } from "./plan.ts";

/** Above this fraction of clauses, a problem behaves much as plain SAT does. */
export const MOSTLY_CLAUSES = 0.9;

/** The part of the problem's constraints that are clauses; 1 if there are none. A whole integer counts as one that is not. */
export function clauseFraction(engine: Engine): number {
  const { store } = engine;
  let constraints = Integers.of(engine)?.count ?? 0;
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
  return objective === null && Integers.of(engine) === undefined && clauseFraction(engine) === 1;
}

/** Whether a constraint schedules tasks. Neither an LP nor cutting planes see much of such a constraint. */
export function hasTasks(engine: Engine): boolean {
  return Integers.of(engine)?.hasTasks ?? false;
}

/** Whether the objective, or a constraint of the problem, has numbers that doubles cannot hold. */
export function hasWideNumbers({ store }: Engine, objective: Objective | null): boolean {
  if (objective !== null && !objective.isNarrow) return true;
  return store.refs
    .subarray(0, store.count)
    .some((ref) => !store.has(ref, GARBAGE | LEARNED) && store.kind(ref) === WIDE);
}

/** Whether the problem was read from DIMACS CNF, and has nothing but clauses over that file's numbers. */
export function isPlainCnf(problem: Problem): boolean {
  const { store } = problem;
  const { variables, terms } = store;
  if (store.format !== "cnf" || store.hasObjective || variables.count > variables.numberedCount) return false;
  const others = store.parityRows.length + store.factors.length + store.conditions.size + store.globals.size;
  if (others + variables.integers.size + variables.reals.size > 0) return false;
  for (let row = 0; row < store.rowCount; row++) {
    if (store.relation(row) !== AT_LEAST || store.bounds.get(row) !== 1 || store.weights.get(row) !== HARD)
      return false;
  }
  for (let at = 0; at < terms.length; at++) if (terms.coefficients.get(at) !== 1) return false;
  return true;
}

function hasNonLinearRows({ isWeighted, factors, conditions, parityRows, globals }: Store): boolean {
  return isWeighted || factors.length + conditions.size + parityRows.length + globals.size > 0;
}

/** Whether the objective is linear, and each row a hard equality or inequality. The encoding then has no helpers. */
export function isPlainlyLinear(store: Store): boolean {
  return !hasNonLinearRows(store) && store.top === null && !store.hasRelation(UNEQUAL);
}

/** What the plan must know of a problem that is not yet encoded. */
export function factsOf(problem: Problem): Run {
  const { store } = problem;
  return {
    nonBinaryVariables: store.variables.integers.size > 0,
    nonLinearConstraints: hasNonLinearRows(store),
    globalConstraints: store.globals.size > 0,
    softCostLimit: store.top !== null,
    get needsHelpers(): boolean {
      return !isPlainlyLinear(store);
    },
    get wideNumbers(): boolean {
      for (let row = 0; row < store.rowCount; row++) {
        if (store.globals.has(row)) continue;
        const { terms, bound } = problem.row(row);
        const total = terms.reduce((sum, term) => sum + Math.abs(Number(term.coefficient)), Math.abs(Number(bound)));
        if (total > Number.MAX_SAFE_INTEGER) return true;
      }
      return false;
    },
  };
}
