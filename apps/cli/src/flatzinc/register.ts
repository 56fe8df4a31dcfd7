import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { flagOf, optionNames, optionRows } from "cutplane/internal";
import manifest from "../../package.json" with { type: "json" };
import { naming } from "../exit.ts";
import { flatZincFlags } from "./flags.ts";

const EXAMPLES = `
Examples:
  cutplane minizinc
  minizinc --solver cutplane model.mzn data.dzn`;

export function define(command: Command): void {
  command
    .argument("[FOLDER]", "Where to write cutplane.msc. By default, MiniZinc's folder for your solvers.")
    .option("--remove", "Delete that file instead.")
    .addHelpText("after", EXAMPLES)
    .action(register);
}

function register(folder: string | undefined, { remove }: { remove?: boolean }): void {
  const solvers = resolve(folder ?? userSolvers());
  const path = join(solvers, "cutplane.msc");
  naming(path, () => {
    if (remove) return rmSync(path);
    mkdirSync(solvers, { recursive: true });
    writeFileSync(path, `${JSON.stringify(configuration(), null, 2)}\n`);
  });
  process.stdout.write(`${remove ? "Removed" : "Wrote"} ${path}\n`);
}

function userSolvers(): string {
  const { APPDATA } = process.env;
  return process.platform === "win32" && APPDATA
    ? join(APPDATA, "MiniZinc/solvers")
    : join(homedir(), ".minizinc/solvers");
}

/** It names this Node, since an IDE may not have it on its path. */
function configuration(): object {
  const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  // MiniZinc has flags of its own for the run's limits, seed and threads.
  const tuning = optionNames().filter((name) => optionRows[name].group !== "Run");
  return {
    id: "org.cutplane.cutplane",
    name: "Cutplane",
    description: "An exact integer and pseudo-Boolean solver",
    version: manifest.version,
    executable: [process.execPath, beside("../bin/cutplane.js")],
    mznlib: beside("../minizinc/library"),
    tags: ["cp", "lcg", "int"],
    stdFlags: flatZincFlags().map(({ short }) => short),
    extraFlags: tuning.map((name) => [flagOf(name), optionRows[name].description, "string", ""]),
    supportsMzn: false,
    supportsFzn: true,
    needsSolns2Out: true,
  };
}
