import { type Engine, Incumbent, type LinearSum, literalOf, Objective } from "@cutplane/core";
import { type Formula, occurrencesOf, type RootRows, type Steps } from "@cutplane/passes";
import { type Component, ComponentsProof } from "./components-proof.ts";
import { copyRows, type Subsolver, solveSubproblem } from "./subproblem.ts";

/** The work for all components, and for one. What is unsolved by then is left to the main search. Tuned. */
const TOTAL_WORK = 40_000_000;
const WORK_PER_COMPONENT = 10_000_000;
/** Optima are fixed together after this much work, since a proof reads all its constraints each time. */
const WORK_PER_BATCH = 2_000_000;

/**
 * Solves the parts of an optimisation problem that share no variable with the rest, each on an engine of its own, and
 * fixes their optimal values. The largest part is left to the main search. Removes solutions.
 */
export function* solveComponents(formula: Formula, subsolver: Subsolver): Steps {
  if (formula.incumbent.objective === null) return;
  const rows = yield* formula.rows();
  if (!rows.isExact) return;
  const components = yield* componentsOf(formula, rows);
  components.sort((a, b) => a.variables.length - b.variables.length).pop();
  const steps = formula.engine.observer?.steps;
  const proof = steps && new ComponentsProof(steps, formula, rows, subsolver);
  const addClause = (literals: number[]): void => {
    const clause = formula.scratch.setClause("trust", literals);
    formula.add(steps ? clause.citing(steps.rup({ literals })) : clause);
  };
  const isSpent = formula.budget(TOTAL_WORK);
  let isBatchDue = formula.budget(WORK_PER_BATCH);
  let batch: number[][] = [];
  const fixBatch = (): boolean => {
    const optima = batch.flat();
    const mayFix = optima.length === 0 || (proof?.fix(optima) ?? true);
    if (mayFix) {
      for (const literal of optima) addClause([literal]);
      formula.count("components", batch.length);
    }
    batch = [];
    isBatchDue = formula.budget(WORK_PER_BATCH);
    return mayFix;
  };
  for (const component of components) {
    if (isSpent() || proof?.isPossible === false) break;
    const incumbent = yield* load(formula, rows, component, subsolver.createEngine());
    if (!(yield* solveSubproblem(formula, incumbent, subsolver, formula.budget(WORK_PER_COMPONENT)))) break;
    const { best } = incumbent;
    // The second load counts as no work, and pauses after each row.
    const reload = (engine: Engine) => load({ costs: formula.costs, spend: () => true }, rows, component, engine);
    if (proof && !(yield* formula.forProof(proof.bound(component, best, reload)))) break;
    if (best === null) {
      addClause([]);
      formula.count("components", batch.length + 1);
      return;
    }
    batch.push(component.variables.map((variable, local) => literalOf(variable, best[local] === 0)));
    if (isBatchDue() && !fixBatch()) return;
    if (formula.spend(0)) yield;
  }
  fixBatch();
  if (formula.spend(0)) yield;
}

function* componentsOf(formula: Formula, rows: RootRows): Steps<Component[]> {
  const { start, items } = yield* occurrencesOf(formula, rows);
  const isVariableTaken = new Uint8Array(formula.variableCount);
  const isRowTaken = new Uint8Array(rows.count);
  const components: Component[] = [];
  for (let seed = 0; seed < rows.count; seed++) {
    if (isRowTaken[seed]) continue;
    const component: Component = { variables: [], rows: [seed] };
    isRowTaken[seed] = 1;
    for (const row of component.rows) {
      for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
        const variable = rows.literals[term] >> 1;
        if (isVariableTaken[variable]) continue;
        isVariableTaken[variable] = 1;
        component.variables.push(variable);
        for (let at = start[2 * variable]; at < start[2 * variable + 2]; at++) {
          if (!isRowTaken[items[at]]) component.rows.push(items[at]);
          isRowTaken[items[at]] = 1;
        }
      }
      if (formula.spend(2 * rows.size(row))) yield;
    }
    components.push(component);
  }
  return components;
}

function* load(
  formula: Pick<Formula, "costs" | "spend">,
  rows: RootRows,
  component: Component,
  engine: Engine,
): Steps<Incumbent> {
  const locals = new Map(component.variables.map((variable, local) => [variable, local]));
  const localOf = (literal: number): number => 2 * (locals.get(literal >> 1) as number) + (literal & 1);
  engine.addVariables(component.variables.length);
  yield* copyRows(formula, rows, component.rows, engine, localOf);
  const literals = component.variables.flatMap((variable) => [2 * variable, 2 * variable + 1]);
  const coefficients = literals.map((literal) => formula.costs[literal]);
  const sum: LinearSum = { literals: literals.map(localOf), coefficients, offset: 0n };
  return new Incumbent(engine, new Objective(engine, sum));
}
