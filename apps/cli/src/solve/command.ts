import { type Command, InvalidArgumentError, Option } from "commander";
import { optionRowsOf, resolveOptions } from "cutplane/internal";
import manifest from "../../package.json" with { type: "json" };
import { commands } from "../commands.ts";
import { exitWhenFlushed } from "../exit.ts";
import { FLATZINC, flatZincFlags, isFlatZinc, refuseMiniZinc, withLongNames } from "../flatzinc/flags.ts";
import { literalDecimalsFlag } from "../read-flags.ts";
import { addSolverFlags, formatFlag, solverOptions } from "../solver-flags.ts";
import { attachments } from "./attachments.ts";
import { parseDeadline, searchLimit } from "./deadline.ts";
import type { Flags, Job } from "./job.ts";
import { listing } from "./list.ts";
import { solveFile } from "./solve-file.ts";

const examples = `
Examples:
  cutplane problem.opb
  cutplane --time-limit 60 --json problem.lp.gz
  cutplane --learning galena-card --stats problem.opb
  cutplane --solutions 5 problem.opb
  generate | cutplane -

Exit status: 0 for any answer, 1 for bad input or a failure, 2 for bad usage.`;

/** The main command, `cutplane [options] FILE`. */
export function defineSolve(command: Command): void {
  command
    .description("Solve a problem over 0-1, integer and real variables, exactly.")
    .usage("[options] FILE [SECONDS]\n       cutplane COMMAND --help")
    .argument("[FILE]", "OPB, WBO, CNF, WCNF, LP, MPS or FlatZinc, compressed or not; - is standard input.")
    .argument("[SECONDS]", "Print the best solution within this time.")
    .addHelpText("after", () => commandList() + examples);
  addSolverFlags(command, process.argv.includes("--help-all"));
  command
    .optionsGroup("Input and output:")
    .addOption(formatFlag(FLATZINC))
    .addOption(literalDecimalsFlag())
    .option("--solutions <n|all>", "Print this many different solutions, best first.", parseCount)
    .option("--json", "Print one JSON object instead of the competition's lines.")
    .option("--stats", "Print the search's statistics as comment lines.")
    .addOption(
      new Option("--print-bounds", "Print the bound on the objective as it improves, as comment lines.").conflicts(
        "solutions",
      ),
    )
    .option("--quiet", "Print no warning and no live line.")
    .addOption(
      new Option("--exit-codes <style>", "Exit with 10, 20, 30 or 0, as SAT solvers do, or 40 if unbounded.").choices([
        "sat",
      ]),
    );
  command.optionsGroup("FlatZinc only:");
  for (const flag of flatZincFlags()) command.addOption(flag);
  command
    .optionsGroup("Study and certify:")
    .option("--plugin <file>", "Load strategies, techniques and their flags from a module. May be repeated.", collect);
  for (const { flags } of attachments) for (const flag of flags) command.addOption(flag);
  command
    .option("--replay <log>", "Propagate through a recorded search with the chosen back end. Needs no FILE.")
    .optionsGroup("About:")
    .option("--list", "Show the schemes and presets.")
    .version(manifest.version, "--version", "Show the version.")
    .helpOption("-h, --help", "Show this help.")
    .option("--help-all", "Show the help with the tuning options.")
    .on("option:help-all", () => command.help())
    .action((file: string | undefined, seconds: string | undefined, flags: Flags) =>
      run(command, file, seconds, withLongNames(flags, file)),
    );
}

async function run(
  command: Command,
  file: string | undefined,
  seconds: string | undefined,
  given: Flags,
): Promise<void> {
  const deadline = seconds === undefined ? undefined : parseDeadline(seconds, given);
  const flags = deadline === undefined ? given : { ...given, timeLimit: searchLimit(deadline) };
  const plugin = flags.plugin && (await (await import("../plugins.ts")).loadPlugins(flags.plugin));
  const extra = optionRowsOf(plugin ?? {});
  const job = (): Omit<Job, "file"> => ({ flags, plugin, config: resolveOptions(solverOptions(flags, extra), extra) });
  if (flags.list) process.stdout.write(listing(extra));
  else if (flags.replay !== undefined) await (await import("./replay.ts")).replayLog(flags.replay, file, job());
  else if (file === undefined) command.error("error: no FILE was given");
  else if (isFlatZinc(file, flags.format))
    await (await import("../flatzinc/solve.ts")).solveFlatZinc({ file, deadline, ...job() });
  else {
    refuseMiniZinc(file, flags.format);
    await solveFile({ file, deadline, ...job() });
  }
  await exitWhenFlushed();
}

function commandList(): string {
  return `\nCommands:\n${commands.map(({ name, summary }) => `  ${name.padEnd(9)} ${summary}\n`).join("")}`;
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function parseCount(text: string): number {
  if (text === "all") return Number.POSITIVE_INFINITY;
  if (/^0*[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a positive integer, or all.");
}
