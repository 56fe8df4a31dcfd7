import { utf8Encoder } from "@cutplane/problem/internal";
import * as Char from "./characters.ts";
import { INFINITY, isInfinityWord, readDecimal, startsDecimal } from "./decimal.ts";
import { endOfWord, isName } from "./lp-words.ts";
import { NO_TOKEN, type Scanner } from "./scanner.ts";
import { TokenLexer } from "./token-lexer.ts";

type Kind = "name" | "number" | "sign" | "relation" | "times" | "arrow" | "[" | "]" | "^" | "other" | "end of file";

export type Section =
  | "minimize"
  | "maximize"
  | "rows"
  | "bounds"
  | "integers"
  | "binaries"
  | "semis"
  | "sets"
  | "functions"
  | "piecewise"
  | "end";

const NAME_PART = Char.byteSet(/[\w!"#$%&()/,.;?@`'{}|~[\]]/);
const NAME_START = Char.byteSet(/[A-Za-z_!"#$%&()/?@`'{}|~]/);

/** Longer spellings come first. */
const KEYWORDS: readonly (readonly [RegExp, Section])[] = [
  [/^min(imi[sz]e|imum)?/i, "minimize"],
  [/^max(imi[sz]e|imum)?/i, "maximize"],
  [/^(subject\s*to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints|user\s+cuts)/i, "rows"],
  [/^(general\s+constraints|gencons)/i, "functions"],
  [/^(semi-continuous|semis?)/i, "semis"],
  [/^sos[12]?/i, "sets"],
  [/^pwlobj/i, "piecewise"],
  [/^bounds?/i, "bounds"],
  [/^(gen(erals?)?|int(egers?)?)/i, "integers"],
  [/^bin(ary|aries)?/i, "binaries"],
  [/^end/i, "end"],
];
const KEYWORD_START = Char.byteSet(/[msblugpie]/i);
const LONGEST_KEYWORD = 40;
const LONGEST_WORD = "semi-continuous".length;

/** The tokens of CPLEX's dialect. */
export class LpLexer extends TokenLexer<Kind> {
  /** Whether the token is the first on its line. */
  startsLine = true;
  /** Between the brackets around products. */
  private inProducts = false;
  private followsKeyword = false;
  private keywordWasTaken = false;
  private lastLine = 0;

  constructor(scanner: Scanner, namesAreWords: boolean) {
    super(scanner, namesAreWords, "other");
  }

  ready(): boolean {
    if (this.hasToken) return true;
    const scanner = this.scanner;
    let first = scanner.next();
    for (; first === Char.BACKSLASH; first = scanner.next()) scanner.skipLine();
    if (first === NO_TOKEN && !scanner.isLast) return false;
    this.start = scanner.position;
    this.startsLine = scanner.line !== this.lastLine;
    this.lastLine = scanner.line;
    this.followsKeyword = this.keywordWasTaken;
    this.keywordWasTaken = false;
    this.kind = first === NO_TOKEN ? "end of file" : this.read(first);
    this.end = scanner.position;
    this.hasToken = true;
    return true;
  }

  /** Whether the grammar would read this word as one name too. */
  isPlainName(): boolean {
    const first = this.scanner.bytes[this.start];
    return (first > 127 || NAME_START[first] === 1) && this.scanner.endOfName(this.start, NAME_PART) === this.end;
  }

  /** Whether this name is followed by a colon. A word holds its own, and is a label only where one can stand. */
  isLabel(): boolean {
    if (this.endsInColon()) return this.startsLine || this.followsKeyword;
    return (this.kind === "name" || this.kind === "number") && this.byteAfter(this.end) === Char.COLON;
  }

  takeLabel(): string {
    if (this.endsInColon()) this.end--;
    this.scanner.position = this.scanner.afterSpaces(this.end) + 1;
    this.take();
    return this.text();
  }

  private endsInColon(): boolean {
    return this.kind === "name" && this.scanner.bytes[this.end - 1] === Char.COLON;
  }

  /** Whether nothing but a comment follows on this line. */
  endsLine(at: number = this.end): boolean {
    const next = this.byteAfter(at);
    return Char.isLineEnd(next) || next === Char.BACKSLASH;
  }

  /** The section whose keyword starts here, and where that ends, whether or not it is meant as a keyword. */
  keyword(): { section: Section; end: number; isOneWord: boolean } | null {
    const scanner = this.scanner;
    if (this.kind !== "name" || !KEYWORD_START[scanner.bytes[this.start]] || this.end - this.start > LONGEST_WORD)
      return null;
    const text = scanner.text(this.start, Math.min(this.start + LONGEST_KEYWORD, scanner.end)).split(/[\r\n]/)[0];
    for (const [pattern, section] of KEYWORDS) {
      const match = pattern.exec(text);
      const end = match ? this.start + utf8Encoder.encode(match[0]).length : 0;
      if (match && end >= this.end && scanner.endOfName(end, NAME_PART) === end)
        return { section, end, isOneWord: end === this.end };
    }
    return null;
  }

  /** Moves past a keyword and any colon after it. Returns whether there was one. */
  takeKeyword(end: number): boolean {
    this.end = end;
    this.scanner.position = end;
    const hasColon = this.isLabel();
    if (hasColon) this.takeLabel();
    this.take();
    this.keywordWasTaken = true;
    return hasColon;
  }

  /** What the next character on this line stands for. */
  byteAfter(at: number): number {
    return this.scanner.peek(this.scanner.afterSpaces(at));
  }

  override expected(what: string): never {
    if (!this.inProducts && (this.kind === "^" || this.kind === "times")) {
      this.scanner.fail("a product must stand in brackets, as in [ 2 x * y + z ^ 2 ]", this.start);
    }
    this.scanner.expected(what, this.start);
  }

  private read(first: number): Kind {
    const scanner = this.scanner;
    if (first === Char.PLUS || first === Char.MINUS) {
      scanner.skipCharacter();
      this.isMinus = first === Char.MINUS;
      if (!this.isMinus || scanner.bytes[scanner.position] !== Char.GREATER) return "sign";
      scanner.position++;
      return "arrow";
    }
    if (this.namesAreWords) {
      const end = endOfWord(scanner, this.start);
      const word = scanner.text(this.start, end);
      if (isName(word) && !(isInfinityWord(word) && this.isInfinity(end))) {
        scanner.position = end;
        return "name";
      }
    }
    if (startsDecimal(scanner.bytes, this.start)) {
      this.number = readDecimal(scanner, false);
      return "number";
    }
    this.relation = scanner.relation();
    if (this.relation !== 0) return "relation";
    if (first === Char.WIDE_LETTER || NAME_START[scanner.bytes[this.start]]) return this.readName();
    scanner.skipCharacter();
    if (first === Char.OPEN_BRACKET || first === Char.CLOSE_BRACKET) {
      this.inProducts = first === Char.OPEN_BRACKET;
      return this.inProducts ? "[" : "]";
    }
    return first === Char.STAR ? "times" : first === Char.CARET ? "^" : "other";
  }

  /** Tools write infinity with its sign attached, or as a right side. Elsewhere "inf" is a name. */
  private isInfinity(end: number): boolean {
    const before = this.scanner.bytes[this.start - 1];
    return before === Char.PLUS || before === Char.MINUS || (this.kind === "relation" && this.endsLine(end));
  }

  /** Where the name ends if a bracket that it has not opened closes the products. */
  private endOfFactor(end: number): number {
    for (let at = this.start, depth = 0; at < end; at++) {
      if (this.scanner.bytes[at] === Char.OPEN_BRACKET) depth++;
      else if (this.scanner.bytes[at] === Char.CLOSE_BRACKET && depth-- === 0) return at;
    }
    return end;
  }

  private readName(): Kind {
    const scanner = this.scanner;
    const longest = scanner.endOfName(this.start, NAME_PART);
    const end = this.inProducts ? this.endOfFactor(longest) : longest;
    const last = scanner.bytes[end - 1];
    // In "x!=1" the mark belongs to the relation.
    scanner.position = last === Char.EXCLAMATION && scanner.bytes[end] === Char.EQUALS ? end - 1 : end;
    if (!Char.isLetter(scanner.bytes[this.start], "i") || !isInfinityWord(scanner.text(this.start, end))) return "name";
    this.number = INFINITY;
    return "number";
  }
}
