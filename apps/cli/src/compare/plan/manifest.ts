import { readFileSync } from "node:fs";
import { Failure } from "../../exit.ts";
import { isDecimal } from "../decimal.ts";

export interface ManifestRow {
  /** Relative to the manifest. */
  readonly file: string;
  readonly expected: string;
  readonly family: string;
  /** The start of the content's hash, or empty. */
  readonly sha256: string;
  /** The manifest and line, for messages. */
  readonly place: string;
}

/** Reads a TSV whose header names the column `file`, and may name `expected`, `family` and `sha256`. */
export function readManifest(path: string): ManifestRow[] {
  const [header, ...rows] = readFileSync(path, "utf8")
    .split(/\r\n?|\n/)
    .map((text, index) => ({ cells: text.split("\t").map((cell) => cell.trim()), place: `${path}:${index + 1}` }))
    .filter(({ cells }) => cells.join("") !== "" && !cells[0].startsWith("#"));
  const columns = header?.cells.map((name) => name.toLowerCase()) ?? [];
  if (!columns.includes("file")) {
    throw new Failure(`${header?.place ?? path}: the header must name a column "file", with tabs between columns`);
  }
  return rows.map(({ cells, place }) => {
    const cell = (name: string): string => cells[columns.indexOf(name)] ?? "";
    const expected = cell("expected").toUpperCase() || "?";
    if (cell("file") === "") throw new Failure(`${place}: the row names no file`);
    if (!isExpectation(expected)) {
      throw new Failure(`${place}: expected SAT, UNSAT, OPT:<value>, UB:<value> or ?, not "${cell("expected")}"`);
    }
    return { file: cell("file"), expected, family: cell("family"), sha256: cell("sha256").toLowerCase(), place };
  });
}

function isExpectation(text: string): boolean {
  return ["SAT", "UNSAT", "?"].includes(text) || isDecimal(/^(?:OPT|UB):(.*)$/.exec(text)?.[1] ?? "");
}
