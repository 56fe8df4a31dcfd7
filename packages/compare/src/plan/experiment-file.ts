import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Failure, messageOf } from "../errors.ts";
import { adapters } from "../run/adapters.ts";
import type { CutplaneEntry, Entry, ExternalEntry } from "./experiment.ts";
import { parseTemplate } from "./template.ts";

export interface ExperimentFile {
  readonly inputs: readonly string[];
  readonly entries: readonly Entry[];
  readonly seeds?: number;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly literalDecimals?: boolean;
  readonly ablate?: boolean | readonly string[];
}

type Fields = Record<string, unknown>;
type Rule = readonly [expectation: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);
const oneOf = (choices: string[]): Rule => [`one of ${choices.join(", ")}`, (v) => choices.includes(v as string)];
const paths: Rule = ["a list of paths", isTexts];
const positive: Rule = ["a positive number", (value) => typeof value === "number" && value > 0];

const fileRules: Record<string, Rule> = {
  version: ["1, the only version that this Cutplane reads", (value) => value === 1],
  inputs: paths,
  configurations: ["an object from names to configurations", isObject],
  seeds: ["a positive integer", (value) => Number.isInteger(value) && (value as number) > 0],
  timeLimit: positive,
  memoryLimit: positive,
  literalDecimals: ["true or false", (value) => typeof value === "boolean"],
  ablate: ["true, false or a list of switches", (value) => typeof value === "boolean" || isTexts(value)],
};

const cutplaneRules: Record<string, Rule> = {
  options: ["an object of solver options", isObject],
  plugins: paths,
};

const externalRules: Record<string, Rule> = {
  command: ["a string or a list of strings", (value) => isText(value) || isTexts(value)],
  adapter: oneOf(Object.keys(adapters)),
  input: oneOf(["original", "opb"]),
  version: ["a string", isText],
  files: paths,
  statistics: [
    "an object from names to regular expressions",
    (value) => isObject(value) && Object.values(value as Fields).every(isPattern),
  ],
};

/** Paths in the file are relative to it. */
export function readExperimentFile(path: string): ExperimentFile {
  const directory = dirname(resolve(path));
  return within(path, () => {
    const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    return parseExperiment(parseJson(text), directory);
  });
}

/** Checks the content of an experiment file, whose paths are relative to `directory`. */
export function parseExperiment(content: unknown, directory: string): ExperimentFile {
  const { inputs, configurations = {}, ...settings } = checked(content, fileRules);
  const entries = Object.entries(configurations as Fields).map(([name, value]) => {
    const read = isObject(value) && "command" in (value as Fields) ? externalEntry : cutplaneEntry;
    return within(`configuration "${name}"`, () => read(name, value, directory));
  });
  return { ...settings, inputs: resolveAll(inputs, directory), entries };
}

function cutplaneEntry(name: string, value: unknown, directory: string): CutplaneEntry {
  const { options = {}, plugins } = checked(value, cutplaneRules);
  const lists = Object.entries(options as Fields).map(([option, values]): [string, unknown[]] => [
    option,
    [values].flat(),
  ]);
  for (const [option, values] of lists) {
    if (option === "seed") throw new Error('seeds belong to the whole experiment: use "seeds"');
    if (values.length === 0) throw new Error(`"${option}" lists no value`);
  }
  return { name, options: Object.fromEntries(lists), plugins: resolveAll(plugins, directory) };
}

function externalEntry(name: string, value: unknown, directory: string): ExternalEntry {
  const { command, files, ...rest } = checked(value, externalRules);
  const template = parseTemplate(command as string | string[]);
  return { ...rest, name, directory, command: template, files: resolveAll(files, directory) };
}

function checked(value: unknown, rules: Record<string, Rule>): Fields {
  if (!isObject(value)) throw new Error("expected an object");
  for (const [name, field] of Object.entries(value as Fields)) {
    if (!Object.hasOwn(rules, name)) throw new Error(`unknown field "${name}"; use ${Object.keys(rules).join(", ")}`);
    const [expectation, accepts] = rules[name];
    if (field !== undefined && !accepts(field)) throw new Error(`"${name}" must be ${expectation}`);
  }
  return value as Fields;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (_: string, offset: string): string => `on line ${text.slice(0, Number(offset)).split("\n").length}`;
    throw new Error(messageOf(error).replace(/at position (\d+).*/, lineAt));
  }
}

function isPattern(source: unknown): boolean {
  try {
    return typeof source === "string" && new RegExp(source) instanceof RegExp;
  } catch {
    return false;
  }
}

function resolveAll(list: unknown, directory: string): string[] {
  return ((list ?? []) as string[]).map((path) => resolve(directory, path));
}

function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Failure(`${place}: ${messageOf(error)}`);
  }
}
