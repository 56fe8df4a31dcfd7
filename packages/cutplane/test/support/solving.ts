import { Checker, combineObservers } from "@cutplane/core";
import { expect } from "vitest";
import { type Options, resolveOptions, Solver, type SolverSetup } from "../../src/internal.ts";
import { bruteForce, type Instance, isSolution, type Row, randomInstance, valueAt } from "./instances.ts";

/** Passes a row in doubles when it can, as the readers do. */
export function addRow(solver: Solver, { literals, coefficients, degree }: Row, row = -1): void {
  const fits = [...coefficients, degree].every((value) => Number.isSafeInteger(Number(value)));
  if (fits) solver.addRow(literals, coefficients.map(Number), literals.length, Number(degree), row);
  else solver.addRow(literals, coefficients, literals.length, degree, row);
}

export function loadInstance(instance: Instance, options: Options, setup: SolverSetup = {}): Solver {
  const solver = new Solver(resolveOptions(options), setup);
  solver.addVariables(instance.variableCount);
  for (const [at, row] of instance.rows.entries()) addRow(solver, row, at);
  return solver;
}

export function solveInstance(instance: Instance, options: Options, setup: SolverSetup = {}): Solver {
  const solver = loadInstance(instance, options, { oneShot: true, ...setup });
  solver.start({ objective: instance.objective });
  while (!solver.step());
  solver.finish();
  return solver;
}

export function expectAnswer(solver: Solver, instance: Instance, optimum: Uint8Array | null, label: string): void {
  const status = optimum === null ? "unsatisfiable" : instance.objective ? "optimal" : "satisfiable";
  const value = optimum && valueAt(instance, optimum);
  const { best } = solver;
  expect(
    {
      status: solver.status,
      value: solver.bestValue,
      bound: solver.bound,
      model: best && [isSolution(instance, best), valueAt(instance, best)],
    },
    label,
  ).toEqual({ status, value, bound: value, model: optimum && [true, value] });
}

/** Solves in checked mode, with frequent clean-ups, and compares with brute force. */
export function solveChecked(instance: Instance, options: Options, label: string, setup: SolverSetup = {}): Solver {
  const optimum = bruteForce(instance);
  const observer = combineObservers([new Checker(optimum ?? undefined), setup.observer ?? []].flat());
  const solver = loadInstance(instance, options, { oneShot: true, ...setup, observer });
  let dueAt = 3;
  solver.engine.database.policy = {
    isDue: ({ statistics }) => statistics.conflicts >= dueAt,
    select(candidates, { statistics }) {
      dueAt = 1.5 * statistics.conflicts + 2;
      return candidates.filter((_, at) => at % 2 === 0);
    },
  };
  try {
    solver.start({ objective: instance.objective });
    while (!solver.step());
  } catch (error) {
    throw new Error(label, { cause: error });
  }
  solver.finish();
  expectAnswer(solver, instance, optimum, label);
  return solver;
}

/** Set FUZZ to a factor for a longer run. */
const EFFORT = Number(process.env.FUZZ ?? 1);

/** Checks `count` seeded instances against brute force. Returns the sums of their counters, and of their conflicts. */
export function agreesWithBruteForce(
  options: Options,
  { count = 150, firstSeed = 0, generate = randomInstance, setup = {} as SolverSetup } = {},
): Record<string, number> {
  const totals: Record<string, number> = {};
  for (let seed = firstSeed; seed < firstSeed + count * EFFORT; seed++) {
    const { counters, conflicts } = solveChecked(
      generate(seed),
      { seed: seed % 3, ...options },
      `seed ${seed}`,
      setup,
    ).statistics();
    for (const [name, amount] of Object.entries({ ...counters, conflicts }))
      totals[name] = (totals[name] ?? 0) + amount;
  }
  return totals;
}
