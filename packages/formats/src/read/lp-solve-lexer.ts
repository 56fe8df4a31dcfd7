import { LIMITS } from "../limits.ts";
import * as Char from "./characters.ts";
import { INFINITY, isInfinityWord, readDecimal, startsDecimal } from "./decimal.ts";
import { afterBlanks, endOfWord, isName } from "./lp-words.ts";
import { NO_TOKEN, type Scanner } from "./scanner.ts";
import { TokenLexer } from "./token-lexer.ts";

type Kind = "name" | "label" | "number" | "sign" | "relation" | "*" | "," | ";" | "other" | "end of file";

const NAME_START = Char.byteSet(/[A-Za-z_]/);
const NAME_PART = Char.byteSet(/[\w[\]{}/.&#$%~'@^]/);
const WORD_STOPS = Char.byteSet(/;/);
const LISTED_WORD_STOPS = Char.byteSet(/[;,]/);
const RELATION_START = Char.byteSet(/[<>=]/);
const AFTER_VARIABLE = Char.byteSet(/[-+<>=;]/);

/** The tokens of lp_solve's dialect. A label ends before its colon. */
export class LpSolveLexer extends TokenLexer<Kind> {
  /** Set by the reader. From then on a comma ends a word. */
  isDeclaring = false;
  /** The line on which the open block comment starts, or 0. */
  private commentLine = 0;
  private readonly isVariable: (start: number, end: number) => boolean;

  constructor(scanner: Scanner, namesAreWords: boolean, isVariable: (start: number, end: number) => boolean) {
    super(scanner, namesAreWords, ";");
    this.isVariable = isVariable;
  }

  ready(): boolean {
    if (this.hasToken) return true;
    const scanner = this.scanner;
    const first = this.skipComments();
    if (first === NO_TOKEN && !scanner.isLast) return false;
    if (this.commentLine !== 0) scanner.failOnLine(this.commentLine, 'this comment has no "*/"');
    this.start = scanner.position;
    this.kind = first === NO_TOKEN ? "end of file" : this.read(first);
    this.hasToken = true;
    return true;
  }

  /** Whether this name is followed by what can follow a variable, and so is not the keyword of a declaration. */
  isOperand(): boolean {
    return AFTER_VARIABLE[this.scanner.bytes[afterBlanks(this.scanner, this.end)]] === 1;
  }

  private skipComments(): number {
    const scanner = this.scanner;
    for (;;) {
      const first = scanner.next();
      if (first === NO_TOKEN) return first;
      const second = scanner.bytes[scanner.position + 1];
      if (this.commentLine !== 0) {
        if (first === Char.STAR && second === Char.SLASH) {
          this.commentLine = 0;
          scanner.position++;
        }
        scanner.skipCharacter();
      } else if (first === Char.SLASH && second === Char.STAR) {
        this.commentLine = scanner.line;
        scanner.position += 2;
      } else if (first === Char.SLASH && second === Char.SLASH) scanner.skipLine();
      else return first;
    }
  }

  private read(first: number): Kind {
    const { scanner, start } = this;
    if (first === Char.PLUS || first === Char.MINUS) {
      scanner.skipCharacter();
      this.isMinus = first === Char.MINUS;
      return "sign";
    }
    if (this.namesAreWords) {
      const end = this.isDeclaring ? this.endOfListedWord() : endOfWord(scanner, start, WORD_STOPS);
      if (isName(scanner.text(start, end))) return this.readName(this.isLabelWord(end) ? end - 1 : end);
    }
    if (startsDecimal(scanner.bytes, start)) {
      this.number = readDecimal(scanner, false);
      return "number";
    }
    this.relation = scanner.relation();
    if (this.relation !== 0) return "relation";
    if (first === Char.WIDE_LETTER || NAME_START[scanner.bytes[start]]) {
      const end = scanner.endOfName(start, NAME_PART);
      return this.readName(scanner.bytes[end - 1] === Char.SLASH && scanner.bytes[end] === Char.STAR ? end - 1 : end);
    }
    scanner.skipCharacter();
    return first === Char.STAR ? "*" : first === Char.COMMA ? "," : first === Char.SEMICOLON ? ";" : "other";
  }

  /** A comma belongs to the word if only that makes it a variable's name. */
  private endOfListedWord(): number {
    const { scanner, start } = this;
    const shortest = endOfWord(scanner, start, LISTED_WORD_STOPS);
    for (let end = shortest; end - start <= LIMITS.nameBytes; end = endOfWord(scanner, end + 1, LISTED_WORD_STOPS)) {
      if (this.isVariable(start, end)) return end;
      if (end === start || scanner.bytes[end] !== Char.COMMA) break;
    }
    return shortest;
  }

  /** A variable's name may end in a colon too, and start a bound. */
  private isLabelWord(end: number): boolean {
    const { bytes } = this.scanner;
    if (this.kind !== ";" || bytes[end - 1] !== Char.COLON) return false;
    return !this.isVariable(this.start, end) || !RELATION_START[bytes[this.scanner.afterSpaces(end)]];
  }

  private readName(end: number): Kind {
    const scanner = this.scanner;
    const next = scanner.afterSpaces(end);
    const isLabel = this.kind === ";" && scanner.bytes[next] === Char.COLON;
    this.end = end;
    scanner.position = isLabel ? next + 1 : end;
    if (isLabel) return "label";
    // Without a sign, "inf" is a variable. Among words, so is every spelling but the one that lp_solve writes.
    const before = scanner.bytes[this.start - 1];
    if (before !== Char.PLUS && before !== Char.MINUS) return "name";
    if (this.namesAreWords ? this.text() !== "Inf" : !isInfinityWord(this.text())) return "name";
    this.number = INFINITY;
    return "number";
  }
}
