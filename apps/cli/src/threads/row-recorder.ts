import type { SolverLike } from "cutplane/internal";
import type { RowBatch } from "./messages.ts";

const BATCH_LENGTH = 1 << 16;

/** Keeps rows in shared memory, where every worker can read them without a copy. */
export class RowRecorder {
  private readonly batches: RowBatch[] = [];
  private current: Float64Array = new Float64Array(0);
  private used = 0;

  addRow(
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
  ): void {
    if (typeof degree === "bigint" || (size > 0 && typeof coefficients[0] === "bigint")) {
      this.batches.push({
        literals: Array.from({ length: size }, (_, at) => literals[at]),
        coefficients: Array.from({ length: size }, (_, at) => BigInt(coefficients[at])),
        degree: BigInt(degree),
      });
      return;
    }
    const length = 2 + 2 * size;
    if (this.used + length > this.current.length) {
      this.finish();
      this.current = new Float64Array(new SharedArrayBuffer(8 * Math.max(length, BATCH_LENGTH)));
    }
    const { current, used } = this;
    current[used] = size;
    current[used + 1] = degree;
    for (let at = 0; at < size; at++) {
      current[used + 2 + at] = literals[at];
      current[used + 2 + size + at] = coefficients[at] as number;
    }
    this.used += length;
  }

  finish(): readonly RowBatch[] {
    if (this.used > 0) this.batches.push(this.current.subarray(0, this.used));
    this.current = new Float64Array(0);
    this.used = 0;
    return this.batches;
  }
}

export function addRecordedRows(batches: readonly RowBatch[], solver: SolverLike): void {
  for (const batch of batches) {
    if (!(batch instanceof Float64Array)) {
      solver.addRow(batch.literals, batch.coefficients, batch.literals.length, batch.degree, -1);
      continue;
    }
    for (let at = 0; at < batch.length; at += 2 + 2 * batch[at]) {
      const size = batch[at];
      const literals = Int32Array.from(batch.subarray(at + 2, at + 2 + size));
      solver.addRow(literals, batch.subarray(at + 2 + size), size, batch[at + 1], -1);
    }
  }
}
