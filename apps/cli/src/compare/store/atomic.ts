import { renameSync, writeFileSync } from "node:fs";

/** Readers see the whole file or none of it. */
export function writeAtomically(path: string, text: string): void {
  const partial = `${path}.${process.pid}.partial`;
  writeFileSync(partial, text);
  renameSync(partial, path);
}
