import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { UserConfig } from "tsdown";

/** Commander loads this for a feature that the command does not use, and it takes several milliseconds of every start. */
const lateChildProcess = {
  name: "late-child-process",
  resolveId: {
    order: "pre",
    handler: (id: string, importer?: string) =>
      id === "node:child_process" && importer?.includes("commander") ? "\0late-child-process.cjs" : null,
  },
  load: (id: string) =>
    id === "\0late-child-process.cjs"
      ? 'module.exports = { get spawn() { return process.getBuiltinModule("node:child_process").spawn; } };'
      : null,
} as const;

/** The command as one bundle. It takes the workspace's packages from their sources, by the paths in tsconfig.json. */
export function commandBundle(root: string, neverBundle: string[] = []): UserConfig {
  return {
    name: "command",
    cwd: join(root, "apps/cli"),
    entry: ["src/main.ts"],
    tsconfig: join(root, "tsconfig.json"),
    platform: "node",
    format: "cjs",
    // Everything that a solve needs stays in main.cjs, though the parts that load later share it.
    outputOptions: {
      strict: true,
      // Every start reads the whole text, of which comments would be a fifth.
      comments: { legal: true, annotation: false, jsdoc: false },
      codeSplitting: { groups: [{ name: "main", tags: ["$initial"] }] },
    },
    plugins: [lateChildProcess],
    hooks: { "build:done": () => writeCodeCache(root) },
    dts: false,
    deps: { alwaysBundle: [/^@cutplane\//], onlyBundle: false, neverBundle },
    checks: { pluginTimings: false, legacyCjs: false },
    logLevel: "warn",
  };
}

/**
 * The bundle that ships: it needs nothing installed beside it, and lists the licences of the code that it holds.
 * The list must not have LICENSE in its name, or pnpm takes it for our own and leaves that out of the tarball.
 */
export async function shippedCommand(root: string): Promise<UserConfig> {
  const { default: license } = await import("rollup-plugin-license");
  const cwd = join(root, "apps/cli");
  return {
    ...commandBundle(root),
    plugins: [lateChildProcess, license({ cwd, thirdParty: { output: join(cwd, "dist/NOTICES.txt") } })],
  };
}

/** Makes the code cache for bin/cutplane.js, from what V8 has compiled by the end of a small solve. */
function writeCodeCache(root: string): void {
  const bundle = join(root, "apps/cli/dist/main.cjs");
  // ASCII is read several times faster. Its escapes mean the same in strings, patterns and names.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[\u0080-\uffff]/g, escaped));
  const solve = [join(root, "apps/cli/bin/cutplane.js"), join(root, "examples/roster.opb")];
  spawnSync(process.execPath, solve, { env: { CUTPLANE_WRITE_CODE_CACHE: "1" } });
}
