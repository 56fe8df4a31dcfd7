import type { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addSolverFlags } from "../solver-flags.ts";
import { listing } from "./list.ts";

export function defineSolve(command: Command): void {
  command.version(manifest.version).option("--list", "Show the schemes and presets.");
  addSolverFlags(command);
  command.action(() => {
    process.stdout.write(listing({}));
  });
}
