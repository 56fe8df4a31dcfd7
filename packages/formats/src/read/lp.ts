// CPLEX LP, by recursive descent. The generators yield when they need the next window of input, so each look at a
// new token is preceded by `while (!lexer.ready()) yield`.

import type { Store } from "@cutplane/problem/internal";
import { ABOVE, BELOW, EQUAL, mirrored, quote, UNEQUAL, utf8Encoder } from "@cutplane/problem/internal";
import * as Char from "./characters.ts";
import { type Decimal, INFINITY, isBit, negated, ONE, sum, ZERO } from "./decimal.ts";
import { BINARY, type DecimalTerms, INTEGER, IntegerProgram } from "./integer-program.ts";
import { LpLexer, type Section } from "./lp-lexer.ts";
import { readProducts } from "./lp-products.ts";
import { SpecialReader } from "./lp-special.ts";
import { afterBlanks } from "./lp-words.ts";
import { RealNames } from "./real-names.ts";
import { type FormatReader, NO_TOKEN, type Scanner } from "./scanner.ts";

interface Sum {
  readonly constant: Decimal;
  readonly termCount: number;
}

const LISTS = new Set<Section | null>(["integers", "binaries", "semis"]);

export class LpReader implements FormatReader {
  private readonly scanner: Scanner;
  private readonly store: Store;
  private readonly lexer: LpLexer;
  private readonly program: IntegerProgram;
  private readonly realNames: RealNames;
  private readonly special: SpecialReader;
  private readonly steps: Generator<void>;
  private section: Section | null = null;
  /** Names may end in ";" or ",". But in a list, or after lp_solve's "max:", a new one that does is a mistake. */
  private distrustsPunctuation = false;
  private readonly namesAreWords: boolean;
  /** Whether the file starts as PuLP's do, or may be one of them. */
  private readonly mayBePulp: boolean;
  /** Whether this is a list as PuLP writes it: under its heading, with nothing indented. */
  private inPulpList = false;
  /** The variables that such lists have named, of those that are named like keywords. */
  private readonly listedKeywords = new Set<string>();
  /** PuLP never joins a coefficient to its variable, but may write a real named `2nd`. A line for each such variable. */
  private readonly joinedLines = new Map<number, number>();

  constructor(scanner: Scanner, store: Store, namesAreWords: boolean) {
    this.namesAreWords = namesAreWords;
    this.mayBePulp = namesAreWords || scanner.restOfLine().startsWith("\\*");
    this.scanner = scanner;
    this.store = store;
    this.lexer = new LpLexer(scanner, namesAreWords);
    this.program = new IntegerProgram(scanner, store);
    this.realNames = new RealNames(store.variables, namesAreWords);
    this.special = new SpecialReader(scanner, store.variables, this.program);
    this.steps = this.readFile();
  }

  get bytes(): number {
    return this.store.bytes + this.program.bytes;
  }

  read(): void {
    this.steps.next();
  }

  *finish(): Generator<void> {
    yield* this.program.finish(this.realNames);
    const { variables } = this.store;
    const [variable, line] = [...this.joinedLines].find(([joined]) => variables.reals.has(joined)) ?? [-1, 0];
    if (variable < 0) return;
    const name = quote(variables.name(variable));
    this.scanner.warn(line, `the digits joined to ${name} are read as its coefficient, not as a part of its name`);
  }

  private *readFile(): Generator<void> {
    const { lexer, scanner } = this;
    for (;;) {
      while (!lexer.ready()) yield;
      if (lexer.is("end of file") && this.section !== null) break;
      const keyword = this.isListedByPulp() ? null : this.keyword();
      if (this.section === "end") return yield* this.skipRest();
      if (keyword !== null) yield* this.startSection(keyword.section, keyword.end);
      else if (this.section === "rows" || this.section === "functions") yield* this.readRow();
      else if (this.section === "bounds") yield* this.readBound();
      else if (this.section === "integers" || this.section === "binaries") {
        const variable = this.takeVariable();
        this.realNames.vouchFor(variable);
        this.program.setKind(variable, this.section === "binaries" ? BINARY : INTEGER);
      } else if (this.section === "semis") this.program.special.semiLines.set(this.takeVariable(), scanner.line);
      else if (this.section === "sets") this.special.readSetPart(lexer);
      else if (this.section === "piecewise") {
        scanner.fail("a piecewise-linear objective (PWLObj) is not supported: use Gurobi", lexer.start);
      } else lexer.expected(this.section === null ? '"Minimize" or "Maximize"' : 'a sign or "Subject To"');
    }
    if (this.section !== "end") scanner.warn(scanner.line, 'there is no "End": the file may have been cut off');
  }

