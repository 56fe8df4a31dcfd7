// All that a solve of any other format loads of FlatZinc.

import { InvalidArgumentError, Option } from "commander";
import { Failure, UsageError } from "../exit.ts";

/** FlatZinc's standard flags, which have no long names. */
export interface FlatZincFlags {
  readonly a?: boolean;
  readonly n?: number;
  readonly i?: boolean;
  readonly f?: boolean;
  readonly s?: boolean;
  readonly v?: boolean;
  readonly p?: number;
  readonly r?: number;
  readonly t?: number;
}

export const FLATZINC = "fzn";

export function flatZincFlags(): Option[] {
  return [
    new Option("-a", "Print all solutions, or each better one if there is an objective."),
    new Option("-n <count>", "Print this many solutions, if there is no objective.").argParser(parseNatural),
    new Option("-i", "Print each better solution."),
    new Option("-f", "Ignore the model's search annotations."),
    new Option("-s", "Print statistics."),
    new Option("-v", "Report progress on standard error."),
    new Option("-p <threads>", "As --threads.").argParser(parseNatural).conflicts("threads"),
    new Option("-r <seed>", "As --seed, modulo 2^32.").argParser(parseSeed).conflicts("seed"),
    new Option("-t <milliseconds>", "As --time-limit. 0 is none.").argParser(parseNatural).conflicts("timeLimit"),
  ];
}

export function isFlatZinc(file: string, format: string | undefined): boolean {
  return format === undefined ? /\.fzn(\.(gz|bz2|xz|zstd?))?$/i.test(file) : format === FLATZINC;
}

/** For a command that is about to read a linear format, which would take these files for malformed OPB. */
export function refuseMiniZinc(file: string, format: string | undefined): void {
  if (format !== undefined) return;
  if (isFlatZinc(file, format)) throw new Failure(`${file} is FlatZinc, which this command does not read`);
  if (/\.mzn$/i.test(file))
    throw new Failure(
      `${file} is a MiniZinc model: run cutplane minizinc once, and then minizinc --solver cutplane FILE`,
    );
}

/** Adds the solver's options that the standard flags stand for. No other format takes those flags. */
export function withLongNames<Flags extends FlatZincFlags & { format?: string }>(
  flags: Flags,
  file: string = "",
): Flags {
  const given = Object.keys(flags).find((name) => name.length === 1);
  if (given === undefined) return flags;
  if (!isFlatZinc(file, flags.format))
    throw new UsageError(`-${given} is only for FlatZinc: a .fzn file, or --format fzn`);
  const { p, r, t } = flags;
  return {
    ...flags,
    ...(p !== undefined && { threads: p }),
    ...(r !== undefined && { seed: r }),
    ...(t && { timeLimit: t / 1000 }),
  };
}

function parseNatural(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number that is not negative.");
}

function parseSeed(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(BigInt.asUintN(32, BigInt(text)));
  throw new InvalidArgumentError("It must be an integer.");
}
