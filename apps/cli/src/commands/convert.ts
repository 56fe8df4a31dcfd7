import { fstatSync, statSync } from "node:fs";
import { constants } from "node:os";
import { pipeline } from "node:stream/promises";
import { FORMATS, type Format, formatOfName, writeProblem } from "@cutplane/formats";
import { readProblemFile, writeProblemFile } from "@cutplane/formats/node";
import { type Command, Option } from "commander";
import { Failure, UsageError } from "../exit.ts";
import { refuseMiniZinc } from "../flatzinc/flags.ts";
import { literalDecimalsFlag } from "../read-flags.ts";

interface Flags {
  readonly format?: Format;
  readonly literalDecimals?: boolean;
  readonly to?: Format;
  readonly strict?: boolean;
}

const EXAMPLES = `
Examples:
  cutplane convert roster.opb roster.lp
  cutplane convert plan.mps.xz plan.opb.gz --strict
  cutplane convert plan.lp - --to mps`;

export function define(command: Command): void {
  command
    .argument("<IN>", "The problem; - is standard input.")
    .argument("<OUT>", "The file to write, gzipped if it ends in .gz; - is standard output.")
    .addOption(new Option("--format <name>", "The input's format, if its name does not say.").choices(FORMATS))
    .addOption(literalDecimalsFlag())
    .addOption(new Option("--to <name>", "The output's format, if its name does not say.").choices(FORMATS))
    .option("--strict", "Write the competitions' OPB: linear, with min:, >=, = and x1 to xN.")
    .addHelpText("after", EXAMPLES)
    .action(convert);
}

async function convert(input: string, output: string, { format, literalDecimals, to, strict }: Flags): Promise<void> {
  const target = to ?? formatOfName(output);
  if (target === null) throw new UsageError(`the output's name does not say its format: use --to ${FORMATS.join("|")}`);
  if (strict && target !== "opb") throw new UsageError("--strict is only for OPB output");
  if (isSameFile(input, output)) throw new UsageError("the output is the input, which is never overwritten");
  refuseMiniZinc(input, format);
  const onWarning = (message: string): void => console.error(`warning: ${message}`);
  const problem = await readProblemFile(input, { format, literalDecimals, onWarning });
  try {
    if (output === "-")
      await pipeline(writeProblem(problem, target, { strict, onWarning }), process.stdout, { end: false });
    else
      await untilSignal((signal) => writeProblemFile(output, problem, { format: target, strict, onWarning, signal }));
  } catch (error) {
    throw error instanceof RangeError ? new Failure(`cannot write ${target.toUpperCase()}: ${error.message}`) : error;
  }
}

/** Compares the files themselves, so that links and redirections do not hide it. */
function isSameFile(input: string, output: string): boolean {
  const [read, written] = [input, output].map((path, descriptor) =>
    path === "-" ? fstatSync(descriptor, { bigint: true }) : statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  return read?.isFile() === true && read.dev === written?.dev && read.ino === written.ino;
}

/** Turns Ctrl-C and its kin into an abort, which lets the writer remove its unfinished file. */
async function untilSignal(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(name, () => controller.abort(128 + constants.signals[name]));
  }
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    process.exitCode = controller.signal.reason;
  }
}
