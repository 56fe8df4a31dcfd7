import type { Inequality } from "@cutplane/core";
import { ProofError } from "./proof-error.ts";

/** Takes the next piece of a text, in ASCII, and may keep it. A piece can end in the middle of a line. */
export type ProofSink = (chunk: Uint8Array) => void;

/** Variables from this one on belong to the proof alone, and are written as y1, y2 and so on. */
export const FIRST_PROOF_VARIABLE: number = 2 ** 29;

const CHUNK_BYTES = 1 << 16;
/** Chunks start small, so that V8 has seen one end before it optimises the writers, and need not do that twice. */
const FIRST_CHUNK_BYTES = 1 << 9;
/** Room beyond a full chunk for any one word but a big integer. */
const LONGEST_WORD = 32;
const LARGEST_INT32 = 0x7fffffff;
const BILLION = 1e9;
const LEAST_WITH_MORE_DIGITS = Int32Array.of(0, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, BILLION);
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const EQUALS = 61;
const GREATER = 62;
const LETTER_X = 120;
const LETTER_Y = 121;
const TILDE = 126;

/**
 * Puts words into chunks of bytes. Each word but a `text` brings the space before it. A failure never reaches the
 * search: it silences the sink, and `close` throws it.
 */
export class Output {
  failure: ProofError | undefined;
  /** Set while the engine's variables are not the formula's. Its helper variables then follow all `variableCount` of those. */
  renaming: { readonly origins: Int32Array; readonly variableCount: number } | undefined;
  private readonly sink: ProofSink;
  private chunkBytes: number = FIRST_CHUNK_BYTES;
  private bytes: Uint8Array = new Uint8Array(FIRST_CHUNK_BYTES + LONGEST_WORD);
  private end = 0;

  constructor(sink: ProofSink) {
    this.sink = sink;
  }

  text(text: string): void {
    for (let at = 0; at < text.length; at++) {
      this.makeRoom();
      this.bytes[this.end++] = text.charCodeAt(at);
    }
  }

  /** A word of one character. */
  symbol(code: number): void {
    this.makeRoom();
    const { bytes, end } = this;
    bytes[end] = SPACE;
    bytes[end + 1] = code;
    this.end = end + 2;
  }

  integer(value: number | bigint): void {
    const number = Number(value);
    if (number < 0 || number > Number.MAX_SAFE_INTEGER) {
      this.text(` ${value}`);
      return;
    }
    this.makeRoom();
    this.bytes[this.end] = SPACE;
    this.end =
      number > LARGEST_INT32
        ? putManyDigits(this.bytes, this.end + 1, number)
        : putDigits(this.bytes, this.end + 1, number | 0);
  }

  literal(literal: number): void {
    this.makeRoom();
    const { bytes, end } = this;
    const negated = literal & 1;
    bytes[end] = SPACE;
    bytes[end + 1] = TILDE;
    const own = (literal >> 1) - FIRST_PROOF_VARIABLE;
    bytes[end + 1 + negated] = own < 0 ? LETTER_X : LETTER_Y;
    this.end = putDigits(bytes, end + 2 + negated, (own < 0 ? this.renamed(literal >> 1) : own) + 1);
  }

  /** A literal as DIMACS has it, with the space after it. `negated` is 0 or 1. */
  dimacs(number: number, negated: number): void {
    this.makeRoom();
    const { bytes, end } = this;
    bytes[end] = MINUS;
    this.end = putDigits(bytes, end + negated, number);
    bytes[this.end++] = SPACE;
  }

  /** Follows the terms of a constraint. */
  degree(degree: number | bigint): void {
    this.symbol(GREATER);
    this.bytes[this.end++] = EQUALS;
    this.integer(degree);
  }

  /** With `widens`, for a constraint that VeriPB 1 will propagate. */
  inequality({ size, literals, coefficients, degree, wide }: Inequality, widens: boolean = false): void {
    for (let at = 0; at < size; at++) {
      this.integer(wide === null ? coefficients[at] : wide.coefficients[at]);
      this.literal(literals[at]);
    }
    if (widens && wide === null) this.widen(literals, coefficients, size);
    this.degree(wide === null ? degree : wide.degree);
  }

  /**
   * Follows the terms of a constraint. VeriPB 1 adds up in 32 bits if each number fits in them, though their sum may not.
   * A repeated variable makes it use big integers, so such a constraint gets one, with the coefficient 0.
   */
  widen(literals: ArrayLike<number>, coefficients: ArrayLike<number> | ArrayLike<bigint>, size: number): void {
    let total = 0;
    let last = 0;
    for (let at = 0; at < size; at++) {
      const magnitude = Math.abs(Number(coefficients[at]));
      if (magnitude > LARGEST_INT32) return;
      if (magnitude > 0) last = at;
      total += magnitude;
    }
    if (total <= LARGEST_INT32) return;
    this.integer(0);
    this.literal(literals[last]);
  }

  /** `values` has one byte per variable. */
  assignment(values: Uint8Array): void {
    for (let variable = 0; variable < values.length; variable++) this.literal(2 * variable + 1 - values[variable]);
  }

  fail(message: string, cause?: unknown): void {
    this.failure ??= new ProofError(message, { cause });
  }

  close(): void {
    this.flush();
    if (this.failure !== undefined) throw this.failure;
  }

  private renamed(variable: number): number {
    if (this.renaming === undefined) return variable;
    const { origins, variableCount } = this.renaming;
    return variable < origins.length ? origins[variable] : variable - origins.length + variableCount;
  }

  private makeRoom(): void {
    if (this.end >= this.chunkBytes) this.flush();
  }

  private flush(): void {
    const chunk = this.bytes.subarray(0, this.end);
    this.end = 0;
    if (this.failure !== undefined || chunk.length === 0) return;
    this.chunkBytes = Math.min(2 * this.chunkBytes, CHUNK_BYTES);
    this.bytes = new Uint8Array(this.chunkBytes + LONGEST_WORD);
    try {
      this.sink(chunk);
    } catch (error) {
      this.fail(error instanceof Error ? error.message : String(error), error);
    }
  }
}

/** Writes a safe integer of at least 10^9, and returns where it ends. */
function putManyDigits(bytes: Uint8Array, start: number, value: number): number {
  const low = value % BILLION;
  const middle = putDigits(bytes, start, ((value - low) / BILLION) | 0);
  // A leading 1 keeps the zeros of the last nine digits. It takes the place of the digit before them for a moment.
  const digit = bytes[middle - 1];
  const end = putDigits(bytes, middle - 1, (BILLION + low) | 0);
  bytes[middle - 1] = digit;
  return end;
}

/** Writes a number in [0, 2^31), and returns where it ends. */
function putDigits(bytes: Uint8Array, start: number, value: number): number {
  // 1233 / 4096 is just below the logarithm of 2.
  const digits = ((32 - Math.clz32(value)) * 1233) >> 12;
  const end = start + digits + Number(value >= LEAST_WITH_MORE_DIGITS[digits]);
  let rest = value;
  for (let at = end - 1; at > start; at--) {
    const quotient = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * quotient;
    rest = quotient;
  }
  bytes[start] = ZERO + rest;
  return end;
}
