import { Budget, ProblemSolver, resolveOptions } from "cutplane/internal";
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
