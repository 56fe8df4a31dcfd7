// A window on UTF-8 text that arrives in chunks.
//
//   0 ...... position ...... limit ...... end
//   context  |  tokens may start here  |  LOOKAHEAD bytes, unless the input ends at `end`
//
// No token is longer than LOOKAHEAD, so a reader never meets half a token. The window moves only when it is full,
// so nothing depends on where the chunks were cut. A line feed stands at `end` and stops every scan.

import {
  ABOVE,
  AT_LEAST,
  AT_MOST,
  BELOW,
  EQUAL,
  type Exact,
  narrow,
  printable,
  quote,
  textOf,
  UNEQUAL,
} from "@cutplane/problem/internal";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import * as Char from "./characters.ts";
import { LongDecimals } from "./long-decimals.ts";

const LOOKAHEAD = 1 << 17;
/** The window moves by this much, which bounds the work between two yields. */
export const STEP_BYTES: number = 1 << 15;
const CAPACITY = LOOKAHEAD + STEP_BYTES;
const CONTEXT = 256;
const EXCERPT_SIDE = 50;
/** Zeros after the final line feed, so that looking a few bytes ahead stays inside the array. */
const PADDING = 8;

/** What `next` returns when the window has no further token. */
export const NO_TOKEN = -1;

export class Scanner {
  readonly file: string;
  bytes: Uint8Array = new Uint8Array(PADDING);
  position = 0;
  limit = 0;
  end = 0;
  line = 1;
  /** Negative once the start of the line has left the window. */
  lineStart = 0;
  /** Whether the input ends at `end`. */
  isLast = false;
  /** Whether every blank has been a space or a line feed. Readers also clear it, for what proof checkers do not read. */
  isPlain = true;
  private inComment = false;
  private readonly onWarning: ((message: string) => void) | undefined;
  readonly longDecimals: LongDecimals = new LongDecimals();
  ignoresSenseComment = false;

  constructor(file: string, onWarning?: (message: string) => void) {
    this.file = file;
    this.onWarning = onWarning;
  }

  get isFull(): boolean {
    return this.end === CAPACITY;
  }

  /** Copies as much of the chunk as fits and returns how much that was. */
  append(chunk: Uint8Array): number {
    const count = Math.min(chunk.length, CAPACITY - this.end);
    if (this.end + count + PADDING > this.bytes.length) {
      const bytes = new Uint8Array(Math.min(2 * this.end + count, CAPACITY) + PADDING);
      bytes.set(this.bytes);
      this.bytes = bytes;
    }
    this.bytes.set(chunk.subarray(0, count), this.end);
    this.end += count;
    return count;
  }

  /** Readies the window for a reader. */
  open(isLast: boolean): void {
    this.isLast = isLast;
    this.limit = isLast ? this.end : this.end - LOOKAHEAD;
    this.bytes.fill(0, this.end, this.end + PADDING)[this.end] = Char.LINE_FEED;
  }

  /** Drops what has been read. */
  slide(): void {
    const dropped = this.position - CONTEXT;
    this.bytes.copyWithin(0, dropped, this.end);
    this.position -= dropped;
    this.end -= dropped;
    this.lineStart -= dropped;
  }

  /** Moves to the next token and returns what its first character stands for, or NO_TOKEN. */
  next(): number {
    let at = this.position;
    const bytes = this.bytes;
    if (bytes[at] === Char.SPACE) at++;
    const byte = bytes[at];
    if (byte <= Char.SPACE || byte > 127 || at >= this.limit || this.inComment) return this.skipBlanks();
    this.position = at;
    return byte;
  }

  /** What the character at some place stands for. */
  peek(at: number = this.position): number {
    return this.bytes[at] > 127 ? Char.wideMeaning(this.bytes, at) : this.bytes[at];
  }

  skipCharacter(): void {
    this.position += Char.widthOf(this.bytes[this.position]);
  }

  /** Makes the next call of `next` ignore the rest of this line, however long it is. */
  skipLine(): void {
    this.inComment = true;
  }

  /** The first place from `at` that is not a space within the line, looking no further than a name is long. */
  afterSpaces(at: number): number {
    const stop = at + LIMITS.nameBytes;
    while (at < stop && (this.peek(at) === Char.SPACE || this.bytes[at] === Char.TAB)) {
      at += Char.widthOf(this.bytes[at]);
    }
    return at;
  }

  /** Where the run of characters from a set ends. Letters beyond ASCII belong to every set. */
  endOfName(start: number, set: Uint8Array): number {
    const bytes = this.bytes;
    let at = start;
    for (;;) {
      while (set[bytes[at]] === 1) at++;
      if (bytes[at] < 128 || Char.wideMeaning(bytes, at) !== Char.WIDE_LETTER) break;
      at += Char.widthOf(bytes[at]);
    }
    if (at - start > LIMITS.nameBytes) this.fail(`a name is longer than the limit of ${LIMITS.nameBytes} bytes`, start);
    return at;
  }

  text(start: number, end: number): string {
    return textOf(this.bytes, start, end);
  }

  /** The rest of the line, cut short when huge. */
  restOfLine(start: number = this.position): string {
    let end = start;
    while (!Char.isLineEnd(this.bytes[end]) && end < start + LIMITS.nameBytes) end++;
    return this.text(start, end);
  }

  /** Reads the digits here, of which there is at least one. */
  digits(): Exact {
    const { bytes, position: start } = this;
    let at = start;
    let value = 0;
    for (let digit = bytes[at] - Char.ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - Char.ZERO) {
      value = 10 * value + digit;
    }
    this.position = at;
    if (at - start <= 15) return value;
    if (at - start > LIMITS.digits) this.fail(`a number has more digits than the limit of ${LIMITS.digits}`, start);
    return narrow(BigInt(this.text(start, at)));
  }

