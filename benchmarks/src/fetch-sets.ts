import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { messageOf } from "../../packages/compare/src/errors.ts";
import { download, isPresent, type Transfer } from "./download.ts";
import { filesOf, readRows, sourceOf } from "./manifest.ts";

export interface Tally {
  fetched: number;
  present: number;
  /** Each with its manifest's line, its file and the cause. */
  readonly failures: string[];
}

/** A name is a set of `folder` that has sources, or the path of a manifest. No name means every such set. */
export function manifestsOf(names: readonly string[], folder: string): string[] {
  const sets = readdirSync(folder)
    .filter((name) => name.endsWith(".tsv") && readRows(join(folder, name))[0].cell("repository") !== "")
    .map((name) => basename(name, ".tsv"));
  return (names.length === 0 ? sets : names).map((name) => {
    if (sets.includes(name)) return join(folder, `${name}.tsv`);
    if (name.endsWith(".tsv") && existsSync(name)) return name;
    throw new Error(`"${name}" is neither a manifest nor one of the sets ${sets.join(", ")}`);
  });
}

/** Downloads what is missing or damaged. A file's failure does not keep the others from their turn. */
export async function fetchSet(
  manifest: string,
  transfer: Transfer,
  onFetched: (file: string) => void,
): Promise<Tally> {
  const tally: Tally = { fetched: 0, present: 0, failures: [] };
  for (const row of readRows(manifest)) {
    for (const columns of filesOf(row)) {
      try {
        const source = sourceOf(row, columns);
        if (await isPresent(source)) {
          tally.present++;
        } else {
          await download(source, transfer);
          tally.fetched++;
          onFetched(row.cell(columns.file));
        }
      } catch (error) {
        tally.failures.push(`${row.place}: ${row.cell(columns.file)}: ${messageOf(error)}`);
      }
      transfer.signal.throwIfAborted();
    }
  }
  return tally;
}
