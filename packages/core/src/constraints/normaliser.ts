import { withRoom } from "../arrays.ts";
import { type Inequality, NARROW_LIMIT } from "./inequality.ts";

/** Rewrites rows with any signs, zeros and repeats into the normal form of an Inequality, using ¬x = 1 − x. */
export class Normaliser {
  /** By variable: its term in the row at hand, if the literal there agrees. Never needs clearing. */
  private termOf: Int32Array = new Int32Array(0);

  grow(capacity: number): void {
    this.termOf = withRoom(this.termOf, capacity);
  }

  /** Fills `out`, which must be empty, with Σ coefficients[i]·literals[i] ≥ degree over i < size. */
  normalise(
    out: Inequality,
    literals: ArrayLike<number>,
    coefficients: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    degree: number | bigint,
  ): Inequality {
    out.reserve(size);
    if (typeof degree === "number" && fitsDoubles(coefficients, size, degree)) {
      this.inDoubles(out, literals, coefficients, size, degree);
    } else {
      this.inBigIntegers(out, literals, coefficients, size, BigInt(degree));
    }
    return out;
  }

  // Both forms first add up a signed coefficient per variable, and then give each its literal.

  private inDoubles(
    out: Inequality,
    literals: ArrayLike<number>,
    row: ArrayLike<number>,
    size: number,
    rhs: number,
  ): void {
    const { literals: kept, coefficients: sums } = out;
    let degree = rhs;
    for (let at = 0; at < size; at++) {
      const before = out.size;
      const term = this.termFor(out, literals[at]);
      const negated = (literals[at] & 1) === 1;
      if (negated) degree -= row[at];
      sums[term] = (term === before ? 0 : sums[term]) + (negated ? -row[at] : row[at]);
    }
    let count = 0;
    for (let term = 0; term < out.size; term++) {
      const sum = sums[term];
      if (sum === 0) continue;
      if (sum < 0) degree -= sum;
      kept[count] = kept[term] + (sum < 0 ? 1 : 0);
      sums[count++] = Math.abs(sum);
    }
    out.size = count;
    out.degree = degree;
  }

  private inBigIntegers(
    out: Inequality,
    literals: ArrayLike<number>,
    row: ArrayLike<number> | ArrayLike<bigint>,
    size: number,
    rhs: bigint,
  ): void {
    const sums: bigint[] = [];
    let degree = rhs;
    for (let at = 0; at < size; at++) {
      const term = this.termFor(out, literals[at]);
      const coefficient = BigInt(row[at]);
      const negated = (literals[at] & 1) === 1;
      if (negated) degree -= coefficient;
      sums[term] = (sums[term] ?? 0n) + (negated ? -coefficient : coefficient);
    }
    const coefficients: bigint[] = [];
    sums.forEach((sum, term) => {
      if (sum === 0n) return;
      if (sum < 0n) degree -= sum;
      out.literals[coefficients.length] = out.literals[term] + (sum < 0n ? 1 : 0);
      coefficients.push(sum < 0n ? -sum : sum);
    });
    out.size = coefficients.length;
    out.setNumbers(coefficients, degree);
  }

  private termFor(out: Inequality, literal: number): number {
    const positive = literal & ~1;
    const known = this.termOf[literal >> 1];
    if (known < out.size && out.literals[known] === positive) return known;
    this.termOf[literal >> 1] = out.size;
    out.literals[out.size] = positive;
    return out.size++;
  }
}

/** A term adds its size to the coefficients, and at most twice that to the degree along the way. */
function fitsDoubles(
  row: ArrayLike<number> | ArrayLike<bigint>,
  size: number,
  degree: number,
): row is ArrayLike<number> {
  if (size > 0 && typeof row[0] === "bigint") return false;
  let total = 0;
  for (let at = 0; at < size; at++) total += Math.abs(row[at] as number);
  return 3 * total + Math.abs(degree) < NARROW_LIMIT;
}
