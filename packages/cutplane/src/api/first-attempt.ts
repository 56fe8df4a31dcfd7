// Setting up reductions, an engine and its techniques takes milliseconds, in which a dense search solves most small models.

import { programOf } from "@cutplane/encoding/internal";
import { solveSmall } from "@cutplane/mip/internal";
import { checkAssignment, type Problem } from "@cutplane/problem";
import { resolveOptions } from "../options/resolve.ts";
import { type Config, optionNames, optionRows } from "../options/row.ts";
import type { Checked } from "../run/answer.ts";
import { certify } from "../tasks/certify.ts";
import type { Statistics } from "./types.ts";

/** Numbers read or written: some three milliseconds, about as much as the set-up that it may spare. */
const WORK_LIMIT = 1_000_000;
/** Beyond this many rows times columns, the work would not reach past the first relaxation. */
const MOST_CELLS = 16_384;

const STEERING_OPTIONS = optionNames().filter((name) => optionRows[name].group !== "Run");

export interface Settled {
  /** A best solution, or null if there is no solution. */
  readonly best: Checked | null;
  readonly counts: Omit<Statistics, "seconds">;
}

/** Whoever chooses a technique, or checks the engine, wants to see that at work. */
export function wantsFirstAttempt(config: Config): boolean {
  const usual = resolveOptions();
  return config.firstAttempt && !config.checked && STEERING_OPTIONS.every((name) => config[name] === usual[name]);
}

/** Null unless it has settled the problem. It leaves nothing behind, so the search that follows is the same without it. */
export function firstAttempt(problem: Problem): Settled | null {
  const { store } = problem;
  const isSmall = (rows: number, columns: number): boolean => (rows + 1) * (columns + 1) <= MOST_CELLS;
  if (!isSmall(store.rowCount, problem.variableCount) || store.terms.length > MOST_CELLS) return null;
  if (store.globals.size > 0 || store.variables.reals.size > 0 || store.variables.firstUnbounded() >= 0) return null;
  const exact = programOf(problem);
  if (!exact?.program.isComplete || !isSmall(exact.program.rowCount, exact.program.columnCount)) return null;
  const answer = solveSmall(exact.program, exact.isSolution, WORK_LIMIT);
  if (answer === null) return null;
  const { best, branches, deadEnds, tightenings } = answer;
  const counts = { conflicts: deadEnds, decisions: branches, propagations: tightenings, restarts: 0, threads: 1 };
  if (best === null) return { best, counts };
  const assignment = exact.assignmentOf(best);
  const objective = problem.hasObjective ? exact.objectiveText(exact.costOf(best)) : null;
  certify(checkAssignment(problem, assignment), objective);
  return { best: { problem, assignment, objective }, counts };
}
