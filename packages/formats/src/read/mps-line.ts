import { LIMITS } from "../limits.ts";
import * as Char from "./characters.ts";
import { type Decimal, INFINITY, isInfinityWord, negated, readDecimal, startsDecimal } from "./decimal.ts";
import type { Scanner } from "./scanner.ts";

/** The columns of fixed MPS, from 0: where each of its six fields starts and ends. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
/** With this, a line fits in the scanner's window. */
const LONGEST_LINE = LIMITS.digits + 4 * LIMITS.nameBytes;

/** The fields of one line of an MPS file. */
export class MpsLine {
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** Where the line ends. */
  end = 0;
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** Splits the line that starts at the scanner's position at its spaces. */
  split(): void {
    const scanner = this.scanner;
    const bytes = scanner.bytes;
    const stop = scanner.position + LONGEST_LINE;
    let at = scanner.position;
    this.count = 0;
    while (!Char.isLineEnd(bytes[at])) {
      const start = at;
      while (at < stop && bytes[at] > Char.SPACE && (bytes[at] < 128 || scanner.peek(at) !== Char.SPACE)) {
        at += Char.widthOf(bytes[at]);
      }
      if (at >= stop) scanner.fail(`a line is longer than the limit of ${LONGEST_LINE} bytes`);
      if (at > start) this.addField(start, at);
      else if (Char.isBlank(scanner.peek(at))) at += Char.widthOf(bytes[at]);
      else scanner.expected("text", at);
    }
    this.end = at;
  }

  /** Splits the line again by the columns of fixed MPS, where names may hold spaces, if the result is valid. */
  trySplitFixed(isValid: () => boolean): void {
    const { bytes, lineStart } = this.scanner;
    const fields: number[][] = FIXED_FIELDS.map(() => []);
    const columnOf = (at: number): number => this.scanner.text(lineStart, at).length;
    if (lineStart < 0 || this.end - lineStart > 256) return;
    for (let i = 0; i < this.count; i++) {
      const [first, last] = [columnOf(this.starts[i]), columnOf(this.ends[i])];
      const field = FIXED_FIELDS.findIndex(([start, end]) => first >= start && last <= end);
      if (field < 0 || bytes[this.starts[i] - 1] === Char.TAB) return;
      fields[field] = [fields[field][0] ?? this.starts[i], this.ends[i]];
    }
    this.count = 0;
    for (const [start, end] of fields) if (start !== undefined) this.addField(start, end);
    if (!isValid()) this.split();
  }

  /** Drops a comment that starts with `$` at this field. */
  dropComment(index: number): void {
    if (index < this.count && this.scanner.bytes[this.starts[index]] === Char.DOLLAR) this.count = index;
  }

  text(index: number): string {
    return this.scanner.text(this.starts[index], this.ends[index]);
  }

  /** The field in capitals, without the quotes that markers have. */
  keyword(index: number): string {
    return this.text(index)
      .replace(/^['‘’"]|['‘’"]$/g, "")
      .toUpperCase();
  }

  number(index: number): Decimal {
    const scanner = this.scanner;
    if (index >= this.count) this.expected(index, "a number");
    const sign = scanner.peek(this.starts[index]);
    scanner.position = this.starts[index];
    if (sign === Char.PLUS || sign === Char.MINUS) scanner.skipCharacter();
    let value = INFINITY;
    if (startsDecimal(scanner.bytes, scanner.position)) {
      value = readDecimal(scanner, true);
      if (scanner.position !== this.ends[index]) this.expected(index, "a number");
    } else if (!isInfinityWord(scanner.text(scanner.position, this.ends[index]))) this.expected(index, "a number");
    return sign === Char.MINUS ? negated(value) : value;
  }

  finiteNumber(index: number): Decimal {
    const value = this.number(index);
    return value.isInfinite ? this.expected(index, "a finite number") : value;
  }

  /** Fails unless there is a field at this index that is short enough for a name. */
  checkName(index: number, what: string): void {
    if (index >= this.count) this.expected(index, what);
    if (this.ends[index] - this.starts[index] > LIMITS.nameBytes) {
      this.fail(index, `a name is longer than the limit of ${LIMITS.nameBytes} bytes`);
    }
  }

  checkEnd(count: number): void {
    if (this.count > count) this.expected(count, "the end of the line");
  }

  expected(index: number, what: string): never {
    this.scanner.expected(what, index < this.count ? this.starts[index] : this.end);
  }

  fail(index: number, cause: string): never {
    this.scanner.fail(cause, this.starts[index]);
  }

  private addField(start: number, end: number): void {
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}