  private *skipRest(): Generator<void> {
    this.scanner.warn(this.scanner.line, 'the text after "End" is ignored');
    for (;;) {
      while (this.scanner.next() !== NO_TOKEN) this.scanner.skipLine();
      yield;
    }
  }

  /** PuLP lists a variable named like a keyword just as it writes the keyword, but only once. */
  private isListedByPulp(): boolean {
    const { lexer, scanner } = this;
    this.inPulpList &&= lexer.start === scanner.lineStart;
    if (!this.inPulpList || lexer.keyword() === null || this.program.find(lexer.start, lexer.end) < 0) return false;
    const word = lexer.text();
    if (this.listedKeywords.has(word) || afterBlanks(scanner, lexer.end) === scanner.end) return false;
    if (word === "Binaries" && this.section === "integers") {
      scanner.fail('"Binaries" could be the heading or the variable of that name: rename the variable', lexer.start);
    }
    this.listedKeywords.add(word);
    return true;
  }

  /** The keyword here, unless the word is a label or a variable. */
  private keyword(): { section: Section; end: number } | null {
    const lexer = this.lexer;
    const keyword = lexer.keyword();
    if (this.namesAreWords && this.section !== null && !(lexer.startsLine && lexer.endsLine(keyword?.end))) return null;
    if (keyword === null || !keyword.isOneWord) return keyword;
    const isSense = keyword.section === "minimize" || keyword.section === "maximize";
    if (this.section === null) return keyword;
    const isKnown = this.program.find(lexer.start, lexer.end) >= 0;
    const next = lexer.byteAfter(lexer.end);
    const inObjective = this.section === "minimize" || this.section === "maximize";
    if (next === Char.COLON) {
      const isAlone = lexer.endsLine(this.scanner.afterSpaces(lexer.end) + 1);
      return isAlone && !isKnown && !isSense && lexer.start === this.scanner.lineStart ? keyword : null;
    }
    // A variable may be named like a keyword. Then only an unindented word on a line of its own is the keyword.
    if (isKnown) return lexer.start === this.scanner.lineStart && lexer.endsLine() && !isSense ? keyword : null;
    if (next === Char.LESS || next === Char.EQUALS || next === Char.GREATER || next > Char.WIDE_LETTER) return null;
    const startsSum =
      (next === Char.PLUS || next === Char.MINUS) && keyword.section !== (inObjective ? "rows" : "bounds");
    return startsSum ? null : keyword;
  }

  private *startSection(section: Section, end: number): Generator<void> {
    const lexer = this.lexer;
    const isObjective = section === "minimize" || section === "maximize";
    if (isObjective && this.section !== null) this.scanner.fail("the objective must come first, and once", lexer.start);
    this.inPulpList = this.mayBePulp && /^(Generals|Binaries)$/.test(lexer.text());
    this.distrustsPunctuation = lexer.takeKeyword(end) || LISTS.has(section);
    this.section = section;
    if (!isObjective) return;
    while (!lexer.ready()) yield;
    if (this.keyword() === null && lexer.isLabel()) lexer.takeLabel();
    const { constant } = yield* this.readSum(this.program.objective, false);
    if (constant.isInfinite) this.scanner.failOnLine(this.scanner.line, "the objective's constant is infinite");
    this.program.endObjective(section === "maximize", constant);
  }

