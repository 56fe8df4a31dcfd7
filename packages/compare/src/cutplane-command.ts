/** The `cutplane` command is the solver under test, the worker that times each run, and the judge of options. */
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Failure } from "./errors.ts";

export type OptionValues = Readonly<Record<string, unknown>>;

/** An option that is on or off, as one configuration has it. Counters are named as in a run's `stats`. */
export interface Switch {
  readonly name: string;
  readonly isOn: boolean;
  /** The opposite value, and the arguments that ask for it. */
  readonly flipped: unknown;
  readonly flags: readonly string[];
  /** While it is on, one of these counters moves whenever it changes the search. */
  readonly firedBy?: readonly string[];
  /** Unless one of these moves, the switch does not matter, on or off. */
  readonly mattersOnlyIf?: readonly string[];
}

export interface ResolvedOptions {
  /** Every option, with the defaults filled in. */
  readonly options: OptionValues;
  /** The arguments that ask the command for them. */
  readonly flags: readonly string[];
  readonly switches: readonly Switch[];
}

export interface CutplaneCommand {
  readonly program: readonly [node: string, script: string];
  /** The files and folders whose content is the solver's identity. */
  readonly files: readonly string[];
  readonly version: string;
  /** This package knows no option: the command checks them all, those of plug-ins too. */
  resolve(choices: readonly OptionValues[], plugins: readonly string[]): Promise<ResolvedOptions[]>;
}

/** The command that was installed with this package. It is asked in a process of its own, where plug-ins load too. */
export function installedCommand(): CutplaneCommand {
  const manifest = commandManifest();
  const script = join(dirname(manifest), "bin/cutplane.js");
  return {
    program: [process.execPath, script],
    files: [join(dirname(manifest), "dist")],
    version: JSON.parse(readFileSync(manifest, "utf8")).version,
    resolve: async (choices, plugins) => {
      const asked = promisify(execFile)(process.execPath, [script, "compare", "--resolve"], { maxBuffer: 2 ** 28 });
      asked.child.stdin?.on("error", () => {}).end(JSON.stringify({ choices, plugins }));
      const { stdout } = await asked.catch(({ stderr, message }) => {
        throw new Failure(stderr?.trim().replace(/^error: /, "") || message);
      });
      // A plug-in may print as it loads, so the answer is the last line.
      return JSON.parse(stdout.slice(stdout.lastIndexOf("\n") + 1));
    },
  };
}

/** An install from a git URL has this package in dist/compare, and the command beside it. */
function commandManifest(): string {
  const beside = fileURLToPath(new URL("../../apps/cli/package.json", import.meta.url));
  return existsSync(beside) ? beside : createRequire(import.meta.url).resolve("@cutplane/cli/package.json");
}
