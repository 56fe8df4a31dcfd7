import { FORMATS } from "@cutplane/formats";
import { type Command, Option } from "commander";
import {
  flagOf,
  type OptionRow,
  type Options,
  optionNames,
  optionRows,
  type PluginRows,
  parseFlag,
} from "cutplane/internal";

const everydayGroups = ["Strategy", "Run"];

/** Gives a command one flag for each row of the option table. The tuning flags show only in the full help. */
export function addSolverFlags(command: Command, fullHelp = false): void {
  for (const name of optionNames()) {
    const row = optionRows[name];
    command.addOption(solverFlag(name, row).hideHelp(!fullHelp && !everydayGroups.includes(row.group)));
  }
}

export function solverFlag(name: string, row: OptionRow): Option {
  const choices = row.type === "choice" ? `${row.choices.join(" | ")}\n` : "";
  return new Option(`${flagOf(name)} <${placeholder(row)}>`, choices + row.description).helpGroup(`${row.group}:`);
}

export function formatFlag(...others: string[]): Option {
  return new Option("--format <name>", "By default found from the file's name or content.").choices([
    ...FORMATS,
    ...others,
  ]);
}

function placeholder(row: OptionRow): string {
  if (row.type === "choice") return "name";
  return row.type === "switch" ? "on|off" : (row.unit ?? "n");
}

/** The solver options among a command's parsed flags. */
export function solverOptions(flags: Readonly<Record<string, unknown>>, extra?: PluginRows): Options {
  const given = optionNames(extra).filter((name) => flags[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, parseFlag(name, String(flags[name]), extra)]));
}
