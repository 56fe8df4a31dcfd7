// Usage: node scripts/bundle.js CONFIG [NAME]
// Builds the bundles of a tsdown configuration, or the one with that name. tsdown's own command deprecates Node 20.
import { build } from "tsdown";

const [config, filter] = process.argv.slice(2);
await build({ config, filter, logLevel: "warn" });
