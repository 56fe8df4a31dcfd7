import { encode, type Problem } from "@cutplane/formats";
import type { Command } from "commander";
import {
  type Conflict,
  exhaust,
  findConflict,
  preload,
  resolveOptions,
  rowText,
  runAsync,
  Solver,
  Suspects,
} from "cutplane/internal";
import { exitWhenFlushed } from "../exit.ts";
import { readUntilStopped, watchLimits } from "../limits.ts";
import { formatFlag } from "../solve/command.ts";
import { check } from "../solve/find.ts";
import type { Flags } from "../solve/job.ts";
import { LiveLine } from "../solve/live-line.ts";
import { addSolverFlags, solverOptions } from "../solver-flags.ts";

interface Culprit {
  readonly line: number;
  readonly name: string | null;
  readonly text: string;
}

interface Explanation {
  readonly status: Conflict["status"];
  readonly minimal: boolean;
  readonly constraints: readonly Culprit[];
}

const UNKNOWN: Explanation = { status: "unknown", minimal: false, constraints: [] };

export function define(command: Command): void {
  command.argument("<FILE>", "a problem in any format; - is standard input");
  command.addOption(formatFlag()).option("--json", "Print one JSON object.");
  addSolverFlags(command);
  command.action(async (file: string, flags: Flags) => {
    const explanation = await explain(file, flags);
    process.stdout.write(`${flags.json ? JSON.stringify(explanation) : toText(explanation, file)}\n`);
    await exitWhenFlushed();
  });
}

async function explain(file: string, flags: Flags): Promise<Explanation> {
  const config = resolveOptions(solverOptions(flags));
  const { budget, signal } = watchLimits(config);
  const live = new LiveLine(budget);
  try {
    const problem = await readUntilStopped(file, flags.format, signal, (message) => live.warn(message));
    if (problem === null) return UNKNOWN;
    const encoding = encode(problem);
    const solver = new Solver(config, { loaded: await preload(config) });
    solver.addVariables(encoding.variableCount);
    live.describe = (): string => `${solver.statistics().conflicts.toLocaleString("en")} conflicts`;
    const suspects = new Suspects(solver, problem);
    if (!(await runAsync(exhaust(encoding.rows(suspects), budget)))) return UNKNOWN;
    const found = await runAsync(findConflict(suspects, budget));
    if (found.status === "satisfiable") check(found.values, { problem, encoding });
    if (found.status !== "unsatisfiable") return { ...UNKNOWN, status: found.status };
    return {
      status: found.status,
      minimal: found.minimal,
      constraints: found.rows.map((row) => culprit(problem, row)),
    };
  } finally {
    live.stop();
  }
}

function culprit(problem: Problem, row: number): Culprit {
  return { line: problem.rowLine(row), name: problem.rowLabel(row), text: rowText(problem, row) };
}

function toText({ status, minimal, constraints }: Explanation, file: string): string {
  if (status === "satisfiable") return "The problem has a solution, so there is nothing to explain.";
  if (status === "unknown") return "Stopped before it was known whether the problem has a solution.";
  if (constraints.length === 0) return "No choice of soft constraints costs less than the top cost.";
  const lines = constraints.map(
    ({ line, name, text }) => `${file}:${line}: ${name === null ? "" : `${name}: `}${text}`,
  );
  const heading =
    constraints.length === 1
      ? "This constraint cannot hold"
      : `These ${constraints.length} constraints cannot all hold`;
  const remark = minimal ? "Without any one of them, the others can" : "The search was stopped, so fewer may be enough";
  const printable = lines.map((line) => line.replace(/\p{Cc}/gu, " "));
  return [constraints.length === 1 ? `${heading}:` : `${heading}. ${remark}:`, ...printable].join("\n");
}
