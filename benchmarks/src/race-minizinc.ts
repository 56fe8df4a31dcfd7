import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { benchmarks, runCommand } from "./command.ts";
import { readRows } from "./manifest.ts";
import { inputsOf, type Run, runMiniZinc } from "./minizinc-runs.ts";
import { cellsOf, type Heat, isContradicted, summaryOf, tableHead, tableRow } from "./minizinc-table.ts";

const LONGEST_LIMIT = 1e6;

const command = new Command("race-minizinc")
  .description("Run solvers in turn on MiniZinc models, and print Markdown tables.")
  .argument("<solvers...>", 'what follows "minizinc --solver", such as cutplane or "chuffed -f"')
  .option("--manifest <file>", "the models, with their data and sense (default: the set minizinc)")
  .option("--time-limit <seconds>", "limit of each run, flattening included", seconds, 10);

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= LONGEST_LIMIT) return Number(text);
  throw new InvalidArgumentError(`It must be a positive number up to ${LONGEST_LIMIT}.`);
}

await runCommand(command, async (signal) => {
  const { manifest = join(benchmarks, "minizinc.tsv"), timeLimit: limit } = command.opts();
  const solvers = command.args;
  const rows = readRows(manifest);
  const inputs = await Promise.all(rows.map(inputsOf));
  const heats: Heat[] = [];
  console.log(tableHead(["Model", ...solvers]));
  for (const [index, { cell }] of rows.entries()) {
    const runs: Run[] = [];
    for (let turn = 0; turn < solvers.length; turn++) {
      // The first turn rotates, so that no solver always meets cold caches.
      const at = (index + turn) % solvers.length;
      const task = { solver: solvers[at], inputs: inputs[index], optimises: cell("sense") !== "sat", limit };
      runs[at] = await runMiniZinc(task, signal);
    }
    heats.push({ maximises: cell("sense") === "max", expected: cell("expected"), runs });
    console.log(tableRow([cell("data_path") || cell("data") || cell("file"), ...cellsOf(heats[index])]));
  }
  console.log(`\n${summaryOf(solvers, heats, limit)}`);
  return !heats.some((heat) => heat.runs.some((run) => run.status === "error" || isContradicted(run, heat)));
});
