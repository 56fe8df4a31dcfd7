import { join } from "node:path";
import license from "rollup-plugin-license";
import type { UserConfig } from "tsdown";

/** `cutplane/compare` for the package in `cwd`. It holds the reports' libraries, so that the solver depends on none. */
export function compareBundle(root: string, cwd: string): UserConfig {
  return {
    name: "compare",
    cwd: root,
    entry: ["packages/compare/src/index.ts"],
    outDir: join(cwd, "dist/compare"),
    platform: "node",
    fixedExtension: false,
    deps: { onlyBundle: false },
    dts: { oxc: true },
    plugins: [license({ cwd: root, thirdParty: { output: join(cwd, "dist/compare/NOTICES.txt") } })],
    checks: { pluginTimings: false },
    logLevel: "warn",
  };
}
