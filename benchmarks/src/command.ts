import { constants } from "node:os";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { messageOf } from "../../packages/compare/src/errors.ts";

/** The folder of the manifests, seen from `src` and from `dist` alike. */
export const benchmarks: string = fileURLToPath(new URL("..", import.meta.url));

/** Runs a script. An error is one line, and a signal lets the script clean up before it ends. */
export async function runCommand(command: Command, main: (signal: AbortSignal) => Promise<boolean>): Promise<void> {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      stop.abort(new Error("stopped"));
    });
  }
  command.exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2)).parse();
  try {
    if (!(await main(stop.signal))) process.exitCode = 1;
  } catch (error) {
    console.error(`${command.name()}: ${messageOf(stop.signal.reason ?? error)}`);
    process.exitCode ??= 1;
  }
}
