import { defineConfig } from "tsdown";

/** Bundles the scripts from source, so that they need no build of the packages. */
export default defineConfig({
  entry: ["src/fetch-benchmarks.ts", "src/race-minizinc.ts"],
  tsconfig: "../tsconfig.json",
  deps: { onlyBundle: false },
  dts: false,
});