  /** Reads terms and constants. With `mayBeBound`, a lone constant that ends its line is the whole sum. */
  private *readSum(target: DecimalTerms, mayBeBound: boolean): Generator<void, Sum> {
    const lexer = this.lexer;
    let constant = ZERO;
    let termCount = 0;
    for (let isFirst = true; ; isFirst = false) {
      while (!lexer.ready()) yield;
      const startsSum = isFirst && (lexer.is("number") || lexer.is("[") || this.isVariable());
      if (!lexer.is("sign") && !startsSum) return { constant, termCount };
      let isNegative = false;
      while (lexer.is("sign")) {
        isNegative = isNegative !== lexer.isMinus;
        lexer.take();
        while (!lexer.ready()) yield;
      }
      if (lexer.is("[")) {
        yield* readProducts(lexer, this.scanner, this.program, target, isNegative);
        // Counted by its factors, a product is never taken for an indicator.
        termCount += 2;
        continue;
      }
      let coefficient = ONE;
      if (lexer.is("number")) {
        coefficient = lexer.number;
        if (coefficient.isInfinite && !isFirst) lexer.expected("a finite number or a variable");
        const isBound = mayBeBound && isFirst && lexer.endsLine();
        lexer.take();
        while (!lexer.ready()) yield;
        if (lexer.is("times") && !coefficient.isInfinite) {
          lexer.take();
          while (!lexer.ready()) yield;
        } else if (isBound || coefficient.isInfinite || !this.isVariable()) {
          constant = sum(constant, isNegative ? negated(coefficient) : coefficient);
          if (isBound) return { constant, termCount };
          continue;
        }
      }
      const isJoined = this.mayBePulp && coefficient !== ONE && Char.isDigit(this.scanner.bytes[lexer.start - 1]);
      const variable = this.takeVariable();
      if (isJoined) this.joinedLines.set(variable, this.scanner.line);
      if (coefficient !== ONE) this.realNames.vouchFor(variable);
      target.push(isNegative ? negated(coefficient) : coefficient, variable);
      termCount++;
    }
  }

  /** Whether a name here, where a sum might also end, belongs to the sum. */
  private isVariable(): boolean {
    const lexer = this.lexer;
    if (!lexer.is("name") || lexer.isLabel()) return false;
    const mayBeKeyword = lexer.startsLine || this.section !== "rows";
    return !mayBeKeyword || this.keyword() === null || (!lexer.startsLine && lexer.endsLine());
  }

  private takeVariable(): number {
    const lexer = this.lexer;
    if (lexer.is("number") && lexer.endsLine()) {
      this.scanner.fail("expected a variable: a name cannot be a number", lexer.start);
    }
    if (!lexer.is("name")) lexer.expected("a variable");
    if (this.distrustsPunctuation && /[;,]$/.test(lexer.text()) && this.program.find(lexer.start, lexer.end) < 0) {
      this.scanner.fail("expected a space: CPLEX LP has no semicolons or commas between its parts", lexer.end - 1);
    }
    // Otherwise a stray "x+y<=1" in a list would be a variable.
    const isDeclaration = this.section === "bounds" || LISTS.has(this.section);
    if (this.namesAreWords && isDeclaration && !lexer.isPlainName() && this.program.find(lexer.start, lexer.end) < 0) {
      lexer.expected("a variable of the objective or a constraint");
    }
    lexer.take();
    return this.program.variable(lexer.start, lexer.end);
  }

  private *readRow(): Generator<void> {
    const { lexer, program, store } = this;
    const line = this.scanner.line;
    const name = lexer.isLabel() ? lexer.takeLabel() : null;
    if (this.section === "functions") {
      while (!lexer.ready()) yield;
      if (this.special.isCall(lexer)) return yield* this.special.readCall(lexer, name);
    }
    const label = name === null ? null : utf8Encoder.encode(name);
    const endRow = (relation: number, bound: Decimal, { constant }: Sum): void => {
      if (constant.isInfinite) this.scanner.failOnLine(line, "an infinite number can only be a constraint's bound");
      if (label !== null) store.labelNextRow(label, 0, label.length);
      program.endRow(relation, sum(bound, negated(constant)), line);
    };
    for (;;) {
      const left = yield* this.readSum(program.rows, false);
      const relation = this.takeRelation();
      if (left.termCount === 0) return yield* this.readReversedRow(left, relation, endRow);
      const bound = yield* this.readSignedNumber();
      while (!lexer.ready()) yield;
      if (!lexer.is("arrow")) {
        endRow(relation, bound, left);
        return this.checkRowEnd();
      }
      this.takeIndicator(left, relation, bound);
    }
  }

