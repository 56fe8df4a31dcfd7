import { Budget, ProblemSolver, resolveOptions } from "cutplane/internal";
import { MixedSolver } from "../../cutplane/src/run/mixed/mixed-solver.ts";
import { runSync } from "../../cutplane/src/tasks/budget.ts";
import { readFlatZinc } from "../src/internal.ts";

export function read(text, options = {}) {
  return runSync(readFlatZinc(new TextEncoder().encode(text), { name: "m.fzn", ...options }));
}

/** The text of every solution, sorted, each on one line. */
export function solutionsOf(text, options = {}) {
  const { problem, shown, solutionText } = read(text);
  const config = resolveOptions(options);
  const texts = [];
  const list = ({ assignment }) => texts.push(solutionText(assignment).trim().replaceAll("\n", " "));
  runSync(new ProblemSolver(problem, config).several(Infinity, new Budget(config), list, shown));
  return texts.sort();
}

/** The status and the best solution, on one line. */
export function bestOf(text, options = {}) {
  const { problem, solutionText } = read(text, options);
  const config = resolveOptions({});
  const { status, best } = runSync(new ProblemSolver(problem, config, { mixed: MixedSolver }).best(new Budget(config)));
  return `${status} ${best ? solutionText(best.assignment).replaceAll("\n", " ") : ""}`.trim();
}
