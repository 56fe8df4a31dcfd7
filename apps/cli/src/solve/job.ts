import type { Config, Plugin } from "cutplane/internal";
import type { FlatZincFlags } from "../flatzinc/flags.ts";
import type { ReadFlags } from "../read-flags.ts";

/** The parsed command line. Solver options and attachments' flags are in it too, by their camelCase names. */
export interface Flags extends ReadFlags, FlatZincFlags {
  readonly solutions?: number;
  readonly json?: boolean;
  readonly stats?: boolean;
  readonly printBounds?: boolean;
  readonly quiet?: boolean;
  readonly exitCodes?: "sat";
  readonly replay?: string;
  readonly list?: boolean;
  readonly plugin?: readonly string[];
  readonly [name: string]: unknown;
}

/** What the user asked for. */
export interface Job {
  readonly file: string;
  readonly flags: Flags;
  readonly config: Config;
  /** The seconds from the start of the process within which the answer must be out. */
  readonly deadline?: number;
  /** What the files of `flags.plugin` define. */
  readonly plugin?: Plugin;
}
