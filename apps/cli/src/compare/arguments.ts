import { resolve } from "node:path";
import {
  defaultCheckerLimit,
  defaultTimeLimit,
  type Entry,
  type Experiment,
  type ExternalEntry,
  isExternal,
  type ProofChecker,
  parseTemplate,
  proofCheckerOf,
  readExperimentFile,
} from "@cutplane/compare/internal";
import { type Command, InvalidArgumentError, Option } from "commander";
import { flagOf, type OptionName, optionNames, type PluginRows, parseFlag } from "cutplane/internal";
import { UsageError } from "../exit.ts";
import { literalDecimalsFlag } from "../read-flags.ts";
import { pluginRows } from "./solver-options.ts";

/** The flags of the comparison itself. Each solver option is there too, as the text of its list. */
export type Flags = Partial<Record<OptionName, string>> & {
  readonly out: string;
  readonly experiment?: string[];
  readonly solver?: string[];
  readonly plugin?: string[];
  readonly seeds?: number;
  readonly memoryLimit?: number;
  readonly jobs?: number;
  readonly executor: "local" | "slurm";
  readonly sbatch?: string[];
  readonly proofChecker?: string;
  readonly proofVersion?: string;
  readonly proofTimeLimit?: number;
  readonly literalDecimals?: boolean;
  readonly ablate?: boolean;
  readonly switches?: string;
  readonly keepLogs?: boolean;
  readonly replay?: boolean;
  readonly report?: string;
  readonly worker?: boolean;
  readonly resolve?: boolean;
  readonly slurmTask?: string;
};

const moreHelp = `
Every solver option (see cutplane --help-all) takes a list, and the lists form a matrix.

Examples:
  cutplane compare instances/ --learning division,galena-card --seeds 3 --time-limit 10
  cutplane compare set.tsv --solver 'roundingsat=roundingsat --print-sol=1 {file}'
  cutplane compare instances/ --ablate --time-limit 10
  cutplane compare --experiment study.json --executor slurm --sbatch=--partition=short
  cutplane compare --report results/`;

export function addFlags(command: Command): Command {
  command
    .argument("[inputs...]", "instance files, folders of them, or TSV manifests")
    .option("--out <folder>", "where results and reports go; the same command resumes", "results")
    .option("--experiment <file>", "a JSON file of named configurations (repeatable)", collect)
    .option("--solver <name=command>", "an external solver (repeatable)", collect)
    .option("--ablate", "also run with each switch flipped, and rank the switches by their effect")
    .option("--switches <list>", "ablate only these switches, such as symmetry,lp-cuts", extend)
    .option("--plugin <file>", "a plug-in for the Cutplane runs (repeatable)", collect)
    .addOption(new Option("--seeds <n>", "run with the seeds 0 to n - 1").argParser(count).conflicts("seed"))
    .option("--time-limit <seconds>", `wall-clock limit of each run (default: ${defaultTimeLimit})`)
    .option("--memory-limit <megabytes>", "resident memory limit of each run", count)
    .option("--jobs <n>", "runs at a time (default: 1; on Slurm, no limit)", count)
    .addOption(new Option("--executor <name>", "where the runs go").choices(["local", "slurm"]).default("local"))
    .option("--sbatch <argument>", "one more argument for sbatch (repeatable)", collect)
    .option("--proof-checker <command>", "have the runs write proofs, and check them with this")
    .addOption(
      new Option("--proof-version <version>", "of Cutplane's proofs (default: 3.0 for cake_pb, else 2.0)").choices([
        "3.0",
        "2.0",
        "1.2",
      ]),
    )
    .option("--proof-time-limit <seconds>", `limit of each check (default: ${defaultCheckerLimit})`, count)
    .addOption(literalDecimalsFlag())
    .option("--keep-logs", "keep the output of every run, not only of failed ones")
    .option("--replay", "record each search once, under the first configuration, and replay it under each")
    .option("--report <folder>", "run nothing, and rebuild the reports from the stored results")
    .addOption(new Option("--resolve").hideHelp())
    .addOption(new Option("--worker").hideHelp())
    .addOption(new Option("--slurm-task <folder>").hideHelp())
    .addHelpText("after", moreHelp);
  for (const name of optionNames().filter((option) => option !== "timeLimit")) {
    command.addOption(new Option(`${flagOf(name)} <list>`).argParser(extend).hideHelp());
  }
  return command;
}

