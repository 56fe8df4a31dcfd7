import {
  addFractions,
  ceilingOfFraction,
  doubleAbove,
  doubleBelow,
  type Fraction,
  floorOfFraction,
  fraction,
  gcdOfBigints,
  type MixedProgram,
  multiplyFractions,
  type ProgramRow,
  packed,
  type Switch,
  type WideRow,
  ZERO,
} from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { abs, max } from "../unbounded/numbers.ts";
import { addTo, type Column, type LinearRow, negated, type Range, type Sum, type System } from "./system.ts";

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** The bits that the largest number keeps when a row, or the costs, must be cut down to fit doubles. */
const KEPT_BITS = 50;
const IMPOSSIBLE: Range = { sum: new Map(), lower: 1n, upper: null };

/** The system's columns come first. A slack follows for each conditional row that has no big M. */
export function* programOf(system: System): Task<MixedProgram> {
  const builder = new ProgramBuilder(system.columns);
  const pace = new Pace();
  for (const row of system.rows) {
    builder.addRow(row);
    if (pace.isDue(4 + 2 * row.sum.size)) yield;
  }
  return builder.finish(system.costs);
}

/** The least value of a sum within the bounds of its columns, or null if it falls without end. */
export function leastOf(sum: Sum, columns: readonly Column[]): Fraction | null {
  let least = ZERO;
  for (const [column, coefficient] of sum) {
    const bound = coefficient > 0n ? columns[column].lower : columns[column].upper;
    if (bound === null) return null;
    if (bound.numerator !== 0n) least = addFractions(least, multiplyFractions(fraction(coefficient), bound));
  }
  return least;
}

class ProgramBuilder {
  private readonly columns: Column[];
  private readonly rows: ProgramRow[] = [];
  private readonly wideRows: WideRow[] = [];
  private readonly switches: Switch[] = [];

  constructor(columns: readonly Column[]) {
    this.columns = [...columns];
  }

  addRow(row: LinearRow): void {
    if (row.condition === undefined) this.keep(row);
    else this.addConditional(this.reduced(row), row.condition);
  }

  finish(sum: Sum): MixedProgram {
    const { columns, wideRows, switches } = this;
    const costs = columns.map((_, column) => sum.get(column) ?? 0n);
    const costDivisor = divisorFor(costs);
    return {
      ...packed(this.rows),
      columnCount: columns.length,
      lower: Float64Array.from(columns, ({ lower, isReal }) => outward(lower, isReal, -1)),
      upper: Float64Array.from(columns, ({ upper, isReal }) => outward(upper, isReal, 1)),
      costs: Float64Array.from(costs, (cost) => Number(cost / costDivisor)),
      isComplete: true,
      reals: {
        isReal: Uint8Array.from(columns, ({ isReal }) => Number(isReal)),
        lower: columns.map(({ lower }) => lower),
        upper: columns.map(({ upper }) => upper),
        wideRows,
        costs,
        costDivisor,
        switches,
      },
    };
  }

  /** The sides that have no big M share a slack, which the condition switches off. */
  private addConditional({ sum, lower, upper }: Range, condition: number): void {
    const least = lower === null || this.addWithBigM(sum, lower, condition) ? null : lower;
    const most = upper === null || this.addWithBigM(negated(sum), -upper, condition) ? null : upper;
    if (least === null && most === null) return;
    const isFree = least !== null && most !== null;
    const slack = this.columns.push({ lower: isFree ? null : ZERO, upper: null, isReal: true }) - 1;
    this.switches.push({ column: condition >> 1, value: condition & 1 ? 0 : 1, slack });
    this.keep({ sum: new Map(sum).set(slack, least === null ? -1n : 1n), lower: least, upper: most });
  }

  /** A false condition adds as much as the sum can fall short. Returns false if no double holds that. */
  private addWithBigM(sum: Sum, lower: bigint, condition: number): boolean {
    const least = leastOf(sum, this.columns);
    if (least === null) return false;
    const shortfall = lower - floorOfFraction(least);
    if (shortfall <= 0n) return true;
    if (shortfall > LARGEST_SAFE) return false;
    const excused = new Map(sum);
    addTo(excused, condition >> 1, condition & 1 ? shortfall : -shortfall);
    this.keep({ sum: excused, lower: condition & 1 ? lower : lower - shortfall, upper: null });
    return true;
  }

