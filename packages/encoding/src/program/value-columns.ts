import {
  type Argument,
  constantArgument,
  type Program,
  type ProgramRow,
  reflected,
  variableArgument,
} from "@cutplane/problem/internal";

/** A column that is 1 exactly if another has some value. */
export interface ValueColumn {
  readonly column: number;
  readonly value: number;
}

const [NEVER, ALWAYS] = [constantArgument(0), constantArgument(1)];

/** The 0-1 columns for "column = value" that follow a program's own. */
export class ValueColumns {
  readonly meanings: ValueColumn[] = [];
  private readonly program: Program;
  /** By column, and then by value. */
  private readonly truths = new Map<number, Map<number, Argument>>();

  constructor(program: Program) {
    this.program = program;
  }

  /** These two take the program's columns and those added here. */
  lower(column: number): number {
    return column < this.program.columnCount ? this.program.lower[column] : 0;
  }

  upper(column: number): number {
    return column < this.program.columnCount ? this.program.upper[column] : 1;
  }

  /** Undefined if that takes a column that has not been added. */
  find(column: number, value: number): Argument | undefined {
    const lower = this.lower(column);
    const upper = this.upper(column);
    if (value < lower || value > upper) return NEVER;
    if (upper - lower > 1) return this.truths.get(column)?.get(value);
    if (lower === upper) return ALWAYS;
    return value === upper ? variableArgument(column, 0 - lower) : reflected(variableArgument(column), upper);
  }

  add(column: number, value: number): Argument {
    const truth = variableArgument(this.program.columnCount + this.meanings.length);
    this.meanings.push({ column, value });
    this.truths.set(column, (this.truths.get(column) ?? new Map()).set(value, truth));
    return truth;
  }

  /** Keeps the first so many. */
  truncate(count: number): void {
    for (const { column, value } of this.meanings.splice(count)) this.truths.get(column)?.delete(value);
  }

  /** Rows that tie them to their columns. A column with half of its values gets the rest, which ties it tightly. */
  ties(): ProgramRow[] {
    return [...this.truths].flatMap(([column, truths]) => {
      const [lower, upper] = [this.lower(column), this.upper(column)];
      if (truths.size === 0) return [];
      const isWhole = 2 * truths.size > upper - lower;
      for (let value = lower; isWhole && value <= upper; value++) if (!truths.has(value)) this.add(column, value);
      const columns = Int32Array.from(truths.values(), ({ variable }) => variable);
      const one = { columns, coefficients: new Float64Array(columns.length).fill(1), lower: isWhole ? 1 : 0, upper: 1 };
      if (isWhole) return [one, distanceRow(column, truths, lower, lower, lower)];
      return [
        one,
        distanceRow(column, truths, lower, lower, Number.POSITIVE_INFINITY),
        distanceRow(column, truths, upper, Number.NEGATIVE_INFINITY, upper),
      ];
    });
  }
}

/** Bounds the column less the distance from `origin` to the value whose truth is 1, if there is one. */
function distanceRow(
  column: number,
  truths: ReadonlyMap<number, Argument>,
  origin: number,
  lower: number,
  upper: number,
): ProgramRow {
  const others = [...truths].filter(([value]) => value !== origin);
  return {
    columns: Int32Array.from([column, ...others.map(([, { variable }]) => variable)]),
    coefficients: Float64Array.from([1, ...others.map(([value]) => origin - value)]),
    lower,
    upper,
  };
}
