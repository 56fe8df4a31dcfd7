// Column v is the problem's variable v. The layout's helpers follow, in the order in which the rows name them.

import {
  add,
  type Exact,
  type Global,
  multiply,
  narrow,
  negate,
  type Program,
  subtract,
} from "@cutplane/problem/internal";
import { Emitter, globalsOf, type LaidOut, START } from "../emitter.ts";
import { RowBuffer, type WholeRowSink } from "../row-buffer.ts";
import { type ExactProgram, exactProgram, type OmittedRow } from "./exact-program.ts";

const NO_EXCUSES: readonly number[] = [];

/** Collects the rows of a laid-out problem, and any others over the same variables, into a `Program`. */
export class ProgramBuilder implements WholeRowSink {
  /** By column: its 0-1 variable, or an integer's first. */
  readonly firstBits: number[] = [];
  /** By column: the true bounds, of any size. A missing one is infinite. */
  readonly lower: Exact[] = [];
  readonly upper: Exact[] = [];
  private readonly columnsByBit = new Map<number, number>();
  private readonly rowStarts = [0];
  private readonly columns: number[] = [];
  private readonly coefficients: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly omitted: OmittedRow[] = [];
  private readonly globals: readonly Global[];
  private readonly buffer = new RowBuffer();
  /** The row in hand: "Σ sum[column]·column ≥ degree" over `touched`. Elsewhere `sum` is zero. */
  private readonly sum: Exact[] = [];
  private touched: number[] = [];
  private degree: Exact = 0;
  private readonly isTouched: boolean[] = [];

  constructor(laidOut: LaidOut) {
    const { store, layout, mark } = laidOut;
    this.globals = globalsOf(laidOut);
    for (let variable = 0; variable < mark.variables; variable++) {
      const { lower, upper } = store.variables.bounds(variable);
      const bit = layout.firstBit(variable);
      if (!store.variables.integers.has(variable)) this.columnsByBit.set(bit, variable);
      this.addColumn(bit, narrow(lower), narrow(upper));
    }
    // With no variables between the marks there are no rows for their ranges.
    for (const _ of new Emitter(store, layout, this).between({ ...START, variables: mark.variables }, mark, true));
  }

  /** The column of a Boolean or a helper, or −1. */
  columnOf(bit: number): number {
    return this.columnsByBit.get(bit) ?? -1;
  }

  addRow(...[literals, coefficients, size, degree]: Parameters<WholeRowSink["addRow"]>): void {
    this.buffer.reset(narrow(degree));
    for (let at = 0; at < size; at++) this.buffer.push(narrow(coefficients[at]), literals[at]);
    this.addWholeRow(this.buffer, NO_EXCUSES);
  }

  addWholeRow(whole: RowBuffer, excuses: readonly number[]): boolean {
    const excusing = excuses.map((literal) => this.columnLiteral(literal));
    this.take(whole);
    const least = excusing.length === 0 ? null : this.leastSum();
    if (least !== null && least >= this.degree) return true;
    if (least !== null) {
      const shortfall = subtract(this.degree, least);
      for (const literal of excusing) this.addTerm(shortfall, literal);
      this.dropZeros();
    }
    const unstated = least === null ? excusing : NO_EXCUSES;
    if (unstated.length === 0 && this.fitsDoubles()) this.keep();
    else {
      const { touched: columns, degree } = this;
      this.omitted.push({ columns, coefficients: columns.map((at) => this.sum[at]), degree, excuses: unstated });
    }
    return true;
  }

