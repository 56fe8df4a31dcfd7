import type { Command } from "commander";

interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /**
   * Called only when the sub-command runs. `define` adds its arguments, options and action. The action may set
   * `process.exitCode`, or throw one of the errors that exit.ts lists.
   */
  load(): Promise<{ define(command: Command): void }>;
}

/** One entry for each sub-command: `{ name, summary, load: () => import("./name/command.ts") }`. */
export const commands: readonly Subcommand[] = [
  { name: "compare", summary: "Compare configurations and solvers.", load: () => import("./compare/command.ts") },
  { name: "check", summary: "Verify any solver's answer.", load: () => import("./commands/check.ts") },
  { name: "convert", summary: "Write a problem in another format.", load: () => import("./commands/convert.ts") },
  {
    name: "explain",
    summary: "Find constraints that cannot hold together.",
    load: () => import("./explain/command.ts"),
  },
  { name: "minizinc", summary: "Register as a solver with MiniZinc.", load: () => import("./flatzinc/register.ts") },
];
