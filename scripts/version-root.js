// An install from a git URL gets the root package, which changesets leaves alone. This gives it the version and the
// changelog of the cutplane package.
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest, root } from "./packages.js";

const released = join(root, "packages/cutplane");
const manifest = { ...readManifest(root), version: readManifest(released).version };
writeFileSync(join(root, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
copyFileSync(join(released, "CHANGELOG.md"), join(root, "CHANGELOG.md"));
