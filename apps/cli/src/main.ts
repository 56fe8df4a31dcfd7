import { Command } from "commander";
import { commands } from "./commands.ts";
import { reportFailure, watchOutput } from "./exit.ts";
import { defineSolve } from "./solve/command.ts";
import { isWorker } from "./threads/spawn.ts";

async function main(args: string[]): Promise<void> {
  const subcommand = commands.find(({ name }) => name === args[0]);
  const name = subcommand ? `cutplane ${subcommand.name}` : "cutplane";
  const program = new Command(name).exitOverride().showHelpAfterError(`Try '${name} --help'.`);
  if (subcommand)
    (await subcommand.load()).define(
      program.description(subcommand.summary).helpOption("-h, --help", "Show this help."),
    );
  else defineSolve(program);
  if (args.some((arg) => arg.startsWith("--plugin") || arg.startsWith("--experiment")))
    await (await import("./plugin-flags.ts")).addPluginFlags(program, args);
  await program.parseAsync(subcommand ? args.slice(1) : args, { from: "user" });
}

if (!isWorker()) {
  watchOutput();
  main(process.argv.slice(2)).catch(reportFailure);
} else {
  void import("./threads/worker.ts").then(({ work }) => work());
}
