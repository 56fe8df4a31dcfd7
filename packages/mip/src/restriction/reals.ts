import type { Fraction, Program, ProgramReals, Switch } from "@cutplane/problem/internal";
import { compareFractions, fractionOfDouble } from "@cutplane/problem/internal";
import { rowsOf } from "../row.ts";

/** A derived bound beyond this stays out of the LP, where it would only cost precision. */
const LARGEST_ADOPTED = 1e6;

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A column's exact bounds within doubles that are no wider than the program's. A tighter double is itself exact. */
export function exactBounds(
  program: Program,
  reals: ProgramReals,
  { lower, upper }: Box,
): { lower: (Fraction | null)[]; upper: (Fraction | null)[] } {
  return {
    lower: reals.lower.map((bound, at) => (lower[at] > program.lower[at] ? fractionOfDouble(lower[at]) : bound)),
    upper: reals.upper.map((bound, at) => (upper[at] < program.upper[at] ? fractionOfDouble(upper[at]) : bound)),
  };
}

/** The exact side of restricting a mixed program to a box. */
export class RealRestriction {
  /** The box, with each real's new bounds widened to integers, so that they never blur a vertex. */
  readonly box: Box;
  /** By column: 1 if it stays even when it is fixed, since its value cannot go into the rows. */
  readonly isPinned: Uint8Array;
  private readonly reals: ProgramReals;
  private readonly bounds: ReturnType<typeof exactBounds>;
  private readonly switches: readonly Switch[];

  constructor(program: Program, reals: ProgramReals, box: Box) {
    const { isReal } = reals;
    const adopted = (column: number, bound: number, own: number): number =>
      Math.abs(bound) <= LARGEST_ADOPTED || box.lower[column] === box.upper[column] ? bound : own;
    const lower = box.lower.map((bound, at) =>
      isReal[at] ? Math.max(program.lower[at], adopted(at, Math.floor(bound), program.lower[at])) : bound,
    );
    const upper = box.upper.map((bound, at) =>
      isReal[at] ? Math.min(program.upper[at], adopted(at, Math.ceil(bound) + 0, program.upper[at])) : bound,
    );
    this.reals = reals;
    this.box = { lower, upper };
    this.bounds = exactBounds(program, reals, this.box);
    this.isPinned = isReal.map((flag, column) => (flag === 1 && !this.isWholeConstant(column) ? 1 : 0));
    this.switches = reals.switches.filter(({ column, value, slack }) => {
      const isSlackZero = this.isPinned[slack] === 0 && lower[slack] === 0;
      return lower[column] <= value && value <= upper[column] && !isSlackZero;
    });
    for (const { column, slack } of this.switches) this.pin([column, slack]);
    for (const row of reals.wideRows) this.pin(row.columns);
    for (const row of rowsOf(program)) {
      let magnitude = Math.max(...[row.lower, row.upper].map((side) => (Number.isFinite(side) ? Math.abs(side) : 0)));
      for (const [k, column] of row.columns.entries()) {
        if (lower[column] === upper[column]) magnitude += Math.abs(row.coefficients[k] * lower[column]) + 1;
      }
      if (magnitude > Number.MAX_SAFE_INTEGER) this.pin(row.columns);
    }
  }

  /** The exact data over the columns that are kept. */
  within(origins: Int32Array, places: Int32Array): ProgramReals {
    const { isReal, costs, costDivisor, wideRows } = this.reals;
    const project = <T>(values: ArrayLike<T>): T[] => Array.from(origins, (column) => values[column]);
    return {
      isReal: Uint8Array.from(project(isReal)),
      lower: project(this.bounds.lower),
      upper: project(this.bounds.upper),
      wideRows: wideRows.map((row) => ({ ...row, columns: row.columns.map((column) => places[column]) })),
      costs: project(costs),
      costDivisor,
      switches: this.switches.map(({ column, value, slack }) => ({
        column: places[column],
        value,
        slack: places[slack],
      })),
    };
  }

  private isWholeConstant(column: number): boolean {
    const [lower, upper] = [this.bounds.lower[column], this.bounds.upper[column]];
    if (lower === null || upper === null || lower.denominator !== 1n) return false;
    return compareFractions(lower, upper) === 0 && Number.isSafeInteger(Number(lower.numerator));
  }

  private pin(columns: Iterable<number>): void {
    for (const column of columns) this.isPinned[column] = 1;
  }
}