/** Flags override experiment files, and a later file overrides an earlier one. */
export async function experimentOf(inputs: readonly string[], flags: Flags): Promise<Experiment> {
  const files = (flags.experiment ?? []).map(readExperimentFile);
  const setting = (name: "seeds" | "timeLimit" | "memoryLimit") => files.findLast((file) => name in file)?.[name];
  const plugins = (flags.plugin ?? []).map((path) => resolve(path));
  const named = files.flatMap((file) => file.entries);
  const extra = await pluginRows([...plugins, ...named.flatMap((entry) => (isExternal(entry) ? [] : entry.plugins))]);
  const { seed, timeLimit = [], ...lists } = optionLists(flags, extra);
  if (timeLimit.includes(0)) throw new UsageError("--time-limit must be positive");
  const options = timeLimit.length > 1 ? { ...lists, timeLimit } : lists;

  const asksForCutplane = named.length === 0 || Object.keys(options).length + plugins.length > 0;
  const unnamed: Entry[] = asksForCutplane && named.every(isExternal) ? [{ name: null, options: {}, plugins: [] }] : [];
  const entries = [...unnamed, ...named, ...(flags.solver ?? []).map(externalEntry)].map((entry) =>
    isExternal(entry)
      ? entry
      : { ...entry, options: { ...entry.options, ...options }, plugins: [...entry.plugins, ...plugins] },
  );

  const allInputs = inputs.length > 0 ? inputs : files.flatMap((file) => file.inputs);
  if (allInputs.length === 0) throw new UsageError("name the instances: files, folders or TSV manifests");
  return {
    inputs: allInputs,
    entries,
    seeds: (seed as number[] | undefined) ?? [...Array(flags.seeds ?? setting("seeds") ?? 1).keys()],
    timeLimit: timeLimit.length > 0 ? Math.max(...(timeLimit as number[])) : (setting("timeLimit") ?? defaultTimeLimit),
    memoryLimit: flags.memoryLimit ?? setting("memoryLimit") ?? null,
    checker: checkerOf(flags),
    ablate:
      flags.switches?.split(",").map((name) => name.trim()) ??
      flags.ablate ??
      files.findLast((file) => "ablate" in file)?.ablate,
    literalDecimals: flags.literalDecimals ?? files.findLast((file) => "literalDecimals" in file)?.literalDecimals,
  };
}

function checkerOf({ proofChecker, proofVersion, proofTimeLimit }: Flags): ProofChecker | undefined {
  if (proofChecker === undefined) {
    if (proofVersion ?? proofTimeLimit) throw new UsageError("the other --proof flags need --proof-checker");
    return undefined;
  }
  return proofCheckerOf(proofChecker, proofTimeLimit, proofVersion);
}

function optionLists(flags: Flags, extra: PluginRows): Record<string, unknown[]> {
  const lists = optionNames(extra).flatMap((name) => {
    const values = flags[name]?.split(",").map((text) => parseFlag(name, text.trim(), extra));
    return values === undefined ? [] : [[name, [...new Set(values)]]];
  });
  return Object.fromEntries(lists);
}

function externalEntry(text: string): ExternalEntry {
  const [, name, command] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new UsageError(`--solver takes NAME=COMMAND, not "${text}"`);
  return { name, command: parseTemplate(command), directory: process.cwd() };
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function extend(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}

function count(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a positive integer.");
  return Number(text);
}
