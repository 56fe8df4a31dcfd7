// The sets and general constraints of LP files. Their colons, commas and parentheses may also be parts of names, so they
// are matched as text, and not as tokens.

import type { Fraction, Variables } from "@cutplane/problem/internal";
import * as Char from "./characters.ts";
import { fractionOf, negated, readDecimal, startsDecimal } from "./decimal.ts";
import type { IntegerProgram } from "./integer-program.ts";
import type { LpLexer } from "./lp-lexer.ts";
import type { LpSolveLexer } from "./lp-solve-lexer.ts";
import { endOfWord } from "./lp-words.ts";
import { NO_TOKEN, type Scanner } from "./scanner.ts";

const WEIGHT = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
/** As short as can be. Only in brackets may it hold a space or one of the stops. */
const name = (stops: string): string => String.raw`((?:[^\s[${stops}]|\[(?:[^[\]]*\]|(?![^[\]]*\])))+?)`;

const SET_HEADING = new RegExp(String.raw`^(?:${name("")}\s*:\s*)?S([12])\s*::`, "i");
const MEMBER = new RegExp(String.raw`^${name("")}\s*:\s*(${WEIGHT})(?:,|(?=[\s\\]|$))`, "i");
const LP_SOLVE_LABEL = new RegExp(String.raw`^${name(",;")}\s*:(?!\s*${WEIGHT}(?:[\s,;</]|$))`, "i");
const LP_SOLVE_MEMBER = new RegExp(String.raw`^${name(",;")}(?:\s*:\s*(${WEIGHT}))?(?=[\s,;<]|/[*/]|$)`, "i");
const CALL = /^\s*=\s*([a-z]\w*)\s*[(:]/i;
const OPERAND_STOPS = Char.byteSet(/[,)]/);
const CLOSING = ")".charCodeAt(0);

export class SpecialReader {
  private readonly scanner: Scanner;
  private readonly variables: Variables;
  private readonly program: IntegerProgram;
  /** The members of the set that is being read. */
  private weights: Map<number, number> | null = null;

  constructor(scanner: Scanner, variables: Variables, program: IntegerProgram) {
    this.scanner = scanner;
    this.variables = variables;
    this.program = program;
  }

  /** One part of `name: S2:: x:1 y:2`: the heading, or a member. */
  readSetPart(lexer: LpLexer): void {
    const heading = lexer.takeMatch(SET_HEADING);
    if (heading !== null) {
      const place = { label: heading[1] ?? null, line: this.scanner.line };
      this.weights = this.program.special.addSet(place, Number(heading[2])).weights;
    } else if (this.weights === null) lexer.expected('"S1::" or "S2::"');
    else
      this.addMember(
        this.weights,
        lexer.takeMatch(MEMBER) ?? lexer.expected("a variable, a colon and a weight"),
        lexer,
      );
  }

  /**
   * lp_solve's `name: x:1, y:2 <= 2;`. In a section that gives the width, the last number is a priority. Returns false
   * at the keyword of another section.
   */
  *readLpSolveSet(lexer: LpSolveLexer, width: number | null, isKeyword: () => boolean): Generator<void, boolean> {
    const line = this.scanner.line;
    const label = lexer.takeMatch(LP_SOLVE_LABEL)?.[1] ?? null;
    if (label === null && isKeyword()) return false;
    const weights = new Map<number, number>();
    for (;;) {
      while (!lexer.ready()) yield;
      if (lexer.is(";") || lexer.is("relation")) break;
      if (lexer.is(",")) lexer.take();
      else this.addMember(weights, lexer.takeMatch(LP_SOLVE_MEMBER) ?? lexer.expected('a variable or ";"'), lexer);
    }
    const count = Number(lexer.takeMatch(/^<=?\s*(\d+)(\s*:\s*\d+)?/)?.[1] ?? 0);
    if (width === null && count === 0) lexer.expected('the type of the set, as in "<= 2"');
    while (!lexer.ready()) yield;
    if (!lexer.is(";")) lexer.expected('";"');
    lexer.take();
    this.program.special.addSet({ label, line }, width ?? count, weights);
    return true;
  }

  private addMember(
    weights: Map<number, number>,
    [, word, weight]: RegExpExecArray,
    lexer: LpLexer | LpSolveLexer,
  ): void {
    const variable = this.variables.find(word);
    if (variable < 0) lexer.expected("a variable of the objective or a constraint");
    this.program.special.addMember(weights, variable, weight === undefined ? undefined : Number(weight));
  }

  /** Whether `r = MAX (`, or a call of any other function, starts here. */
  isCall(lexer: LpLexer): boolean {
    return lexer.is("name") && lexer.matchAt(lexer.end, CALL) !== null;
  }

  /** Reads `r = MAX ( x , y , 3 )`. */
  *readCall(lexer: LpLexer, label: string | null): Generator<void> {
    const { scanner, program } = this;
    const line = scanner.line;
    const result = program.variable(lexer.start, lexer.end);
    const name = program.special.functionNamed(lexer.takeMatch(CALL, lexer.end)?.[1] ?? "");
    const operands: (number | Fraction)[] = [];
    for (let next = yield* this.nextByte(); next !== CLOSING; next = yield* this.nextByte()) {
      if (operands.length > 0) {
        if (next !== Char.COMMA) scanner.expected('"," or ")"');
        scanner.skipCharacter();
        yield* this.nextByte();
      }
      operands.push(this.readOperand());
    }
    scanner.skipCharacter();
    program.special.addGeneral({ label, line, name, result, operands });
  }

  private *nextByte(): Generator<void, number> {
    const { scanner } = this;
    for (;;) {
      const next = scanner.next();
      if (next === Char.BACKSLASH) scanner.skipLine();
      else if (next === NO_TOKEN && !scanner.isLast) yield;
      else return next;
    }
  }

  private readOperand(): number | Fraction {
    const { scanner, program } = this;
    const start = scanner.position;
    // A comma or a parenthesis belongs to the word if only that makes it a variable's name.
    const [shortest, longest] = [endOfWord(scanner, start, OPERAND_STOPS), endOfWord(scanner, start)];
    const end = program.find(start, shortest) < 0 && program.find(start, longest) >= 0 ? longest : shortest;
    const word = scanner.text(start, end);
    if (program.find(start, end) >= 0 || /^(?!inf(inity)?$)[a-z_][\w.]*$/i.test(word)) {
      scanner.position = end;
      return program.variable(start, end);
    }
    const sign = scanner.peek();
    if (sign === Char.PLUS || sign === Char.MINUS) scanner.skipCharacter();
    if (!startsDecimal(scanner.bytes, scanner.position)) scanner.expected("a variable or a finite number", start);
    const value = readDecimal(scanner, false, true);
    return fractionOf(sign === Char.MINUS ? negated(value) : value);
  }
}
