import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { isPresent } from "./download.ts";
import { filesOf, type Row, sourceOf } from "./manifest.ts";

const GRACE_SECONDS = 3;

export interface Answer {
  /** A solution of a model without an objective is `solved`. */
  readonly status: "optimal" | "solved" | "unsatisfiable" | "open" | "error";
  readonly value: number | null;
}

export interface Run extends Answer {
  readonly seconds: number;
}

/** The paths of a row's model and data. Those that are downloads must have their listed hashes. */
export async function inputsOf(row: Row): Promise<string[]> {
  if (!["min", "max", "sat"].includes(row.cell("sense"))) {
    throw new Error(`${row.place}: "sense" must be min, max or sat`);
  }
  const paths: string[] = [];
  for (const columns of filesOf(row)) {
    const path = resolve(row.folder, row.cell(columns.file));
    const isDownload = row.cell("repository") !== "";
    if (!(isDownload ? await isPresent(sourceOf(row, columns)) : existsSync(path))) {
      const cause = isDownload ? "is missing or changed: run fetch-benchmarks" : "is missing";
      throw new Error(`${row.place}: ${row.cell(columns.file)} ${cause}`);
    }
    paths.push(path);
  }
  return paths;
}

export interface Task {
  /** What follows `minizinc --solver`, split at spaces. */
  readonly solver: string;
  readonly inputs: readonly string[];
  readonly optimises: boolean;
  readonly limit: number;
}

/** The time is that of the whole command, flattening included. */
export function runMiniZinc({ solver, inputs, optimises, limit }: Task, signal: AbortSignal): Promise<Run> {
  const words = ["--solver", ...solver.trim().split(/\s+/), "--time-limit", `${Math.ceil(1000 * limit)}`];
  words.push("--output-mode", "dzn", "--output-objective", ...(optimises ? ["-a"] : []), ...inputs);
  const options = { signal, timeout: Math.ceil(1000 * (limit + GRACE_SECONDS)), maxBuffer: 2 ** 28 };
  const start = performance.now();
  return new Promise((finish, fail) => {
    const child = execFile("minizinc", words, options, (error, output, messages) => {
      if (signal.aborted) return fail(signal.reason);
      if (error?.code === "ENOENT") return fail(new Error("minizinc is not on the PATH"));
      const seconds = (performance.now() - start) / 1000;
      if (error === null || child.killed) return finish({ ...answerOf(output, optimises), seconds });
      console.error(`${solver} failed on ${inputs[0]}:\n${messages.trim().slice(-500)}`);
      finish({ status: "error", value: null, seconds });
    });
  });
}

export function answerOf(output: string, optimises: boolean): Answer {
  const lines = output.split(/\r?\n/);
  const objective = lines.findLast((line) => line.startsWith("_objective = "));
  const value = objective === undefined ? null : Number.parseFloat(objective.split("=")[1]);
  if (lines.includes("=====ERROR=====")) return { status: "error", value: null };
  if (lines.includes("=====UNSATISFIABLE=====")) return { status: "unsatisfiable", value };
  if (!optimises) return { status: lines.includes("----------") ? "solved" : "open", value };
  return { status: lines.includes("==========") ? "optimal" : "open", value };
}
