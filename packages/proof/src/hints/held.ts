import { type Inequality, NARROW_LIMIT, type Objective, withRoom } from "@cutplane/core";
import type { Claim, Substitution } from "@cutplane/core/internal";
import { placeOf, type Wide } from "./records.ts";

/** By the place of a variable: the latest call of `areDistinct` that has met it. */
let seenBy: Float64Array = new Float64Array(0);
let checks = 0;

/** A constraint as the checker holds it: positive coefficients, and distinct variables. */
export class Held {
  /** The checker's, in a copy that comes from the finder. */
  number = 0;
  readonly literals: number[];
  /** Null if all are 1, or if it is wide. */
  readonly coefficients: readonly number[] | null;
  readonly degree: number;
  readonly wide: Wide | null;

  constructor(literals: number[], coefficients: readonly number[] | null, degree: number, wide: Wide | null = null) {
    this.literals = literals;
    this.coefficients = coefficients;
    this.degree = degree;
    this.wide = wide;
  }

  static ofClaim({ literals, coefficients, degree = 1 }: Claim): Held {
    return (
      narrow(literals, coefficients, Number(degree)) ??
      normalised(Array.from(literals), (at) => BigInt(coefficients?.[at] ?? 1), BigInt(degree))
    );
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

  /** Fills `out`. */
  copyTo(out: Inequality): Inequality {
    const { literals, coefficients, wide } = this;
    out.reset("propagation", this.degree).reserve(literals.length);
    out.size = literals.length;
    for (let at = 0; at < literals.length; at++) {
      out.literals[at] = literals[at];
      out.coefficients[at] = coefficients === null ? 1 : coefficients[at];
    }
    out.wide = wide && { coefficients: wide.coefficients.slice(), degree: wide.degree };
    return out;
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

  /** Itself, if the witness has none of its variables. */
  under(witness: Substitution): Held {
    const { literals, coefficients, degree, wide } = this;
    let first = 0;
    while (first < literals.length && !witness.has(literals[first] >> 1)) first++;
    if (first === literals.length) return this;
    const images = literals.map((literal) => imageOf(literal, witness));
    return (
      (wide === null ? narrow(images, coefficients ?? undefined, degree) : null) ??
      normalised(
        images,
        (at) => wide?.coefficients[at] ?? BigInt(coefficients?.[at] ?? 1),
        wide?.degree ?? BigInt(degree),
      )
    );
  }
}

/** What `normalised` gives, but without big integers. Null if a variable repeats, or the numbers are large. */
function narrow(terms: ArrayLike<number | boolean>, given: Claim["coefficients"], rightSide: number): Held | null {
  const literals: number[] = [];
  const coefficients: number[] = [];
  let degree = rightSide;
  let magnitude = Math.abs(rightSide);
  let isPlain = true;
  for (let at = 0; at < terms.length; at++) {
    const term = terms[at];
    const coefficient = given === undefined ? 1 : Number(given[at]);
    const size = Math.abs(coefficient);
    magnitude += 2 * size;
    if (term === true || (term !== false && coefficient < 0)) degree -= coefficient;
    if (typeof term === "boolean" || coefficient === 0) continue;
    literals.push(coefficient < 0 ? term ^ 1 : term);
    coefficients.push(size);
    isPlain &&= size === 1;
  }
  if (magnitude >= NARROW_LIMIT || !areDistinct(literals)) return null;
  return new Held(literals, isPlain ? null : coefficients, degree);
}

function areDistinct(literals: readonly number[]): boolean {
  const check = ++checks;
  for (let at = 0; at < literals.length; at++) {
    const variable = placeOf(literals[at]) >> 1;
    if (variable >= seenBy.length) seenBy = withRoom(seenBy, variable + 1);
    if (seenBy[variable] === check) return false;
    seenBy[variable] = check;
  }
  return true;
}

function imageOf(literal: number, witness: Substitution): number | boolean {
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
