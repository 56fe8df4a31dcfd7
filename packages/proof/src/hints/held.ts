import { type Inequality, NARROW_LIMIT, type Objective } from "@cutplane/core";
import type { Claim, Substitution } from "@cutplane/core/internal";

interface Wide {
  readonly coefficients: readonly bigint[];
  readonly degree: bigint;
}

/** A constraint as the checker holds it: positive coefficients, and distinct variables. */
export class Held {
  /** The checker's, once it has been added. */
  number = 0;
  isDeleted = false;
  /** A clause is watched on its first two. */
  readonly literals: number[];
  /** Null if all are 1, or if it is wide. */
  readonly coefficients: readonly number[] | null;
  readonly degree: number;
  readonly wide: Wide | null;
  /** If it is counted: it may propagate once this is negative. */
  margin = 0;

  constructor(literals: number[], coefficients: readonly number[] | null, degree: number, wide: Wide | null = null) {
    this.literals = literals;
    this.coefficients = coefficients;
    this.degree = degree;
    this.wide = wide;
  }

  static of({ size, literals, coefficients, degree, wide }: Inequality): Held {
    const own: number[] = new Array(size);
    let isPlain = true;
    for (let at = 0; at < size; at++) {
      own[at] = literals[at];
      if (coefficients[at] !== 1) isPlain = false;
    }
    if (wide !== null) return new Held(own, null, 0, { ...wide, coefficients: wide.coefficients.slice(0, size) });
    if (isPlain) return new Held(own, null, degree);
    const numbers: number[] = new Array(size);
    for (let at = 0; at < size; at++) numbers[at] = coefficients[at];
    return new Held(own, numbers, degree);
  }

  static ofClaim({ literals, coefficients, degree = 1 }: Claim): Held {
    const own = Array.from(literals);
    const isNormal = coefficients === undefined && new Set(own.map((literal) => literal >> 1)).size === own.length;
    if (isNormal && typeof degree === "number") return new Held(own, null, degree);
    return normalised(own, (at) => BigInt(coefficients?.[at] ?? 1), BigInt(degree));
  }

  /** The objective is no higher under the witness than without it. */
  static noWorse({ literals, costs }: Objective, witness: Substitution): Held {
    const moved = Array.from(literals.keys()).filter((at) => witness.has(literals[at] >> 1));
    const terms = moved.flatMap((at) => [literals[at], imageOf(literals[at], witness)]);
    return normalised(terms, (at) => (at & 1 ? -1n : 1n) * costs[moved[at >> 1]], 0n);
  }

  get isClause(): boolean {
    return this.coefficients === null && this.degree === 1;
  }

  negation(): Held {
    const { coefficients, degree, wide } = this;
    const literals = this.literals.map((literal) => literal ^ 1);
    if (wide !== null) {
      const total = wide.coefficients.reduce((sum, coefficient) => sum + coefficient, 0n);
      return new Held(literals, null, 0, { ...wide, degree: total - wide.degree + 1n });
    }
    const total = coefficients?.reduce((sum, coefficient) => sum + coefficient, 0) ?? literals.length;
    return new Held(literals, coefficients, total - degree + 1);
  }

  under(witness: Substitution): Held {
    const { literals, coefficients, degree, wide } = this;
    const images = literals.map((literal) => imageOf(literal, witness));
    return normalised(
      images,
      (at) => wide?.coefficients[at] ?? BigInt(coefficients?.[at] ?? 1),
      wide?.degree ?? BigInt(degree),
    );
  }
}

export function imageOf(literal: number, witness: Substitution): number | boolean {
  const image = witness.get(literal >> 1);
  if (image === undefined) return literal;
  return typeof image === "boolean" ? image !== Boolean(literal & 1) : image ^ (literal & 1);
}

function normalised(
  terms: readonly (number | boolean)[],
  coefficientAt: (at: number) => bigint,
  rightSide: bigint,
): Held {
  const byVariable = new Map<number, bigint>();
  let degree = rightSide;
  terms.forEach((term, at) => {
    const coefficient = coefficientAt(at);
    if (typeof term === "boolean" ? term : term & 1) degree -= coefficient;
    if (typeof term === "boolean") return;
    byVariable.set(term >> 1, (byVariable.get(term >> 1) ?? 0n) + (term & 1 ? -coefficient : coefficient));
  });
  const literals: number[] = [];
  const coefficients: bigint[] = [];
  for (const [variable, coefficient] of byVariable) {
    if (coefficient === 0n) continue;
    if (coefficient < 0n) degree -= coefficient;
    literals.push(2 * variable + Number(coefficient < 0n));
    coefficients.push(coefficient < 0n ? -coefficient : coefficient);
  }
  const magnitude = coefficients.reduce((sum, coefficient) => sum + coefficient, degree < 0n ? -degree : degree);
  if (magnitude >= NARROW_LIMIT) return new Held(literals, null, 0, { coefficients, degree });
  const isPlain = coefficients.every((coefficient) => coefficient === 1n);
  return new Held(literals, isPlain ? null : coefficients.map(Number), Number(degree));
}
