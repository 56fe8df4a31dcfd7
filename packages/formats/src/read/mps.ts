// Fixed and free MPS, a line at a time. A line is split at its spaces. Only if that makes no sense, and it has the
// fixed layout, is it split by columns.

import type { Store } from "@cutplane/problem/internal";
import { AT_LEAST, AT_MOST, EQUAL, quote } from "@cutplane/problem/internal";
import { LIMITS } from "../limits.ts";
import { STAR } from "./characters.ts";
import { INFINITY, isBit, negated } from "./decimal.ts";
import { BINARY, INTEGER, IntegerProgram } from "./integer-program.ts";
import { MpsLine } from "./mps-line.ts";
import { ProductSection } from "./mps-products.ts";
import { FREE, MpsRows } from "./mps-rows.ts";
import { SpecialSections } from "./mps-special.ts";
import { type FormatReader, NO_TOKEN, type Scanner } from "./scanner.ts";

const SECTION =
  /^(NAME|OBJSENSE?|OBJNAME|ROWS|USERCUTS|LAZYCONS|COLUMNS|RHS|RANGES|BOUNDS|INDICATORS|SOS|SETS|GENCONS|ENDATA)$/;
const QUADRATIC = /^(QUADOBJ|QMATRIX|QSECTION|QCMATRIX)$/;
/** Each with a solver that reads it. */
const UNSUPPORTED = new Map([
  ["CSECTION", "MOSEK"],
  ["PWLOBJ", "Gurobi"],
]);
/** Sections whose heading may go on. */
const WITH_ARGUMENT = /^(NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/;
const RELATIONS = new Map([
  ["N", FREE],
  ["G", AT_LEAST],
  ["L", AT_MOST],
  ["E", EQUAL],
]);

export class MpsReader implements FormatReader {
  private readonly scanner: Scanner;
  private readonly store: Store;
  private readonly line: MpsLine;
  private readonly program: IntegerProgram;
  private readonly special: SpecialSections;
  private readonly rows = new MpsRows();
  private section = "";
  private maximize = false;
  private objectiveName: string | null = null;
  private objectiveRow = -1;
  private products: ProductSection | null = null;
  private inIntegers = false;
  /** The vector that the current section's first line named. Lines of any other are left out. */
  private vector: string | null = null;
  private readonly warnings = new Set<string>();

  constructor(scanner: Scanner, store: Store) {
    this.scanner = scanner;
    this.store = store;
    this.line = new MpsLine(scanner);
    this.program = new IntegerProgram(scanner, store);
    this.special = new SpecialSections(this.line, store.variables, this.program);
  }

  get bytes(): number {
    return this.rows.bytes + this.store.bytes + this.program.bytes;
  }

  read(): void {
    const { scanner, line } = this;
    for (let first = scanner.next(); first !== NO_TOKEN; first = scanner.next()) {
      if (first === STAR) this.readComment();
      else if (this.section === "ENDATA") this.warnOnce('the text after "ENDATA" is ignored');
      else {
        line.split();
        if (!this.readHeading()) this.readData();
        scanner.position = line.end;
      }
      scanner.skipLine();
    }
  }

  *finish(): Generator<void> {
    const { scanner, program, store } = this;
    if (this.section !== "ENDATA") scanner.expected(this.section === "" ? '"NAME" or "ROWS"' : '"ENDATA"');
    if (this.objectiveName !== null && this.objectiveRow < 0) {
      scanner.failAtEnd(`the objective ${quote(this.objectiveName)} is not a row of kind N`);
    }
    for (let variable = 0; variable < store.variables.count; variable++) {
      if (!program.isBareInteger(variable)) continue;
      this.warnOnce("integer columns without any bound are binary, as is the custom in MPS", program.lineOf(variable));
      program.setKind(variable, BINARY);
    }
    yield* this.rows.transfer(program, store, this.objectiveRow, this.maximize);
    yield* program.finish();
  }

  /** PuLP states the sense only in a comment at the top. An OBJSENSE section comes later, and so wins. */
  private readComment(): void {
    if (this.section !== "" || this.scanner.ignoresSenseComment) return;
    if (/^\*SENSE:\s*Max(imi[sz]e)?\s*$/i.test(this.scanner.restOfLine())) this.maximize = true;
  }

  private readHeading(): boolean {
    const line = this.line;
    const inPreamble = this.section === "" || this.section === "NAME" || this.section.startsWith("OBJ");
    if (line.count > 1 && !inPreamble && line.starts[0] !== this.scanner.lineStart) return false;
    const word = line.text(0).toUpperCase();
    if (!SECTION.test(word) && !QUADRATIC.test(word) && !UNSUPPORTED.has(word)) return false;
    // In free MPS a data line need not be indented, and may start with a column or vector called NAME or RHS.
    if (line.count > 1 && (!WITH_ARGUMENT.test(word) || (line.count > 2 && !inPreamble))) return false;
    this.special.endSection();
    this.section = word;
    this.vector = null;
    this.products = QUADRATIC.test(word) ? new ProductSection(word, this.productRow(), line, this.program) : null;
    if (line.count > 1 && word.startsWith("OBJ")) this.readObjectiveSetting(1);
    return true;
  }

  private readData(): void {
    const { section, line } = this;
    if (section === "COLUMNS") this.readColumn();
    else if (section === "ROWS" || section === "LAZYCONS" || section === "USERCUTS") this.readRow();
    else if (section === "RHS" || section === "RANGES") this.readRightSides();
    else if (section === "BOUNDS") this.readBound();
    else if (section === "INDICATORS") this.readIndicator();
    else if (section === "SOS" || section === "SETS") this.special.readSetLine(this.scanner.line);
    else if (section === "GENCONS") this.special.readGeneralLine(this.scanner.line);
    else if (this.products !== null) this.readProduct(this.products);
    else if (section.startsWith("OBJ")) this.readObjectiveSetting(0);
    else if (UNSUPPORTED.has(section))
      line.fail(0, `the section ${section} is not supported: use ${UNSUPPORTED.get(section)}`);
    else line.expected(0, 'a section such as "ROWS"');
  }

  private readObjectiveSetting(index: number): void {
    const line = this.line;
    line.checkEnd(index + 1);
    if (this.section === "OBJNAME") {
      if (this.rows.names.count > 0) line.fail(0, "OBJNAME must come before ROWS");
      this.objectiveName = line.text(index);
      return;
    }
    if (!/^(MIN|MAX)(IMI[SZ]E|IMUM)?$/.test(line.keyword(index))) line.expected(index, '"MIN" or "MAX"');
    this.maximize = line.keyword(index).startsWith("MAX");
  }

  private readRow(): void {
    const { line, rows, scanner } = this;
    line.dropComment(2);
    if (line.count > 2) line.trySplitFixed(() => line.count === 2);
    const relation = RELATIONS.get(line.keyword(0)) ?? line.expected(0, "a row's kind (N, G, L or E) or a section");
    line.checkName(1, "the row's name");
    line.checkEnd(2);
    const row = rows.names.intern(scanner.bytes, line.starts[1], line.ends[1]);
    if (row < rows.relations.length) line.fail(1, `there is already a row named ${quote(line.text(1))}`);
    if (row >= LIMITS.namedVariables) line.fail(1, `there are more rows than the limit of ${LIMITS.namedVariables}`);
    rows.addRow(relation, scanner.line);
    if (relation !== FREE) return;
    if (this.objectiveRow < 0 && (this.objectiveName ?? line.text(1)) === line.text(1)) this.objectiveRow = row;
    else this.warnOnce("rows of kind N other than the objective constrain nothing and are left out");
  }

  private readColumn(): void {
    const { line, program } = this;
    if (line.count === 1) line.expected(0, "a column's entries or a section");
    if (!this.hasPairsFrom(1)) {
      if (line.count >= 3 && line.keyword(line.count - 2) === "MARKER") {
        this.readMarker(line.count - 1);
        return;
      }
      line.trySplitFixed(() => this.hasPairsFrom(1));
    }
    line.checkName(0, "a column");
    const variable = program.variable(line.starts[0], line.ends[0]);
    if (this.inIntegers) program.setKind(variable, INTEGER);
    this.special.noteColumn(variable);
    for (let field = 1; field < line.count; field += 2) {
      this.rows.addEntry(this.rowAt(field), variable, line.finiteNumber(field + 1));
    }
  }

  private readMarker(index: number): void {
    const marker = this.line.keyword(index);
    if (marker === "SOSORG" || marker === "SOSEND") this.special.readSetMarker(marker === "SOSORG", this.scanner.line);
    else if (marker === "INTORG" || marker === "INTEND") this.inIntegers = marker === "INTORG";
    else this.line.expected(index, "'INTORG' or 'INTEND'");
  }

  private readRightSides(): void {
    const { line, rows } = this;
    if (line.count === 1) line.expected(0, "a row with its value, or a section");
    const hasPairs = (): boolean => this.hasPairsFrom(1) || this.hasPairsFrom(0);
    if (!hasPairs()) line.trySplitFixed(hasPairs);
    const first = line.count % 2 === 1 || this.findRow(0) < 0 ? 1 : 0;
    const values = this.section === "RHS" ? rows.rightSides : rows.ranges;
    const isUsed = this.isFirstVector(first === 1 ? line.text(0) : null);
    for (let field = first; field < line.count; field += 2) {
      const row = this.rowAt(field);
      const isFree = rows.relations.get(row) === FREE;
      const value = isFree ? line.finiteNumber(field + 1) : line.number(field + 1);
      if (!isUsed) continue;
      if (isFree && values === rows.ranges) line.fail(field, "a row of kind N cannot have a range");
      if (values.has(row))
        line.fail(field, `the row ${quote(line.text(field))} already has a value in ${this.section}`);
      values.set(row, value);
    }
  }

  private readBound(): void {
    const { line, program } = this;
    const kind = line.keyword(0);
    if (!/^(UP|LO|FX|LI|UI|BV|FR|MI|PL|SC|SI)$/.test(kind))
      line.expected(0, "a bound's kind, such as UP or LO, or a section");
    const needsValue = !/^(BV|FR|MI|PL|SC|SI)$/.test(kind);
    const isSemi = kind === "SC" || kind === "SI";
    const findColumn = (): number => this.boundColumn(needsValue || isSemi);
    if (findColumn() < 0) line.trySplitFixed(() => findColumn() >= 0);
    const field = findColumn();
    if (field < 0) line.expected(line.count > (needsValue ? 3 : 2) ? 2 : 1, "a column from the COLUMNS section");
    const variable = program.find(line.starts[field], line.ends[field]);
    const value = needsValue || field + 1 < line.count ? line.number(field + 1) : INFINITY;
    line.checkEnd(field + 2);
    if (!this.isFirstVector(field === 2 ? line.text(1) : null)) return;

    if (kind === "BV") program.setKind(variable, BINARY);
    if (kind === "LI" || kind === "UI" || kind === "SI") program.setKind(variable, INTEGER);
    if (isSemi) {
      if (value.units === 0) this.warnOnce("a semi-continuous bound of 0 means that there is no upper bound");
      program.setBound(variable, true, value.units === 0 ? INFINITY : value);
      program.special.semiLines.set(variable, this.scanner.line);
    }
    if ((kind === "UP" || kind === "UI") && value.units < 0 && !program.hasLowerBound(variable)) {
      this.warnOnce("a negative upper bound on a column without a lower bound makes that minus infinity");
      program.setBound(variable, false, negated(INFINITY));
    }
    if (/^(LO|LI|FX|FR|MI)$/.test(kind)) program.setBound(variable, false, needsValue ? value : negated(INFINITY));
    if (/^(UP|UI|FX|FR|PL)$/.test(kind)) program.setBound(variable, true, needsValue ? value : INFINITY);
  }

  /** The field with a bound's column, which depends on whether the vector is named, or -1. */
  private boundColumn(needsValue: boolean): number {
    const { line, program } = this;
    const isColumn = (field: number): boolean =>
      field < line.count && program.find(line.starts[field], line.ends[field]) >= 0;
    if (line.count > 4) return -1;
    if (needsValue && line.count === 3 && isColumn(1)) return 1;
    return isColumn(2) ? 2 : line.count <= 3 && isColumn(1) ? 1 : -1;
  }

  /** The row that a quadratic section's heading names, or else the objective. */
  private productRow(): number {
    if (this.line.count > 1 || this.section === "QCMATRIX") return this.rowAt(1);
    return this.objectiveRow >= 0 ? this.objectiveRow : this.line.fail(0, `${this.section} needs a row of kind N`);
  }

  private readProduct(section: ProductSection): void {
    const product = section.read(this.scanner.line);
    if (product !== null) this.rows.addProduct(section.row, product);
    else this.warnOnce(`${this.section} lists both triangles of its matrix, so each pair of entries counts once`);
  }

  /** `IF row column value` */
  private readIndicator(): void {
    const line = this.line;
    if (line.keyword(0) !== "IF") line.expected(0, '"IF" or a section');
    const row = this.rowAt(1);
    if (this.rows.relations.get(row) === FREE || this.rows.conditions.has(row)) {
      line.expected(1, "a constraint without an indicator");
    }
    line.checkName(2, "a column");
    const variable = this.program.find(line.starts[2], line.ends[2]);
    if (variable < 0) line.expected(2, "a column from the COLUMNS section");
    const value = line.finiteNumber(3);
    if (!isBit(value)) line.expected(3, "0 or 1");
    line.checkEnd(4);
    this.rows.conditions.set(row, 2 * variable + (value.units === 0 ? 1 : 0));
  }

  /** Whether the line has pairs of a row and a value from this field on. If so, drops a comment after them. */
  private hasPairsFrom(first: number): boolean {
    const line = this.line;
    let field = first;
    while (field + 1 < line.count && this.findRow(field) >= 0) field += 2;
    if (field > first) line.dropComment(field);
    return field > first && field === line.count;
  }

  private findRow(field: number): number {
    return this.rows.names.find(this.scanner.bytes, this.line.starts[field], this.line.ends[field]);
  }

  private rowAt(field: number): number {
    const row = field < this.line.count ? this.findRow(field) : -1;
    return row >= 0 ? row : this.line.expected(field, "a row from the ROWS section");
  }

  private isFirstVector(name: string | null): boolean {
    this.vector ??= name;
    if (name === null || name === this.vector) return true;
    this.warnOnce(`only the first vector in ${this.section} is used, which is ${quote(this.vector ?? "")}`);
    return false;
  }

  private warnOnce(cause: string, line: number = this.scanner.line): void {
    if (!this.warnings.has(cause)) this.scanner.warn(line, cause);
    this.warnings.add(cause);
  }
}
