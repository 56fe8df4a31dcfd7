import { add, type Exact, multiply, narrow, negate, subtract } from "@cutplane/problem/internal";
import type { LaidOut } from "../emitter.ts";
import { bitCount } from "../layout.ts";
import { RowBuffer } from "../row-buffer.ts";
import { ProgramBuilder } from "./builder.ts";
import { type RelaxedProgram, withGlobals, withValueColumns } from "./with-globals.ts";

/** offset + Σ coefficients[i]·literals[i] over encoded literals, with any signs, zeros and repeats. */
export interface BitSum {
  readonly literals: ArrayLike<number>;
  readonly coefficients: ArrayLike<bigint>;
  readonly offset: bigint;
}

/** A program for an encoded problem. A column's value is its origin plus the binary number in its bits. */
export interface BitProgram extends RelaxedProgram {
  /** By column, up to the value columns, which have no bits. */
  readonly firstBits: readonly number[];
  readonly bitCounts: readonly number[];
  readonly origins: readonly Exact[];
  /** Null if some value is no safe integer. */
  valuesOf(bits: Uint8Array): Float64Array | null;
  /** Sets the bits of every column. The values must be within their bounds. */
  writeBits(values: Float64Array, bits: Uint8Array): void;
}

/**
 * The program of an encoded problem, with the costs of `objective`, and with a row for each of the `extra` sums, which
 * must not be negative. One that is not linear in the columns is left out, and `isSolution` knows nothing of it.
 * Null if the objective is not linear in them, or does not fit doubles.
 */
export function bitProgramOf(laidOut: LaidOut, objective: BitSum | null, extra: readonly BitSum[]): BitProgram | null {
  const builder = new ProgramBuilder(laidOut);
  const costs = objective === null ? new RowBuffer() : wholeSum(objective, laidOut, builder);
  if (costs === null) return null;
  const rows = extra.map((sum) => wholeSum(sum, laidOut, builder));
  for (const row of rows) if (row !== null) builder.addWholeRow(row, []);
  const exact = builder.finish(costs, !rows.includes(null));
  if (exact === null) return null;
  const { firstBits, lower: origins, upper } = builder;
  const bitCounts = origins.map((lower, column) => bitCount({ lower, upper: upper[column] }));
  const relaxed = withGlobals(exact, laidOut);
  return {
    ...relaxed,
    firstBits,
    bitCounts,
    origins,
    valuesOf(bits) {
      const values = Float64Array.from(firstBits, (first, column) => {
        let excess: Exact = 0;
        for (let at = bitCounts[column] - 1; at >= 0; at--) excess = add(add(excess, excess), bits[first + at]);
        return Number(add(origins[column], excess));
      });
      return values.every(Number.isSafeInteger) ? withValueColumns(values, relaxed.valueColumns) : null;
    },
    writeBits(values, bits) {
      firstBits.forEach((first, column) => {
        let excess = subtract(values[column], origins[column]);
        for (let at = 0; at < bitCounts[column]; at++) {
          bits[first + at] = typeof excess === "number" ? excess % 2 : Number(excess & 1n);
          excess = typeof excess === "number" ? Math.floor(excess / 2) : excess >> 1n;
        }
      });
    },
  };
}

/** The same sum with its integers whole, as the buffer's sum less its degree. Null if it has no such form. */
function wholeSum(sum: BitSum, { store, layout, mark }: LaidOut, builder: ProgramBuilder): RowBuffer | null {
  const whole = new RowBuffer();
  whole.addConstant(narrow(sum.offset));
  const byBit = new Map<number, Exact>();
  for (let at = 0; at < sum.literals.length; at++) {
    const [literal, coefficient] = [sum.literals[at], narrow(sum.coefficients[at])];
    if (literal & 1) whole.addConstant(coefficient);
    byBit.set(literal >> 1, (literal & 1 ? subtract : add)(byBit.get(literal >> 1) ?? 0, coefficient));
  }
  for (const [bit, coefficient] of byBit) {
    if (coefficient === 0) continue;
    if (builder.columnOf(bit) >= 0) {
      whole.push(coefficient, 2 * bit);
      continue;
    }
    const variable = layout.ownerOf(bit);
    if (variable < 0 || variable >= mark.variables) return null;
    const bounds = store.variables.bounds(variable);
    const first = layout.firstBit(variable);
    const unit = byBit.get(first) ?? 0;
    for (let at = 0, weight = unit, count = bitCount(bounds); at < count; at++, weight = add(weight, weight)) {
      if ((byBit.get(first + at) ?? 0) !== weight) return null;
      byBit.delete(first + at);
    }
    whole.push(unit, ~variable);
    whole.addConstant(negate(multiply(unit, bounds.lower)));
  }
  return whole;
}
