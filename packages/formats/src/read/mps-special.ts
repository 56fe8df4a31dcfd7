// The sets and general constraints of MPS files. In each section, a line that names a kind starts a constraint.
//
//   SOS, SETS   `S2 [SOS] name [priority]`, then `[name] column weight` or `column:weight`
//   GENCONS     `MAX name`, then the result and each operand on a line of its own

import { type Fraction, nearestDouble, type Variables } from "@cutplane/problem/internal";
import { fractionOf } from "./decimal.ts";
import type { IntegerProgram } from "./integer-program.ts";
import type { GeneralConstraint, OrderedSet } from "./lowering.ts";
import type { MpsLine } from "./mps-line.ts";

const NUMBER = /^[-+]?\.?\d[\d.]*([ed][-+]?\d+)?$/i;

export class SpecialSections {
  private readonly line: MpsLine;
  private readonly variables: Variables;
  private readonly program: IntegerProgram;
  private readonly sets = new Map<string, OrderedSet>();
  private set: OrderedSet | null = null;
  private general: (Omit<GeneralConstraint, "result" | "operands"> & { parts: (number | Fraction)[] }) | null = null;

  constructor(line: MpsLine, variables: Variables, program: IntegerProgram) {
    this.line = line;
    this.variables = variables;
    this.program = program;
  }

  readSetLine(lineNumber: number): void {
    const { line } = this;
    const named = line.count > 1 ? this.sets.get(line.text(0)) : undefined;
    const kind = /^S([12])$/.exec(line.keyword(0));
    const startsWithColumn = line.count === 2 && this.columnAt(0) >= 0 && NUMBER.test(line.text(1));
    if (kind !== null && !startsWithColumn && !(named && line.count === 3 && this.columnAt(1) >= 0)) {
      line.checkEnd(4);
      const field = line.count > 2 && line.keyword(1) === "SOS" ? 2 : 1;
      this.startSet(field < line.count ? line.text(field) : null, Number(kind[1]), lineNumber);
      return;
    }
    const field = line.count === 3 || (named && line.count === 2 && !startsWithColumn) ? 1 : 0;
    const set = (field === 1 ? named : this.set) ?? line.expected(0, '"S1", "S2" or the name of a set');
    line.checkEnd(field + 2);
    const [, name, joined] = /^(.*):([^:]+)$/.exec(line.text(field)) ?? [];
    const isJoined = field + 1 === line.count && this.columnAt(field) < 0 && NUMBER.test(joined ?? "");
    const variable = isJoined ? this.variables.find(name) : this.columnAt(field);
    if (variable < 0) line.expected(field, "a column from the COLUMNS section");
    const weight = field + 1 < line.count ? nearestDouble(fractionOf(line.finiteNumber(field + 1))) : undefined;
    this.program.special.addMember(set.weights, variable, isJoined ? Number(joined.replace(/d/i, "e")) : weight);
  }

  /** `[S2] name 'MARKER' 'SOSORG'` starts a set of the columns that follow, in their order, and `'SOSEND'` ends it. */
  readSetMarker(isStart: boolean, lineNumber: number): void {
    const { line } = this;
    if (isStart)
      this.startSet(line.text(line.count - 3), line.count > 3 && line.keyword(0) === "S2" ? 2 : 1, lineNumber);
    else this.set = null;
  }

  /** For each line of the COLUMNS section. */
  noteColumn(variable: number): void {
    if (this.set !== null && !this.set.weights.has(variable))
      this.program.special.addMember(this.set.weights, variable);
  }

  readGeneralLine(lineNumber: number): void {
    const { line, general } = this;
    const column = this.columnAt(0);
    if (line.count > 1 || (column < 0 && /^(AND|OR|MIN|MAX|ABS)$/.test(line.keyword(0)))) {
      this.endGeneral();
      const name = this.program.special.functionNamed(line.text(0));
      line.checkEnd(2);
      this.general = { name, label: line.count > 1 ? line.text(1) : null, line: lineNumber, parts: [] };
    } else if (general === null) line.expected(0, 'a kind of general constraint, such as "MAX"');
    else if (column >= 0) general.parts.push(column);
    else if (general.parts.length > 0 && NUMBER.test(line.text(0)))
      general.parts.push(fractionOf(line.finiteNumber(0)));
    else line.expected(0, "a column from the COLUMNS section");
  }

  endSection(): void {
    this.set = null;
    this.endGeneral();
  }

  private endGeneral(): void {
    if (this.general === null) return;
    const { parts, ...heading } = this.general;
    this.program.special.addGeneral({ ...heading, result: parts[0] as number, operands: parts.slice(1) });
    this.general = null;
  }

  private startSet(label: string | null, width: number, line: number): void {
    this.set = this.program.special.addSet({ label, line }, width);
    if (label !== null) this.sets.set(label, this.set);
  }

  private columnAt(field: number): number {
    return this.program.find(this.line.starts[field], this.line.ends[field]);
  }
}
