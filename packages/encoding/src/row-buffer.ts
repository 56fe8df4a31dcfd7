import { add, type Exact, negate, subtract } from "@cutplane/problem/internal";

export interface RowSink {
  /**
   * Receives Σ coefficients[i]·literals[i] ≥ degree over i < size, with any signs, zeros and repeats. Numbers are safe
   * integers, though their sum need not be. The arrays are scratch: the sink must copy what it keeps, and may change
   * them. `row` is the problem's row that it came from, or -1 for a definition. An equality gives ≥ and then ≤.
   */
  addRow(
    literals: Int32Array,
    coefficients: Float64Array | readonly bigint[],
    size: number,
    degree: number | bigint,
    row: number,
  ): void;
}

/** A sink that is offered each comparison with its integers whole, before it gets it over bits. */
export interface WholeRowSink extends RowSink {
  /**
   * The row in `whole` must hold unless one of the `excuses` is true. An entry of its `literals` that is negative is
   * `~variable`, for an integer of the problem. Returns false to get the row through `addRow` as well.
   */
  addWholeRow(whole: RowBuffer, excuses: readonly number[], row: number): boolean;
  /**
   * Is offered "sum = degree" first, with a `side` of −1, and "sum ≠ degree" with the literal that a solution must make
   * true if the sum is above. Returns false to get the row as inequalities as well.
   */
  addEquation?(whole: RowBuffer, side: number, excuses: readonly number[], row: number): boolean;
  /** Whether it keeps an integer's bits within its bounds by itself. */
  keepsBounds?(variable: number): boolean;
}

/** A sink that passes all on, with other numbers for the problem's rows. */
export function withRowsRenumbered(
  sink: RowSink | WholeRowSink,
  renumber: (row: number) => number,
): RowSink | WholeRowSink {
  const renumbered: RowSink = {
    addRow: (literals, coefficients, size, degree, row) =>
      sink.addRow(literals, coefficients, size, degree, row < 0 ? row : renumber(row)),
  };
  if (!("addWholeRow" in sink)) return renumbered;
  return {
    ...renumbered,
    addWholeRow: (whole, excuses, row) => sink.addWholeRow(whole, excuses, renumber(row)),
    addEquation: (whole, side, excuses, row) => sink.addEquation?.(whole, side, excuses, renumber(row)) ?? false,
    keepsBounds: (variable) => sink.keepsBounds?.(variable) ?? false,
  };
}

/** One row "sum ≥ degree" under construction, in doubles until a number does not fit. */
export class RowBuffer {
  size = 0;
  degree: Exact = 0;
  literals: Int32Array = new Int32Array(16);
  private small = new Float64Array(16);
  private big: bigint[] | null = null;

  reset(degree: Exact): void {
    this.size = 0;
    this.degree = degree;
    this.big = null;
  }

  coefficient(index: number): Exact {
    return this.big === null ? this.small[index] : this.big[index];
  }

  push(coefficient: Exact, literal: number): void {
    if (this.size === this.literals.length) this.grow();
    if (this.big === null && typeof coefficient === "number") this.small[this.size] = coefficient;
    else this.widened().push(BigInt(coefficient));
    this.literals[this.size++] = literal;
  }

  /** Makes the row hold whenever one of the literals is true. */
  relaxBy(literals: readonly number[]): void {
    let shortfall = this.degree;
    for (let i = 0; i < this.size; i++) {
      if (this.coefficient(i) < 0) shortfall = add(shortfall, negate(this.coefficient(i)));
    }
    if (shortfall > 0) for (const literal of literals) this.push(shortfall, literal);
  }

  addConstant(value: Exact): void {
    this.degree = subtract(this.degree, value);
  }

  /** The degree is a bigint exactly when the coefficients are. */
  emit(sink: RowSink, row: number): void {
    if (this.big === null && typeof this.degree === "number") {
      sink.addRow(this.literals, this.small, this.size, this.degree, row);
    } else sink.addRow(this.literals, this.widened(), this.size, BigInt(this.degree), row);
  }

  widened(): bigint[] {
    if (this.big === null) {
      this.big = [];
      for (let i = 0; i < this.size; i++) this.big.push(BigInt(this.small[i]));
    }
    return this.big;
  }

  private grow(): void {
    const [literals, small] = [new Int32Array(2 * this.size), new Float64Array(2 * this.size)];
    literals.set(this.literals);
    small.set(this.small);
    this.literals = literals;
    this.small = small;
  }
}
