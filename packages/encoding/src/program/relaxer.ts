import type { Relation } from "@cutplane/problem";
import {
  ABOVE,
  type Argument,
  add,
  BELOW,
  constantArgument,
  EQUAL,
  type Exact,
  type Global,
  multiply,
  narrow,
  negate,
  type Program,
  type ProgramRow,
  reflected,
  relationOf,
  type Separation,
  subtract,
  UNEQUAL,
  type Weighted,
} from "@cutplane/problem/internal";
import { ValueColumns } from "./value-columns.ts";

/** What all relaxations may add, in entries. Beyond that no LP would be solved within a usual time limit. */
const MOST_ENTRIES = 1_000_000;
/** A value column counts as this many, for its ties and for what every column costs. */
const COLUMN_ENTRIES = 8;
/** Estimated work to read the value of an argument, and to enter a term in a row. */
const READ_TICKS = 6;
const TERM_TICKS = 20;

/** Turns what global constraints require into rows of a program, in exact arithmetic. A row that doubles cannot hold is left out. */
export class Relaxer implements Separation {
  readonly values: ValueColumns;
  private rows: ProgramRow[] = [];
  private entries = 0;
  private work = 0;
  /** Null until the first separation. From then on the columns are final. */
  private point: Float64Array | null = null;

  constructor(program: Program) {
    this.values = new ValueColumns(program);
  }

  /** Null, and no column is added, if it would pass the budget. */
  relax(global: Global): ProgramRow[] | null {
    const { entries, values } = this;
    const columnCount = values.meanings.length;
    this.rows = [];
    global.kind.relax?.(global, this);
    if (!this.isFull) return this.rows;
    this.entries = entries;
    values.truncate(columnCount);
    return null;
  }

  /** For constraints that were relaxed. */
  separate(globals: readonly Global[], point: Float64Array): { rows: ProgramRow[]; work: number } {
    this.point = point;
    this.rows = [];
    this.entries = this.work = 0;
    for (const global of globals) global.kind.separate?.(global, this);
    return { rows: this.rows, work: this.work + TERM_TICKS * this.entries };
  }

  lower({ variable, sign, offset }: Argument): number {
    if (variable < 0) return offset;
    return offset + (sign === 1 ? this.values.lower(variable) : -this.values.upper(variable));
  }

  upper(argument: Argument): number {
    return 0 - this.lower(reflected(argument));
  }

  equals(argument: Argument, value: number): Argument {
    const { variable, sign, offset } = argument;
    if (variable < 0) return constantArgument(Number(offset === value));
    const own = sign * (value - offset) + 0;
    const known = this.values.find(variable, own);
    if (known !== undefined) return known;
    if (this.point !== null) throw new Error("a separation named a value that its relaxation had not");
    this.entries += COLUMN_ENTRIES;
    // Once it is full, all that this constraint has stated is dropped, so any answer will do.
    return this.isFull ? argument : this.values.add(variable, own);
  }

  level({ variable, sign, offset }: Argument): number {
    this.work += READ_TICKS;
    return variable < 0 ? offset : sign * (this.point as Float64Array)[variable] + offset;
  }

  spend(work: number): void {
    this.work += work;
  }

  require(terms: readonly Weighted[], relation: Relation, given: Exact, when: readonly Argument[] = []): void {
    const outcomes = relationOf(relation);
    if (this.isFull || outcomes === UNEQUAL) return;
    const margin = outcomes & EQUAL ? 0 : 1;
    const least = outcomes & BELOW ? null : add(narrow(given), margin);
    const most = outcomes & ABOVE ? null : subtract(narrow(given), margin);
    if (when.length === 0) this.keep(terms, least, most);
    else {
      const opposite = terms.map(([coefficient, argument]): Weighted => [negate(narrow(coefficient)), argument]);
      if (least !== null) this.keepAtLeast(terms, least, when);
      if (most !== null) this.keepAtLeast(opposite, negate(most), when);
    }
  }

  private get isFull(): boolean {
    return this.entries > MOST_ENTRIES;
  }

  /** Each truth that is 0 adds as much as the sum can fall short. */
  private keepAtLeast(terms: readonly Weighted[], degree: Exact, when: readonly Argument[]): void {
    let shortfall = degree;
    for (const [coefficient, argument] of terms) {
      const worst = coefficient > 0 ? this.lower(argument) : this.upper(argument);
      shortfall = subtract(shortfall, multiply(narrow(coefficient), worst));
    }
    if (shortfall > 0)
      this.keep([...terms, ...when.map((truth): Weighted => [shortfall, reflected(truth, 1)])], degree, null);
  }

  private keep(terms: readonly Weighted[], least: Exact | null, most: Exact | null): void {
    const sum = new Map<number, Exact>();
    let constant: Exact = 0;
    for (const [given, { variable, sign, offset }] of terms) {
      const coefficient = narrow(given);
      constant = add(constant, multiply(coefficient, offset));
      if (variable < 0) continue;
      const total = add(sum.get(variable) ?? 0, multiply(coefficient, sign));
      if (total === 0) sum.delete(variable);
      else sum.set(variable, total);
    }
    const lower = least === null ? Number.NEGATIVE_INFINITY : subtract(least, constant);
    const upper = most === null ? Number.POSITIVE_INFINITY : subtract(most, constant);
    const coefficients = [...sum.values()];
    if (typeof lower !== "number" || typeof upper !== "number") return;
    if (coefficients.some((coefficient) => typeof coefficient !== "number")) return;
    if (sum.size === 0 && lower <= 0 && upper >= 0) return;
    this.entries += sum.size;
    this.rows.push({
      columns: Int32Array.from(sum.keys()),
      coefficients: Float64Array.from(coefficients, Number),
      lower,
      upper,
    });
  }
}
