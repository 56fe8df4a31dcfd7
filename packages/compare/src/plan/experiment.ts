import type { AdapterName } from "../run/adapters.ts";
import { parseTemplate } from "./template.ts";

/** In seconds. */
export const defaultTimeLimit = 60;
export const defaultCheckerLimit = 600;

/** For each solver option, the values to try. */
export type OptionLists = Readonly<Record<string, readonly unknown[]>>;

/** Cutplane under every combination of the listed options. */
export interface CutplaneEntry {
  /** Null names the configurations by their options alone. */
  readonly name: string | null;
  readonly options: OptionLists;
  readonly plugins: readonly string[];
}

export interface ExternalEntry {
  readonly name: string;
  /** A template, with placeholders such as {file}. */
  readonly command: readonly string[];
  /** Where the command runs. */
  readonly directory: string;
  readonly adapter?: AdapterName;
  /** `opb` rewrites each instance as strict competition OPB. */
  readonly input?: "original" | "opb";
  readonly version?: string;
  /** Files and folders that belong to the solver, beyond those in its command. */
  readonly files?: readonly string[];
  /** Patterns for more of its counters. */
  readonly statistics?: Readonly<Record<string, string>>;
}

export type Entry = CutplaneEntry | ExternalEntry;

export interface ProofChecker {
  /** A template with {file} and {proof}. Exit status 0 accepts the proof. */
  readonly command: readonly string[];
  readonly directory: string;
  readonly seconds: number;
  /** What Cutplane writes. */
  readonly version: string;
}

/** What to run, gathered from flags and experiment files. */
export interface Experiment {
  readonly inputs: readonly string[];
  readonly entries: readonly Entry[];
  readonly seeds: readonly number[];
  readonly timeLimit: number;
  readonly memoryLimit: number | null;
  readonly checker?: ProofChecker;
  readonly literalDecimals?: boolean;
  /** Flip every switch of each Cutplane configuration, or those named. */
  readonly ablate?: boolean | readonly string[];
}

export function isExternal(entry: Entry): entry is ExternalEntry {
  return "command" in entry;
}

export function proofCheckerOf(
  command: string | readonly string[],
  seconds: number = defaultCheckerLimit,
  chosenVersion?: string,
): ProofChecker {
  const words = parseTemplate(command);
  const template = words.some((word) => word.includes("{proof}")) ? words : [...words, "{proof}"];
  // CakePB reads no other version.
  const version = chosenVersion ?? (/cake_pb[^/]*$/.test(words[0]) ? "3.0" : "2.0");
  return { command: template, directory: process.cwd(), seconds, version };
}
