import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { naming } from "../../packages/compare/src/errors.ts";

/** The git-ignored folder, beside the manifests, that holds every download. */
const DOWNLOADS = "files";

export interface Row {
  /** The cell of a column, or the empty string. */
  readonly cell: (column: string) => string;
  /** The manifest and line, for messages. */
  readonly place: string;
  readonly folder: string;
}

/** One file to download. */
export interface Source {
  readonly target: string;
  /** `OWNER/NAME/COMMIT/PATH`, escaped for a URL. */
  readonly address: string;
  /** Of the decompressed content. */
  readonly sha256: string;
}

/** The columns that describe one file. A MiniZinc row has a second file, its data. */
const FILE_COLUMNS = [
  { file: "file", path: "path", sha256: "sha256" },
  { file: "data", path: "data_path", sha256: "data_sha256" },
] as const;
export type FileColumns = (typeof FILE_COLUMNS)[number];

/** Unlike `compare`, which knows four columns, this gives all of them. There is at least one row. */
export function readRows(manifest: string): Row[] {
  const text = naming(manifest, () => readFileSync(manifest));
  const records = parse<{ record: Record<string, string>; info: { lines: number } }>(text, {
    delimiter: "\t",
    quote: false,
    columns: true,
    comment: "#",
    comment_no_infix: true,
    bom: true,
    info: true,
    relax_column_count: true,
    skip_empty_lines: true,
  });
  if (records[0]?.record.file === undefined) throw new Error(`${manifest}: expected rows under a column "file"`);
  return records.map(({ record, info }) => ({
    cell: (column) => record[column] ?? "",
    place: `${manifest}:${info.lines}`,
    folder: resolve(dirname(manifest)),
  }));
}

export function filesOf(row: Row): FileColumns[] {
  return FILE_COLUMNS.filter(({ file }) => file === "file" || row.cell(file) !== "");
}

/** Throws if the row is incomplete, or if it would write outside the downloads or read outside its repository. */
export function sourceOf({ cell, folder }: Row, columns: FileColumns): Source {
  const steps = (column: string): string[] => {
    if (cell(column) === "") throw new Error(`the row has no "${column}"`);
    const names = cell(column).split("/");
    if (names.some((name) => ["", ".", ".."].includes(name) || name.includes("\\"))) {
      throw new Error(`"${column}" must be a relative path without "." or "..", not "${cell(column)}"`);
    }
    return names;
  };
  const target = steps(columns.file);
  if (target[0] !== DOWNLOADS || target.length === 1) throw new Error(`"${columns.file}" must be in ${DOWNLOADS}/`);
  const address = ["repository", "commit", columns.path].flatMap(steps).map(encodeURIComponent).join("/");
  const sha256 = cell(columns.sha256).toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(sha256)) throw new Error(`"${columns.sha256}" must have 64 hexadecimal digits`);
  return { target: join(folder, ...target), address, sha256 };
}