  /** The rest of `3 <= x + y`, `3 <= x + y <= 8` or `0 >= 1`. */
  private *readReversedRow(
    left: Sum,
    relation: number,
    endRow: (relation: number, bound: Decimal, sum: Sum) => void,
  ): Generator<void> {
    const lexer = this.lexer;
    while (!lexer.ready()) yield;
    if (!lexer.is("sign") && !lexer.is("number") && !this.isVariable()) lexer.expected("a number or a variable");
    const middle = yield* this.readSum(this.program.rows, true);
    if (middle.termCount === 0) endRow(relation, middle.constant, left);
    else endRow(mirrored(relation), left.constant, middle);
    if (middle.termCount > 0 && lexer.is("relation")) {
      if (relation === EQUAL || relation === UNEQUAL || this.store.conditions.has(this.store.rowCount - 1)) {
        lexer.expected("the end of the constraint");
      }
      if ((lexer.relation | EQUAL) !== relation) lexer.expected("a relation in the same direction as the first");
      lexer.take();
      this.program.rows.repeatSum();
      endRow(relation, yield* this.readSignedNumber(), middle);
      while (!lexer.ready()) yield;
    }
    this.checkRowEnd();
  }

  /** Turns the `b = 1` just read into the condition of the row that follows the arrow. */
  private takeIndicator(left: Sum, relation: number, value: Decimal): void {
    const { conditions, terms, rowCount } = this.store;
    const isPlain = left.termCount === 1 && left.constant.units === 0 && terms.coefficients.get(terms.length - 1) === 1;
    if (!isPlain || !isBit(value) || relation !== EQUAL || conditions.has(rowCount) || this.program.rows.hasDecimals) {
      this.scanner.fail('expected "variable = 0" or "variable = 1" before the arrow', this.lexer.start);
    }
    conditions.set(rowCount, terms.atoms.get(terms.length - 1) + (value.units === 0 ? 1 : 0));
    this.program.rows.pop();
    this.lexer.take();
  }

  /** Without this, the `y` of `x <= 2 y` would start the next row. */
  private checkRowEnd(): void {
    const lexer = this.lexer;
    if (lexer.startsLine || lexer.is("end of file") || lexer.isLabel() || this.keyword() !== null) return;
    lexer.expected("the end of the line after the right side, which must be one number");
  }

  /** In LP, `<` and `>` mean `<=` and `>=`. */
  private takeRelation(): number {
    const lexer = this.lexer;
    if (!lexer.is("relation")) lexer.expected('a sign or a relation such as ">="');
    lexer.take();
    return lexer.relation === UNEQUAL ? UNEQUAL : lexer.relation | EQUAL;
  }

  private *readSignedNumber(): Generator<void, Decimal> {
    const lexer = this.lexer;
    for (let isNegative = false; ; isNegative = isNegative !== lexer.isMinus) {
      while (!lexer.ready()) yield;
      if (!lexer.is("sign") && !lexer.is("number")) lexer.expected("a number");
      lexer.take();
      if (lexer.is("number")) return isNegative ? negated(lexer.number) : lexer.number;
    }
  }

  /** `x <= 5`, `2 <= x`, `2 <= x <= 5`, `x = 3` or `x free`. */
  private *readBound(): Generator<void> {
    const lexer = this.lexer;
    let left: { value: Decimal; relation: number } | null = null;
    if (!lexer.is("name")) {
      const value = yield* this.readSignedNumber();
      while (!lexer.ready()) yield;
      left = { value, relation: mirrored(this.takeBoundRelation()) };
      while (!lexer.ready()) yield;
    }
    const variable = this.takeVariable();
    if (left !== null) this.setBounds(variable, left.relation, left.value);
    while (!lexer.ready()) yield;
    if (left === null && lexer.is("name") && lexer.text().toLowerCase() === "free") {
      lexer.take();
      this.program.setBound(variable, false, negated(INFINITY));
      this.program.setBound(variable, true, INFINITY);
    } else if (left === null || lexer.is("relation")) {
      if (left !== null && ((lexer.relation | EQUAL) & left.relation) !== EQUAL) {
        lexer.expected("a relation in the same direction as the first");
      }
      const relation = this.takeBoundRelation();
      this.setBounds(variable, relation, yield* this.readSignedNumber());
    }
  }

  private takeBoundRelation(): number {
    if (!this.lexer.is("relation") || this.lexer.relation === UNEQUAL) this.lexer.expected('"<=", ">=", "=" or "free"');
    return this.takeRelation();
  }

  private setBounds(variable: number, relation: number, value: Decimal): void {
    if ((relation & BELOW) === 0) this.program.setBound(variable, false, value);
    if ((relation & ABOVE) === 0) this.program.setBound(variable, true, value);
  }
}
