// Puts the manual and its examples into the cutplane package while it is packed. With --remove, it takes them out.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "./packages.js";

for (const name of ["docs", "examples"]) {
  const copy = join(root, "packages/cutplane", name);
  rmSync(copy, { recursive: true, force: true });
  if (!process.argv.includes("--remove")) cpSync(join(root, name), copy, { recursive: true });
}