  /** `objective` is its sum less its degree. Null if a cost does not fit a double. */
  finish(objective: RowBuffer, isComplete: boolean = true): ExactProgram | null {
    this.take(objective);
    if (this.touched.some((column) => typeof this.sum[column] !== "number")) return null;
    const { lower, upper, omitted, globals } = this;
    const hasWideBounds = [lower, upper].some((bounds) => bounds.some((bound) => typeof bound === "bigint"));
    // A bound that does not fit is weakened to the nearest that does.
    const program: Program = {
      columnCount: lower.length,
      lower: Float64Array.from(lower, (bound) => weakened(bound)),
      upper: Float64Array.from(upper, (bound) => 0 - weakened(negate(bound))),
      costs: Float64Array.from(this.sum, Number),
      rowCount: this.rowLower.length,
      rowStarts: Int32Array.from(this.rowStarts),
      columns: Int32Array.from(this.columns),
      coefficients: Float64Array.from(this.coefficients),
      rowLower: Float64Array.from(this.rowLower),
      rowUpper: Float64Array.from(this.rowUpper),
      isComplete: isComplete && omitted.length + globals.length === 0 && !hasWideBounds,
    };
    return exactProgram(program, -BigInt(this.degree), { lower, upper, omitted, globals });
  }

  private addColumn(bit: number, lower: Exact, upper: Exact): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.sum.push(0);
    this.isTouched.push(false);
    return this.firstBits.push(bit) - 1;
  }

  /** Twice the column, plus 1 if negated. */
  private columnLiteral(entry: number): number {
    if (entry < 0) return 2 * ~entry;
    let column = this.columnsByBit.get(entry >> 1);
    if (column === undefined) {
      column = this.addColumn(entry >> 1, 0, 1);
      this.columnsByBit.set(entry >> 1, column);
    }
    return 2 * column + (entry & 1);
  }

  private take(whole: RowBuffer): void {
    for (const column of this.touched) {
      this.sum[column] = 0;
      this.isTouched[column] = false;
    }
    this.touched = [];
    this.degree = narrow(whole.degree);
    for (let at = 0; at < whole.size; at++) {
      this.addTerm(narrow(whole.coefficient(at)), this.columnLiteral(whole.literals[at]));
    }
    this.dropZeros();
  }

  private addTerm(coefficient: Exact, literal: number): void {
    const column = literal >> 1;
    if (!this.isTouched[column]) this.touched.push(column);
    this.isTouched[column] = true;
    this.sum[column] = (literal & 1 ? subtract : add)(this.sum[column], coefficient);
    if (literal & 1) this.degree = subtract(this.degree, coefficient);
  }

  private dropZeros(): void {
    let size = 0;
    for (const column of this.touched) {
      if (this.sum[column] === 0) this.isTouched[column] = false;
      else this.touched[size++] = column;
    }
    this.touched.length = size;
  }

  /** Null if a missing bound lets the sum fall without end. */
  private leastSum(): Exact | null {
    let least: Exact = 0;
    for (const column of this.touched) {
      const bound = this.sum[column] > 0 ? this.lower[column] : this.upper[column];
      if (typeof bound === "number" && !Number.isFinite(bound)) return null;
      least = add(least, multiply(this.sum[column], bound));
    }
    return least;
  }

  private fitsDoubles(): boolean {
    return typeof this.degree === "number" && this.touched.every((column) => typeof this.sum[column] === "number");
  }

  private keep(): void {
    const degree = this.degree as number;
    const last = this.rowLower.length - 1;
    if (last >= 0 && 0 - degree >= this.rowLower[last] && this.isOppositeOf(last)) {
      this.rowUpper[last] = Math.min(this.rowUpper[last], 0 - degree);
      return;
    }
    if (this.touched.length === 0 && degree <= 0) return;
    for (const column of this.touched) {
      this.columns.push(column);
      this.coefficients.push(this.sum[column] as number);
    }
    this.rowStarts.push(this.columns.length);
    this.rowLower.push(degree);
    this.rowUpper.push(Number.POSITIVE_INFINITY);
  }

  private isOppositeOf(row: number): boolean {
    const [start, end] = [this.rowStarts[row], this.rowStarts[row + 1]];
    if (end - start !== this.touched.length) return false;
    for (let at = start; at < end; at++) if (this.sum[this.columns[at]] !== -this.coefficients[at]) return false;
    return true;
  }
}

/** The greatest safe integer that is at most `lower`, or −Infinity. */
function weakened(lower: Exact): number {
  if (typeof lower === "number") return lower;
  return lower > 0n ? Number.MAX_SAFE_INTEGER : Number.NEGATIVE_INFINITY;
}
