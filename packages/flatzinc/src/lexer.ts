import { NameTable, quote, textOf, utf8Encoder } from "@cutplane/problem/internal";
import { Fault } from "./syntax.ts";

// A token of one character is that character's code. The others are negative.
export const END = -1;
export const NAME = -2;
export const INTEGER = -3;
export const FLOAT = -4;
export const STRING = -5;
export const DOTS = -6;
export const COLONS = -7;

export function code(character: string): number {
  return character.charCodeAt(0);
}

const [NEWLINE, SPACE, PERCENT, MINUS, PLUS, DOT, COLON, QUOTE, BACKSLASH, ZERO] = Array.from('\n %-+.:"\\0', code);
const IN_NAME = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
const OTHER_BASE = /^0(x[\da-f]+|o[0-7]+)$/i;
const FLOAT_TEXT = /^\d+(\.\d+)?(e[-+]?\d+)?$/i;
const LONGEST_SHOWN = 40;

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Holds one token at a time. Each distinct name becomes a string only once. */
export class Lexer {
  token: number = END;
  /** Where the token starts. */
  start = 0;
  line = 1;
  /** An integer's value, or a name's number. Names are numbered from 0 as they first appear. */
  value = 0;
  /** The token if it is a name, or else empty. */
  name = "";
  private readonly bytes: Uint8Array;
  private end: number;
  private readonly table = new NameTable();
  private readonly names: string[] = [];

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.end = utf8Encoder.encode("\ufeff").every((byte, at) => bytes[at] === byte) ? 3 : 0;
    this.advance();
  }

  get text(): string {
    return textOf(this.bytes, this.start, this.end);
  }

  advance(): void {
    const { bytes } = this;
    const start = this.skipBlanks(this.end);
    this.start = start;
    this.name = "";
    if (start >= bytes.length) {
      this.token = END;
      return;
    }
    const byte = bytes[start];
    this.end = start + 1;
    if (isDigit(byte)) this.token = this.number(start, 1);
    else if (IN_NAME[byte] === 1) this.token = this.word();
    else if (byte === MINUS && isDigit(bytes[start + 1])) this.token = this.number(start + 1, -1);
    else if (byte === QUOTE) this.token = this.string();
    else if ((byte === DOT || byte === COLON) && bytes[start + 1] === byte) {
      this.end++;
      this.token = byte === DOT ? DOTS : COLONS;
    } else this.token = byte;
  }

  /** Passes the token if it is this one. */
  accept(token: number): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.name === word && this.accept(NAME);
  }

  expect(token: number): void {
    if (!this.accept(token)) throw this.unexpected(quote(String.fromCharCode(token)));
  }

  expectWord(word: string): void {
    if (!this.acceptWord(word)) throw this.unexpected(quote(word));
  }

  unexpected(expected: string): Fault {
    const found = this.token === END ? "the end of the file" : quote(this.text.slice(0, LONGEST_SHOWN));
    return new Fault(this.start, `expected ${expected}, but found ${found}`);
  }

  private skipBlanks(from: number): number {
    const { bytes } = this;
    let isComment = false;
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === NEWLINE) {
        this.line++;
        isComment = false;
      } else if (byte === PERCENT) isComment = true;
      else if (byte > SPACE && !isComment) break;
    }
    return at;
  }

  private endOfWord(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && IN_NAME[bytes[at]] === 1) at++;
    return at;
  }

  private word(): number {
    this.end = this.endOfWord(this.end);
    this.value = this.table.intern(this.bytes, this.start, this.end);
    if (this.value === this.names.length) this.names.push(this.text);
    this.name = this.names[this.value];
    return NAME;
  }

  private number(from: number, sign: number): number {
    const { bytes } = this;
    let at = from;
    let size = 0;
    for (; isDigit(bytes[at]); at++) size = 10 * size + (bytes[at] - ZERO);
    this.end = this.endOfWord(bytes[at] === DOT && isDigit(bytes[at + 1]) ? at + 1 : at);
    if (this.end > at) {
      if (bytes[this.end] === MINUS || bytes[this.end] === PLUS) this.end = this.endOfWord(this.end + 1);
      const text = textOf(bytes, from, this.end);
      if (FLOAT_TEXT.test(text)) return FLOAT;
      if (!OTHER_BASE.test(text)) throw new Fault(this.start, `${quote(text.slice(0, LONGEST_SHOWN))} is not a number`);
      size = Number(text);
    }
    if (!Number.isSafeInteger(size)) throw new Fault(this.start, "integers of 2^53 or more in size are not supported");
    this.value = sign < 0 ? 0 - size : size;
    return INTEGER;
  }

  private string(): number {
    const { bytes } = this;
    for (let at = this.end; at < bytes.length && bytes[at] !== NEWLINE; at += bytes[at] === BACKSLASH ? 2 : 1) {
      if (bytes[at] !== QUOTE) continue;
      this.end = at + 1;
      return STRING;
    }
    throw new Fault(this.start, "this string does not end");
  }
}
