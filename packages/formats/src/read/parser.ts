import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { utf8Encoder } from "../problem/names.ts";
import { Problem } from "../problem/problem.ts";
import { FORMATS, type Format } from "../problem/store.ts";
import { detectFormat, formatOfName } from "./detect.ts";
import { DimacsReader } from "./dimacs.ts";
import { OpbReader } from "./opb.ts";
import { type FormatReader, Scanner } from "./scanner.ts";
import { Transcoder } from "./transcoder.ts";

export interface ParseOptions {
  /** The file's name, for messages. Its ending gives the format unless `format` does. */
  readonly name?: string;
  /** By default found from the name, or else from the content. */
  readonly format?: Format;
  /** Receives `file:line: cause` for each oddity that does not stop the reading. */
  readonly onWarning?: (message: string) => void;
}

const SLICE_BYTES = 1 << 17;

/** Takes text in chunks of any size. Its generators yield after each few milliseconds of work. */
export class Parser {
  readonly problem: Problem = new Problem();
  private readonly scanner: Scanner;
  private readonly transcoder = new Transcoder();
  private reader: FormatReader | null = null;
  private byteCount = 0;

  constructor({ name = "<input>", format, onWarning }: ParseOptions) {
    if (format !== undefined && !FORMATS.includes(format)) {
      throw new RangeError(`the format must be one of ${FORMATS.join(", ")}`);
    }
    this.scanner = new Scanner(name, onWarning);
    this.problem.store.format = format ?? formatOfName(name);
  }

  *write(chunk: Uint8Array): Generator<void> {
    this.byteCount += chunk.length;
    if (this.byteCount > LIMITS.bytes) {
      throw new InputError(this.scanner.file, 0, 0, `the input is larger than the limit of ${LIMITS.bytes} bytes`);
    }
    for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
      this.append(this.transcoder.convert(chunk.subarray(start, start + SLICE_BYTES), false));
      yield;
    }
  }

  *end(): Generator<void> {
    this.append(this.transcoder.convert(new Uint8Array(0), true));
    this.readWindow(true);
    yield* this.reader?.finish() ?? [];
  }

  private append(text: Uint8Array): void {
    const scanner = this.scanner;
    for (let done = 0; done < text.length; ) {
      if (scanner.isFull) {
        this.readWindow(false);
        scanner.slide();
      }
      done += scanner.append(text.subarray(done));
    }
  }

  private readWindow(isLast: boolean): void {
    const scanner = this.scanner;
    const store = this.problem.store;
    scanner.open(isLast);
    store.format ??= detectFormat(scanner);
    if (store.format === null) return;
    if (store.format === "lp" || store.format === "mps")
      throw new InputError(scanner.file, 0, 0, "LP and MPS are not read yet");
    this.reader ??= new READERS[store.format](scanner, store);
    this.reader.read();
    if (store.size > LIMITS.terms) scanner.fail(`the problem has more terms than the limit of ${LIMITS.terms}`);
  }
}

const READERS = { opb: OpbReader, wbo: OpbReader, cnf: DimacsReader, wcnf: DimacsReader };

/** Reads a problem from text that is not compressed. Throws an `InputError` if it is malformed. */
export function parseProblem(input: string | Uint8Array, options: ParseOptions = {}): Problem {
  const parser = new Parser(options);
  for (const _ of parser.write(typeof input === "string" ? utf8Encoder.encode(input) : input));
  for (const _ of parser.end());
  return parser.problem;
}