  /** Refuses what follows an integer's digits if it would make them part of another kind of number. */
  checkIntegerEnd(): void {
    const { bytes, position: at } = this;
    const next = bytes[at + 1];
    if (bytes[at] === Char.COMMA && Char.isDigit(next)) this.failAtComma();
    const isExponent =
      Char.isLetter(bytes[at], "e") && Char.isDigit(bytes[next < Char.ZERO && next > Char.SPACE ? at + 2 : at + 1]);
    if (bytes[at] === Char.DOT || isExponent) {
      this.fail("expected an integer: this format has no decimals or exponents (LP and MPS have)");
    }
  }

  failAtComma(at: number = this.position): never {
    this.fail("a comma in a number is ambiguous: it could be a decimal point or a thousands separator", at);
  }

  /** Reads a relation in any spelling and returns its stored form, or returns 0 if there is none here. */
  relation(): number {
    const first = this.peek();
    if (first > 127) {
      const relation =
        first === Char.AT_LEAST_SIGN
          ? AT_LEAST
          : first === Char.AT_MOST_SIGN
            ? AT_MOST
            : first === Char.UNEQUAL_SIGN
              ? UNEQUAL
              : 0;
      if (relation !== 0) this.skipCharacter();
      return relation;
    }
    const second = outcomeOf(this.bytes[this.position + 1]);
    if (first === Char.EXCLAMATION ? second !== EQUAL : outcomeOf(first) === 0) return 0;
    const isPair = second !== 0 && (second === EQUAL || second !== outcomeOf(first));
    this.position += isPair ? 2 : 1;
    return first === Char.EXCLAMATION ? UNEQUAL : outcomeOf(first) | (isPair ? second : 0);
  }

  expected(what: string, at: number = this.position): never {
    if (at >= this.end) this.failAtEnd(`expected ${what}, but the file ${this.end === 0 ? "is empty" : "ends here"}`);
    if (Char.isLineEnd(this.bytes[at])) this.fail(`expected ${what}, but the line ends here`, at);
    const word = this.text(at, Math.min(at + CONTEXT, this.end)).split(/\s/)[0];
    this.fail(`expected ${what}, found ${word === "" ? "a space" : quote(word)}`, at);
  }

  /** Fails just after the last text in the window. */
  failAtEnd(cause: string): never {
    const bytes = this.bytes;
    let at = this.end;
    for (; at > 0 && bytes[at - 1] <= Char.SPACE; at--) if (this.endsLine(at - 1)) this.line--;
    if (this.lineStart > at) {
      this.lineStart = at;
      while (this.lineStart > 0 && !Char.isLineEnd(bytes[this.lineStart - 1])) this.lineStart--;
    }
    this.fail(cause, at);
  }

  /** Fails at a place on the current line. */
  fail(cause: string, at: number = this.position): never {
    throw this.errorAt(cause, at);
  }

  errorAt(cause: string, at: number): InputError {
    const before = [...this.text(Math.max(this.lineStart, 0), at)];
    const after = [...this.text(at, Math.min(at + CONTEXT, this.end)).split(/[\r\n]/)[0]];
    const left = before.length > EXCERPT_SIDE ? [..."...", ...before.slice(-EXCERPT_SIDE)] : before;
    const right = after.length > EXCERPT_SIDE ? [...after.slice(0, EXCERPT_SIDE), "..."] : after;
    const excerpt = `  ${printable([...left, ...right].join(""))}\n  ${" ".repeat(left.length)}^`;
    return new InputError(
      this.file,
      this.line,
      Math.max(-this.lineStart, 0) + before.length + 1,
      cause,
      this.end === 0 ? undefined : excerpt,
    );
  }

  /** Fails at an earlier line, whose text is gone. */
  failOnLine(line: number, cause: string): never {
    throw new InputError(this.file, line, 1, cause);
  }

  warn(line: number, cause: string): void {
    this.onWarning?.(`${this.file}:${line}: ${cause}`);
  }

  private skipBlanks(): number {
    const { bytes, limit } = this;
    let at = this.position;
    if (this.inComment) {
      while (at < limit && !Char.isLineEnd(bytes[at])) at++;
      this.inComment = at >= limit;
    }
    while (at < limit) {
      const byte = bytes[at];
      if (byte === Char.SPACE) at++;
      else if (Char.isBlank(byte)) {
        if (byte !== Char.LINE_FEED) this.isPlain = false;
        if (this.endsLine(at++)) {
          this.line++;
          this.lineStart = at;
        }
      } else if (byte > 127 && Char.wideMeaning(bytes, at) === Char.SPACE) at += Char.widthOf(byte);
      else break;
    }
    this.position = at;
    return at < limit ? this.peek(at) : NO_TOKEN;
  }

  private endsLine(at: number): boolean {
    const bytes = this.bytes;
    return (
      bytes[at] === Char.LINE_FEED ||
      (bytes[at] === Char.RETURN && (bytes[at + 1] !== Char.LINE_FEED || at + 1 === this.end))
    );
  }
}

function outcomeOf(byte: number): number {
  return byte === Char.LESS ? BELOW : byte === Char.EQUALS ? EQUAL : byte === Char.GREATER ? ABOVE : 0;
}

/** The reader of one format. It keeps its state between windows. */
export interface FormatReader {
  /** About how much memory holds what has been read. */
  readonly bytes: number;
  /** Reads tokens until the scanner has no more. */
  read(): void;
  /** Completes the problem after the last window, yielding between bounded amounts of work. */
  finish(): Iterable<void>;
}
