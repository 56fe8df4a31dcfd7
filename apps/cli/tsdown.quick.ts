import { commandBundle } from "../../tsdown.command.ts";

/** For `pnpm bundle` at the root. It saves time by leaving the reports' large libraries in node_modules. */
export default commandBundle(process.cwd(), ["@observablehq/plot", "linkedom", "simple-statistics"]);
