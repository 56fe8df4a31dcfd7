import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

/** The built command: run `pnpm bundle` first. */
export const bin = fileURLToPath(new URL("../bin/cutplane.js", import.meta.url));

/** Starts the real command. `ended` gives its output and exit status; `printed(pattern)` waits for standard output. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, [bin, ...args], options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name]?.setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin?.on("error", () => {});
  const ended = new Promise((done) => child.on("close", (status) => done({ ...output, status })));
  const printed = (pattern) =>
    new Promise((done) => child.stdout.on("data", () => pattern.test(output.stdout) && done()));
  return { child, ended, printed };
}

/** Runs the real command to its end. */
export function cutplane(args, input = "", options = {}) {
  const { child, ended } = start(args, options);
  child.stdin.end(input);
  return ended;
}

/** A folder that is removed after the test file, and a function that writes a file into it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "cutplane-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const file = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, file };
}
