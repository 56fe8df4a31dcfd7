/** The running `cutplane` command, which is also the solver under test and its own worker. */
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../package.json" with { type: "json" };

/** The folder of the bundle that this module is part of. */
const bundle = dirname(fileURLToPath(import.meta.url));

export function ownCommand(): [node: string, script: string] {
  return [process.execPath, realpathSync(process.argv[1])];
}

export function ownFiles(): string[] {
  return [bundle];
}

export function ownVersion(): string {
  return manifest.version;
}