  private keep(given: Range): void {
    const { sum, lower, upper } = this.reduced(given);
    if (sum.size === 0 && lower === null) return;
    const coefficients = [...sum.values()];
    const divisor = divisorFor([...coefficients, lower ?? 0n, upper ?? 0n]);
    if (divisor === 1n) {
      this.push(sum, lower, upper);
      return;
    }
    this.wideRows.push({ columns: Int32Array.from(sum.keys()), coefficients, lower, upper });
    if (lower !== null) this.addRelaxed(sum, lower, divisor);
    if (upper !== null) this.addRelaxed(negated(sum), -upper, divisor);
  }

  /** The same solutions in the smallest numbers. Over integers alone the sides are rounded. */
  private reduced(row: Range): Range {
    const { sum, lower, upper } = row;
    if (sum.size === 0)
      return (lower ?? 0n) > 0n || (upper ?? 0n) < 0n ? IMPOSSIBLE : { sum, lower: null, upper: null };
    let divisor = 0n;
    for (const [column, coefficient] of sum) {
      divisor = gcdOfBigints(divisor, coefficient);
      if (this.columns[column].isReal) divisor = gcdOfBigints(gcdOfBigints(divisor, lower ?? 0n), upper ?? 0n);
      if (divisor === 1n) return row;
    }
    const least = lower === null ? null : ceilingOfFraction(fraction(lower, divisor));
    const most = upper === null ? null : floorOfFraction(fraction(upper, divisor));
    if (least !== null && most !== null && least > most) return IMPOSSIBLE;
    const divided = new Map(Array.from(sum, ([column, coefficient]) => [column, coefficient / divisor]));
    return { sum: divided, lower: least, upper: most };
  }

  /**
   * Adds a consequence of `sum ≥ lower` in small numbers, if there is one. Each coefficient over the divisor is rounded
   * to the side on which the column's bounds limit the error, and the least error moves to the right-hand side.
   */
  private addRelaxed(sum: Sum, lower: bigint, divisor: bigint): void {
    const [rounded, errors] = [new Map<number, bigint>(), new Map<number, bigint>()];
    for (const [column, coefficient] of sum) {
      const round = this.columns[column].lower === null ? floorOfFraction : ceilingOfFraction;
      const near = round(fraction(coefficient, divisor));
      addTo(rounded, column, near);
      addTo(errors, column, near * divisor - coefficient);
    }
    const error = leastOf(errors, this.columns);
    if (error === null || rounded.size === 0) return;
    const side = floorOfFraction(fraction(lower + floorOfFraction(error), divisor));
    if (abs(side) <= LARGEST_SAFE) this.push(rounded, side, null);
  }

  private push(sum: Sum, lower: bigint | null, upper: bigint | null): void {
    this.rows.push({
      columns: Int32Array.from(sum.keys()),
      coefficients: Float64Array.from(sum.values(), Number),
      lower: Number(lower ?? -Infinity),
      upper: Number(upper ?? Infinity),
    });
  }
}

/** 1 if all the numbers are safe integers, and else a power of two that makes them so. */
function divisorFor(numbers: readonly bigint[]): bigint {
  const largest = numbers.reduce((most, number) => max(most, abs(number)), 0n);
  return largest <= LARGEST_SAFE ? 1n : 1n << BigInt(largest.toString(2).length - KEPT_BITS);
}

/** A double that allows no less than the bound, on the upper side (1) or the lower (-1). An integer's is a safe one. */
function outward(bound: Fraction | null, isReal: boolean, side: 1 | -1): number {
  if (bound === null) return side * Infinity;
  const near = side === 1 ? doubleAbove(bound) : doubleBelow(bound);
  if (Math.abs(near) <= Number.MAX_SAFE_INTEGER || isReal) return near;
  return side * near > 0 ? side * Infinity : -side * Number.MAX_SAFE_INTEGER;
}
