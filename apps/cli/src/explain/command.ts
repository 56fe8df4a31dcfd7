import type { Problem } from "@cutplane/formats";
import { roundingHint } from "@cutplane/formats/internal";
import { fractionText } from "@cutplane/problem/internal";
import type { Command } from "commander";
import { type Blame, ProblemSolver, resolveOptions, rowText, runAsync } from "cutplane/internal";
import { exitWhenFlushed } from "../exit.ts";
import { refuseMiniZinc } from "../flatzinc/flags.ts";
import { lateParts } from "../late-parts.ts";
import { readUntilStopped, watchLimits } from "../limits.ts";
import { literalDecimalsFlag } from "../read-flags.ts";
import type { Flags } from "../solve/job.ts";
import { LiveLine } from "../solve/live-line.ts";
import { addSolverFlags, formatFlag, solverOptions } from "../solver-flags.ts";

interface Culprit {
  readonly line: number;
  readonly name: string | null;
  readonly text: string;
}

/** The bounds of a variable, which an explanation takes as given. */
interface Range {
  readonly name: string;
  readonly lower: string;
  readonly upper: string;
  /** The lines that they follow from, where the file states none. */
  readonly lines: readonly number[];
}

interface Explanation {
  readonly status: Blame["status"];
  readonly minimal: boolean;
  readonly constraints: readonly Culprit[];
  readonly ranges: readonly Range[];
}

const UNKNOWN: Explanation = { status: "unknown", minimal: false, constraints: [], ranges: [] };

export function define(command: Command): void {
  command.argument("<FILE>", "OPB, WBO, CNF, WCNF, LP or MPS; - is standard input.");
  command.addOption(formatFlag()).addOption(literalDecimalsFlag()).option("--json", "Print one JSON object.");
  addSolverFlags(command);
  command.addHelpText(
    "after",
    "\nIt searches on one thread.\n\nExample:\n  cutplane explain --time-limit 60 problem.opb",
  );
  command.action(async (file: string, flags: Flags) => {
    const explanation = await explain(file, flags);
    const lines = flags.json ? [JSON.stringify(explanation)] : toLines(explanation, file === "-" ? "<stdin>" : file);
    process.stdout.write(lines.map((line) => `${line.replace(/\p{Cc}/gu, " ")}\n`).join(""));
    await exitWhenFlushed();
  });
}

async function explain(file: string, flags: Flags): Promise<Explanation> {
  refuseMiniZinc(file, flags.format);
  const config = resolveOptions(solverOptions(flags));
  const { budget, signal } = watchLimits(config);
  const live = new LiveLine(budget);
  try {
    const problem = await readUntilStopped(file, flags, signal, (message) => live.warn(message));
    if (problem === null) return UNKNOWN;
    const solver = new ProblemSolver(problem, config, await lateParts(problem, config));
    live.describe = (): string => `${(solver.statistics()?.conflicts ?? 0).toLocaleString("en")} conflicts`;
    const found = await runAsync(solver.blame(budget));
    if (found.status !== "unsatisfiable") return { ...UNKNOWN, status: found.status };
    const hint = roundingHint(problem);
    if (hint !== null) live.warn(hint);
    const constraints = found.rows.map((row) => culprit(problem, row));
    return { status: found.status, minimal: found.minimal, constraints, ranges: rangesIn(problem, found.rows) };
  } finally {
    live.stop();
  }
}

function culprit(problem: Problem, row: number): Culprit {
  return { line: problem.rowLine(row), name: problem.rowLabel(row), text: rowText(problem, row) };
}

/** Of the variables in these rows, leaving out plain Booleans. */
function rangesIn(problem: Problem, rows: readonly number[]): Range[] {
  const literals = rows.flatMap((row) => problem.row(row).terms.flatMap((term) => term.literals));
  return [...new Set(literals.map((literal) => literal >> 1))].flatMap((variable) => {
    const { lower, upper } = problem.exactBounds(variable);
    const lines = [...new Set(problem.boundingRows(variable).map((row) => problem.rowLine(row)))];
    const isFree = lower === null && upper === null;
    if (isFree || (problem.variableKind(variable) === "boolean" && lines.length === 0)) return [];
    const range = { lower: lower ? fractionText(lower) : "-Infinity", upper: upper ? fractionText(upper) : "Infinity" };
    return [{ name: problem.variableName(variable), ...range, lines }];
  });
}

function toLines({ status, minimal, constraints, ranges }: Explanation, file: string): string[] {
  if (status === "satisfiable") return ["The problem has a solution, so there is nothing to explain."];
  if (status === "unknown") return ["Stopped before it was known whether the problem has a solution."];
  if (constraints.length === 0)
    return ["No constraint is to blame: the bounds of a variable, or the top cost, cannot be met."];
  const remark = minimal ? "Without any one of them, the others can" : "The search was stopped, so fewer may be enough";
  const count = constraints.length;
  return [
    count === 1 ? "This constraint cannot hold:" : `These ${count} constraints cannot all hold. ${remark}:`,
    ...constraints.map(({ line, name, text }) => `${file}:${line}: ${name === null ? "" : `${name}: `}${text}`),
    ...ranges.map(({ name, lower, upper, lines }) => {
      const origin = lines.length === 0 ? "" : `, which follows from line ${lines.join(" and line ")}`;
      const range = [lower, name, upper].filter((text, at) => at === 1 || !text.endsWith("Infinity")).join(" <= ");
      return `given ${range}${origin}`;
    }),
  ];
}
