import { defineConfig } from "tsdown";

export default defineConfig({
  entry: ["src/main.ts"],
  platform: "node",
  fixedExtension: false,
  dts: false,
  tsconfig: "../../tsconfig.json",
  deps: { alwaysBundle: [/^@cutplane\//, /^cutplane(\/|$)/, "commander"], onlyBundle: false },
  logLevel: "warn",
});
