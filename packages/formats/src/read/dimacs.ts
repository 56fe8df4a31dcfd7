import { LIMITS } from "../limits.ts";
import { type Exact, narrow } from "../problem/exact.ts";
import { AT_LEAST } from "../problem/relation.ts";
import { HARD, type Store } from "../problem/store.ts";
import * as Char from "./characters.ts";
import { settleNumbering } from "./numbering.ts";
import { type FormatReader, NO_TOKEN, type Scanner } from "./scanner.ts";

interface Header {
  readonly line: number;
  readonly variables: number;
  readonly clauses: number;
}

/** Reads CNF, and WCNF in the old and the 2022 form. */
export class DimacsReader implements FormatReader {
  private readonly scanner: Scanner;
  private readonly store: Store;
  private header: Header | null = null;
  private hasWeights: boolean;
  private hardFrom: Exact = Infinity;
  private highest = 0;
  /** The line on which the open clause started, or 0 between clauses. */
  private clauseLine = 0;
  private weight: Exact = HARD;
  private sawTrailer = false;
  /** Whether each clause has had one line to itself, as proof checkers expect. */
  private isLineByLine = true;
  private lastClauseLine = 0;

  constructor(scanner: Scanner, store: Store) {
    this.scanner = scanner;
    this.store = store;
    this.hasWeights = store.format === "wcnf";
    store.variables.prefix = "";
  }

  get bytes(): number {
    return this.store.bytes;
  }

  read(): void {
    const scanner = this.scanner;
    for (let first = scanner.next(); first !== NO_TOKEN; first = scanner.next()) {
      if (this.sawTrailer) scanner.skipLine();
      else if (first !== Char.MINUS && !Char.isDigit(first)) this.readWord(first);
      else if (this.clauseLine === 0 && this.hasWeights) this.readWeight(first);
      else this.readLiteral(first === Char.MINUS);
    }
  }

  *finish(): Generator<void> {
    const { scanner, store, header } = this;
    if (this.clauseLine !== 0) {
      if (store.terms.length === store.start(store.rowCount))
        scanner.failAtEnd("the file ends after a clause's weight");
      scanner.warn(this.clauseLine, "the last clause lacks its 0");
      this.isLineByLine = false;
      this.endClause();
    }
    if (header === null && store.format === "cnf") {
      if (store.rowCount === 0) scanner.expected('the header "p cnf VARIABLES CLAUSES"');
      scanner.warn(1, 'there is no header "p cnf VARIABLES CLAUSES"');
    }
    if (header !== null && header.variables < this.highest) {
      scanner.warn(header.line, `the header declares ${header.variables} variables, but ${this.highest} occurs`);
    }
    if (header !== null && header.clauses !== store.rowCount) {
      scanner.warn(header.line, `the header declares ${header.clauses} clauses, but there are ${store.rowCount}`);
    }
    store.isWeighted = store.format === "wcnf";
    const fitsHeader = header !== null && header.variables >= this.highest && header.clauses === store.rowCount;
    store.isStrict = !store.isWeighted && fitsHeader && this.isLineByLine && !this.sawTrailer;
    store.variables.declaredCount = Math.max(this.highest, header?.variables ?? 0);
    yield* settleNumbering(store, this.highest, store.variables.declaredCount);
  }

  private readLiteral(negated: boolean): void {
    const scanner = this.scanner;
    const start = scanner.position;
    if (negated) {
      scanner.skipCharacter();
      if (!Char.isDigit(scanner.bytes[scanner.position])) scanner.expected("a variable's number after the minus");
    }
    const number = this.readNumber();
    if (this.clauseLine === 0) this.startClause(this.store.format === "wcnf" ? 1 : HARD);
    if (number === 0) {
      if (negated) scanner.expected("a literal or 0", start);
      this.endClause();
      return;
    }
    if (number > this.highest) {
      if (number > LIMITS.variables) scanner.fail(`a variable is past the limit of ${LIMITS.variables}`, start);
      this.highest = number as number;
    }
    this.store.terms.push(1, 2 * (number as number) - (negated ? 1 : 2));
  }

  private readWeight(first: number): void {
    if (first === Char.MINUS) this.scanner.expected('a weight that is not negative, or "h"');
    const weight = this.readNumber();
    this.startClause(weight >= this.hardFrom ? HARD : weight);
  }

  private readNumber(): Exact {
    const scanner = this.scanner;
    const number = scanner.digits();
    if (scanner.bytes[scanner.position] > Char.SPACE && scanner.peek() !== Char.SPACE) {
      scanner.checkIntegerEnd();
      scanner.expected("a space after the number");
    }
    return number;
  }

  private readWord(first: number): void {
    const scanner = this.scanner;
    const standsAlone = scanner.peek(scanner.position + 1) <= Char.SPACE;
    const isBetweenClauses = this.clauseLine === 0;
    if (Char.isLetter(first, "c") && (standsAlone || this.clauseLine !== scanner.line)) scanner.skipLine();
    else if (first === Char.PERCENT) this.sawTrailer = true;
    else if (Char.isLetter(first, "p") && isBetweenClauses) this.readHeader();
    else if (Char.isLetter(first, "h") && standsAlone && isBetweenClauses && this.hasWeights) {
      scanner.position++;
      this.startClause(HARD);
    } else scanner.expected(isBetweenClauses && this.hasWeights ? 'a weight or "h"' : "a literal or 0");
  }

  private readHeader(): void {
    const scanner: Scanner = this.scanner;
    if (this.header !== null || this.store.rowCount > 0) scanner.fail("the header must come once, before the clauses");
    const line = scanner.restOfLine();
    const match = /^p\s+(?:cnf\s+(\d+)\s+(\d+)|wcnf\s+(\d+)\s+(\d+)(?:\s+(\d+))?)(?=\s|$)/i.exec(line);
    if (match === null) scanner.fail('expected "p cnf VARIABLES CLAUSES" or "p wcnf VARIABLES CLAUSES [TOP]"');
    const variables = Number(match[1] ?? match[3]);
    if (variables > LIMITS.variables) {
      scanner.fail(`the header declares more variables than the limit of ${LIMITS.variables}`);
    }
    this.header = { line: scanner.line, variables, clauses: Number(match[2] ?? match[4]) };
    // In a file that is known to be WCNF, "p cnf" means that every clause is soft with the weight 1.
    this.hasWeights = match[3] !== undefined;
    if (this.hasWeights) this.store.format = "wcnf";
    if (match[5] !== undefined) this.hardFrom = narrow(BigInt(match[5]));
    scanner.position += new TextEncoder().encode(match[0]).length;
    // Clauses may share the header's line, but a lone number there would be a field that we do not know.
    if (/^\s*\d+\s*$/.test(line.slice(match[0].length))) {
      scanner.expected("the end of the header", scanner.afterSpaces(scanner.position));
    }
  }

  private startClause(weight: Exact): void {
    this.clauseLine = this.scanner.line;
    this.weight = weight;
  }

  private endClause(): void {
    this.store.endRow(AT_LEAST, 1, this.weight, this.clauseLine);
    this.isLineByLine &&= this.clauseLine === this.scanner.line && this.clauseLine !== this.lastClauseLine;
    this.lastClauseLine = this.clauseLine;
    this.clauseLine = 0;
  }
}
