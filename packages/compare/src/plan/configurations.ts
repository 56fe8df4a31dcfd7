import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import type { CutplaneCommand, OptionValues, Switch } from "../cutplane-command.ts";
import { Failure, messageOf, UsageError } from "../errors.ts";
import { optionLabel, valueLabel } from "../option-text.ts";
import { type AdapterName, adapterFor } from "../run/adapters.ts";
import type { Limits, RunFacts, SolverFacts } from "../store/record.ts";
import {
  type CutplaneEntry,
  type Experiment,
  type ExternalEntry,
  isExternal,
  type OptionLists,
  type ProofChecker,
} from "./experiment.ts";
import { hashFiles, hashOf } from "./identity.ts";

/** How to start a solver and read its output. */
export interface Launch {
  /** Taken literally. */
  readonly program: readonly string[];
  /** The arguments that follow, with placeholders. */
  readonly template: readonly string[];
  readonly directory: string;
  readonly adapter: AdapterName;
  readonly input: "original" | "opb";
  readonly statistics: Readonly<Record<string, string>>;
  /** The files that make up the solver, and their hash when the comparison began. */
  readonly files: readonly string[];
  readonly filesHash: string;
  /** Present if the solver writes a proof that is to be checked. */
  readonly checker?: ProofChecker;
  /** Whether the instance is converted, and the answer checked, with its long decimals taken literally. */
  readonly literalDecimals?: boolean;
}

export interface Configuration {
  readonly name: string;
  readonly solver: SolverFacts;
  readonly options: RunFacts["options"];
  readonly limits: Limits;
  readonly launch: Launch;
  /** Absent for an external solver. */
  readonly switches?: readonly Switch[];
}

export async function configurationsOf(experiment: Experiment, cutplane: CutplaneCommand): Promise<Configuration[]> {
  const limits = { seconds: experiment.timeLimit, megabytes: experiment.memoryLimit };
  const configurations: Configuration[] = [];
  for (const entry of experiment.entries) {
    try {
      configurations.push(...(isExternal(entry) ? [external(entry, limits)] : await matrix(entry, limits, cutplane)));
    } catch (error) {
      throw new Failure(entry.name === null ? messageOf(error) : `${entry.name}: ${messageOf(error)}`);
    }
  }
  const repeated = configurations.find(({ name }, index) => configurations.findIndex((c) => c.name === name) < index);
  if (repeated) throw new UsageError(`two configurations are named "${repeated.name}"`);
  const { checker } = experiment;
  const reading = experiment.literalDecimals ? configurations.map(withLiteralDecimals) : configurations;
  return checker ? reading.map((configuration) => withProofs(configuration, checker)) : reading;
}

/** It changes what an instance means, so it is part of every solver's identity. */
function withLiteralDecimals(configuration: Configuration): Configuration {
  const { solver, options, launch } = configuration;
  const flag = "--literal-decimals";
  const program = options === null ? launch.program : [...launch.program, flag];
  const identity = hashOf([solver.identity, flag]);
  return { ...configuration, solver: { ...solver, identity }, launch: { ...launch, program, literalDecimals: true } };
}

/** An external solver takes part if its command has a place for the proof. */
function withProofs(configuration: Configuration, checker: ProofChecker): Configuration {
  const { solver, options, launch } = configuration;
  const flags = options === null ? [] : ["--proof", "{proof}", "--proof-version", checker.version];
  const template = [...flags, ...launch.template];
  if (!template.some((word) => word.includes("{proof}"))) return configuration;
  const program = findProgram(checker.command[0], checker.directory);
  const identity = hashOf([solver.identity, flags, checker.command, checker.seconds, hashFiles([program])]);
  return { ...configuration, solver: { ...solver, identity }, launch: { ...launch, template, checker } };
}

async function matrix(entry: CutplaneEntry, limits: Limits, cutplane: CutplaneCommand): Promise<Configuration[]> {
  const files = [...cutplane.files, ...entry.plugins];
  const filesHash = hashFiles(files);
  const plugins = entry.plugins.length > 0 ? { plugins: entry.plugins.map((path) => basename(path)) } : {};
  const solver = { version: cutplane.version, identity: filesHash, ...plugins };
  const choices = combinations(entry.options);
  const limited = choices.map((chosen) => ({ ...chosen, timeLimit: chosen.timeLimit ?? limits.seconds }));
  return (await cutplane.resolve(limited, entry.plugins)).map(({ options, flags, switches }, index) => {
    return {
      name: nameOf(entry, choices[index]),
      solver,
      options,
      switches,
      limits: { ...limits, seconds: limited[index].timeLimit as number },
      launch: {
        program: [...cutplane.program, ...entry.plugins.flatMap((path) => ["--plugin", path]), ...flags],
        template: ["--seed", "{seed}", "--stats", "--print-bounds", "{file}"],
        directory: process.cwd(),
        adapter: "cutplane",
        input: "original",
        statistics: {},
        files,
        filesHash,
      },
    };
  });
}

function combinations(lists: OptionLists): OptionValues[] {
  return Object.entries(lists).reduce<OptionValues[]>(
    (partial, [name, values]) => partial.flatMap((options) => values.map((value) => ({ ...options, [name]: value }))),
    [{}],
  );
}

/** Names a configuration by the options that vary: by the value alone where that speaks for itself. */
function nameOf({ name, options: lists }: CutplaneEntry, chosen: OptionValues): string {
  const axes = Object.entries(lists).filter(([, values]) => values.length > 1);
  const parts = axes.map(([option]) => {
    const value = chosen[option] ?? null;
    const shared = axes.some(([other, values]) => other !== option && values.includes(value));
    const telling = typeof value === "string" && !["on", "off", "none"].includes(value) && !shared;
    return telling ? value : `${optionLabel(option)}=${value === null ? "default" : valueLabel(value)}`;
  });
  return [...(name === null ? [] : [name]), ...parts].join(" ") || "cutplane";
}

function external(entry: ExternalEntry, limits: Limits): Configuration {
  const { command, directory, input = "original", statistics = {} } = entry;
  const [word, ...template] = command;
  if (limits.megabytes === null && template.some((argument) => argument.includes("{memory}"))) {
    throw new Error("{memory} needs --memory-limit");
  }
  const program = findProgram(word, directory);
  const adapter = entry.adapter ?? adapterFor(basename(program));
  const mentioned = template.map((argument) => resolve(directory, argument)).filter(isSolverFile);
  const files = [program, ...mentioned, ...(entry.files ?? [])];
  const filesHash = hashFiles(files);
  const identity = hashOf([template, adapter, input, statistics, filesHash]);
  return {
    name: entry.name,
    solver: { version: entry.version ?? null, identity, command },
    options: null,
    limits,
    launch: { program: [program], template, directory, adapter, input, statistics, files, filesHash },
  };
}

function findProgram(word: string, directory: string): string {
  const folders = word.includes("/") ? [""] : (process.env.PATH ?? "").split(delimiter);
  const program = folders
    .map((folder) => resolve(directory, folder, word))
    .find((path) => isFile(path, constants.X_OK));
  if (program === undefined) throw new Failure(`no such program: ${word}`);
  return program;
}

/** /dev/stdout is a regular file too, when output is redirected. */
function isSolverFile(path: string): boolean {
  return !path.startsWith("/dev/") && isFile(path, constants.R_OK);
}

function isFile(path: string, permission: number): boolean {
  try {
    accessSync(path, permission);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
