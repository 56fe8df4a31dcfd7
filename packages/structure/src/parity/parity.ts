import { literalOf } from "@cutplane/core";
import type { Formula, RootRows, Steps } from "@cutplane/passes";
import { Echelon } from "./echelon.ts";
import { type Parity, paritiesOf, type StatedParity } from "./extraction.ts";
import { ParityProof } from "./parity-proof.ts";

/** The allowances of the two phases, which keep the pass a small part of a solve. Tuned. */
const EXTRACTION_WORK = 6_000_000;
const EXTRACTION_WORK_PER_TERM = 10;
const ELIMINATION_WORK = 10_000_000;
/** The largest matrix, in bits: 32 MiB. */
const MOST_BITS = 2 ** 28;
/** Of the clauses that parities give over the objective, only this many of the shortest are added. Tuned. */
const MOST_COST_CLAUSES = 8;
/** Estimated work to use one equation. */
const EQUATION_TICKS = 20;

/** An equation of the echelon form. */
interface ReducedParity extends Parity {
  readonly pivot: number;
}

/** A clause that the equation with this pivot implies. */
interface Consequence {
  readonly literals: readonly number[];
  readonly pivot: number;
}

/**
 * Gaussian elimination on the parities that the rows state. It yields a contradiction, or fixed and equivalent
 * literals, and clauses that say that some cost must be paid. With `mayOffer`, for a store that holds every constraint,
 * it also tries a solution of the parities on the whole formula. It keeps all solutions, and only a 3.0 proof can follow it.
 */
export function* eliminateParities(formula: Formula, mayOffer: boolean): Steps {
  const rows = yield* formula.rows();
  const values = formula.engine.values(formula.variableCount);
  const parities = yield* paritiesOf(
    formula,
    rows,
    formula.budget(EXTRACTION_WORK + EXTRACTION_WORK_PER_TERM * rows.termCount),
  );
  if (parities.length === 0) return;
  formula.count("parities", parities.length);
  const { free, costly } = yield* variablesOf(formula, parities);
  // Costly variables are eliminated last, so that the last equations speak of them alone.
  const variables = free.concat(costly);
  const echelon = yield* eliminate(formula, parities, variables);
  const steps = formula.engine.observer?.steps;
  const proof = steps && new ParityProof(steps, formula.engine, rows);
  function* add(consequences: readonly Consequence[]): Steps {
    for (const { literals, pivot } of consequences) {
      const handle = proof && (yield* formula.forProof(proof.clause(echelon.originsOf(pivot), literals)));
      const clause = formula.scratch.setClause("trust", literals);
      formula.add(handle === undefined ? clause : clause.citing(handle));
      formula.count("parityClauses");
    }
  }
  if (echelon.isContradictory) {
    yield* add([{ literals: [], pivot: variables.length }]);
    return;
  }
  const overCosts: ReducedParity[] = [];
  for (let pivot = 0; pivot < variables.length; pivot++) {
    const equation = echelon.equations[pivot];
    if (equation === undefined) continue;
    const isOverCosts = free.length > 0 && pivot >= free.length;
    const { columns, isOdd } = echelon.read(equation, isOverCosts ? variables.length : 3);
    const parity = { variables: columns.map((column) => variables[column]), isOdd, pivot };
    values[variables[pivot]] = Number(isOdd);
    if (columns.length <= 2) yield* add(shortClauses(parity));
    else if (isOverCosts) overCosts.push(parity);
    if (formula.spend(EQUATION_TICKS)) yield;
  }
  yield* add(costClauses(formula, overCosts));
  proof?.close();
  if (mayOffer && rows.isExact && (yield* satisfies(formula, rows, values))) formula.incumbent.offer(values);
}

/** The variables of the parities, in the order that they occur, by whether the objective has them. */
function* variablesOf(formula: Formula, parities: readonly Parity[]): Steps<{ free: number[]; costly: number[] }> {
  const { costs } = formula;
  const isListed = new Uint8Array(formula.variableCount);
  const free: number[] = [];
  const costly: number[] = [];
  for (const { variables } of parities) {
    for (const variable of variables) {
      if (!isListed[variable])
        (costs[2 * variable] > 0n || costs[2 * variable + 1] > 0n ? costly : free).push(variable);
      isListed[variable] = 1;
    }
    if (formula.spend(2 * variables.length)) yield;
  }
  return { free, costly };
}

function* eliminate(
  formula: Formula,
  parities: readonly StatedParity[],
  variables: readonly number[],
): Steps<Echelon<StatedParity>> {
  const columnOf = new Int32Array(formula.variableCount);
  for (const [column, variable] of variables.entries()) columnOf[variable] = column;
  const echelon = new Echelon<StatedParity>(formula, variables.length, formula.engine.observer?.steps !== undefined);
  const isSpent = formula.budget(ELIMINATION_WORK);
  for (const parity of parities.slice(0, MOST_BITS / (variables.length + 1))) {
    if (isSpent() || echelon.isContradictory) return echelon;
    echelon.insert(
      parity.variables.map((variable) => columnOf[variable]),
      parity.isOdd,
      parity,
    );
    if (formula.spend(0)) yield;
  }
  yield* echelon.reduce(isSpent);
  return echelon;
}

function shortClauses({ variables: [first, second], isOdd, pivot }: ReducedParity): Consequence[] {
  if (second === undefined) return [{ literals: [literalOf(first, !isOdd)], pivot }];
  return [
    { literals: [literalOf(first), literalOf(second, !isOdd)], pivot },
    { literals: [literalOf(first, true), literalOf(second, isOdd)], pivot },
  ];
}

/** If giving each variable of a parity its cheap value breaks it, one of them must have its costly one. */
function costClauses(formula: Formula, parities: readonly ReducedParity[]): Consequence[] {
  const clauses = parities.flatMap(({ variables, isOdd, pivot }) => {
    const costly = variables.map((variable) => literalOf(variable, formula.costs[2 * variable] === 0n));
    const isCheapOdd = costly.filter((literal) => literal & 1).length % 2 === 1;
    return isCheapOdd === isOdd ? [] : [{ literals: costly, pivot }];
  });
  return clauses.sort((a, b) => a.literals.length - b.literals.length).slice(0, MOST_COST_CLAUSES);
}

function* satisfies(formula: Formula, rows: RootRows, values: Uint8Array): Steps<boolean> {
  for (let row = 0; row < rows.count; row++) {
    if (!rows.isSatisfiedBy(row, values)) return false;
    if (formula.spend(rows.size(row))) yield;
  }
  return true;
}
