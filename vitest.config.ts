import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));
const packages = join(root, "packages");

/**
 * Loading and compiling the solver anew for each test file takes a second, so the packages' files share their workers.
 * One that mocks, patches a prototype, measures the heap or starts the command gets a process of its own.
 */
const NEEDS_OWN_PROCESS = /\bvi\.|\.prototype\.\w+ = |"node:v8"|\/(mocks|process)\.ts"/;
const sharing = readdirSync(packages)
  .map((name) => `packages/${name}/test`)
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`))
  .filter((file) => file.endsWith(".test.ts") && !NEEDS_OWN_PROCESS.test(readFileSync(join(root, file), "utf8")));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^cutplane$/, replacement: `${packages}/cutplane/src/index.ts` },
      { find: /^cutplane\/compare$/, replacement: `${packages}/compare/src/index.ts` },
      { find: /^cutplane\/(.+)$/, replacement: `${packages}/cutplane/src/$1.ts` },
      { find: /^@cutplane\/([^/]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@cutplane\/([^/]+)\/(.+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: "shared", include: sharing, isolate: false } },
      {
        extends: true,
        test: {
          name: "alone",
          include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
          exclude: [...defaultExclude, ...sharing],
        },
      },
    ],
    // Vitest leaves one core idle by default, which doubles the time on a machine with two.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
