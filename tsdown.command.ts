import { join } from "node:path";
import type { UserConfig } from "tsdown";

/** The command as one bundle. It takes the workspace's packages from their sources, by the paths in tsconfig.json. */
export function commandBundle(root: string, neverBundle: string[] = []): UserConfig {
  return {
    name: "command",
    cwd: join(root, "apps/cli"),
    entry: ["src/main.ts"],
    tsconfig: join(root, "tsconfig.json"),
    platform: "node",
    fixedExtension: false,
    dts: false,
    deps: { alwaysBundle: [/^@cutplane\//], onlyBundle: false, neverBundle },
    checks: { pluginTimings: false },
    logLevel: "warn",
  };
}

/** The bundle that ships: it needs nothing installed beside it, and lists the licences of the code that it holds. */
export async function shippedCommand(root: string): Promise<UserConfig> {
  const { default: license } = await import("rollup-plugin-license");
  const cwd = join(root, "apps/cli");
  return {
    ...commandBundle(root),
    plugins: [license({ cwd, thirdParty: { output: join(cwd, "dist/LICENSES.txt") } })],
  };
}
