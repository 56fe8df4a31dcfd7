import { type FlatZinc, statisticText } from "@cutplane/flatzinc/internal";
import {
  type Answer,
  type Budget,
  type Checked,
  flagOf,
  NO_ANSWER,
  ProblemSolver,
  runAsync,
  type Task,
} from "cutplane/internal";
import { UsageError } from "../exit.ts";
import { lateParts } from "../late-parts.ts";
import { watchLimits } from "../limits.ts";
import { searchLimit } from "../solve/deadline.ts";
import type { Flags, Job } from "../solve/job.ts";
import { SAT_EXIT_CODES } from "../solve/solve-file.ts";
import { spawn } from "../threads/spawn.ts";
import { readFlatZincFile } from "./read.ts";

/** Their output has no place in FlatZinc's. */
const REFUSED_FLAGS = ["json", "printBounds", "solutions", "proof", "trace", "record"];

/** Reads, solves and prints as FlatZinc's specification says. */
export async function solveFlatZinc({ file, flags, config, deadline, plugin }: Job): Promise<void> {
  const refused = REFUSED_FLAGS.find((name) => flags[name] !== undefined);
  if (refused !== undefined) throw new UsageError(`${flagOf(refused)} is not for FlatZinc files`);
  const { budget, signal, stopAt } = watchLimits(config);
  const log = (message: string): void => {
    if (flags.v) process.stderr.write(`% ${budget.seconds.toFixed(2)} s: ${message}\n`);
  };
  const warn = (message: string): void => void (flags.quiet || process.stderr.write(`warning: ${message}\n`));
  const options = {
    isSearchFree: flags.f,
    literalDecimals: flags.literalDecimals,
    warn: (line: number, cause: string) => warn(`line ${line}: ${cause}`),
  };
  const model = await readFlatZincFile(file, options, budget, signal);
  if (model === null) return void process.stdout.write(closingLine(NO_ANSWER));
  const { problem } = model;
  const initTime = budget.seconds;
  log(`read ${problem.variableCount} variables and ${problem.rowCount} constraints`);
  if (deadline !== undefined) stopAt(searchLimit(deadline, initTime));
  const solver = new ProblemSolver(problem, config, {
    ownsThread: true,
    ...(await lateParts(problem, config, plugin)),
    threads: { spawn, pluginFiles: flags.plugin, warn },
  });
  const printer = new Printer(model);
  const answer = await runAsync(ask(solver, printer, flags, budget, log));
  process.stdout.write(closingLine(answer));
  if (flags.s || flags.stats) {
    const { decisions, conflicts, propagations, restarts } = solver.statistics() ?? {};
    printStatistics({
      variables: problem.variableCount,
      constraints: problem.rowCount,
      nSolutions: printer.count,
      nodes: decisions,
      failures: conflicts,
      propagations,
      restarts,
      objective: answer.best?.objective && statisticText(answer.best.objective),
      objectiveBound: answer.bound && statisticText(answer.bound),
      initTime: initTime.toFixed(3),
      solveTime: (budget.seconds - initTime).toFixed(3),
    });
  }
  if (flags.exitCodes === "sat") process.exitCode = SAT_EXIT_CODES[answer.status];
}

class Printer {
  readonly model: FlatZinc;
  count = 0;
  private lastObjective: string | null = null;

  constructor(model: FlatZinc) {
    this.model = model;
  }

  /** Leaves out a solution that is no better than the last. */
  print(solution: Checked | null): void {
    if (solution === null || (solution.objective !== null && solution.objective === this.lastObjective)) return;
    this.lastObjective = solution.objective;
    this.count++;
    process.stdout.write(`${this.model.solutionText(solution.assignment)}----------\n`);
  }
}

function* ask(
  solver: ProblemSolver,
  printer: Printer,
  flags: Flags,
  budget: Budget,
  log: (text: string) => void,
): Task<Answer> {
  const { problem, shown } = printer.model;
  const count = flags.n || (flags.a || flags.n === 0 ? Infinity : 1);
  if (!problem.hasObjective && count > 1) {
    return yield* solver.several(count, budget, (solution) => printer.print(solution), shown);
  }
  let seen: object | null = null;
  const printBetter = (): void => {
    const { found, best } = solver.standing();
    if (found !== seen) printer.print(best());
    seen = found;
  };
  const answer = yield* solver.best(budget, {
    onBetter: (objective) => log(`objective ${objective}`),
    ...(problem.hasObjective && (flags.a || flags.i) && { onSlice: printBetter }),
  });
  if (answer.status !== "unbounded") printer.print(answer.best);
  return answer;
}

function closingLine({ status, ending }: Answer): string {
  if (status === "satisfiable") return ending === "exhausted" ? "==========\n" : "";
  return status === "optimal" ? "==========\n" : `=====${status.toUpperCase()}=====\n`;
}

function printStatistics(figures: Record<string, number | string | null | undefined>): void {
  const known = Object.entries(figures).filter(([, value]) => value !== null && value !== undefined);
  process.stdout.write(`${known.map(([name, value]) => `%%%mzn-stat: ${name}=${value}\n`).join("")}%%%mzn-stat-end\n`);
}
