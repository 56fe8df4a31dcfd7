import { utf8Encoder } from "@cutplane/problem/internal";
import { type Decimal, ZERO } from "./decimal.ts";
import type { Scanner } from "./scanner.ts";

/** One token of an LP file at a time, in either dialect. A token's place is valid until the reader next yields. */
export abstract class TokenLexer<Kind extends string> {
  kind: Kind;
  start = 0;
  end = 0;
  number: Decimal = ZERO;
  isMinus = false;
  relation = 0;
  protected hasToken = false;
  protected readonly scanner: Scanner;
  protected readonly namesAreWords: boolean;

  /** The file is read as if it followed a token of the kind `before`. */
  constructor(scanner: Scanner, namesAreWords: boolean, before: Kind) {
    this.scanner = scanner;
    this.namesAreWords = namesAreWords;
    this.kind = before;
  }

  /** Whether there is a token, possibly the end of the file. If not, the reader must yield for more input. */
  abstract ready(): boolean;

  is(kind: Kind): boolean {
    return this.kind === kind;
  }

  take(): void {
    this.hasToken = false;
  }

  text(): string {
    return this.scanner.text(this.start, this.end);
  }

  /** Matches the text from this place to the end of its line. */
  matchAt(at: number, pattern: RegExp): RegExpExecArray | null {
    return pattern.exec(this.scanner.restOfLine(at));
  }

  /** If the pattern matches, the next token follows the match. */
  takeMatch(pattern: RegExp, at: number = this.start): RegExpExecArray | null {
    const match = this.matchAt(at, pattern);
    if (match === null) return null;
    this.scanner.position = at + utf8Encoder.encode(match[0]).length;
    this.take();
    return match;
  }

  expected(what: string): never {
    this.scanner.expected(what, this.start);
  }
}
