import type { Engine, Technique } from "@cutplane/core";
import { Problem, type Term } from "@cutplane/problem";
import type { Program, ProgramHost } from "@cutplane/problem/internal";
import type { Config } from "../options/row.ts";
import { builtInParts, CHOSEN_BY } from "../parts/registry.ts";
import { Loader, type LoadTarget } from "../run/load.ts";
import { Budget, runSync } from "../tasks/budget.ts";
import type { WholeProblem } from "./whole-problem.ts";

/** Estimated work to set up a solver, and to load one column or entry into it. */
export const SOLVER_TICKS = 150_000;
export const LOAD_TICKS = 600;

/** What it uses of a `Solver`, which cannot be named here without a cycle. */
export interface PlainSolver extends LoadTarget {
  readonly engine: Engine;
  readonly best: Uint8Array | null;
  start(request: { objective: Loaded["objective"]; hint: Int8Array }): void;
  step(): boolean;
  wholeProblem(): WholeProblem;
}

type Loaded = ReturnType<Loader["update"]>;

/** The run's options, for a short search that only learns clauses and asks for better solutions. */
export function plainConfig(config: Config, seed: number): Config {
  const off = builtInParts.filter(({ kind }) => CHOSEN_BY[kind] === undefined).map(({ name }) => [name, false]);
  const plain = { optimize: "linear", learning: "clause", kernels: "off", checked: false, conflictLimit: null, seed };
  return { ...config, ...Object.fromEntries(off), ...plain };
}

/**
 * Looks for wanted solutions of a small program by conflict-driven search, first near `start`. It suits programs whose
 * relaxation says little, such as schedules. A missing bound ends it at once.
 */
export function searchByEngine(
  program: Program,
  host: ProgramHost,
  start: Float64Array,
  solver: PlainSolver,
): Technique {
  if (!program.lower.every(Number.isFinite) || !program.upper.every(Number.isFinite)) return { run: () => false };
  const loader = new Loader(problemOf(program, host.limit));
  const encoding = loader.update();
  runSync(loader.load(solver, new Budget({ timeLimit: null, conflictLimit: null })));
  const wishes = start.map((value, column) => Math.max(program.lower[column], Math.min(program.upper[column], value)));
  solver.start({ objective: encoding.objective, hint: loader.hintOf(new Map(wishes.entries())) });
  host.spend(SOLVER_TICKS + LOAD_TICKS * (program.columnCount + program.columns.length));
  const { statistics } = solver.engine;
  let offered: Uint8Array | null = null;
  return {
    run(): boolean {
      const before = statistics.work;
      const isOver = solver.step();
      host.spend(statistics.work - before);
      if (solver.best !== null && solver.best !== offered) {
        offered = solver.best;
        if (host.offer(Float64Array.from(encoding.decode(offered), Number)) === "infeasible") return false;
      }
      if (isOver) host.conclude();
      return !isOver;
    },
  };
}

export function problemOf(program: Program, limit: bigint | null): Problem {
  const { rowStarts, columns, coefficients, rowLower, rowUpper } = program;
  const problem = new Problem();
  const costs: Term[] = [];
  for (let column = 0; column < program.columnCount; column++) {
    problem.addVariable(`x${column}`, program.lower[column], program.upper[column]);
    if (program.costs[column] !== 0) costs.push({ coefficient: program.costs[column], literals: [2 * column] });
  }
  for (let row = 0; row < program.rowCount; row++) {
    const terms: Term[] = [];
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
      terms.push({ coefficient: coefficients[at], literals: [2 * columns[at]] });
    if (Number.isFinite(rowLower[row])) problem.addRow({ terms, relation: ">=", bound: rowLower[row] });
    if (Number.isFinite(rowUpper[row])) problem.addRow({ terms, relation: "<=", bound: rowUpper[row] });
  }
  if (limit !== null) problem.addRow({ terms: costs, relation: "<=", bound: limit });
  if (costs.length > 0) problem.setObjective({ sense: "minimize", terms: costs });
  return problem;
}
