import {
  appendFileSync,
  closeSync,
  existsSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  truncateSync,
} from "node:fs";
import { join } from "node:path";
import { Failure, naming } from "../errors.ts";
import { type RunRecord, recordVersion } from "./record.ts";

const newline = 10;

const requiredFields = {
  key: "string",
  instance: "object",
  configuration: "string",
  seed: "number",
  solver: "object",
  limits: "object",
  machine: "object",
  ending: "string",
  status: "string",
  seconds: "number",
  solutions: "object",
  stats: "object",
} as const;

/** The results file of a folder, open for appending. The caller holds the folder's lock. */
export class ResultStore {
  readonly #path: string;
  readonly #records: Map<string, RunRecord>;

  constructor(folder: string) {
    this.#path = resultsPath(folder);
    appendFileSync(this.#path, "");
    const bytes = readFileSync(this.#path);
    const { records, intactLength } = parseResults(bytes, this.#path);
    if (intactLength < bytes.length) truncateSync(this.#path, intactLength);
    else if (bytes.length > 0 && bytes.at(-1) !== newline) appendFileSync(this.#path, "\n");
    this.#records = new Map(records.map((record) => [record.key, record]));
  }

  get(key: string): RunRecord | undefined {
    return this.#records.get(key);
  }

  /** Stores the run durably, unless it is there already. */
  add(record: RunRecord): void {
    if (!this.#records.has(record.key)) this.replace(record);
  }

  /** Of two lines with one key, the later stands. */
  replace(record: RunRecord): void {
    naming(this.#path, () => appendWhole(this.#path, `${JSON.stringify(record)}\n`));
    this.#records.set(record.key, record);
  }
}

/** A failed append is taken back, or the next one would bury a torn line in the middle of the file. */
function appendWhole(path: string, line: string): void {
  const file = openSync(path, "a");
  const { size } = fstatSync(file);
  try {
    appendFileSync(file, line);
    fsyncSync(file);
  } catch (error) {
    ftruncateSync(file, size);
    throw error;
  } finally {
    closeSync(file);
  }
}

/** Every intact record of a folder, oldest first. Changes nothing. */
export function readResults(folder: string): RunRecord[] {
  const path = resultsPath(folder);
  if (!existsSync(path)) throw new Failure(`${path}: no such file`);
  return parseResults(readFileSync(path), path).records;
}

function resultsPath(folder: string): string {
  return join(folder, "results.jsonl");
}

/** Only the last line can be torn by an interrupted append. Damage elsewhere is an error. */
function parseResults(bytes: Buffer, path: string): { records: RunRecord[]; intactLength: number } {
  const records: RunRecord[] = [];
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = bytes.indexOf(newline, start) + 1 || bytes.length;
    const text = bytes.toString("utf8", start, end);
    if (text.trim() !== "") {
      const value = parseJson(text);
      if (value === undefined && end === bytes.length) return { records, intactLength: start };
      records.push(asRecord(value, `${path}:${line}`));
    }
    start = end;
  }
  return { records, intactLength: bytes.length };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function asRecord(value: unknown, place: string): RunRecord {
  const fields = Object(value) as Record<string, unknown>;
  if (typeof fields.version === "number" && fields.version > recordVersion) {
    throw new Failure(`${place}: results of format version ${fields.version} need a newer Cutplane`);
  }
  const complete = Object.entries(requiredFields).every(([name, type]) => {
    return typeof fields[name] === type && fields[name] !== null;
  });
  if (fields.version !== recordVersion || !complete) {
    throw new Failure(`${place}: not a result; delete this line to repeat its run`);
  }
  return value as RunRecord;
}
